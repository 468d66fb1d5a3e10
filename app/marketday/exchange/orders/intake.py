"""Group commit: one writer for each market gathers waiting submissions and commits them together.

A caller is answered only after the commit. While one batch is being written the next one gathers, so batches
grow with the load and nobody waits on a timer.
"""

import asyncio
from collections import defaultdict, deque
from decimal import localcontext
from typing import NamedTuple
from uuid import UUID

from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT
from marketday.db.connection import Database, is_outage
from marketday.exchange.auctions.auction import load_auction
from marketday.exchange.auctions.reading import market_of
from marketday.exchange.markets.lock import lock_market
from marketday.exchange.orders.allowance import Allowance
from marketday.exchange.orders.desk import decide
from marketday.exchange.orders.submission import Accepted, Bundle, Outcome, Submission
from marketday.exchange.refusals import Unavailable

MAX_BATCH = 500
MAX_WAITING = 10_000
_REMEMBERED_AUCTIONS = 10_000


class _Waiting(NamedTuple):
    bundle: Bundle
    answer: asyncio.Future[list[Outcome]]


class Intake:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._markets: dict[UUID, UUID] = {}
        self._queues: dict[UUID, deque[_Waiting]] = {}
        self._writers: set[asyncio.Task[None]] = set()

    async def submit(self, submission: Submission) -> list[Outcome]:
        return await self.submit_together([submission])

    async def submit_together(self, bundle: Bundle) -> list[Outcome]:
        market_id = await self._market_of(bundle[0].auction_id)
        if (queue := self._queues.get(market_id)) is None:
            queue = self._queues[market_id] = deque()
            writer = asyncio.create_task(self._write_until_empty(market_id, queue))
            self._writers.add(writer)
            writer.add_done_callback(self._writers.discard)
        if len(queue) >= MAX_WAITING:
            raise Unavailable("busy", "The market is too busy to take this now. Send it again in a moment.")
        queue.append(waiting := _Waiting(bundle, asyncio.get_running_loop().create_future()))
        return await asyncio.shield(waiting.answer)

    async def submit_one(self, submission: Submission) -> Accepted:
        [outcome] = await self.submit(submission)
        if isinstance(outcome, Fault):
            raise outcome
        return outcome

    async def finish(self) -> None:
        """Wait for what has been submitted to be written."""
        await asyncio.gather(*self._writers)

    async def _market_of(self, auction_id: UUID) -> UUID:
        if (market_id := self._markets.get(auction_id)) is None:
            async with self._database.reading() as connection:
                market_id = await market_of(connection, auction_id)
            if len(self._markets) >= _REMEMBERED_AUCTIONS:
                self._markets.clear()
            self._markets[auction_id] = market_id
        return market_id

    async def _write_until_empty(self, market_id: UUID, queue: deque[_Waiting]) -> None:
        try:
            while queue:
                await self._write(market_id, [queue.popleft() for _ in range(min(len(queue), MAX_BATCH))])
        finally:
            del self._queues[market_id]

    async def _write(self, market_id: UUID, batch: list[_Waiting]) -> None:
        try:
            answers = await self._commit(market_id, batch)
        except Exception as error:
            if len(batch) == 1 or is_outage(error):
                for waiting in batch:
                    waiting.answer.set_exception(error)
            else:  # Something in one of them broke the transaction. It must fail alone.
                for waiting in batch:
                    await self._write(market_id, [waiting])
        else:
            for waiting, outcomes in answers:
                waiting.answer.set_result(outcomes)

    async def _commit(self, market_id: UUID, batch: list[_Waiting]) -> list[tuple[_Waiting, list[Outcome]]]:
        by_auction: defaultdict[UUID, list[_Waiting]] = defaultdict(list)
        answers: list[tuple[_Waiting, list[Outcome]]] = []
        async with self._database.transaction() as connection, lock_market(connection, market_id) as locked:
            allowance = Allowance(locked)
            for waiting in batch:
                size = sum(len(submission.instructions) for submission in waiting.bundle)
                if fault := await allowance.take(size):
                    answers.append((waiting, [fault] * size))
                else:
                    by_auction[waiting.bundle[0].auction_id].append(waiting)
            for auction_id, group in by_auction.items():
                auction = await load_auction(locked, auction_id)
                with localcontext(EXACT):
                    outcomes = await decide(locked, auction, [waiting.bundle for waiting in group])
                answers += zip(group, outcomes, strict=True)
        return answers
