"""Importing a carrier's freight quotes."""

from decimal import Decimal
from uuid import UUID

from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_model
from marketday.db.connection import Database
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.state.auction import Auction, load_auction
from marketday.exchange.state.large_work import LargeWork
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.lookup import find_auction
from marketday.exchange.trading.imports.report import (
    Change,
    ImportNote,
    ImportReport,
    Upload,
    report_on,
    undone_in_dry_run,
)
from marketday.exchange.trading.listing.listed import require_listing
from marketday.exchange.trading.listing.quoting import (
    QUOTES_TO_A_ROW,
    Costs,
    QuoteChange,
    ask_about_quotes,
    faults_in,
    remarks_on,
    set_quotes,
)
from marketday.exchange.trading.orders.submission import trader_acted_for
from marketday.exchange.trading.spreadsheets import in_sheet_thread, measures_of
from marketday.languages.phrase import Phrase
from marketday.sheets.lists import ROUTE_HEADINGS, quote_columns
from marketday.sheets.source import Source
from marketday.sheets.table import Table, read_table


async def import_quotes(
    database: Database, large_work: LargeWork, caller: Caller, auction_id: UUID, trader_id: UUID | None, upload: Upload
) -> ImportReport:
    """An empty cost withdraws a quote. Routes that the file does not name stay as they are."""
    carrier = trader_acted_for(caller, trader_id)
    async with database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        visibility.check_listing_access()
    require_listing(auction)
    table, by_row = await in_sheet_thread(
        _read, Source(upload.content, upload.hints, measures_of(visibility.market)), auction
    )
    rows, changes = list(by_row), list(by_row.values())
    before: dict[UUID, Costs] = {}

    async def change(locked: LockedMarket) -> None:
        running = await load_auction(locked, auction_id)
        for index, fault in await faults_in(locked, running, changes):
            table.refuse(rows[index], fault.field, fault)
        table.check()
        before.update(await set_quotes(locked, running, caller, carrier, changes))
        upload.end_if_dry_run()

    if caller.is_staff and not table.faults:
        await ask_about_quotes(database, caller, auction_id, carrier, preview=upload.dry_run)
    with undone_in_dry_run():
        await large_work.run(auction.market_id, caller, len(changes) // QUOTES_TO_A_ROW, change)
    effects = await in_sheet_thread(_effects, before, changes)
    report = await in_sheet_thread(report_on, upload, table, effects)
    warnings = map(ImportNote.model_validate, remarks_on(auction, changes))
    return report.model_copy(update={"notes": [*warnings, *report.notes]})


def _read(source: Source, auction: Auction) -> tuple[Table, dict[int, QuoteChange]]:
    columns = quote_columns(auction.rules)
    table = read_table(source, lambda _: columns, unread=ROUTE_HEADINGS)
    changes = {}
    for row in (row for row in table.rows if row.sound):
        with table.checking(row.number):
            route = {name: _book_id(row.values.get(name, ""), name) for name in ("sell_order", "buy_order")}
            changes[row.number] = read_model(QuoteChange, route | {"cost": row.values.get("cost")})
    return table, changes


def _book_id(text: str, column: str) -> UUID:
    try:
        return UUID(text)
    except ValueError:
        detail = Phrase("Give the id that the sheet of this auction's routes has.")
        raise Fault("unknown_order", detail, column) from None


def _effects(before: dict[UUID, Costs], changes: list[QuoteChange]) -> list[Change]:
    def effect(change: QuoteChange) -> Change:
        cost = before[change.buy_order].get(str(change.sell_order))
        return "unchanged" if change.cost == (cost and Decimal(cost)) else "created" if cost is None else "changed"

    return list(map(effect, changes))
