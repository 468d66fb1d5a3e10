"""Decides a batch of submissions to one auction, in memory, under the market's lock."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass, field
from uuid import UUID, uuid4

from marketday.clearing import engine
from marketday.clearing.book import Side, Terms
from marketday.clearing.faults import Fault
from marketday.clearing.format import book_full_fault
from marketday.exchange.auctions.auction import Auction
from marketday.exchange.events.types import EventType
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.orders import ledger
from marketday.exchange.orders.account import Account
from marketday.exchange.orders.gate import Gate, changes_listing
from marketday.exchange.orders.order import StoredOrder
from marketday.exchange.orders.position import extent_left
from marketday.exchange.orders.submission import (
    NO_REVISION,
    Accepted,
    Bundle,
    Instruction,
    Outcome,
    Place,
    Raise,
    Submission,
    Withdraw,
)
from marketday.exchange.refusals import Conflict, Forbidden, Stale, not_found

MAX_REVISIONS = 10_000
_INSTRUCTIONS_A_TURN = 100
"""After so many, a large import lets the process serve its other markets."""


async def decide(locked: LockedMarket, auction: Auction, bundles: Sequence[Bundle]) -> list[list[Outcome]]:
    """Give each bundle its outcomes, one for each instruction, and write what was accepted."""
    accounts = await ledger.load_accounts(locked, auction, [submission for bundle in bundles for submission in bundle])
    book_size = await ledger.count_orders(locked, auction)
    gate = await Gate.load(locked, auction, accounts.values())
    revisions: list[StoredOrder] = []
    listing_changed = False
    answers: list[list[Outcome]] = []
    for bundle in bundles:
        senders = {submission.trader_id for submission in bundle}
        draft = _Draft({trader: accounts[trader].copy() for trader in senders if trader in accounts}, book_size.copy())
        outcomes = [outcome for submission in bundle for outcome in await _try_out(gate, submission, draft)]
        answers.append(outcomes)
        if not any(each.dry_run for each in bundle) and not any(isinstance(each, Fault) for each in outcomes):
            accounts |= draft.accounts
            book_size = draft.book_size
            revisions += draft.revisions
            listing_changed |= draft.listing_changed
    await ledger.write_revisions(locked, auction, revisions, accounts)
    if listing_changed:
        locked.record(EventType.LISTING_CHANGED, auction.reference)
    return answers


@dataclass
class _Draft:
    """The copies that one bundle works on. They are kept only if all of it is accepted."""

    accounts: dict[UUID, Account]
    book_size: dict[Side, int]
    revisions: list[StoredOrder] = field(default_factory=list)
    refused: set[UUID] = field(default_factory=set)
    """The traders whose refusal is in the log."""
    decided: int = 0
    listing_changed: bool = False


async def _try_out(gate: Gate, submission: Submission, draft: _Draft) -> list[Outcome]:
    locked, auction = gate.locked, gate.auction
    if submission.trader_id not in draft.accounts:
        return [_not_a_member(locked, submission)] * len(submission.instructions)
    desk = _Desk(gate, submission, draft)
    outcomes = []
    for instruction in submission.instructions:
        outcomes.append(await desk.outcome_of(instruction))
        draft.decided += 1
        if draft.decided % _INSTRUCTIONS_A_TURN == 0:
            await asyncio.sleep(0)
    fault = next((outcome for outcome in outcomes if isinstance(outcome, Fault)), None)
    if fault and (desk.actor or not submission.dry_run) and submission.trader_id not in draft.refused:
        draft.refused.add(submission.trader_id)
        refusal = auction.reference | {"code": fault.code}
        locked.record(EventType.ORDER_REFUSED, refusal, submission.trader_id, desk.actor)
    return outcomes


def _not_a_member(locked: LockedMarket, submission: Submission) -> Fault:
    market = locked.market
    if submission.caller.is_staff or market.disclosure == "public" or market.owner_id == submission.trader_id:
        return Forbidden("not_a_member", "Only members of this market may send orders. Ask its operator.")
    return not_found("auction")


class _Desk:
    """Works through one submission, on its bundle's draft."""

    def __init__(self, gate: Gate, submission: Submission, draft: _Draft) -> None:
        self._gate, self._locked, self._auction = gate, gate.locked, gate.auction
        self._submission, self._draft = submission, draft
        self._format = engine.format_of(gate.auction.rules)
        self.actor = submission.caller.signature if submission.caller.is_staff else None
        self.account, self.book_size = draft.accounts[submission.trader_id], draft.book_size
        self.revisions = draft.revisions

    async def outcome_of(self, instruction: Instruction) -> Outcome:
        stored = self.account.orders.get(instruction.order_id)
        try:
            if self.actor and stored and not stored.entered_by:
                # Checked before anything that depends on its terms, so that an operator cannot guess at them.
                raise Forbidden("not_your_entry", "The trader entered this order, and only they can change it.")
            if isinstance(instruction, Withdraw):
                return self._withdraw(instruction, stored)
            if isinstance(instruction, Raise):
                instruction = self._as_amendment(instruction, stored)
            return await self._place(instruction, stored)
        except Fault as fault:
            return fault

    def _as_amendment(self, instruction: Raise, stored: StoredOrder | None) -> Place:
        try:
            terms = self._gate.raised(instruction, stored)
        except Fault:
            if stored:  # Between rounds, that is the more useful answer.
                check_taking_orders(self._locked, self._auction)
            raise
        return Place(instruction.order_id, terms.as_json(), instruction.expected_revision)

    async def _place(self, instruction: Place, stored: StoredOrder | None) -> Accepted:
        terms = engine.read_terms(self._auction.rules, instruction.terms)
        as_json = terms.as_json()
        if stored and stored.status == "live" and stored.terms == as_json:
            return Accepted(stored, changed=False)
        self._check_changeable(instruction, stored)
        await self._gate.check_terms(terms, stored)
        if stored and stored.revision >= MAX_REVISIONS:
            raise Conflict("too_many_revisions", f"An order has at most {MAX_REVISIONS:,} revisions. Place a new one.")
        if stored and stored.filled and stored.side != terms.side:
            raise Fault("side_fixed", "This order has traded in part, so it keeps its side. Place a new one.", "side")
        order = stored or StoredOrder(
            self._auction.id, self._submission.trader_id, instruction.order_id, uuid4(), as_json, self._locked.now
        )
        if order.group != self.account.membership.group:
            order = order._replace(group=self.account.membership.group)
        self._format.check_arrival(self._auction.rules, terms, order.standing, self._locked.now)
        self._check_room(terms, stored)
        extent = extent_left(self._auction.rules, terms, order.filled)
        if not self.account.complete and self.account.might_cross(terms.side, extent):
            self.account.take_in_all(await ledger.load_orders(self._locked, self._auction, order.trader_id))
        self.account.check(terms, extent, stored)
        revision = order.revised("live", as_json, self._locked.now, self.actor)
        self.account.put(revision, extent)
        return self._accept(revision, stored)

    def _withdraw(self, instruction: Withdraw, stored: StoredOrder | None) -> Accepted:
        if stored is None:
            raise not_found("order")
        if stored.status == "withdrawn":
            return Accepted(stored, changed=False)
        self._check_changeable(instruction, stored)
        self._gate.check_withdrawal()
        revision = stored.revised("withdrawn", stored.terms, self._locked.now, self.actor)
        self.account.put(revision, None)
        return self._accept(revision, stored)

    def _accept(self, revision: StoredOrder, replaced: StoredOrder | None) -> Accepted:
        for order, change in ((replaced, -1), (revision, 1)):
            if order and order.status == "live":
                self.book_size[order.side] += change
        self.revisions.append(revision)
        self._draft.listing_changed |= changes_listing(self._auction, replaced, revision)
        return Accepted(revision, changed=True)

    def _check_changeable(self, instruction: Instruction, stored: StoredOrder | None) -> None:
        check_taking_orders(self._locked, self._auction)
        if stored and stored.status == "voided":
            raise Conflict("order_voided", "An operator voided this order. Place a new one.")
        revision = stored.revision if stored else NO_REVISION
        if instruction.expected_revision not in (None, revision):
            raise Stale("revision_changed", "This order has changed since you read it. Look at it again first.")

    def _check_room(self, terms: Terms, stored: StoredOrder | None) -> None:
        limit = self._format.max_orders(self._auction.rules, terms.side)
        has_a_place = stored and stored.status == "live" and stored.side == terms.side
        if not has_a_place and self.book_size[terms.side] >= limit:
            raise book_full_fault(terms.side, limit)


def check_taking_orders(locked: LockedMarket, auction: Auction) -> None:
    """The deadline is judged on the database's clock, whether or not the close has run yet."""
    if auction.status == "scheduled":
        raise Conflict("round_not_open", "This auction has not opened yet. Send your order once it has.")
    if auction.status == "paused":
        raise Conflict("auction_paused", "This auction is paused. Send your order again once it resumes.")
    if auction.status == "recess":
        raise Conflict("round_closed", "This round has closed, so nothing was changed. Send it in the next round.")
    if auction.status not in ("listing", "open") or locked.now >= auction.closes_at:
        raise Conflict("round_closed", "This round has closed, so nothing was changed.")
