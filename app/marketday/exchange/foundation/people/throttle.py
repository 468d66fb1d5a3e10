"""Bounds on guessing passwords and on asking for reset links."""

import math
import time

from limits import RateLimitItem, RateLimitItemPerHour, RateLimitItemPerMinute
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter

from marketday.exchange.foundation.refusals import throttled
from marketday.languages.phrase import Phrase


class Throttle:
    """Counts in this process.

    The tight limit is on an account and an address together, so that a rival elsewhere cannot cheaply lock a
    trader out just before a deadline.
    """

    _FROM_ADDRESS_AT_ACCOUNT = RateLimitItemPerMinute(5, 5)
    _AT_ACCOUNT = RateLimitItemPerMinute(50, 5)
    _FROM_ADDRESS = RateLimitItemPerMinute(200, 5)
    _RESETS_FROM_ADDRESS = RateLimitItemPerHour(30)
    _RESETS_OF_ACCOUNT = RateLimitItemPerHour(3)

    def __init__(self) -> None:
        self._limiter = MovingWindowRateLimiter(MemoryStorage())

    def count_attempt(self, email: str, address: str) -> None:
        """Counted before the password is checked, so that guesses sent at once cannot all slip through."""
        self._count(
            (self._FROM_ADDRESS_AT_ACCOUNT, [email, address]),
            (self._FROM_ADDRESS, [address]),
            (self._AT_ACCOUNT, [email]),
        )

    def count_reset_request(self, email: str, address: str) -> None:
        """So that nobody can fill another's mailbox."""
        self._count((self._RESETS_FROM_ADDRESS, [address]), (self._RESETS_OF_ACCOUNT, [email]))

    def forgive(self, email: str, address: str) -> None:
        self._limiter.clear(self._FROM_ADDRESS_AT_ACCOUNT, email, address)

    def _count(self, *limits: tuple[RateLimitItem, list[str]]) -> None:
        for limit, names in limits:
            if not self._limiter.hit(limit, *names):
                seconds = max(1, math.ceil(self._limiter.get_window_stats(limit, *names).reset_time - time.time()))
                detail = Phrase("Too many tries. Wait {count} seconds.", count=seconds)
                raise throttled("too_many_attempts", detail, seconds)
