"""Finding and listing auctions, as a caller may see them."""

from uuid import UUID

from sqlalchemy import select

from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import markets
from marketday.exchange.auctions.auction import AUCTION_COLUMNS, Auction, Status
from marketday.exchange.callers import Caller
from marketday.exchange.refusals import not_found
from marketday.exchange.sealing import Sight, sight_of, visible_markets


async def market_of(connection: Connection, auction_id: UUID) -> UUID:
    market_id: UUID | None = await connection.scalar(select(auctions.c.market_id).where(auctions.c.id == auction_id))
    if market_id is None:
        raise not_found("auction")
    return market_id


async def find_auction(connection: Connection, caller: Caller, auction_id: UUID) -> tuple[Sight, Auction]:
    """The auction whole, with the sight through which it must be shown."""
    row = (await connection.execute(select(*AUCTION_COLUMNS).where(auctions.c.id == auction_id))).first()
    if row is None:
        raise not_found("auction")
    return await sight_of(connection, caller, row.market_id, "auction"), Auction.model_validate(row)


async def list_auctions(connection: Connection, sight: Sight, paging: Paging, status: Status | None) -> Page[Auction]:
    """One market's, newest first."""
    query = select(*AUCTION_COLUMNS).where(auctions.c.market_id == sight.market.id)
    if status:
        query = query.where(auctions.c.status == status)
    return await paging.fetch(
        connection,
        query,
        [auctions.c.number],
        lambda row: sight.seen_auction(Auction.model_validate(row)),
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
    sights = {row.id: Sight.from_row(caller, row) for row in rows}
    seen = [sights[auction.market_id].seen_auction(auction) for auction in page.items if auction.market_id in sights]
    return Page(items=seen, next=page.next)
