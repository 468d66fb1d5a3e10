"""The checks that one instruction must pass. They run in memory, under the market's lock."""

from dataclasses import dataclass, field
from uuid import UUID, uuid4

from marketday.clearing import engine
from marketday.clearing.book import Terms
from marketday.clearing.capabilities import CarryOver
from marketday.clearing.faults import Fault
from marketday.exchange.foundation.refusals import Conflict, Forbidden, Stale, not_found
from marketday.exchange.state.auction import check_taking_orders
from marketday.exchange.state.commodities import MAIN
from marketday.exchange.state.large_work import MOST_UNINTERRUPTED
from marketday.exchange.state.order import OrderStatus, StoredOrder
from marketday.exchange.trading.orders import store
from marketday.exchange.trading.orders.activity_rules import ActivityRules
from marketday.exchange.trading.orders.risk import BookSide, RiskCheck, options_of, stored_options
from marketday.exchange.trading.orders.room import BookRoom, Room
from marketday.exchange.trading.orders.submission import (
    NO_REVISION,
    Accepted,
    Instruction,
    Move,
    Outcome,
    Place,
    Submission,
    Withdraw,
)
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase
from marketday.sheets.orders import is_made_from_terms

MAX_REVISIONS = 10_000
MOST_WORK_SHARED = 200
_MOST_ORDERS_READ_SHARED = 20
"""Fewer, as a member can have 64 single orders in one batch, and each may need all of its orders to be read."""
_PARTS_TO_AN_ORDER = 5


class TooLongToShare(Exception):
    """The submission would hold up the others in its batch."""


@dataclass
class OrderEntry:
    """Tries one submission on its own copy of the members' risk checks and of the room in the book."""

    activity_rules: ActivityRules
    submission: Submission
    risks: dict[UUID, RiskCheck]
    room: BookRoom
    in_a_batch: bool = False
    checks_room: bool = True
    revisions: list[tuple[StoredOrder | None, StoredOrder]] = field(default_factory=list)
    """Each accepted revision, after the one that it replaces."""

    def __post_init__(self) -> None:
        self._locked, self._auction = self.activity_rules.locked, self.activity_rules.auction
        self._operator, self._work = self.submission.operator, 0

    async def outcomes(self) -> list[Outcome]:
        outcomes: list[Outcome] = []
        for instruction in self.submission.instructions:
            try:
                outcomes.append(await self._carry_out(instruction))
            except Fault as fault:
                outcomes.append(fault.with_traceback(None))
            await self._locked.pause()
        return outcomes

    async def _carry_out(self, instruction: Instruction) -> Accepted:
        if (risk := self.risks.get(instruction.trader_id)) is None:
            raise self._not_a_member(instruction.trader_id)
        stored = risk.orders.get(instruction.order_id)
        known = stored or risk.spent.get(instruction.order_id)
        if self._operator and known and not known.entered_by:
            if is_made_from_terms(known.order_id) and not isinstance(instruction, Place):
                stored = None  # That such an id exists would tell the operator the order's terms.
            else:
                raise Forbidden("not_your_entry", Phrase("The trader entered this order, and only they can change it."))
        if len(self.submission.instructions) > 1:
            sent = instruction.terms if isinstance(instruction, Place) else None
            self._count_work(1 + _extra_work(sent) + _extra_work(stored and stored.terms))
        if isinstance(instruction, Withdraw):
            return await self._withdraw(instruction, risk, stored)
        if isinstance(instruction, Move):
            instruction = self._as_amendment(instruction, stored)
        return await self._place(instruction, risk, stored)

    def _not_a_member(self, trader_id: UUID) -> Fault:
        market = self._locked.market
        if self._operator or market.disclosure == "public" or market.owner_id == trader_id:
            return Forbidden("not_a_member", Phrase("Only members of this market may send orders. Ask its operator."))
        return not_found("auction")

    def _as_amendment(self, instruction: Move, stored: StoredOrder | None) -> Place:
        try:
            terms = self.activity_rules.terms_after(instruction, stored)
        except Fault:
            if stored:  # Between rounds, that is the more useful answer.
                check_taking_orders(self._locked, self._auction)
            raise
        return Place(instruction.trader_id, instruction.order_id, terms, instruction.expected_revision)

    async def _place(self, instruction: Place, risk: RiskCheck, stored: StoredOrder | None) -> Accepted:
        commodities, now = self._auction.commodity_rules, self._locked.now
        terms = commodities.read_terms(instruction.terms)
        as_json = terms.as_json()
        if stored and stored.status == "live" and commodities.as_in_this_auction(stored.terms) == as_json:
            return Accepted(stored, changed=False)
        if not stored and (spent := risk.spent.get(instruction.order_id)):
            # An id stays with the goods that were traded under it, or the same file would sell them twice.
            is_same = spent.status == "live" and commodities.as_in_this_auction(spent.terms) == as_json
            if is_same and options_of(commodities, terms, spent.filled)[0].extent.quantity <= 0:
                return Accepted(spent, changed=False)
            status: OrderStatus = "voided" if spent.status == "voided" else "withdrawn"
            stored = spent._replace(auction_id=self._auction.id, status=status)
        self._check_changeable(instruction, stored)
        await self.activity_rules.check_terms(terms, stored)
        if stored and stored.revision >= MAX_REVISIONS:
            detail = Phrase("An order has at most {count} revisions. Place a new one.", count=grouped(MAX_REVISIONS))
            raise Conflict("too_many_revisions", detail)
        if stored and stored.filled and stored.side != terms.side:
            detail = Phrase("This order has traded in part, so it keeps its side. Place a new one.")
            raise Fault("side_fixed", detail, "side")
        commodity_id = commodities.id_of(terms.commodity)
        if stored and stored.filled and stored.terms.get("commodity", MAIN) != commodity_id:
            detail = Phrase("This order has traded in part, so it keeps its product. Place a new one.")
            raise Fault("commodity_fixed", detail, "commodity")
        order = stored or StoredOrder(
            self._auction.id, instruction.trader_id, instruction.order_id, uuid4(), as_json, now
        )
        if order.group != risk.membership.group:
            order = order._replace(group=risk.membership.group)
        if carry_over := engine.capability(self._auction.rules, CarryOver):
            carry_over.check_arrival(commodities[commodity_id], terms, order.standing, now)
        options, replaced = options_of(commodities, terms, order.filled), stored_options(commodities, stored)
        risk.check(options, replaced)
        room = await self.room.after(risk, options, replaced, checked=self.checks_room)
        for option in filter(risk.might_cross, options):
            await self._learn_all_orders(risk, order.trader_id)
            await risk.check_crossing(option, order.order_id, self._locked.pause)
        revision = order.revised("live", as_json, now, self._operator)
        risk.put(revision, options, replaced)
        return self._accept(stored, revision, room)

    async def _learn_all_orders(self, risk: RiskCheck, trader_id: UUID) -> None:
        if not risk.complete:
            self._count_work(risk.live_orders, _MOST_ORDERS_READ_SHARED)
            stored = await store.load_orders(self._locked, self._auction, trader_id)
            self._count_work(sum(_extra_work(order.terms) for order in stored), _MOST_ORDERS_READ_SHARED)
            await risk.take_in_all(stored, self._locked.pause)

    def _count_work(self, orders: int, most_shared: int = MOST_WORK_SHARED) -> None:
        """Few instructions can still take long, so what they come to is counted in plain orders."""
        self._work += orders
        if self.in_a_batch and (orders > most_shared or self._work > MOST_WORK_SHARED):
            raise TooLongToShare
        if self._work > MOST_UNINTERRUPTED and not self._operator:
            self._locked.gives_way = True

    async def _withdraw(self, instruction: Withdraw, risk: RiskCheck, stored: StoredOrder | None) -> Accepted:
        if stored is None:
            raise not_found("order")
        if stored.status == "withdrawn":
            return Accepted(stored, changed=False)
        self._check_changeable(instruction, stored)
        self.activity_rules.check_withdrawal()
        replaced = stored_options(risk.commodities, stored)
        room = await self.room.after(risk, [], replaced, checked=False)
        revision = stored.revised("withdrawn", stored.terms, self._locked.now, self._operator)
        risk.put(revision, [], replaced)
        return self._accept(stored, revision, room)

    def _check_changeable(self, instruction: Instruction, stored: StoredOrder | None) -> None:
        check_taking_orders(self._locked, self._auction)
        if stored and stored.status == "voided":
            raise Conflict("order_voided", Phrase("An operator voided this order. Place a new one."))
        revision = stored.revision if stored else NO_REVISION
        if instruction.expected_revision not in (None, revision):
            raise Stale("revision_changed", Phrase("This order has changed since you read it. Look at it again first."))

    def _accept(self, replaced: StoredOrder | None, revision: StoredOrder, room: dict[BookSide, Room]) -> Accepted:
        self.room.update(room)
        self.revisions.append((replaced, revision))
        return Accepted(revision, changed=True)


def _extra_work(terms: object) -> int:
    """For terms with many parts, such as the points of a schedule."""
    fields = vars(terms) if isinstance(terms, Terms) else terms if isinstance(terms, dict) else {}
    return sum(len(value) for value in fields.values() if isinstance(value, list | tuple | dict)) // _PARTS_TO_AN_ORDER
