"""A whole book from sheets, for clearing offline."""

from datetime import datetime
from typing import Any, NamedTuple

from marketday.clearing import engine
from marketday.clearing.book import AnyBook, Rules
from marketday.clearing.capabilities import Standing
from marketday.clearing.faults import Fault
from marketday.clearing.result import ZERO
from marketday.languages.phrase import Phrase
from marketday.sheets.assortments import FoundInSheet
from marketday.sheets.cells.words import name_key
from marketday.sheets.columns import Column
from marketday.sheets.faults_and_notes import Note, RowFault, refusal_for
from marketday.sheets.layouts import layout_of
from marketday.sheets.layouts.layout import DraftTerms
from marketday.sheets.lists import group_column, quote_columns
from marketday.sheets.orders import OrderSheet, SheetOrder, TraderOf, read_orders
from marketday.sheets.source import Source
from marketday.sheets.table import Table, read_table

_CARRIER = Column("carrier", synonyms="transportista")


class SheetBook(NamedTuple):
    book: AnyBook
    data: dict[str, Any]
    """The same book as JSON."""
    notes: list[Note]


def read_quotes(source: Source, rules: Rules) -> Table:
    columns = [*quote_columns(rules), _CARRIER]
    table = read_table(source, lambda _: columns)
    table.check()
    return table


def read_sheet_book(
    source: Source, rules: Rules, at: datetime, next_at: datetime | None = None, quotes: Table | None = None
) -> SheetBook:
    """The book that the exchange would make of these orders, were they all new at a clearing `at`."""
    assortment = FoundInSheet(rules, layout_of(rules).varieties(rules))
    sheet = read_orders(source, assortment, _by_first_spelling(), extra=[group_column(rules)])
    entries = _entries(sheet, rules, at)
    sheet.table.check()
    data = {"rules": rules.model_dump(mode="json"), "orders": entries} | engine.book_times(rules, at, next_at)
    if assortment.are_named:
        data["commodities"] = [{"id": commodity_id} for commodity_id in assortment.commodities]
    if quotes:
        names = [column.name for column in (*quote_columns(rules), _CARRIER)]
        data["freight"] = [{name: row.values[name] for name in names if name in row.values} for row in quotes.rows]
    try:
        return SheetBook(engine.read_book(data), data, sheet.table.notes + (quotes.notes if quotes else []))
    except Fault as fault:
        match fault.place:
            case ("orders", int(index), *place):
                sheet.refuse(sheet.orders[index], Fault(fault.code, fault.detail, *place))
                sheet.table.check()
            case ("freight", int(index), str(column)) if quotes:
                column = f"{quotes.headings.get(column, column)} (in the freight quotes)"
                raise refusal_for([RowFault(quotes.rows[index].number, column, fault.code, fault.detail)]) from None
        raise


def _by_first_spelling() -> TraderOf:
    """As on the server, names that differ only in case or spacing are one trader's."""
    spellings: dict[str, str] = {}
    return lambda name: name and spellings.setdefault(name_key(name), name)


def _entries(sheet: OrderSheet, rules: Rules, at: datetime) -> list[dict[str, Any]]:
    entries = []
    for position, order in enumerate(sheet.orders, 1):
        standing = Standing(_group_of(order, sheet.table), ZERO, ZERO)
        entry = engine.book_entry(rules, order.terms.as_json(), standing, at)
        if entry is None:
            detail = Phrase(
                "This order lapsed before the clearing, at {time}. Change one of the two times.",
                time=f"{at:%Y-%m-%d %H:%M %Z}",
            )
            sheet.refuse(order, Fault("expiry_in_past", detail, "expires_at"))
            continue
        order_id = order.id or f"order-{position}"
        entries.append(entry | {"id": order_id, "trader": order.trader or order_id})
    return entries


def _group_of(order: SheetOrder, table: Table) -> str | None:
    named = DraftTerms(order.draft.rows, order.draft.side)
    for row in named.rows:
        with table.checking(row.number, "group"):
            named.put(row, "group", "group")
    return named.terms.get("group")
