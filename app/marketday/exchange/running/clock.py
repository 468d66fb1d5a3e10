"""What happens to an auction when its time comes. It follows from stored state alone, so downtime loses nothing."""

from typing import NamedTuple
from uuid import UUID

from sqlalchemy import func, select

from marketday.db.connection import Database
from marketday.db.tables.auctions import auctions
from marketday.exchange.running.closing import close_round, request_clearing
from marketday.exchange.running.periods import open_next_round
from marketday.exchange.running.schedule import open_if_possible
from marketday.exchange.state.auction import load_auction
from marketday.exchange.state.lock import lock_market

_STEPS = {
    "scheduled": open_if_possible,
    "listing": open_next_round,
    "open": close_round,
    "clearing": request_clearing,
    "recess": open_next_round,
}


class Due(NamedTuple):
    auction_id: UUID
    market_id: UUID
    seconds: float
    """From now, on the database's clock; negative when overdue."""


async def coming_due(database: Database, limit: int) -> list[Due]:
    query = select(auctions.c.id, auctions.c.market_id, auctions.c.due_at - func.clock_timestamp())
    async with database.reading() as connection:
        rows = await connection.execute(
            query.where(auctions.c.due_at.is_not(None)).order_by(auctions.c.due_at).limit(limit)
        )
    return [Due(auction_id, market_id, wait.total_seconds()) for auction_id, market_id, wait in rows]


async def advance(database: Database, due: Due) -> None:
    """Take the auction's next step, unless another worker already has."""
    async with database.transaction() as connection, lock_market(connection, due.market_id) as locked:
        auction = await load_auction(locked, due.auction_id)
        if auction.due_at and auction.due_at <= locked.now:
            await _STEPS[auction.status](locked, auction)
