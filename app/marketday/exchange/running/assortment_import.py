"""A market's commodities from a spreadsheet, or from a pasted list."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from uuid import UUID

from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_model
from marketday.clearing.values import Figure
from marketday.db.connection import Database
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.views import View, unless_null
from marketday.exchange.running.assortment import check_count, set_commodities
from marketday.exchange.state.commodities import Commodity, NewCommodity
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.sealing import visibility_of
from marketday.exchange.trading.imports.report import (
    Change,
    ImportNote,
    ImportReport,
    Upload,
    report_on,
    undone_in_dry_run,
)
from marketday.exchange.trading.spreadsheets import in_sheet_thread
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.words import name_key
from marketday.sheets.commodities import id_from, read_commodity_table
from marketday.sheets.source import Measures, Source
from marketday.sheets.table import Row, Table


class ListedCommodity(View):
    id: str
    name: str
    unit: str
    group: str | None
    active: bool
    tax_rate: Figure | None = unless_null()


class CommodityPreview(View):
    items: list[ListedCommodity]
    """As `create_market` takes them."""
    notes: list[ImportNote]


async def preview_commodities(upload: Upload, unit: str | None) -> CommodityPreview:
    table = await in_sheet_thread(_read, upload, [], unit)
    items = [ListedCommodity.model_validate(each, from_attributes=True) for each in _wanted(table, [], unit)]
    return CommodityPreview(items=items, notes=[ImportNote.model_validate(note) for note in table.notes])


async def import_commodities(
    database: Database, operator: Caller, market_id: UUID, upload: Upload, unit: str | None
) -> ImportReport:
    """`unit` is for each new commodity whose row gives none."""
    async with database.reading() as connection:
        market = (await visibility_of(connection, operator, market_id)).market
    table = await in_sheet_thread(_read, upload, market.commodities, unit)
    with undone_in_dry_run():
        async with database.transaction() as connection, lock_market(connection, market_id, operator) as locked:
            before = {each.id: each for each in locked.market.commodities}
            wanted = _wanted(table, locked.market.commodities, unit)
            with _placed_in(table):
                after = await set_commodities(locked, wanted)
            upload.end_if_dry_run()
    return report_on(upload, table, [_change(before.get(each.id), each) for each in after])


def _change(before: Commodity | None, after: Commodity) -> Change:
    return "created" if before is None else "unchanged" if before == after else "changed"


def _read(upload: Upload, standing: Sequence[Commodity], unit: str | None) -> Table:
    source = Source(upload.content, upload.hints, Measures(unit=unit), [each.name for each in standing])
    table = read_commodity_table(source, {each.unit for each in standing} | ({unit} if unit else set()))
    with _placed_in(table):
        check_count(len(table.rows))
    return table


@contextmanager
def _placed_in(table: Table) -> Iterator[None]:
    """A fault at `(index, field)` is one of that row."""
    try:
        yield
    except Fault as fault:
        match fault.place:
            case (int(index), str(column), *_):
                table.refuse(table.rows[min(index, len(table.rows) - 1)].number, column, fault)
                table.check()
        raise


def _wanted(table: Table, standing: Sequence[Commodity], unit: str | None) -> list[NewCommodity]:
    """One for each row, or else the table's faults are raised."""
    rows = [row for row in table.rows if row.sound]
    stated_ids = {name_key(row.values["id"]) for row in rows if "id" in row.values}
    by_id = {name_key(each.id): each for each in standing}
    # One that a row names by its id may be getting another name, and leaving this one free.
    by_name = by_id | {name_key(each.name): each for each in standing if name_key(each.id) not in stated_ids}
    taken = {*stated_ids, *by_name}
    names = {name_key(row.values.get("name", "")) for row in rows}
    seen: dict[tuple[str, str], int] = {}
    wanted = []
    for row in rows:
        with table.checking(row.number):
            if not (name := " ".join(row.values.get("name", "").split())):
                raise Fault("missing_field", Phrase("Give the product's name."), "name")
            if old := by_id.get(name_key(row.values.get("id", ""))):
                fields = dict(old) | {"name": name}
            elif old := by_name.get(name_key(name)):
                fields = dict(old)
            else:
                made_id = row.values.get("id") or id_from(name, taken | (names - {name_key(name)}))
                fields = {"id": made_id, "name": name, "unit": unit}
                taken.add(name_key(made_id))
            commodity = _with_cells(fields, row, table)
            for field, text in (("name", commodity.name), ("id", commodity.id)):
                if (first := seen.setdefault((field, name_key(text)), row.number)) != row.number:
                    detail = Phrase("Row {row} has this product too. Keep one of the two.", row=first)
                    raise Fault("repeated_value", detail, field)
            row.values.update(
                {field: value for field, value in commodity if field in table.headings.keys() - {"tax_rate"}}
            )
            wanted.append(commodity)
    table.check()
    return wanted


def _with_cells(fields: dict[str, Any], row: Row, table: Table) -> NewCommodity:
    if (unit := row.values.get("unit")) and name_key(unit) != name_key(fields["unit"] or ""):
        fields["unit"] = unit
    if not fields["unit"]:
        raise Fault("missing_field", Phrase("Give the unit that this product is sold by, such as kg."), "unit")
    fields |= {name: row.values.get(name) for name in ("group", "tax_rate") if name in table.headings}
    if "active" in row.values:
        fields["active"] = row.values["active"]
    return read_model(NewCommodity, fields)
