"""Finding, listing and locking auctions, for a caller who may know of them."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from uuid import UUID

from sqlalchemy import select

from marketday.db.connection import Connection, Database
from marketday.db.paging import Page, Paging
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import markets
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.state.auction import AUCTION_COLUMNS, Auction, Status, load_auction
from marketday.exchange.state.lock import LockedMarket, lock_market
from marketday.exchange.state.sealing import Visibility, visibility_of, visible_markets


async def market_of(connection: Connection, auction_id: UUID) -> UUID:
    market_id: UUID | None = await connection.scalar(select(auctions.c.market_id).where(auctions.c.id == auction_id))
    if market_id is None:
        raise not_found("auction")
    return market_id


async def find_auction(connection: Connection, caller: Caller, auction_id: UUID) -> tuple[Visibility, Auction]:
    """The auction whole, with the visibility through which it must be shown."""
    row = (await connection.execute(select(*AUCTION_COLUMNS).where(auctions.c.id == auction_id))).first()
    if row is None:
        raise not_found("auction")
    return await visibility_of(connection, caller, row.market_id, "auction"), Auction.model_validate(row)


async def list_auctions(
    connection: Connection, visibility: Visibility, paging: Paging, status: Status | None
) -> Page[Auction]:
    """One market's, newest first."""
    query = select(*AUCTION_COLUMNS).where(auctions.c.market_id == visibility.market.id)
    if status:
        query = query.where(auctions.c.status == status)
    return await paging.fetch(
        connection,
        query,
        [auctions.c.number],
        lambda row: visibility.seen_auction(Auction.model_validate(row)),
        descending=True,
    )


async def list_unfinished(connection: Connection, caller: Caller, paging: Paging) -> Page[Auction]:
    """Those of all the caller's markets that are running or yet to run, by deadline."""
    visible = visible_markets(caller)
    query = select(*AUCTION_COLUMNS).where(
        auctions.c.finished_at.is_(None), auctions.c.market_id.in_(visible.with_only_columns(markets.c.id))
    )
    page = await paging.fetch(connection, query, [auctions.c.closes_at, auctions.c.id], Auction.model_validate)
    rows = await connection.execute(visible.where(markets.c.id.in_({auction.market_id for auction in page.items})))
    visibilities = {row.id: Visibility.from_row(caller, row) for row in rows}
    seen = [
        visibilities[auction.market_id].seen_auction(auction)
        for auction in page.items
        if auction.market_id in visibilities
    ]
    return Page(items=seen, next=page.next)


@asynccontextmanager
async def lock_auction(
    database: Database, caller: Caller, auction_id: UUID
) -> AsyncIterator[tuple[LockedMarket, Auction]]:
    """For a caller who may know of the auction. Events are in an operator's name, and never in a trader's."""
    async with database.transaction() as connection:
        visibility, _ = await find_auction(connection, caller, auction_id)
        async with lock_market(connection, visibility.market.id, caller if caller.is_staff else None) as locked:
            yield locked, await load_auction(locked, auction_id)
