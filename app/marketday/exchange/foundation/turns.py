"""Taking turns within one process."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator, Hashable
from contextlib import asynccontextmanager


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
