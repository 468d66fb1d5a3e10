"""How much bulk work a market may take on before its next deadline.

Other traders' orders wait while a large file is checked. Without a bound, one sent just before the close would
make them late.
"""

from datetime import timedelta

from sqlalchemy import func, select

from marketday.db.tables.auctions import auctions
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.refusals import Conflict

ALWAYS_TAKEN = 2_000
_TIME_FOR_ONE = timedelta(milliseconds=1)  # Several times what an order takes.


class Allowance:
    """For one batch."""

    def __init__(self, locked: LockedMarket) -> None:
        self._locked = locked
        self._taken = 0

    async def take(self, count: int, noun: str = "orders") -> Conflict | None:
        """Count a bundle in, or give its refusal."""
        if count <= ALWAYS_TAKEN:
            return None
        locked = self._locked
        soon = (auctions.c.status == "open") & auctions.c.closes_at.between(
            locked.now, locked.now + (self._taken + count) * _TIME_FOR_ONE
        )
        unfinished = (auctions.c.market_id == locked.market.id) & auctions.c.finished_at.is_(None)
        if await locked.connection.scalar(select(func.count()).where(unfinished, soon)):
            detail = f"A round is about to close. Send at most {ALWAYS_TAKEN:,} {noun} at a time until it has."
            return Conflict("too_close_to_deadline", detail)
        self._taken += count
        return None
