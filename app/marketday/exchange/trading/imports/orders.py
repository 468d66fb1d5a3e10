"""Importing orders: a trader's own, or an operator's for any members."""

from functools import cache
from uuid import UUID

from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.book import Side
from marketday.clearing.faults import Fault
from marketday.db.connection import Connection, Database
from marketday.db.tables.markets import members
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import Conflict, Forbidden
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.commodities import MAIN
from marketday.exchange.state.lookup import find_auction
from marketday.exchange.trading.imports.directory import Directory, members_of, only_trader
from marketday.exchange.trading.imports.report import SHOWN_ROWS, Change, ImportReport, Upload, report_on
from marketday.exchange.trading.orders.intake import Intake
from marketday.exchange.trading.orders.on_behalf import OF_THE_WHOLE
from marketday.exchange.trading.orders.submission import Accepted, Outcome, Place, Submission, trader_acted_for
from marketday.exchange.trading.spreadsheets import assortment_of, in_sheet_thread, let_go_of, measures_of
from marketday.languages.phrase import Phrase
from marketday.sheets.assortments import Assortment
from marketday.sheets.orders import OrderSheet, TraderOf, read_orders
from marketday.sheets.source import Source

_OF_THE_AUCTION = ("round_closed", "round_not_open", "auction_paused")


async def import_orders(
    database: Database, intake: Intake, caller: Caller, auction_id: UUID, trader_id: UUID | None, upload: Upload
) -> ImportReport:
    """`trader_id` is the one trader whose file this is. Without it, an operator's file names one on each row."""
    async with database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        sender = trader_acted_for(caller, trader_id) if trader_id or not caller.is_staff else None
        directory = await (only_trader(connection, sender) if sender else members_of(connection, auction.market_id))
        only_sides = await _only_sides(connection, auction, sender)
    if not caller.is_staff and visibility.membership is None:
        raise Forbidden("not_a_member", Phrase("Only members of this market may send orders. Ask its operator."))
    if sender and not directory.names:
        raise Fault("unknown_trader", Phrase("There is no such trader."), "trader_id")
    assortment = assortment_of(visibility.market, auction)
    names = [*directory.names.values(), *(each.name for each in auction.commodities)]
    measures = measures_of(visibility.market, auction)
    source = Source(upload.content, upload.hints, measures, names)
    with engine.collector_paused():
        sheet, places = await in_sheet_thread(_read, source, assortment, directory, sender, only_sides)
        # A file with faults is tried all the same, so that the rest of its faults come to light at once.
        faulty = bool(sheet.table.faults)
        submission = Submission(caller, auction.id, places, dry_run=upload.dry_run or faulty, refused_already=faulty)
        outcomes: list[Outcome] = []
        try:
            outcomes = await intake.submit(submission) if places else []
            return await in_sheet_thread(_report, upload, sheet, outcomes, directory, assortment)
        finally:
            await let_go_of(outcomes, places, sheet.orders, sheet.table.rows)


async def _only_sides(connection: Connection, auction: Auction, sender: UUID | None) -> dict[str, Side]:
    """Of each member that may use one side only, by its own terms or by the market's rules."""
    query = select(members.c.trader_id, members.c.sides).where(members.c.market_id == auction.market_id)
    rows = await connection.execute(query.where(members.c.trader_id == sender) if sender else query)
    open_sides = {side for rules in auction.commodity_rules.distinct() for side in engine.sides_of(rules)}
    usable = {str(trader_id): open_sides.intersection(sides) for trader_id, sides in rows}
    return {trader: sides.pop() for trader, sides in usable.items() if len(sides) == 1}


def _read(
    source: Source, assortment: Assortment, directory: Directory, sender: UUID | None, only_sides: dict[str, Side]
) -> tuple[OrderSheet, list[Place]]:
    sheet = read_orders(source, assortment, _trader_finder(directory, sender), only_sides=only_sides)
    for order in sheet.orders:
        if order.id and ("/" in order.id or order.id in (".", "..")):
            detail = Phrase(
                "An id is part of its order's web address, so it cannot hold a slash or be only dots. Change it."
            )
            sheet.refuse(order, Fault("invalid_value", detail, "id"))
    ids, traders = sheet.lasting_ids(MAIN), {str(trader_id): trader_id for trader_id in directory.names}
    named = zip(ids, sheet.orders, strict=True)
    return sheet, [Place(traders[order.trader or ""], order_id, order.terms) for order_id, order in named]


def _not_a_member(name: str) -> Phrase:
    return Phrase("{name} is not a member of this market. Check the spelling, or admit them.", name=name)


def _trader_finder(directory: Directory, sender: UUID | None) -> TraderOf:
    @cache
    def trader_of(name: str | None) -> str:
        if sender is None:
            if name is None:
                raise Fault("missing_field", Phrase("Name the trader on each row, or choose one for the whole file."))
            return str(directory.find(name, _not_a_member))
        if name is not None and name not in directory:
            detail = Phrase(
                "This file can hold only the orders of {trader}. Write that, or leave it empty.",
                trader=directory.names[sender],
            )
            raise Fault("other_trader", detail)
        return str(sender)

    return trader_of


def _report(
    upload: Upload, sheet: OrderSheet, outcomes: list[Outcome], directory: Directory, assortment: Assortment
) -> ImportReport:
    _refuse_faults(sheet, outcomes)
    changes = [_change(outcome) for outcome in outcomes if isinstance(outcome, Accepted)]
    by_row = {
        row.number: change for order, change in zip(sheet.orders, changes, strict=True) for row in order.draft.rows
    }
    names = {str(trader_id): name for trader_id, name in directory.names.items()}
    naming = [column.name for column in sheet.table.columns if column.names_commodity]
    for row in sheet.table.rows[:SHOWN_ROWS]:
        row.values["trader"] = names[row.values["trader"]]
        row.values.update(
            {name: assortment.commodities[row.values[name]].name for name in naming if name in row.values}
        )
    return report_on(upload, sheet.table, changes, by_row)


def _refuse_faults(sheet: OrderSheet, outcomes: list[Outcome]) -> None:
    for order, outcome in zip(sheet.orders, outcomes, strict=True):
        if isinstance(outcome, Conflict) and outcome.code in _OF_THE_AUCTION:
            raise outcome
        if isinstance(outcome, Fault):
            sheet.refuse(order, outcome.within("trader") if outcome.code in OF_THE_WHOLE else outcome)
    sheet.table.check()


def _change(accepted: Accepted) -> Change:
    return "unchanged" if not accepted.changed else "created" if accepted.order.revision == 1 else "changed"
