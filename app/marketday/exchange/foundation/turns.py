"""Taking turns within one process."""

import asyncio
import time
from collections import Counter
from collections.abc import AsyncIterator, Hashable
from contextlib import asynccontextmanager

_BETWEEN_PAUSES_SECONDS = 0.002


class Pacer:
    def __init__(self) -> None:
        self._pause_at = time.monotonic() + _BETWEEN_PAUSES_SECONDS

    async def pause(self) -> None:
        """Call it between the steps of long work. Now and then it lets the process serve others."""
        if time.monotonic() >= self._pause_at:
            await self._give_others_a_turn()
            self._pause_at = time.monotonic() + _BETWEEN_PAUSES_SECONDS

    async def _give_others_a_turn(self) -> None:
        await asyncio.sleep(0)


class Turns:
    """A queue for each key, which lets a few in at once, in the order that they came."""

    def __init__(self, at_once: int = 1) -> None:
        self._at_once = at_once
        self._queues: dict[Hashable, asyncio.Semaphore] = {}
        self._present: Counter[Hashable] = Counter()

    def waiting(self, key: Hashable) -> int:
        return max(self._present[key] - self._at_once, 0)

    @asynccontextmanager
    async def turn(self, key: Hashable) -> AsyncIterator[None]:
        if key not in self._queues:
            self._queues[key] = asyncio.Semaphore(self._at_once)
        self._present[key] += 1
        try:
            async with self._queues[key]:
                yield
        finally:
            self._present[key] -= 1
            if not self._present[key]:
                del self._queues[key], self._present[key]
