"""How a submission gets the market's lock. A caller is answered only after the commit.

Traders' small submissions share a transaction: one writer for each market takes all that wait, as a batch. A long one
has a transaction to itself, so that the batches can go between. So has an operator's.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from uuid import UUID

from marketday.clearing.faults import Fault
from marketday.db.connection import Database, is_outage
from marketday.db.gathering import Gatherer
from marketday.exchange.auctions.auction import load_auction
from marketday.exchange.auctions.reading import market_of
from marketday.exchange.markets.large_work import LargeWork
from marketday.exchange.markets.lock import LockedMarket, lock_market
from marketday.exchange.orders.batch import decide
from marketday.exchange.orders.order_entry import MOST_WORK_SHARED
from marketday.exchange.orders.submission import Accepted, Outcome, Submission
from marketday.exchange.refusals import Unavailable
from marketday.exchange.turns import Turns
from marketday.languages.phrase import Phrase

MAX_BATCH = 500
MAX_WAITING = 10_000
_REMEMBERED_AUCTIONS = 10_000


class Intake:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._markets: dict[UUID, UUID] = {}
        """By auction."""
        self._writers: dict[UUID, Gatherer[Submission, list[Outcome]]] = {}
        self._operators = Turns()
        self.large_work = LargeWork(database)

    async def submit(self, submission: Submission) -> list[Outcome]:
        """Gives an outcome for each instruction."""
        market_id = self._markets.get(submission.auction_id) or await self._find_market(submission.auction_id)
        size = len(submission.instructions)
        if size <= MOST_WORK_SHARED:
            if submission.caller.is_staff:
                async with self._operators.turn(market_id):
                    return (await self._commit(market_id, [submission]))[0]
            if self._writers[market_id].waiting >= MAX_WAITING:
                raise Unavailable("busy", Phrase("The market is too busy to take this now. Send it again in a moment."))
            if outcomes := await self._writers[market_id].ask(submission):
                return outcomes
        return await self.large_work.run(market_id, submission.caller, size, partial(_decide_alone, submission))

    async def submit_one(self, submission: Submission) -> Accepted:
        [outcome] = await self.submit(submission)
        if isinstance(outcome, Fault):
            raise outcome
        return outcome

    async def finish(self) -> None:
        """Wait for what has been submitted to be written."""
        for writer in list(self._writers.values()):
            await writer.finish()

    async def _find_market(self, auction_id: UUID) -> UUID:
        async with self._database.reading() as connection:
            market_id = await market_of(connection, auction_id)
        if len(self._markets) >= _REMEMBERED_AUCTIONS:
            self._markets.clear()
        self._markets[auction_id] = market_id
        self._writers.setdefault(market_id, Gatherer(partial(self._write, market_id), MAX_BATCH))
        return market_id

    async def _write(self, market_id: UUID, batch: Sequence[Submission]) -> Sequence[list[Outcome] | Exception]:
        try:
            return await self._commit(market_id, batch)
        except Exception as error:
            if len(batch) == 1 or is_outage(error):
                return [error] * len(batch)
        # Something in one of them broke the transaction. It must fail alone.
        return [answer for submission in batch for answer in await self._write(market_id, [submission])]

    async def _commit(self, market_id: UUID, batch: Sequence[Submission]) -> list[list[Outcome]]:
        places: defaultdict[UUID, list[int]] = defaultdict(list)
        for place, submission in enumerate(batch):
            places[submission.auction_id].append(place)
        answers: dict[int, list[Outcome]] = {}
        async with self._database.transaction() as connection, lock_market(connection, market_id) as locked:
            for auction_id, of_auction in places.items():
                auction, submissions = await load_auction(locked, auction_id), [batch[place] for place in of_auction]
                outcomes = await decide(locked, auction, submissions, shared=not batch[0].caller.is_staff)
                answers.update(zip(of_auction, outcomes, strict=True))
        return [answers[place] for place in range(len(batch))]


async def _decide_alone(submission: Submission, locked: LockedMarket) -> list[Outcome]:
    [outcomes] = await decide(locked, await load_auction(locked, submission.auction_id), [submission])
    return outcomes
