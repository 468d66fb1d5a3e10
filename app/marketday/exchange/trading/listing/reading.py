"""A carrier's own quotes, and what an operator may know of them."""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal
from functools import partial
from uuid import UUID

from sqlalchemy import func, select

from marketday.clearing.values import Figure
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, Page, Paging
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import events
from marketday.db.tables.orders import orders
from marketday.db.tables.people import traders
from marketday.db.tables.rounds import quotes
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.foundation.signatures import Receipt, Signer
from marketday.exchange.foundation.views import Hex, View
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.sealing import Visibility
from marketday.exchange.trading.listing.listed import Location
from marketday.exchange.trading.listing.quoting import BIDS_AT_ONCE


class Quotes(View):
    """One carrier's costs to one bid."""

    buy_order: UUID
    location: Location
    """Where the bid was when they were quoted."""
    costs: dict[UUID, Figure]
    """Per unit, by the lot's `book_id`."""
    lapsed: bool
    """The bid has moved or gone, so these costs bind nobody."""
    quote_id: UUID
    revision: int
    receipt: Hex
    signed_receipt: str
    salt: Hex
    entered_by: str | None


class Carrier(View):
    """A member, and how many routes they have quoted."""

    trader_id: UUID
    name: str
    routes: int


_OWN_EVENT = select(events.c.at).join(auctions, auctions.c.market_id == events.c.market_id)
_PLACED_AT = _OWN_EVENT.where(auctions.c.id == quotes.c.auction_id, events.c.seq == quotes.c.seq).label("placed_at")
_LIVE = (
    select(quotes, _PLACED_AT, orders.c.status.label("bid_status"), orders.c.terms["location"].label("bid_location"))
    .join(orders, (orders.c.auction_id == quotes.c.auction_id) & (orders.c.book_id == quotes.c.buy_order))
    .where(quotes.c.status == "live")
)


def _has_lapsed(row: AnyRow) -> bool:
    return bool(row.bid_status != "live" or row.bid_location != row.terms["location"])


def signed_receipt_of(row: AnyRow, auction: Auction, signer: Signer, now: datetime | None = None) -> str:
    """`now` is for quotes just set, whose events are written only when the lock is let go."""
    at = row.placed_at or now
    assert at
    return signer.sign_receipt(
        Receipt(auction.market_id, auction.id, row.quote_id, row.revision, row.receipt.hex(), at)
    )


def _shown(auction: Auction, signer: Signer, row: AnyRow, now: datetime | None = None) -> Quotes:
    added = {"lapsed": _has_lapsed(row), "signed_receipt": signed_receipt_of(row, auction, signer, now)}
    return Quotes.model_validate(row._asdict() | row.terms | added)


async def list_quotes(
    connection: Connection, visibility: Visibility, auction: Auction, paging: Paging, signer: Signer
) -> Page[Quotes]:
    return await paging.fetch(
        connection, _LIVE.where(visibility.quotes(auction)), [quotes.c.buy_order], partial(_shown, auction, signer)
    )


async def find_quotes(connection: Connection, visibility: Visibility, auction: Auction, buy_order: UUID) -> AnyRow:
    query = select(quotes, _PLACED_AT).where(visibility.quotes(auction), quotes.c.buy_order == buy_order)
    if (row := (await connection.execute(query)).first()) is None:
        raise not_found("quote")
    return row


async def acknowledge(
    locked: LockedMarket, auction: Auction, trader_id: UUID, bids: Iterable[UUID], signer: Signer
) -> list[Quotes]:
    """The answer to a caller for whom `set_quotes` has just accepted changes to these bids."""
    own = _LIVE.where(quotes.c.auction_id == auction.id, quotes.c.trader_id == trader_id).order_by(quotes.c.buy_order)
    receipts: list[Quotes] = []
    async for some in locked.in_slices(sorted(bids), BIDS_AT_ONCE):
        rows = await locked.connection.execute(own.where(quotes.c.buy_order.in_(some)))
        receipts += (_shown(auction, signer, row, locked.now) for row in rows)
    return receipts


async def binding_costs(connection: Connection, auction: Auction, trader_id: UUID) -> dict[tuple[UUID, UUID], Figure]:
    """One carrier's costs by lot and bid. They are sealed: only for that carrier."""
    rows = await connection.execute(_LIVE.where(quotes.c.auction_id == auction.id, quotes.c.trader_id == trader_id))
    binding = (row for row in rows if not _has_lapsed(row))
    return {(UUID(lot), row.buy_order): Decimal(cost) for row in binding for lot, cost in row.terms["costs"].items()}


async def list_carriers(connection: Connection, auction: Auction, paging: Paging) -> Page[Carrier]:
    query = (
        select(quotes.c.trader_id, traders.c.name, func.sum(quotes.c.routes).label("routes"))
        .join(traders)
        .where(quotes.c.auction_id == auction.id, quotes.c.status == "live")
        .group_by(quotes.c.trader_id, traders.c.name)
    )
    return await paging.fetch(connection, query, [traders.c.name, quotes.c.trader_id], Carrier.model_validate)
