"""No trader can use up a server process: how fast each may call, and how many of its requests are served at once.

Both count by trader, since a trader can make any number of keys.
"""

import asyncio
import math
import time
from collections import Counter
from collections.abc import AsyncIterator, Hashable
from contextlib import asynccontextmanager
from typing import Literal
from uuid import UUID

from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import throttled
from marketday.exchange.foundation.turns import Turns
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

WINDOW_SECONDS = 5
"""Long enough for a burst, and short enough that a trader who overdoes it is not shut out of a deadline."""
_REFUSAL_SECONDS = 0.25
"""A refusal is held back this long, or a program that retries at once would keep the process busy with them."""

Lane = Literal["order", "many_orders", "change", "read"]
AT_ONCE: dict[Lane, int] = {"order": 64, "many_orders": 1, "change": 1, "read": 2}
MAX_WAITING = 200
MAX_WAITING_BYTES = 32 * 2**20
_SMALL_ORDER_BYTES = 2048
_LONG_SECONDS = 0.04
_LONGEST_REST_SECONDS = 0.1


class Rates:
    """Counts in one window for all callers.

    Every order passes here, so this does without `limits`, whose store starts a thread to sweep all keys every 10 ms.
    """

    def __init__(self, per_second: int) -> None:
        self._most = per_second * WINDOW_SECONDS
        self._counts: Counter[Hashable] = Counter()
        self._window_ends = 0.0

    async def count(self, caller: Caller) -> None:
        if (now := time.monotonic()) >= self._window_ends:
            self._counts.clear()
            self._window_ends = now + WINDOW_SECONDS
        holder = caller.counted_as
        self._counts[holder] += 1
        if 0 < self._most < self._counts[holder] and not (caller.is_staff and caller.user_id):
            seconds = math.ceil(self._window_ends - now)
            detail = Phrase(
                "You may make {count} requests in {window_seconds} seconds, with all your keys together. "
                "Nothing was done: send this one again in {seconds} s.",
                count=grouped(self._most),
                window_seconds=WINDOW_SECONDS,
                seconds=seconds,
            )
            await asyncio.sleep(_REFUSAL_SECONDS)
            raise throttled("rate_limited", detail, seconds)


class Queues:
    """Each trader's requests wait for each other, in lanes, so that a file does not hold up its sender's next order."""

    def __init__(self) -> None:
        self._lanes = {lane: Turns(at_once) for lane, at_once in AT_ONCE.items()}
        self._bytes: Counter[Hashable] = Counter()
        self._resting_until: dict[UUID, float] = {}

    @asynccontextmanager
    async def turn(self, caller: Caller | None, lane: Lane, body_bytes: int) -> AsyncIterator[None]:
        """Take it once the body has arrived, so that a stalled upload holds no turn, and before the body is parsed."""
        if caller is None or caller.trader_id is None:
            yield
            return
        lane = "many_orders" if lane == "order" and body_bytes > _SMALL_ORDER_BYTES else lane
        turns, trader_id, place = self._lanes[lane], caller.trader_id, (caller.trader_id, lane)
        if turns.waiting(trader_id) >= MAX_WAITING or self._bytes[place] + body_bytes > MAX_WAITING_BYTES:
            await asyncio.sleep(_REFUSAL_SECONDS)
            detail = Phrase(
                "Too many of your requests are waiting. Nothing was done: send this again once they are answered."
            )
            raise throttled("too_many_waiting", detail, 1)
        self._bytes[place] += body_bytes
        try:
            async with turns.turn(trader_id):
                if lane == "order":
                    yield
                else:
                    async with self._with_a_rest_after(trader_id):
                        yield
        finally:
            self._bytes[place] -= body_bytes
            if not self._bytes[place]:
                del self._bytes[place]

    @asynccontextmanager
    async def _with_a_rest_after(self, trader_id: UUID) -> AsyncIterator[None]:
        """A long request is followed by a gap. An order takes a dozen steps, and each could else wait for another."""
        if (rest := self._resting_until.get(trader_id, 0) - time.monotonic()) > 0:
            await asyncio.sleep(rest)
        started = time.monotonic()
        try:
            yield
        finally:
            if (ended := time.monotonic()) - started > _LONG_SECONDS:
                self._resting_until[trader_id] = ended + min(ended - started, _LONGEST_REST_SECONDS)
