"""What sets a practice market apart: simulated traders may take part in it, and in no other."""

from uuid import UUID

from sqlalchemy import exists, select

from marketday.db.connection import Connection
from marketday.db.queue import enqueue
from marketday.db.tables.markets import members
from marketday.db.tables.simulation import simulated_traders
from marketday.exchange.foundation.refusals import Conflict
from marketday.exchange.state.lock import LockedMarket
from marketday.languages.phrase import Phrase

BIDDING_JOB = "send_simulated_orders"

IS_REAL_MEMBER = ~exists().where(simulated_traders.c.trader_id == members.c.trader_id)


def not_for_real_markets(*place: str) -> Conflict:
    detail = Phrase(
        "Simulated traders take part in practice markets only. Make a practice copy of this market for them."
    )
    return Conflict("practice_only", detail, *place)


async def check_real_trader(connection: Connection, trader_id: UUID, *place: str) -> None:
    if await connection.scalar(select(exists().where(simulated_traders.c.trader_id == trader_id))):
        raise not_for_real_markets(*place)


async def wake_simulated_traders(locked: LockedMarket, auction_id: UUID) -> None:
    """The time keeps the job apart from one that is already running, which may have looked too early."""
    has_any = exists().where(simulated_traders.c.market_id == locked.market.id, simulated_traders.c.active)
    if locked.market.practice and await locked.connection.scalar(select(has_any)):
        await enqueue(locked.connection, BIDDING_JOB, f"{auction_id} {locked.now.isoformat()}")
