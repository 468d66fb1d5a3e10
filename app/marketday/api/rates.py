"""How fast one API key may call."""

import math
import time
from uuid import UUID

from limits import RateLimitItemPerSecond
from limits.storage import MemoryStorage
from limits.strategies import FixedWindowRateLimiter

from marketday.exchange.refusals import throttled

WINDOW_SECONDS = 5
"""Long enough for a burst, and short enough that a key which overdoes it is not shut out of a deadline."""


class KeyRates:
    """Counts in this process, so that an order pays for no trip to a shared store."""

    def __init__(self, per_second: int) -> None:
        self._limit = RateLimitItemPerSecond(per_second * WINDOW_SECONDS, WINDOW_SECONDS)
        self._limiter = FixedWindowRateLimiter(MemoryStorage())

    def count(self, key_id: UUID) -> None:
        if self._limit.amount and not self._limiter.hit(self._limit, key_id.hex):
            reset = self._limiter.get_window_stats(self._limit, key_id.hex).reset_time
            seconds = max(1, math.ceil(reset - time.time()))
            detail = (
                f"This key may make {self._limit.amount:,} requests in {WINDOW_SECONDS} seconds. "
                f"Nothing was done: send this one again in {seconds} s."
            )
            raise throttled("rate_limited", detail, seconds)
