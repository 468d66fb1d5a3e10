"""A batch: the submissions to one auction that are decided in turn and written together."""

from collections import Counter
from collections.abc import Sequence
from decimal import localcontext
from uuid import UUID

from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT
from marketday.exchange.auctions.auction import Auction
from marketday.exchange.events.counting import count_of_last_day
from marketday.exchange.events.types import EventType
from marketday.exchange.listing.rules import changes_listing
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.orders import store
from marketday.exchange.orders.activity_rules import ActivityRules
from marketday.exchange.orders.on_behalf import try_for_operator
from marketday.exchange.orders.order import StoredOrder
from marketday.exchange.orders.order_entry import OrderEntry, TooLongToShare
from marketday.exchange.orders.room import load_room
from marketday.exchange.orders.submission import Outcome, Submission, is_refused

MAX_LOGGED_REFUSALS = 20
"""For one trader in one auction in a day. The log is kept for good, and a refusal costs its sender nothing."""


async def decide(
    locked: LockedMarket, auction: Auction, submissions: Sequence[Submission], *, shared: bool = False
) -> list[list[Outcome]]:
    """Give each submission its outcomes, one for each instruction, and write what was accepted.

    In a batch that is `shared` between traders, one that would take long is left undecided, with no outcomes. An
    operator's submission must come alone.
    """
    instructions = [instruction for submission in submissions for instruction in submission.instructions]
    risks = await store.load_risks(locked, auction, instructions)
    room = await load_room(locked, auction, len(instructions))
    named = (order for risk in risks.values() for order in risk.orders.values())
    activity_rules = await ActivityRules.load(locked, auction, named)
    revisions: list[tuple[StoredOrder | None, StoredOrder]] = []
    answers: list[list[Outcome]] = []
    for submission in submissions:
        own_risks = {trader: risks[trader].copy() for trader in submission.trader_ids if trader in risks}
        entry = OrderEntry(activity_rules, submission, own_risks, dict(room), shared)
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
