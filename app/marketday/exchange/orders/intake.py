"""Group commit: one writer for each market gathers waiting submissions and commits them together.

A caller is answered only after the commit.
"""

from collections import defaultdict
from collections.abc import Sequence
from decimal import localcontext
from functools import partial
from uuid import UUID

from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT
from marketday.db.connection import Database, is_outage
from marketday.db.gathering import Gatherer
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

_Writer = Gatherer[Bundle, list[Outcome]]


class Intake:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._by_market: dict[UUID, _Writer] = {}
        self._by_auction: dict[UUID, _Writer] = {}

    async def submit(self, *bundle: Submission) -> list[Outcome]:
        """Submissions to one auction, all or none. Gives an outcome for each instruction."""
        auction_id = bundle[0].auction_id
        writer = self._by_auction.get(auction_id) or await self._find_writer(auction_id)
        if writer.waiting >= MAX_WAITING:
            raise Unavailable("busy", "The market is too busy to take this now. Send it again in a moment.")
        return await writer.ask(bundle)

    async def submit_one(self, submission: Submission) -> Accepted:
        [outcome] = await self.submit(submission)
        if isinstance(outcome, Fault):
            raise outcome
        return outcome

    async def finish(self) -> None:
        """Wait for what has been submitted to be written."""
        for writer in list(self._by_market.values()):
            await writer.finish()

    async def _find_writer(self, auction_id: UUID) -> _Writer:
        async with self._database.reading() as connection:
            market_id = await market_of(connection, auction_id)
        if len(self._by_auction) >= _REMEMBERED_AUCTIONS:
            self._by_auction.clear()
        writer = self._by_market.setdefault(market_id, Gatherer(partial(self._write, market_id), MAX_BATCH))
        self._by_auction[auction_id] = writer
        return writer

    async def _write(self, market_id: UUID, batch: Sequence[Bundle]) -> Sequence[list[Outcome] | Exception]:
        try:
            return await self._commit(market_id, batch)
        except Exception as error:
            if len(batch) == 1 or is_outage(error):
                return [error] * len(batch)
        # Something in one of them broke the transaction. It must fail alone.
        return [answer for bundle in batch for answer in await self._write(market_id, [bundle])]

    async def _commit(self, market_id: UUID, batch: Sequence[Bundle]) -> list[list[Outcome]]:
        places: defaultdict[UUID, list[int]] = defaultdict(list)
        answers: dict[int, list[Outcome]] = {}
        async with self._database.transaction() as connection, lock_market(connection, market_id) as locked:
            allowance = Allowance(locked)
            for place, bundle in enumerate(batch):
                size = sum(len(submission.instructions) for submission in bundle)
                if fault := await allowance.take(size):
                    answers[place] = [fault] * size
                else:
                    places[bundle[0].auction_id].append(place)
            for auction_id, of_auction in places.items():
                auction = await load_auction(locked, auction_id)
                with localcontext(EXACT):
                    outcomes = await decide(locked, auction, [batch[place] for place in of_auction])
                answers.update(zip(of_auction, outcomes, strict=True))
        return [answers[place] for place in range(len(batch))]
