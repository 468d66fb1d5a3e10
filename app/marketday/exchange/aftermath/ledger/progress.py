"""How far an auction has come on the way from its contracts to their payment. For staff."""

from collections.abc import Collection
from datetime import datetime
from decimal import Decimal
from typing import Any
from uuid import UUID

from sqlalchemy import ColumnElement, func, select, text, union

from marketday.clearing.values import Figure
from marketday.db.connection import Connection
from marketday.db.paging import AnySelect, Page, Paging
from marketday.db.statements import among
from marketday.db.tables.auctions import auctions
from marketday.db.tables.ledger import invoices, open_items, uninvoiced_fees
from marketday.db.tables.markets import markets
from marketday.db.tables.results import STILL_OWED, contracts, repriced_due
from marketday.exchange.aftermath.ledger.matching import IS_OPEN
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.views import View
from marketday.exchange.state.lookup import find_auction
from marketday.exchange.trading.orders.credit import OVERDUE_FROM


class SettlementProgress(View):
    auction_id: UUID
    auction_number: int
    market_id: UUID
    market_name: str
    currency: str
    practice: bool
    finished_at: datetime
    contracts: int = 0
    """Those that are not cancelled. Each is in one of the next four counts."""
    delivered: int = 0
    undelivered: int = 0
    awaiting_agreement: int = 0
    """With a `claimed_quantity`."""
    disputed: int = 0
    contracts_to_invoice: int = 0
    """Under operator settlement: delivered, not in dispute, and on no paper yet."""
    fees_to_invoice: int = 0
    """Lines of fees and penalties that are on no paper yet."""
    papers: int = 0
    unpaid_in: int = 0
    """The papers on which a trader still has to pay. Under direct settlement, the contracts not marked paid."""
    amount_in: Figure = Decimal(0)
    """What is left on those."""
    overdue_in: int = 0
    """How many of those are overdue."""
    unpaid_out: int = 0
    """The papers on which the operator still has to pay."""
    amount_out: Figure = Decimal(0)


_RELEASED = (
    select(auctions.c.id, auctions.c.number.label("auction_number"), *auctions.c["market_id", "finished_at"])
    .add_columns(markets.c.name.label("market_name"), *markets.c["currency", "practice"])
    .join_from(auctions, markets)
    .where(auctions.c.released)
)


async def read_progress(connection: Connection, staff: Caller, auction_id: UUID) -> SettlementProgress:
    visibility, auction = await find_auction(connection, staff, auction_id)
    visibility.check_book_access(auction)
    row = (await connection.execute(_RELEASED.where(auctions.c.id == auction.id))).one()
    [progress] = await _with_figures(connection, [row._asdict()])
    return progress


async def list_unsettled(connection: Connection, paging: Paging, *, practice: bool) -> Page[SettlementProgress]:
    """Newest first. Under direct settlement the operator has nothing to do, so those auctions are left out."""
    unsettled = union(
        select(contracts.c.auction_id).where(text(STILL_OWED), contracts.c.settlement == "operator"),
        select(uninvoiced_fees.c.auction_id),
        select(invoices.c.auction_id).join(open_items, open_items.c.id == invoices.c.id).where(IS_OPEN),
    )
    query = _RELEASED.where(auctions.c.id.in_(unsettled), markets.c.practice == practice)
    key = [auctions.c.finished_at, auctions.c.id]
    page = await paging.fetch(connection, query, key, lambda row: row._asdict(), descending=True)
    return Page(items=await _with_figures(connection, page.items), next=page.next)


async def _with_figures(connection: Connection, named: Collection[dict[str, Any]]) -> list[SettlementProgress]:
    figures = {each["id"]: each | {"auction_id": each["id"]} for each in named}
    for query in (_of_contracts(), _of_direct_debts(), _of_fees(), _of_papers()):
        auction_id = query.selected_columns.auction_id
        for row in await connection.execute(query.where(among(auction_id, figures.keys())).group_by(auction_id)):
            figures[row.auction_id] |= row._asdict()
    return [SettlementProgress.model_validate(each) for each in figures.values()]


def _counts(**conditions: ColumnElement[bool]) -> list[ColumnElement[int]]:
    return [func.count().filter(condition).label(name) for name, condition in conditions.items()]


def _of_contracts() -> AnySelect:
    disputed, claimed = contracts.c.disputed_at.is_not(None), contracts.c.claimed_quantity.is_not(None)
    arrived = contracts.c.delivered_at.is_not(None)
    uninvoiced = (contracts.c.settlement == "operator") & contracts.c.invoiced_at.is_(None)
    counts = _counts(
        delivered=arrived & ~claimed & ~disputed,
        undelivered=~arrived & ~claimed & ~disputed,
        awaiting_agreement=claimed & ~disputed,
        disputed=disputed,
        contracts_to_invoice=arrived & ~disputed & uninvoiced,
    )
    standing = contracts.c.cancelled_at.is_(None)
    return select(contracts.c.auction_id, func.count().label("contracts"), *counts).where(standing)


def _of_direct_debts() -> AnySelect:
    owed = repriced_due("purchase") - contracts.c.refunded
    overdue = func.clock_timestamp() >= OVERDUE_FROM
    figures = (func.count().label("unpaid_in"), func.sum(owed).label("amount_in"), *_counts(overdue_in=overdue))
    return select(contracts.c.auction_id, *figures).where(text(STILL_OWED), contracts.c.settlement == "direct")


def _of_fees() -> AnySelect:
    return select(uninvoiced_fees.c.auction_id, func.count().label("fees_to_invoice"))


def _of_papers() -> AnySelect:
    owed, is_late = open_items.c.owed, open_items.c.overdue_at <= func.clock_timestamp()
    counts = _counts(unpaid_in=owed > 0, overdue_in=(owed > 0) & is_late, unpaid_out=owed < 0)
    amounts = (
        func.sum(func.greatest(owed, 0)).label("amount_in"),
        func.sum(func.greatest(-owed, 0)).label("amount_out"),
    )
    query = select(invoices.c.auction_id, func.count().label("papers"), *counts, *amounts)
    return query.join(open_items, open_items.c.id == invoices.c.id)
