"""Work that holds a market's lock for long, such as a file of orders, without making other traders' orders late.

Only one piece of it asks for the lock at a time, in all processes together. So a single order waits for one at most.
A member's work that is too long even for that gives way: it is undone when somebody waits, and tried again.
"""

import asyncio
from collections.abc import Awaitable, Callable
from datetime import timedelta
from typing import TypeVar
from uuid import UUID

from sqlalchemy import func, select

from marketday.db.connection import Database
from marketday.db.tables.auctions import auctions
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import Conflict, Unavailable
from marketday.exchange.foundation.turns import Turns
from marketday.exchange.state.lock import GaveWay, LockedMarket, lock_market
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

T = TypeVar("T")

MOST_UNINTERRUPTED = 1_000
"""A member's work that comes to more plain orders than this gives way."""
MOST_NEAR_A_DEADLINE = 2_000
_TIME_FOR_ONE = timedelta(milliseconds=1)  # Several times what an order takes.
_HEAD_START_SECONDS = 0.01
"""For whoever waited for the piece before this one. Postgres wakes them, but does not keep the lock for them."""
_TRIES = 8
_BETWEEN_TRIES_SECONDS = 0.1


class LargeWork:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._callers, self._markets = Turns(), Turns()

    async def run(self, market_id: UUID, caller: Caller, rows: int, work: Callable[[LockedMarket], Awaitable[T]]) -> T:
        """Do the work under the lock, and commit it. Callers take turns, however much each has waiting."""
        async with self._callers.turn(caller.trader_id or market_id):
            for _ in range(_TRIES):
                try:
                    async with self._markets.turn(market_id):
                        return await self._try(market_id, caller, rows, work)
                except GaveWay:
                    await asyncio.sleep(_BETWEEN_TRIES_SECONDS)
        detail = Phrase(
            "Other traders are sending orders, and this takes too long to go between them. Nothing was changed. "
            "Send it again in a moment, or in parts of at most {count} rows.",
            count=grouped(MOST_UNINTERRUPTED),
        )
        raise Unavailable("busy", detail)

    async def _try(self, market_id: UUID, caller: Caller, rows: int, work: Callable[[LockedMarket], Awaitable[T]]) -> T:
        async with self._database.transaction() as connection:
            await connection.execute(select(func.pg_advisory_xact_lock(func.hashtext(f"large work in {market_id}"))))
            await asyncio.sleep(_HEAD_START_SECONDS)
            async with lock_market(connection, market_id, caller if caller.is_staff else None) as locked:
                await check_time_for(locked, rows)
                locked.gives_way = rows > MOST_UNINTERRUPTED and not caller.is_staff
                return await work(locked)


async def check_time_for(locked: LockedMarket, rows: int) -> None:
    """Refuse a large file that could still hold the lock at one of the market's deadlines."""
    if rows <= MOST_NEAR_A_DEADLINE:
        return
    soon = (auctions.c.status == "open") & auctions.c.closes_at.between(locked.now, locked.now + rows * _TIME_FOR_ONE)
    unfinished = (auctions.c.market_id == locked.market.id) & auctions.c.finished_at.is_(None)
    if await locked.connection.scalar(select(func.count()).where(unfinished, soon)):
        detail = Phrase(
            "A round is about to close. Send at most {count} rows at a time until it has.",
            count=grouped(MOST_NEAR_A_DEADLINE),
        )
        raise Conflict("too_close_to_deadline", detail)
