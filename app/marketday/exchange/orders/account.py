"""One member's standing in one auction, and the rules that an order must pass given their others."""

from bisect import bisect_left, insort
from dataclasses import dataclass, field
from decimal import Decimal

from marketday.clearing import engine
from marketday.clearing.book import Rules, Side, Terms
from marketday.clearing.faults import Fault
from marketday.clearing.format import Extent, second_order_fault
from marketday.clearing.values import plain
from marketday.exchange.markets.market import Membership
from marketday.exchange.orders.order import StoredOrder
from marketday.exchange.orders.position import Position, extent_left, terms_of
from marketday.exchange.refusals import Forbidden

TELLING_CODES = ("crosses_own_order", "quantity_cap_exceeded", "credit_limit_exceeded")
"""Refusals that depend on the trader's other orders. An operator is never told which of many orders met one."""

_OPPOSITE: dict[Side, Side] = {"buy": "sell", "sell": "buy"}
NO_POSITIONS: dict[Side, Position] = {"buy": Position(), "sell": Position()}


@dataclass
class Account:
    rules: Rules
    membership: Membership
    stored_positions: dict[Side, Position]
    """As they were loaded."""
    positions: dict[Side, Position]
    owed_elsewhere: Decimal = Decimal(0)
    """On unpaid contracts and in the market's other auctions. Loaded only under a credit limit."""
    orders: dict[str, StoredOrder] = field(default_factory=dict)
    """Those that the batch names, or all of them once `complete`."""
    complete: bool = False
    ladders: dict[Side, list[tuple[Decimal, str]]] = field(default_factory=dict)
    """Once `complete`, each side's live orders as limit and id, sorted, for finding those that a new one crosses."""

    def copy(self) -> "Account":
        ladders = {side: list(ladder) for side, ladder in self.ladders.items()}
        fixed = self.rules, self.membership, self.stored_positions
        return Account(*fixed, dict(self.positions), self.owed_elsewhere, dict(self.orders), self.complete, ladders)

    def take_in_all(self, stored: list[StoredOrder]) -> None:
        """Learn the rest of the member's orders, and make the positions' price bounds exact again."""
        self.orders = {order.order_id: order for order in stored} | self.orders
        self.positions = dict(NO_POSITIONS)
        self.ladders = {"buy": [], "sell": []}
        for order in self.orders.values():
            if order.status == "live":
                extent = self._extent(order)
                self.positions[order.side] = self.positions[order.side].plus(order.side, extent)
                self.ladders[order.side].append((extent.limit_price, order.order_id))
        for ladder in self.ladders.values():
            ladder.sort()
        self.complete = True

    def might_cross(self, side: Side, extent: Extent) -> bool:
        other = self.positions[_OPPOSITE[side]].keenest_price
        return other is not None and _prices_cross(side, extent.limit_price, other)

    def check(self, terms: Terms, extent: Extent, replaced: StoredOrder | None) -> None:
        """Refuse new terms. The account must be `complete` if they `might_cross`."""
        market_format, side = engine.format_of(self.rules), terms.side
        if side not in self.membership.sides or side not in market_format.sides(self.rules):
            raise Forbidden("side_not_permitted", f"You may not {side} in this market. Ask its operator.", "side")
        before = self.positions[side]
        after = self._without(replaced)[side].plus(side, extent)
        if after.orders > 1 and market_format.one_order_a_side(self.rules):
            raise second_order_fault(side)
        # A change that asks for no more is always allowed, so a member whose limits were cut can come back inside them.
        if after.quantity > before.quantity:
            self._check_cap(side, after.quantity)
        if after.most_owed > before.most_owed:
            self._check_credit(after.most_owed + self.positions[_OPPOSITE[side]].most_owed)
        if self.might_cross(side, extent):
            self._check_own_orders(terms, extent, replaced)

    def put(self, order: StoredOrder, extent: Extent | None) -> None:
        """Take in a new revision: live with this extent, or ended with none."""
        replaced = self.orders.get(order.order_id)
        self.positions = self._without(replaced)
        if self.complete and replaced and replaced.status == "live":
            ladder = self.ladders[replaced.side]
            del ladder[bisect_left(ladder, (self._extent(replaced).limit_price, replaced.order_id))]
        if extent:
            self.positions[order.side] = self.positions[order.side].plus(order.side, extent)
            if self.complete:
                insort(self.ladders[order.side], (extent.limit_price, order.order_id))
        self.orders[order.order_id] = order

    def _extent(self, order: StoredOrder) -> Extent:
        return extent_left(self.rules, terms_of(self.rules, order), order.filled)

    def _without(self, order: StoredOrder | None) -> dict[Side, Position]:
        if order is None or order.status != "live":
            return self.positions
        return self.positions | {order.side: self.positions[order.side].minus(self._extent(order))}

    def _check_cap(self, side: Side, quantity: Decimal) -> None:
        cap = self.membership.max_quantity
        if cap is not None and quantity > cap:
            detail = f"Your orders to {side} would come to more than your cap of {plain(cap)}. Lower the quantity."
            raise Fault("quantity_cap_exceeded", detail, "quantity")

    def _check_credit(self, owed_here: Decimal) -> None:
        limit = self.membership.credit_limit
        if limit is not None and owed_here + self.owed_elsewhere > limit:
            detail = (
                "With your other bids and unpaid contracts, you could owe more than your credit limit of "
                f"{plain(limit)}. Lower the price or the quantity."
            )
            raise Fault("credit_limit_exceeded", detail, "quantity")

    def _check_own_orders(self, terms: Terms, extent: Extent, replaced: StoredOrder | None) -> None:
        market_format = engine.format_of(self.rules)
        ladder = self.ladders[_OPPOSITE[terms.side]]
        for limit, order_id in ladder if terms.side == "buy" else reversed(ladder):
            if not _prices_cross(terms.side, extent.limit_price, limit):
                return
            if (other := self.orders[order_id]) is replaced:
                continue
            other_terms = terms_of(self.rules, other)
            bid, ask = (terms, other_terms) if terms.side == "buy" else (other_terms, terms)
            if market_format.could_match(self.rules, bid, ask):
                detail = f"This would trade with your own order to {other.side}. Change or withdraw that one first."
                raise Fault("crosses_own_order", detail, "price")


def _prices_cross(side: Side, price: Decimal, opposite_price: Decimal) -> bool:
    return price >= opposite_price if side == "buy" else price <= opposite_price
