"""Reading a sheet of orders, in any format."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Any

from pydantic import TypeAdapter, ValidationError

from marketday.clearing import engine
from marketday.clearing.book import Rules, Side, Terms
from marketday.clearing.call.model import MAX_ALTERNATIVES
from marketday.clearing.faults import Fault
from marketday.clearing.reading import first_fault
from marketday.clearing.values import Identifier, read_number
from marketday.languages.phrase import Phrase
from marketday.sheets.assortments import Assortment, unnamed_fault
from marketday.sheets.cells.words import words_of
from marketday.sheets.columns import Column
from marketday.sheets.drafting import Drafting
from marketday.sheets.implied_sides import ImpliedSides
from marketday.sheets.layouts.layout import CellFault, DraftTerms
from marketday.sheets.order_columns import ID, SIDE, TRADER, alternative_columns, commodity_column, layout_columns
from marketday.sheets.source import Source
from marketday.sheets.table import Row, Table, read_table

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

    def lasting_ids(self, original: str | None = None) -> list[str]:
        """An order with no id gets one from its terms, so that it is the same order in any later copy of the file.

        `original` is the commodity whose orders named none while it was the only one. They keep their ids.
        """
        repeats: Counter[tuple[str | None, str]] = Counter()
        ids = []
        for order in self.orders:
            if order.id is not None:
                ids.append(order.id)
                continue
            terms = order.terms.as_json()
            if order.terms.commodity == original:
                terms.pop("commodity", None)
            digest = hashlib.sha256(json.dumps(terms, sort_keys=True).encode()).hexdigest()[:16]
            repeats[order.trader, digest] += 1
            ids.append(f"{_MADE_ID}{digest}-{repeats[order.trader, digest]}")
        return ids


def is_made_from_terms(order_id: str) -> bool:
    """Such an id is as secret as the terms, since anyone can work it out from a guess at them."""
    return order_id.startswith(_MADE_ID)


def read_orders(
    source: Source,
    assortment: Assortment,
    trader_of: TraderOf = lambda name: name,
    extra: Sequence[Column] = (),
    only_sides: Mapping[str, Side] = MappingProxyType({}),
) -> OrderSheet:
    """`only_sides` has each trader that may use one side only, as `trader_of` names it."""
    table = _read_table(source, assortment, extra, needs_side=not only_sides)
    drafting = Drafting(assortment, table)
    sheet = OrderSheet(table, [])
    for rows in _gather(table, drafting, trader_of, ImpliedSides(table, only_sides)):
        if not all(row.sound for row in rows):
            continue
        try:
            draft = drafting.draft(rows)
        except CellFault as fault:
            table.refuse(int(fault.place[0]), str(fault.place[1]), fault)
            continue
        if terms := _read_terms(drafting, draft, table):
            sheet.orders.append(SheetOrder(rows[0].values.get("id"), rows[0].values.get("trader"), terms, draft))
    return sheet


def _read_table(source: Source, assortment: Assortment, extra: Sequence[Column], *, needs_side: bool) -> Table:
    """A header with a side is looked for first, so that no title or other sheet is taken for one without."""
    either_or = [column for pair in alternative_columns(assortment, MAX_ALTERNATIVES) for column in pair]

    def with_side(headings: Sequence[str]) -> list[Column]:
        return [*_columns(assortment, headings), *either_or, *extra]

    def without_side(headings: Sequence[str]) -> list[Column]:
        columns = with_side(headings)
        needed = {"side": False, "price": True} if SIDE in columns else {}
        return [replace(each, required=needed.get(each.name, each.required)) for each in columns]

    try:
        return read_table(source, with_side, assortment=assortment)
    except Fault as fault:
        if needs_side or fault.code not in ("missing_column", "no_header"):
            raise
    return read_table(source, without_side, assortment=assortment)


def _columns(assortment: Assortment, headings: Sequence[str]) -> list[Column]:
    """A column headed "bid" or "ask" may stand for both the price and the side."""
    of_layout = layout_columns(assortment, headings)
    columns = [ID, TRADER, SIDE, *of_layout, commodity_column(assortment, of_layout)]
    starts = {words[0] for words in map(words_of, headings) if words}
    if "price" in starts or starts.isdisjoint(("bid", "ask", "asking", "offer")):
        return columns
    price = next(column for column in of_layout if column.name == "price")
    sided = [replace(price, name=name, synonyms=others, required=False) for name, (_, others) in _SIDED_PRICES.items()]
    return [*(replace(each, required=False) if each.name in ("side", "price") else each for each in columns), *sided]


def _gather(table: Table, drafting: Drafting, trader_of: TraderOf, sides: ImpliedSides) -> list[list[Row]]:
    """The rows of each order, in the order of their first rows."""
    layout = drafting.layout
    orders: dict[object, list[Row]] = {}
    unnamed: dict[object, list[Row]] = {}
    for row in (_identified(row, table, drafting, trader_of, sides) for row in table.rows):
        order_id, trader, side = map(row.values.get, ("id", "trader", "side"))
        several = side is not None and layout.takes_several_rows(side)
        key: object = row.number
        if order_id is not None:
            key = (trader, order_id)
        elif several and trader is not None and (commodity := drafting.commodity_of(row)):
            if engine.format_of(commodity.rules).one_order_a_side(commodity.rules):
                key = (trader, side, commodity.id)
            elif row.sound:
                unnamed.setdefault((trader, side, commodity.id), []).append(row)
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


def _identified(row: Row, table: Table, drafting: Drafting, trader_of: TraderOf, sides: ImpliedSides) -> Row:
    """The row with its trader, side and price under their own names."""
    faults_before, values = len(table.faults), row.values
    is_labelled = "trader" in values or drafting.commodity_column in values
    try:
        values["trader"] = trader_of(values.get("trader"))
        if "id" in values:
            _check_id(values["id"])
        if row.sound:
            _take_sided_price(values, table)
            if "side" not in values:
                values["side"] = sides.of(row, values["trader"], is_labelled=is_labelled)
            if drafting.commodity_of(row) is None:
                raise unnamed_fault().within(drafting.commodity_column)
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


def _read_terms(drafting: Drafting, draft: DraftTerms, table: Table) -> Terms | None:
    try:
        return drafting.read_terms(draft)
    except Fault as first:
        for fault in _all_faults(drafting.rules_of(draft.rows[0]), draft, first):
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
