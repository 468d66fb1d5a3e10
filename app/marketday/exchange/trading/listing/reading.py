"""A carrier's own quotes, and what an operator may know of them."""

from collections.abc import Iterable
from uuid import UUID

from sqlalchemy import func, select

from marketday.clearing.values import Figure
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, Page, Paging
from marketday.db.tables.orders import orders
from marketday.db.tables.people import traders
from marketday.db.tables.rounds import quotes
from marketday.exchange.foundation.refusals import not_found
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
    salt: Hex
    entered_by: str | None


class Carrier(View):
    """A member, and how many routes they have quoted."""

    trader_id: UUID
    name: str
    routes: int


_LIVE = (
    select(quotes, orders.c.status.label("bid_status"), orders.c.terms["location"].label("bid_location"))
    .join(orders, (orders.c.auction_id == quotes.c.auction_id) & (orders.c.book_id == quotes.c.buy_order))
    .where(quotes.c.status == "live")
)


def _shown(row: AnyRow) -> Quotes:
    lapsed = row.bid_status != "live" or row.bid_location != row.terms["location"]
    return Quotes.model_validate(row._asdict() | row.terms | {"lapsed": lapsed})


async def list_quotes(connection: Connection, visibility: Visibility, auction: Auction, paging: Paging) -> Page[Quotes]:
    return await paging.fetch(connection, _LIVE.where(visibility.quotes(auction)), [quotes.c.buy_order], _shown)


async def find_quotes(connection: Connection, visibility: Visibility, auction: Auction, buy_order: UUID) -> AnyRow:
    query = select(quotes).where(visibility.quotes(auction), quotes.c.buy_order == buy_order)
    if (row := (await connection.execute(query)).first()) is None:
        raise not_found("quote")
    return row


async def acknowledge(locked: LockedMarket, auction: Auction, trader_id: UUID, bids: Iterable[UUID]) -> list[Quotes]:
    """The answer to a caller for whom `set_quotes` has just accepted changes to these bids."""
    own = _LIVE.where(quotes.c.auction_id == auction.id, quotes.c.trader_id == trader_id).order_by(quotes.c.buy_order)
    receipts: list[Quotes] = []
    async for some in locked.in_slices(sorted(bids), BIDS_AT_ONCE):
        receipts += map(_shown, await locked.connection.execute(own.where(quotes.c.buy_order.in_(some))))
    return receipts


async def binding_costs(connection: Connection, auction: Auction, trader_id: UUID) -> dict[tuple[UUID, UUID], Figure]:
    """One carrier's costs by lot and bid. They are sealed: only for that carrier."""
    rows = await connection.execute(_LIVE.where(quotes.c.auction_id == auction.id, quotes.c.trader_id == trader_id))
    binding = (each for each in map(_shown, rows) if not each.lapsed)
    return {(lot, each.buy_order): cost for each in binding for lot, cost in each.costs.items()}


async def list_carriers(connection: Connection, auction: Auction, paging: Paging) -> Page[Carrier]:
    query = (
        select(quotes.c.trader_id, traders.c.name, func.sum(quotes.c.routes).label("routes"))
        .join(traders)
        .where(quotes.c.auction_id == auction.id, quotes.c.status == "live")
        .group_by(quotes.c.trader_id, traders.c.name)
    )
    return await paging.fetch(connection, query, [traders.c.name, quotes.c.trader_id], Carrier.model_validate)
