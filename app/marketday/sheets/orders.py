"""Reading a sheet of orders, in any format."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pydantic import TypeAdapter, ValidationError

from marketday.clearing import engine
from marketday.clearing.book import Rules, Terms
from marketday.clearing.faults import Fault
from marketday.clearing.reading import first_fault
from marketday.clearing.values import Identifier, read_number
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.words import words_of
from marketday.sheets.columns import TRADER_HEADINGS, Column
from marketday.sheets.layouts import layout_of
from marketday.sheets.layouts.layout import CellFault, DraftTerms, price_column
from marketday.sheets.source import Source
from marketday.sheets.table import Row, Table, read_table

ID = Column("id", synonyms="order id, order, order no, order number, ref, reference, referencia, orden, pedido")
TRADER = Column("trader", synonyms=TRADER_HEADINGS)
SIDE = Column(
    "side",
    "side",
    "buy/sell, buy sell, buy or sell, b/s, bid/ask, bid/offer, type, direction, action, lado, tipo, compra/venta",
    required=True,
)
_SIDED_PRICES = {"bid": ("buy", "bid price"), "ask": ("sell", "ask price, asking price, offer, offer price")}
_MADE_ID = "sheet-"
_IDENTIFIER = TypeAdapter(Identifier)

TraderOf = Callable[[str | None], str | None]
"""From a row's trader, if it names one, to the one name by which that trader is known. It may raise a `Fault`."""


@dataclass(slots=True)
class SheetOrder:
    id: str | None
    trader: str | None
    terms: Terms
    draft: DraftTerms


@dataclass
class OrderSheet:
    """The orders that could be read. If the table has faults, none of them may be used."""

    table: Table
    orders: list[SheetOrder]

    def refuse(self, order: SheetOrder, fault: Fault) -> None:
        self.table.refuse(*order.draft.cell_of(fault.place), fault)

    def lasting_ids(self) -> list[str]:
        """An order with no id gets one from its terms, so that it is the same order in any later copy of the file."""
        repeats: Counter[tuple[str | None, str]] = Counter()
        ids = []
        for order in self.orders:
            if order.id is not None:
                ids.append(order.id)
                continue
            digest = hashlib.sha256(json.dumps(order.terms.as_json(), sort_keys=True).encode()).hexdigest()[:16]
            repeats[order.trader, digest] += 1
            ids.append(f"{_MADE_ID}{digest}-{repeats[order.trader, digest]}")
        return ids


def is_made_from_terms(order_id: str) -> bool:
    """Such an id is as secret as the terms, since anyone can work it out from a guess at them."""
    return order_id.startswith(_MADE_ID)


def read_orders(
    source: Source, rules: Rules, trader_of: TraderOf = lambda name: name, extra: Sequence[Column] = ()
) -> OrderSheet:
    layout = layout_of(rules)
    table = read_table(source, lambda headings: [*_columns(rules, headings), *extra])
    columns = layout.columns(rules, list(table.headings))
    sheet = OrderSheet(table, [])
    for rows in _gather(table, rules, trader_of):
        if not all(row.sound for row in rows):
            continue
        first = rows[0].values
        draft = DraftTerms(rows, first["side"])
        try:
            draft.put_once("side")
            layout.put_terms(rules, draft, columns)
        except CellFault as fault:
            table.refuse(int(fault.place[0]), str(fault.place[1]), fault)
            continue
        if terms := _read_terms(rules, draft, table):
            sheet.orders.append(SheetOrder(first.get("id"), first.get("trader"), terms, draft))
    return sheet


def _columns(rules: Rules, headings: Sequence[str]) -> list[Column]:
    """A column headed "bid" or "ask" may stand for both the price and the side."""
    columns = [ID, TRADER, SIDE, *layout_of(rules).columns(rules, headings)]
    sided = [price_column(rules, name, synonyms, required=False) for name, (_, synonyms) in _SIDED_PRICES.items()]
    starts = {words[0] for words in map(words_of, headings) if words}
    if "price" in starts or starts.isdisjoint(("bid", "ask", "asking", "offer")):
        return columns
    return [*(replace(each, required=False) if each.name in ("side", "price") else each for each in columns), *sided]


def _gather(table: Table, rules: Rules, trader_of: TraderOf) -> list[list[Row]]:
    """The rows of each order, in the order of their first rows."""
    layout, one_a_side = layout_of(rules), engine.format_of(rules).one_order_a_side(rules)
    orders: dict[object, list[Row]] = {}
    unnamed: dict[object, list[Row]] = {}
    for row in (_identified(row, table, trader_of) for row in table.rows):
        order_id, trader, side = map(row.values.get, ("id", "trader", "side"))
        several = side is not None and layout.takes_several_rows(side)
        key: object = row.number
        if order_id is not None:
            key = (trader, order_id)
        elif several and trader is not None and one_a_side:
            key = (trader, side, None)
        elif several and row.sound and trader is not None:
            unnamed.setdefault((trader, side), []).append(row)
        if key in orders and row.sound and not several:
            detail = Phrase(
                "Row {row} has the id {id} too. Give each order its own.", row=orders[key][0].number, id=repr(order_id)
            )
            table.refuse(row.number, "id", Fault("repeated_id", detail))
        else:
            orders.setdefault(key, []).append(row)
    for rows in unnamed.values():
        if len(rows) > 1 and layout.could_be_one_order(rows):
            detail = Phrase(
                "This and row {row} could be points of one order, or separate orders. "
                "Add an id column, with the same id on the rows of one order.",
                row=rows[0].number,
            )
            table.refuse(rows[1].number, "id", Fault("ambiguous_rows", detail))
    return list(orders.values())


def _identified(row: Row, table: Table, trader_of: TraderOf) -> Row:
    """The row with its trader, side and price under their own names."""
    faults_before, values = len(table.faults), row.values
    try:
        values["trader"] = trader_of(values.get("trader"))
        if "id" in values:
            _check_id(values["id"])
        if row.sound:
            _take_sided_price(values, table)
            if "side" not in values:
                detail = Phrase("Write buy or sell on every row. If this is no order, delete it.")
                raise Fault("missing_field", detail, "side")
    except Fault as fault:
        table.refuse(row.number, str(fault.place[0]) if fault.place else "trader", fault)
    return row if len(table.faults) == faults_before else row._replace(sound=False)


def _check_id(order_id: str) -> None:
    try:
        _IDENTIFIER.validate_python(order_id)
    except ValidationError as error:
        raise first_fault(error.errors()).within("id") from None


def _take_sided_price(values: dict[str, Any], table: Table) -> None:
    for name, (side, _) in _SIDED_PRICES.items():
        if name in values:
            if "price" in values:
                detail = Phrase("This row has two prices. Give each order a row of its own.")
                raise Fault("repeated_column", detail, name)
            values["price"] = values[name]
            if values.setdefault("side", side) != side and table.headings.keys() >= _SIDED_PRICES.keys():
                if side == "buy":
                    detail = Phrase("This is the price of an order to buy. Move it, or change the side.")
                else:
                    detail = Phrase("This is the price of an order to sell. Move it, or change the side.")
                raise Fault("wrong_side", detail, name)


def _read_terms(rules: Rules, draft: DraftTerms, table: Table) -> Terms | None:
    try:
        return engine.read_terms(rules, draft.terms)
    except Fault as first:
        for fault in _all_faults(rules, draft, first):
            row, column = draft.cell_of(fault.place)
            if column == "price" and column not in table.headings:
                column = next((name for name in _SIDED_PRICES if name in draft.rows[0].values), column)
            table.refuse(row, column, fault)
    return None


def _all_faults(rules: Rules, draft: DraftTerms, first: Fault) -> list[Fault]:
    """The engine stops at an order's first fault, but a sheet should be mended in one go."""
    faults = {first.place: first}
    try:
        engine.format_of(rules).terms_model.model_validate(draft.terms)
    except ValidationError as error:
        for fault in (first_fault([each]) for each in error.errors()):
            if not any(place[: len(fault.place)] == fault.place for place in faults):
                faults[fault.place] = fault
    for fault in _off_grid(rules, draft):
        faults.setdefault(fault.place, fault)
    return list(faults.values())


def _off_grid(rules: Rules, draft: DraftTerms) -> Iterator[Fault]:
    rows = {row.number: row.values for row in draft.rows}
    for place, (number, column) in draft.cells.items():
        # A schedule's inner points may lie between steps.
        is_quantity = column in ("quantity", "from", "to") and place[0] != "schedule"
        if column in rows[number] and (is_quantity or column == "price"):
            try:
                (rules.check_quantity if is_quantity else rules.check_price)(read_number(rows[number][column]), *place)
            except Fault as fault:
                yield fault
            except ValueError:
                continue  # The model has refused it already.
