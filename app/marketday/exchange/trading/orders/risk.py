"""What a member's orders add up to in one auction, and the checks that a new one must pass beside them."""

from bisect import bisect_left, insort
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from marketday.clearing import engine
from marketday.clearing.book import Rules, Side, Terms
from marketday.clearing.faults import Fault
from marketday.clearing.format import Extent, second_order_fault
from marketday.exchange.foundation.refusals import Forbidden
from marketday.exchange.state.market import Membership
from marketday.exchange.state.order import StoredOrder, terms_of
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

Pause = Callable[[], Awaitable[None]]
"""Called between the steps of long work."""


class Exposure(NamedTuple):
    """A member's running totals on one side."""

    orders: int = 0
    quantity: Decimal = Decimal(0)
    most_owed: Decimal = Decimal(0)
    keenest_price: Decimal | None = None
    """No live order is keener. A withdrawal leaves it as it was, so it is a bound and may not be reached."""

    def plus(self, side: Side, extent: Extent) -> "Exposure":
        keener = max if side == "buy" else min
        keenest = extent.limit_price if self.keenest_price is None else keener(self.keenest_price, extent.limit_price)
        return Exposure(self.orders + 1, self.quantity + extent.quantity, self.most_owed + extent.most_owed, keenest)

    def minus(self, extent: Extent) -> "Exposure":
        keenest = self.keenest_price if self.orders > 1 else None
        return Exposure(self.orders - 1, self.quantity - extent.quantity, self.most_owed - extent.most_owed, keenest)


OPPOSITE: dict[Side, Side] = {"buy": "sell", "sell": "buy"}
NO_EXPOSURE: dict[Side, Exposure] = {"buy": Exposure(), "sell": Exposure()}
_CROSSES = {
    "buy": Phrase("This would trade with your own order to buy. Change or withdraw that one first."),
    "sell": Phrase("This would trade with your own order to sell. Change or withdraw that one first."),
}
_NOT_PERMITTED = {
    "buy": Phrase("You may not buy in this market. Ask its operator."),
    "sell": Phrase("You may not sell in this market. Ask its operator."),
}


def extent_left(rules: Rules, terms: Terms, filled: Decimal) -> Extent:
    """An order's extent, less what it has already traded, which is now in contracts."""
    whole = engine.format_of(rules).extent(rules, terms)
    owed = max(whole.most_owed - whole.limit_price * filled, Decimal(0))
    return Extent(whole.limit_price, whole.quantity - filled, owed)


@dataclass
class RiskCheck:
    """One member's limits, and what counts against them."""

    rules: Rules
    membership: Membership
    stored_exposure: dict[Side, Exposure]
    """As it was loaded."""
    exposure: dict[Side, Exposure]
    owed_elsewhere: Decimal = Decimal(0)
    """On unpaid contracts and in the market's other auctions. Loaded only under a credit limit."""
    orders: dict[str, StoredOrder] = field(default_factory=dict)
    """Those that the instructions name, or all of them once `complete`."""
    spent: dict[str, StoredOrder] = field(default_factory=dict)
    """Named orders that traded in earlier auctions and have left the book, but have not expired."""
    complete: bool = False
    ladders: dict[Side, list[tuple[Decimal, str]]] = field(default_factory=dict)
    """Once `complete`, each side's live orders as limit and id, sorted, for finding those that a new one crosses."""
    unseen_orders: Mapping[Side, int] = field(default_factory=dict)
    """Sealed orders that are left out of the exposure, but still take up places in the book."""

    def places_held(self, side: Side) -> int:
        return self.exposure[side].orders + self.unseen_orders.get(side, 0)

    @property
    def live_orders(self) -> int:
        return self.exposure["buy"].orders + self.exposure["sell"].orders

    def copy(self) -> "RiskCheck":
        ladders = {side: list(ladder) for side, ladder in self.ladders.items()}
        return RiskCheck(
            self.rules,
            self.membership,
            self.stored_exposure,
            dict(self.exposure),
            self.owed_elsewhere,
            dict(self.orders),
            self.spent,
            self.complete,
            ladders,
            self.unseen_orders,
        )

    async def take_in_all(self, stored: list[StoredOrder], pause: Pause) -> None:
        """Learn the rest of the member's orders, and count its exposure afresh from them."""
        self.orders = {order.order_id: order for order in stored} | self.orders
        self.exposure = dict(NO_EXPOSURE)
        self.ladders = {"buy": [], "sell": []}
        for order in self.orders.values():
            if order.status == "live":
                extent = self._extent(order)
                self.exposure[order.side] = self.exposure[order.side].plus(order.side, extent)
                self.ladders[order.side].append((extent.limit_price, order.order_id))
                await pause()
        for ladder in self.ladders.values():
            ladder.sort()
        self.complete = True

    def might_cross(self, side: Side, extent: Extent) -> bool:
        other = self.exposure[OPPOSITE[side]].keenest_price
        return other is not None and _prices_cross(side, extent.limit_price, other)

    def check(self, terms: Terms, extent: Extent, replaced: StoredOrder | None) -> None:
        """Refuse new terms that the membership or its limits do not allow."""
        market_format, side = engine.format_of(self.rules), terms.side
        if side not in self.membership.sides or side not in engine.sides_of(self.rules):
            raise Forbidden("side_not_permitted", _NOT_PERMITTED[side], "side")
        before = self.exposure[side]
        after = self._without(replaced)[side].plus(side, extent)
        if after.orders > 1 and market_format.one_order_a_side(self.rules):
            raise second_order_fault(side)
        # A change that asks for no more is always allowed, so a member whose limits were cut can come back inside them.
        if replaced is None or replaced.status != "live":
            self._check_count()
        if after.quantity > before.quantity:
            self._check_cap(side, after.quantity)
        if after.most_owed > before.most_owed:
            self._check_credit(after.most_owed + self.exposure[OPPOSITE[side]].most_owed)

    async def check_crossing(self, terms: Terms, extent: Extent, replaced: StoredOrder | None, pause: Pause) -> None:
        """Refuse terms that would trade with the member's own order. It must be `complete`."""
        market_format = engine.format_of(self.rules)
        ladder = self.ladders[OPPOSITE[terms.side]]
        for limit, order_id in ladder if terms.side == "buy" else reversed(ladder):
            if not _prices_cross(terms.side, extent.limit_price, limit):
                return
            if (other := self.orders[order_id]) is replaced:
                continue
            other_terms = terms_of(self.rules, other)
            bid, ask = (terms, other_terms) if terms.side == "buy" else (other_terms, terms)
            if market_format.could_match(self.rules, bid, ask):
                raise Fault("crosses_own_order", _CROSSES[other.side], "price")
            await pause()

    def put(self, order: StoredOrder, extent: Extent | None) -> None:
        """Take in a new revision: live with this extent, or ended with none."""
        replaced = self.orders.get(order.order_id)
        self.exposure = self._without(replaced)
        if self.complete and replaced and replaced.status == "live":
            ladder = self.ladders[replaced.side]
            del ladder[bisect_left(ladder, (self._extent(replaced).limit_price, replaced.order_id))]
        if extent:
            self.exposure[order.side] = self.exposure[order.side].plus(order.side, extent)
            if self.complete:
                insort(self.ladders[order.side], (extent.limit_price, order.order_id))
        self.orders[order.order_id] = order

    def _extent(self, order: StoredOrder) -> Extent:
        return extent_left(self.rules, terms_of(self.rules, order), order.filled)

    def _without(self, order: StoredOrder | None) -> dict[Side, Exposure]:
        if order is None or order.status != "live":
            return self.exposure
        return self.exposure | {order.side: self.exposure[order.side].minus(self._extent(order))}

    def _check_count(self) -> None:
        most = self.membership.max_orders
        if most is not None and self.live_orders >= most:
            detail = Phrase(
                "Your limit of live orders in an auction is {most}. Change or withdraw one that you have.",
                most=grouped(most),
            )
            raise Fault("order_cap_exceeded", detail)

    def _check_cap(self, side: Side, quantity: Decimal) -> None:
        cap = self.membership.max_quantity
        if cap is not None and quantity > cap:
            if side == "buy":
                detail = Phrase(
                    "Your orders to buy would come to more than your cap of {cap}. Lower the quantity.", cap=cap
                )
            else:
                detail = Phrase(
                    "Your orders to sell would come to more than your cap of {cap}. Lower the quantity.", cap=cap
                )
            raise Fault("quantity_cap_exceeded", detail, "quantity")

    def _check_credit(self, owed_here: Decimal) -> None:
        limit = self.membership.credit_limit
        if limit is not None and owed_here + self.owed_elsewhere > limit:
            detail = Phrase(
                "With your other bids and unpaid contracts, you could owe more than your credit limit of {limit}. "
                "Lower the price or the quantity.",
                limit=limit,
            )
            raise Fault("credit_limit_exceeded", detail, "quantity")


def _prices_cross(side: Side, price: Decimal, opposite_price: Decimal) -> bool:
    return price >= opposite_price if side == "buy" else price <= opposite_price
