"""A sheet of payments: its columns, and how much each row moves, and which way."""

import re
from decimal import Decimal
from typing import Literal, NamedTuple

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.words import is_total_label, key_of, words_of
from marketday.sheets.columns import TRADER_HEADINGS, Column
from marketday.sheets.faults_and_notes import quoted
from marketday.sheets.source import Source
from marketday.sheets.table import Row, Table, read_table
from marketday.sheets.values import Sum

Direction = Literal["in", "out"]

MAX_PAYMENT_ROWS = 5_000
"""Other work on the ledger waits while they are recorded."""

_IN = "money in, paid in, amount in, received, amount received, receipts, entrada, entradas, cobro, cobros, ingreso"
_OUT = "money out, paid out, amount out, payout, payouts, salida, salidas, gasto, gastos"
_DIRECTIONS: dict[str, Direction] = {
    **dict.fromkeys(map(key_of, f"in, incoming, receipt, cobrado, recibido, {_IN}".split(", ")), "in"),
    **dict.fromkeys(map(key_of, f"out, outgoing, sent, enviado, egreso, {_OUT}".split(", ")), "out"),
}
_PAYMENT: dict[str, Direction] = dict.fromkeys(("payment", "payments", "paid", "pago", "pagos", "pagado"), "out")
"""Out, where the sheet sets one against a word such as "receipt". Alone, it could be a buyer's payment."""

_COLUMNS = [
    Column("date", "day", "paid on, date paid, payment date, value date, day, fecha, fecha de pago, fecha valor", True),
    Column(
        "trader",
        synonyms="name, legal name, customer, buyer, seller, payer, payee, nombre, razon social, cliente, proveedor, "
        + TRADER_HEADINGS.removeprefix("trader id, "),
    ),
    Column("invoice", synonyms="invoice number, invoice no, paper, document, factura, numero de factura, liquidacion"),
    Column("amount", "sum", "sum, value, importe, monto, cantidad"),
    Column("currency", synonyms="currency code, ccy, moneda, divisa"),
    Column("direction", synonyms="in/out, in or out, type, dr/cr, cr/dr, debit/credit, sentido, direccion, tipo"),
    Column("reference", synonyms="ref, description, memo, note, referencia, concepto"),
    Column("id", synonyms="payment id, transaction id, id de pago"),
    Column("in", "sum", f"{_IN}, ingresos"),
    Column("out", "sum", _OUT),
    Column("trader_id", synonyms="id de comerciante"),
    Column("practice", "flag", "practica"),
]
TEMPLATE_HEADINGS = [column.name for column in _COLUMNS[:8]]
_OF_PAYOUT_LIST = ("legal_name", "bank_account", "due_on", "papers")
_IN_A_CURRENCY = re.compile("((amount|money|paid) )?in .")


class Movement(NamedTuple):
    column: str
    """The one that has its amount."""
    amount: Decimal
    direction: Direction
    about_currency: list[str]
    """What its cell, its heading and the line under that say beside the number."""


def read_payment_table(source: Source, usual: Direction | None) -> tuple[Table, dict[int, Movement]]:
    """With each sound row's movement, by its number. `usual` is for rows that give no direction."""
    table = read_table(source, lambda _: _COLUMNS, _OF_PAYOUT_LIST, most_rows=MAX_PAYMENT_ROWS)
    _check_header(table)
    said = {key_of(row.values.get("direction", "")) for row in table.rows}
    has_receipts = any(_DIRECTIONS.get(word) == "in" for word in said)
    words = _DIRECTIONS | _PAYMENT if has_receipts else _DIRECTIONS
    movements = {}
    for row in (row for row in table.rows if row.sound):
        with table.checking(row.number):
            movements[row.number] = _movement(table, row, words, usual)
    return table, movements


def _check_header(table: Table) -> None:
    for needed in (("amount", "in", "out"), ("trader", "trader_id", "invoice")):
        if table.headings.keys().isdisjoint(needed):
            detail = Phrase("Head a column with one of these: {names}.", names=", ".join(needed))
            table.refuse(table.header_row, needed[0], Fault("missing_column", detail))
            table.faults[:] = [fault for fault in table.faults if fault.row == table.header_row]
            table.check()


def _movement(table: Table, row: Row, words: dict[str, Direction], usual: Direction | None) -> Movement:
    if any(map(is_total_label, table.unread_words.get(row.number, ()))):
        raise Fault("totals_row", Phrase("This looks like a row of totals. Delete it."))
    sums: dict[str, Sum] = {name: row.values[name] for name in ("amount", "in", "out") if name in row.values}
    row.values.update({name: each.number for name, each in sums.items()})
    filled = [name for name, each in sums.items() if Decimal(each.number)]
    if not filled:
        empty = next(name for name in ("amount", "in", "out") if name in table.headings)
        raise Fault("missing_field", Phrase("Give the amount that was paid, or delete the row."), empty)
    if len(filled) > 1:
        raise Fault("several_amounts", Phrase("This row has two amounts. Give each payment its own row."), filled[1])
    [column] = filled
    if (amount := Decimal(sums[column].number)) < 0:
        detail = Phrase("A minus sign could mean money out, or a payment undone. Take it off, and say in or out.")
        raise Fault("negative_amount", detail, column)
    direction = _direction(row, _way_of(column, table), words) or usual
    if direction is None:
        detail = Phrase("Say which way the money went: in to the operator, or out to the trader.")
        raise Fault("missing_direction", detail, "direction")
    row.values.update({"direction": direction})
    return Movement(column, amount, direction, list(filter(None, [sums[column].marks, *table.remarks[column]])))


def _way_of(column: str, table: Table) -> Direction | None:
    """The heading "Paid in EUR" names no direction, unless there is a column of money out beside it."""
    if column != "in":
        return "out" if column == "out" else None
    before_brackets = " ".join(words_of(re.split(r"[(\[]", table.headings["in"])[0]))
    return None if "out" not in table.headings and _IN_A_CURRENCY.match(before_brackets) else "in"


def _direction(row: Row, of_column: Direction | None, words: dict[str, Direction]) -> Direction | None:
    if (text := row.values.get("direction")) is None:
        return of_column
    if (stated := words.get(key_of(text))) is None:
        detail = Phrase("{text} does not say which way the money went. Write in or out.", text=quoted(text))
        raise Fault("invalid_direction", detail, "direction")
    if of_column not in (None, stated):
        detail = Phrase("{text} does not agree with the column that has the amount.", text=quoted(text))
        raise Fault("invalid_direction", detail, "direction")
    return stated
