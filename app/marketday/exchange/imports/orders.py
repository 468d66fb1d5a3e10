"""Importing orders: a trader's own, or an operator's for any members."""

from functools import cache
from itertools import groupby
from uuid import UUID

from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.faults import Fault
from marketday.db.connection import Database
from marketday.db.tables.orders import orders
from marketday.exchange.auctions.auction import Auction
from marketday.exchange.auctions.reading import find_auction
from marketday.exchange.callers import Caller
from marketday.exchange.events.types import EventType
from marketday.exchange.imports.directory import Directory, members_of, only_trader
from marketday.exchange.imports.report import Change, ImportReport, Upload, report_on
from marketday.exchange.markets.lock import lock_market
from marketday.exchange.orders.account import TELLING_CODES
from marketday.exchange.orders.intake import Intake
from marketday.exchange.orders.submission import Accepted, Outcome, Place, Submission, trader_acted_for
from marketday.exchange.refusals import Conflict, Forbidden
from marketday.exchange.spreadsheets import aside, measures_of
from marketday.sheets.orders import OrderSheet, SheetOrder, TraderOf, read_orders
from marketday.sheets.source import Source

_OF_THE_AUCTION = ("round_closed", "round_not_open", "auction_paused", "too_close_to_deadline")


async def import_orders(
    database: Database, intake: Intake, caller: Caller, auction_id: UUID, trader_id: UUID | None, upload: Upload
) -> ImportReport:
    """`trader_id` is the one trader whose file this is. Without it, an operator's file names one on each row."""
    async with database.reading() as connection:
        sight, auction = await find_auction(connection, caller, auction_id)
        sender = trader_acted_for(caller, trader_id) if trader_id or not caller.is_staff else None
        directory = await (only_trader(connection, sender) if sender else members_of(connection, auction.market_id))
    if not caller.is_staff and sight.membership is None:
        raise Forbidden("not_a_member", "Only members of this market may send orders. Ask its operator.")
    if sender and not directory.names:
        raise Fault("unknown_trader", "There is no such trader.", "trader_id")
    source = Source(upload.content, upload.hints, measures_of(sight.market), list(directory.names.values()))
    with engine.collector_paused():
        sheet, places = await aside(_read, source, auction, directory, sender)
        outcomes, sealed = await _submit(database, intake, caller, auction, sheet, places, upload.dry_run)
        return await aside(_report, upload, sheet, outcomes, sealed, directory)


async def _submit(
    database: Database,
    intake: Intake,
    caller: Caller,
    auction: Auction,
    sheet: OrderSheet,
    places: list[Place],
    dry_run: bool,
) -> tuple[list[Outcome], set[str]]:
    # A file with faults is tried all the same, so that the rest of its faults come to light at once.
    dry_run = dry_run or bool(sheet.table.faults)
    sealed = await _with_sealed_orders(database, caller, auction, sheet, dry_run) if caller.is_staff else set()
    bundle = [
        Submission(caller, UUID(trader), auction.id, [place for _, place in run], dry_run)
        for trader, run in groupby(zip(sheet.orders, places, strict=True), key=lambda pair: pair[0].trader)
    ]
    return await intake.submit(*bundle) if bundle else [], sealed


def _read(
    source: Source, auction: Auction, directory: Directory, sender: UUID | None
) -> tuple[OrderSheet, list[Place]]:
    sheet = read_orders(source, auction.rules, _trader_finder(directory, sender))
    for order in sheet.orders:
        if order.id and ("/" in order.id or order.id in (".", "..")):
            detail = "An id is part of its order's web address, so it cannot hold a slash or be only dots. Change it."
            sheet.refuse(order, Fault("invalid_value", detail, "id"))
    ids = sheet.lasting_ids()
    return sheet, [Place(order_id, order.terms) for order_id, order in zip(ids, sheet.orders, strict=True)]


def _trader_finder(directory: Directory, sender: UUID | None) -> TraderOf:
    @cache
    def trader_of(name: str | None) -> str:
        if sender is None:
            if name is None:
                raise Fault("missing_field", "Name the trader on each row, or choose one for the whole file.")
            return str(directory.find(name, "is not a member of this market. Check the spelling, or admit them."))
        if name is not None and name not in directory:
            detail = f"This file can hold only the orders of {directory.names[sender]}. Write that, or leave it empty."
            raise Fault("other_trader", detail)
        return str(sender)

    return trader_of


async def _with_sealed_orders(
    database: Database, operator: Caller, auction: Auction, sheet: OrderSheet, dry_run: bool
) -> set[str]:
    """The sheet's traders who have live orders that they entered themselves.

    Whether another order would be accepted says something of those. So even a preview goes on the record.
    """
    query = select(orders.c.trader_id).distinct()
    query = query.where(orders.c.auction_id == auction.id, orders.c.status == "live", orders.c.entered_by.is_(None))
    async with database.transaction() as connection:
        sealed = {str(trader) for trader in await connection.scalars(query)} & {each.trader for each in sheet.orders}
        if sealed and dry_run:
            async with lock_market(connection, auction.market_id, operator) as locked:
                for trader in sorted(sealed):
                    locked.record(EventType.ORDERS_PREVIEWED, auction.reference, UUID(trader))
    return sealed


def _report(
    upload: Upload, sheet: OrderSheet, outcomes: list[Outcome], sealed: set[str], directory: Directory
) -> ImportReport:
    _refuse_faults(sheet, outcomes, sealed)
    changes = [_change(outcome) for outcome in outcomes if isinstance(outcome, Accepted)]
    by_row = {
        row.number: change for order, change in zip(sheet.orders, changes, strict=True) for row in order.draft.rows
    }
    names = {str(trader_id): name for trader_id, name in directory.names.items()}
    for row in sheet.table.rows:
        row.values["trader"] = names[row.values["trader"]]
    return report_on(upload, sheet.table, changes, by_row)


def _refuse_faults(sheet: OrderSheet, outcomes: list[Outcome], sealed: set[str]) -> None:
    first_orders: dict[str | None, SheetOrder] = {}
    blurred: set[str | None] = set()
    for order, outcome in zip(sheet.orders, outcomes, strict=True):
        first = first_orders.setdefault(order.trader, order)
        if not isinstance(outcome, Fault):
            continue
        if isinstance(outcome, Conflict) and outcome.code in _OF_THE_AUCTION:
            raise outcome
        if outcome.code not in TELLING_CODES or order.trader not in sealed:
            sheet.refuse(order, outcome)
        elif order.trader not in blurred:  # Told which row, an operator could read a sealed price off a ladder of bids.
            blurred.add(order.trader)
            detail = (
                "This trader's rows cannot all stand beside the orders that it entered itself: they would cross one, "
                "or pass its limits. Those orders are sealed, so ask the trader."
            )
            sheet.refuse(first, Fault("conflicts_with_sealed_orders", detail, "trader"))
    sheet.table.check()


def _change(accepted: Accepted) -> Change:
    return "unchanged" if not accepted.changed else "created" if accepted.order.revision == 1 else "changed"
