"""Payments from a spreadsheet."""

import hashlib
import re
from collections import Counter
from collections.abc import Collection, Mapping
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import exists, select

from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_model
from marketday.clearing.values import plain
from marketday.db.connection import Connection, Database
from marketday.db.paging import AnyRow
from marketday.db.statements import among
from marketday.db.tables.ledger import invoices, payments
from marketday.db.tables.markets import markets
from marketday.db.tables.people import traders
from marketday.exchange.aftermath.ledger.invoice import Direction
from marketday.exchange.aftermath.ledger.lock import Ledger
from marketday.exchange.aftermath.ledger.payments import NewPayment, PaymentTerms, record_payments
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.trading.imports.directory import Directory
from marketday.exchange.trading.imports.report import ImportReport, Upload, report_on, undone_in_dry_run
from marketday.exchange.trading.spreadsheets import in_sheet_thread
from marketday.languages.phrase import Phrase
from marketday.sheets.currencies import Currencies
from marketday.sheets.faults_and_notes import Note, listed, quoted
from marketday.sheets.payments import Movement, read_payment_table
from marketday.sheets.source import Source
from marketday.sheets.table import Row, Table

_NUMBER = re.compile(r"((?:PRACTICE-)?[A-Z]+)[ -]?([0-9]{1,9})")
_COLUMN_OF = {"trader_id": "trader", "paid_on": "date", "invoice_id": "invoice"}
_LOOKS = ("trader_id", "currency", "practice", "direction", "amount", "paid_on")


class Usual(NamedTuple):
    """What holds for each row that does not say."""

    currency: str | None
    direction: Direction | None
    practice: bool


class _Known(NamedTuple):
    directory: Directory
    currencies: Currencies
    papers: dict[str, AnyRow]


async def import_payments(
    database: Database, ledger: Ledger, operator: Caller, upload: Upload, usual: Usual
) -> ImportReport:
    async with database.reading() as connection:
        people = (await connection.execute(select(*traders.c["id", "name", "legal_name"]))).all()
        currencies = set(await connection.scalars(select(markets.c.currency).distinct()))
    legal_names = [(each.id, each.legal_name) for each in people if each.legal_name]
    directory = Directory(((each.id, each.name) for each in people), legal_names)
    source = Source(upload.content, upload.hints, names=[*directory.names.values(), *dict(legal_names).values()])
    table, movements = await in_sheet_thread(read_payment_table, source, usual.direction)
    async with database.reading() as connection:
        papers = await _papers_named(connection, table)
    known = _Known(directory, Currencies(currencies, table.titles), papers)
    sent = await in_sheet_thread(_payments_in, table, movements, known, usual)
    with undone_in_dry_run():
        async with ledger.locked(operator) as locked:
            table.notes += await _notes_on(locked.connection, sent)
            outcomes = await record_payments(locked, list(sent.values()))
            for number, outcome in zip(sent, outcomes, strict=True):
                if isinstance(outcome, Fault):
                    _refuse(table, number, movements[number], outcome)
            table.check()
            upload.end_if_dry_run()
    if any("id" not in row.values for row in table.rows):
        said = Phrase(
            "A row with no id is known by its values, so it is recorded once, whichever file it comes in. "
            "If a second payment is equal to an earlier one in every way, give it its own reference or id."
        )
        table.notes.append(Note("ids_made", said))
    return report_on(upload, table, ["created" if is_new else "unchanged" for is_new in outcomes])


def _refuse(table: Table, number: int, movement: Movement, fault: Fault) -> None:
    field = str(fault.place[0]) if fault.place else ""
    table.refuse(number, (_COLUMN_OF | {"amount": movement.column}).get(field, field) or None, fault)


def _in_full(number: str) -> str:
    """INV-000012, also for "inv 12"."""
    parts = _NUMBER.fullmatch(number.upper())
    return f"{parts[1]}-{int(parts[2]):06}" if parts else ""


async def _papers_named(connection: Connection, table: Table) -> dict[str, AnyRow]:
    numbers = {_in_full(row.values["invoice"]) for row in table.rows if "invoice" in row.values}
    query = select(*invoices.c["id", "number", "trader_id", "currency", "practice"])
    return {row.number: row for row in await connection.execute(query.where(among(invoices.c.number, numbers)))}


def _payments_in(table: Table, movements: Mapping[int, Movement], known: _Known, usual: Usual) -> dict[int, NewPayment]:
    """By row. Those with a fault are left out, and the fault is left in the table."""
    sent, first_rows, equals = {}, dict[str, int](), Counter[str]()
    for row in table.rows:
        if movement := movements.get(row.number):
            try:
                terms = _terms(row, movement, known, usual)
                payment = read_model(NewPayment, dict(terms) | {"id": row.values.get("id") or _made_id(terms, equals)})
                if (first := first_rows.setdefault(payment.id, row.number)) != row.number:
                    detail = Phrase("Row {row} has this id too. Give each payment its own.", row=first)
                    raise Fault("repeated_value", detail, "id")
                sent[row.number] = payment
            except Fault as fault:
                _refuse(table, row.number, movement, fault)
    return sent


def _terms(row: Row, movement: Movement, known: _Known, usual: Usual) -> PaymentTerms:
    cells, paper = row.values, None
    if "invoice" in cells and (paper := known.papers.get(_in_full(cells["invoice"]))) is None:
        detail = Phrase(
            "No paper has the number {text}. Give one number in full, such as INV-000012, or leave it out.",
            text=quoted(cells["invoice"]),
        )
        raise Fault("unknown_invoice", detail, "invoice")
    trader_id = _trader(row, paper, known.directory)
    said = [paper.currency if paper else None, cells.get("currency") or usual.currency, *movement.about_currency]
    try:
        currency = known.currencies.meant_by(filter(None, said))
    except Fault as fault:
        raise fault.within("amount" if movement.about_currency else "currency") from None
    if "date" not in cells:
        raise Fault("missing_field", Phrase("Fill in the day on which the money moved."), "date")
    cells.update({"trader": known.directory.names[trader_id], "currency": currency, "invoice": paper and paper.number})
    fields = {
        "trader_id": trader_id,
        "currency": currency,
        "amount": movement.amount,
        "direction": movement.direction,
        "paid_on": cells["date"],
        "invoice_id": paper and paper.id,
        "reference": " ".join(cells.get("reference", "").split()) or None,
        "practice": cells.get("practice", usual.practice) or bool(paper and paper.practice),
    }
    return read_model(PaymentTerms, fields)


def _trader(row: Row, paper: AnyRow | None, directory: Directory) -> UUID:
    """An id or a paper tells two traders of one name apart. Where they name another trader, the row is refused."""
    found: UUID | None = paper.trader_id if paper else None
    for column in ("trader_id", "trader"):
        if (name := row.values.get(column)) is None or found in directory.all_called(name):
            continue
        try:
            named = directory.find(name, _no_trader)
        except Fault as fault:
            raise fault.within(column) from None
        if found:
            detail = Phrase(
                "The rest of this row is about {trader}, and not {text}. Correct one of the two.",
                trader=quoted(directory.names[found]),
                text=quoted(name),
            )
            raise Fault("wrong_trader", detail, column)
        found = named
    if found is None:
        raise Fault("missing_field", Phrase("Name the trader, or give the number of its paper."), "trader")
    return found


def _no_trader(name: str) -> Phrase:
    return Phrase("No trader here has the name, legal name or id {name}. Check its spelling.", name=name)


def _made_id(terms: PaymentTerms, equals: Counter[str]) -> str:
    """Stored ids were made so. With any change here, old files would be recorded again."""
    values = (terms.trader_id, terms.currency, plain(terms.amount), terms.direction, terms.paid_on, terms.practice)
    text = "\n".join(map(str, (*values, terms.invoice_id or "", terms.reference or "")))
    digest = hashlib.sha256(text.encode()).hexdigest()[:24]
    equals[digest] += 1
    return f"sheet-{digest}-{equals[digest]}"


async def _notes_on(connection: Connection, sent: Mapping[int, NewPayment]) -> list[Note]:
    """On rows whose payments were reversed, and on new rows that may have been recorded under another id."""
    reversals = payments.alias()
    query = select(*payments.c["id", *_LOOKS], exists().where(reversals.c.reverses == payments.c.id).label("reversed"))
    query = query.where(
        among(payments.c.trader_id, {each.trader_id for each in sent.values()}),
        among(payments.c.paid_on, {each.paid_on for each in sent.values()}),
        payments.c.reverses.is_(None),
    )
    earlier = {row.id: row for row in await connection.execute(query)}
    ids = {each.id for each in sent.values()}
    others = {_looks(row) for row in earlier.values() if row.id not in ids and not row.reversed}
    notes = []
    if rows := _listed([row for row, each in sent.items() if each.id in earlier and earlier[each.id].reversed]):
        said = Phrase(
            "The payments of these rows were reversed, and stay so: {rows}. To record one again, give it a new id.",
            rows=rows,
        )
        notes.append(Note("payments_reversed", said, rows))
    if rows := _listed([row for row, each in sent.items() if each.id not in earlier and _looks(each) in others]):
        said = Phrase(
            "These rows are new, but an earlier payment has the same trader, amount and day: {rows}. "
            "Check that they are not the same money.",
            rows=rows,
        )
        notes.append(Note("payments_alike", said, rows))
    return notes


def _looks(payment: NewPayment | AnyRow) -> tuple[object, ...]:
    return tuple(getattr(payment, name) for name in _LOOKS)


def _listed(rows: Collection[int]) -> str:
    return listed(rows, 50)
