"""How fast one API key may call."""

import math
import time
from collections import Counter
from uuid import UUID

from marketday.exchange.refusals import throttled

WINDOW_SECONDS = 5
"""Long enough for a burst, and short enough that a key which overdoes it is not shut out of a deadline."""


class KeyRates:
    """Counts in this process, in one window for all keys.

    Every order passes here, so this does without `limits`, whose store starts a thread to sweep all keys every 10 ms.
    """

    def __init__(self, per_second: int) -> None:
        self._most = per_second * WINDOW_SECONDS
        self._counts: Counter[UUID] = Counter()
        self._window_ends = 0.0

    def count(self, key_id: UUID) -> None:
        if (now := time.monotonic()) >= self._window_ends:
            self._counts.clear()
            self._window_ends = now + WINDOW_SECONDS
        self._counts[key_id] += 1
        if 0 < self._most < self._counts[key_id]:
            seconds = math.ceil(self._window_ends - now)
            detail = (
                f"This key may make {self._most:,} requests in {WINDOW_SECONDS} seconds. "
                f"Nothing was done: send this one again in {seconds} s."
            )
            raise throttled("rate_limited", detail, seconds)
