"""From a submission to the disk. A caller is answered only after the commit.

Traders' small submissions share a transaction: one writer for each market takes all that wait, as a batch. A long one
has a transaction to itself, so that the batches can go between. So has an operator's.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import localcontext
from functools import partial
from uuid import UUID

from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT
from marketday.db.connection import Database, is_outage
from marketday.db.gathering import Gatherer
from marketday.exchange.foundation.refusals import Unavailable
from marketday.exchange.foundation.turns import Turns
from marketday.exchange.state.auction import Auction, load_auction
from marketday.exchange.state.event_counts import count_of_last_day
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.large_work import LargeWork
from marketday.exchange.state.lock import LockedMarket, lock_market
from marketday.exchange.state.lookup import market_of
from marketday.exchange.state.order import StoredOrder
from marketday.exchange.trading.listing.rules import changes_listing
from marketday.exchange.trading.orders import store
from marketday.exchange.trading.orders.activity_rules import ActivityRules
from marketday.exchange.trading.orders.on_behalf import try_for_operator
from marketday.exchange.trading.orders.order_entry import MOST_WORK_SHARED, OrderEntry, TooLongToShare
from marketday.exchange.trading.orders.room import BookRoom, StoredRoom
from marketday.exchange.trading.orders.submission import Accepted, Outcome, Submission, is_refused
from marketday.languages.phrase import Phrase

MAX_BATCH = 500
MAX_WAITING = 10_000
MAX_LOGGED_REFUSALS = 20
"""For one trader in one auction in a day. The log is kept for good, and a refusal costs its sender nothing."""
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
        market_id = await self.market_of(submission.auction_id)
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

    async def market_of(self, auction_id: UUID) -> UUID:
        return self._markets.get(auction_id) or await self._find_market(auction_id)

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


async def decide(
    locked: LockedMarket, auction: Auction, submissions: Sequence[Submission], *, shared: bool = False
) -> list[list[Outcome]]:
    """Give each submission its outcomes, one for each instruction, and write what was accepted.

    In a batch that is `shared` between traders, one that would take long is left undecided, with no outcomes. An
    operator's submission must come alone.
    """
    instructions = [instruction for submission in submissions for instruction in submission.instructions]
    risks = await store.load_risks(locked, auction, instructions)
    room = BookRoom(await StoredRoom.load(locked, auction, len(instructions)), {})
    named = (order for risk in risks.values() for order in risk.orders.values())
    activity_rules = await ActivityRules.load(locked, auction, named)
    revisions: list[tuple[StoredOrder | None, StoredOrder]] = []
    answers: list[list[Outcome]] = []
    for submission in submissions:
        own_risks = {trader: risks[trader].copy() for trader in submission.trader_ids if trader in risks}
        entry = OrderEntry(activity_rules, submission, own_risks, room.copy(), shared)
        try:
            with localcontext(EXACT):
                outcomes = await (try_for_operator(entry) if submission.caller.is_staff else entry.outcomes())
        except TooLongToShare:
            outcomes = []
        answers.append(outcomes)
        if outcomes and not submission.dry_run and not is_refused(outcomes):
            risks |= entry.risks
            room = entry.room
            revisions += entry.revisions
    await _log_refusals(locked, auction, [each for each in _refusals(submissions, answers) if each[0] in risks])
    await store.write_revisions(locked, auction, [revision for _, revision in revisions], risks)
    if any(changes_listing(auction, *pair) for pair in revisions):
        locked.record(EventType.LISTING_CHANGED, auction.reference)
    return answers


_Refusal = tuple[UUID, str, str | None]
"""The trader, the code and the operator who acted."""


def _refusals(submissions: Sequence[Submission], answers: list[list[Outcome]]) -> list[_Refusal]:
    """The first for each trader of each submission, but for traders' own dry runs."""
    refusals: list[_Refusal] = []
    for submission, outcomes in zip(submissions, answers, strict=True):
        if is_refused(outcomes) and (submission.operator or not submission.dry_run):
            codes: dict[UUID, str] = {}
            for instruction, outcome in zip(submission.instructions, outcomes, strict=True):
                if isinstance(outcome, Fault):
                    codes.setdefault(instruction.trader_id, outcome.code)
            refusals += [(trader_id, code, submission.operator) for trader_id, code in codes.items()]
    return refusals


async def _log_refusals(locked: LockedMarket, auction: Auction, refusals: list[_Refusal]) -> None:
    if not refusals or auction.finished_at:
        return
    traders, of_auction = {trader_id for trader_id, _, _ in refusals}, {"auction_id": str(auction.id)}
    logged: Counter[UUID] = await count_of_last_day(locked, [EventType.ORDER_REFUSED], traders, of_auction)
    for trader_id, code, operator in refusals:
        if logged[trader_id] < MAX_LOGGED_REFUSALS:
            logged[trader_id] += 1
            locked.record(EventType.ORDER_REFUSED, auction.reference | {"code": code}, trader_id, operator)
