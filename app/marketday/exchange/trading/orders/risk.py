"""What a member's orders add up to in one auction, and the checks that a new one must pass beside them."""

from bisect import bisect_left, insort
from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from marketday.clearing import engine
from marketday.clearing.book import Side, Terms
from marketday.clearing.capabilities import EitherOr
from marketday.clearing.faults import Fault
from marketday.clearing.format import Extent, second_order_fault
from marketday.exchange.foundation.refusals import Forbidden
from marketday.exchange.state.commodities import CommodityRules
from marketday.exchange.state.market import Membership
from marketday.exchange.state.order import StoredOrder, terms_of
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

Pause = Callable[[], Awaitable[None]]
"""Called between the steps of long work."""


class BookSide(NamedTuple):
    """The bids, or the asks, for one commodity."""

    side: Side
    commodity_id: str

    @property
    def opposite(self) -> "BookSide":
        return BookSide(OPPOSITE[self.side], self.commodity_id)


class Option(NamedTuple):
    """What an order could still do in one commodity. An either-or order has several options, its own first."""

    book_side: BookSide
    terms: Terms
    extent: Extent
    is_alternative: bool


class Exposure(NamedTuple):
    """A member's running totals on one side of one commodity."""

    orders: int = 0
    alternatives: int = 0
    """How many of those orders name this commodity only as an alternative."""
    quantity: Decimal = Decimal(0)
    most_owed: Decimal = Decimal(0)
    keenest_price: Decimal | None = None
    """No live order is keener. A withdrawal leaves it as it was, so it is a bound and may not be reached."""

    def plus(self, option: Option) -> "Exposure":
        (side, _), _, (limit, quantity, most_owed), is_alternative = option
        keener = max if side == "buy" else min
        keenest = limit if self.keenest_price is None else keener(self.keenest_price, limit)
        counts = self.orders + 1, self.alternatives + is_alternative
        return Exposure(*counts, self.quantity + quantity, self.most_owed + most_owed, keenest)

    def minus(self, option: Option) -> "Exposure":
        keenest, (_, quantity, most_owed) = self.keenest_price if self.orders > 1 else None, option.extent
        counts = self.orders - 1, self.alternatives - option.is_alternative
        return Exposure(*counts, self.quantity - quantity, self.most_owed - most_owed, keenest)


NO_EXPOSURE = Exposure()
OPPOSITE: dict[Side, Side] = {"buy": "sell", "sell": "buy"}
_CROSSES = {
    "buy": Phrase("This would trade with your own order to buy. Change or withdraw that one first."),
    "sell": Phrase("This would trade with your own order to sell. Change or withdraw that one first."),
}
_NOT_PERMITTED = {
    "buy": Phrase("You may not buy in this market. Ask its operator."),
    "sell": Phrase("You may not sell in this market. Ask its operator."),
}


def options_of(commodities: CommodityRules, terms: Terms, filled: Decimal) -> list[Option]:
    """What it has already traded is left out, as that is in contracts. What it can owe counts once, on the first."""
    either_or, options = engine.capability(commodities.shared, EitherOr), list[Option]()
    for each in either_or.options(terms) if either_or else [terms]:
        commodity_id = commodities.id_of(each.commodity)
        limit, quantity, most_owed = engine.format_of(commodities.shared).extent(commodities[commodity_id], each)
        extent = Extent(limit, quantity - filled, max(most_owed - limit * filled, Decimal(0)))
        options.append(Option(BookSide(each.side, commodity_id), each, extent, is_alternative=bool(options)))
    if len(options) == 1:
        return options
    owed = [max(option.extent.most_owed for option in options), *[Decimal(0)] * (len(options) - 1)]
    return [
        each._replace(extent=each.extent._replace(most_owed=most)) for each, most in zip(options, owed, strict=True)
    ]


def stored_options(commodities: CommodityRules, order: StoredOrder | None) -> list[Option]:
    if order is None or order.status != "live":
        return []
    return options_of(commodities, terms_of(commodities.shared, order), order.filled)


@dataclass
class RiskCheck:
    """A member's limits and what counts against them. Credit serves all commodities, and a cap holds for each."""

    commodities: CommodityRules
    membership: Membership
    stored_exposure: dict[BookSide, Exposure]
    """As it was loaded."""
    exposure: dict[BookSide, Exposure]
    owed_elsewhere: Decimal = Decimal(0)
    """On unpaid contracts and papers, and in the market's other auctions. Loaded only under a credit limit."""
    deposit: Decimal = Decimal(0)
    is_overdue: bool = False
    """Loaded only where the market refuses such members' bids."""
    orders: dict[str, StoredOrder] = field(default_factory=dict)
    """Those that the instructions name, or all of them once `complete`."""
    spent: dict[str, StoredOrder] = field(default_factory=dict)
    """Named orders that traded in earlier auctions and have left the book, but have not expired."""
    complete: bool = False
    ladders: dict[BookSide, list[tuple[Decimal, str]]] = field(default_factory=dict)
    """Once `complete`, the live orders as limit and id, sorted, for finding those that a new one crosses."""
    unseen_orders: Mapping[BookSide, int] = field(default_factory=dict)
    """Sealed orders that are left out of the exposure, but still take up places in the book."""

    def places_held(self, book_side: BookSide) -> int:
        return self.exposure.get(book_side, NO_EXPOSURE).orders + self.unseen_orders.get(book_side, 0)

    @property
    def live_orders(self) -> int:
        return sum(each.orders - each.alternatives for each in self.exposure.values())

    @property
    def owed_here(self) -> Decimal:
        return sum((each.most_owed for each in self.exposure.values()), Decimal(0))

    def copy(self) -> "RiskCheck":
        return RiskCheck(
            self.commodities,
            self.membership,
            self.stored_exposure,
            dict(self.exposure),
            self.owed_elsewhere,
            self.deposit,
            self.is_overdue,
            dict(self.orders),
            self.spent,
            self.complete,
            {book_side: list(ladder) for book_side, ladder in self.ladders.items()},
            self.unseen_orders,
        )

    async def take_in_all(self, stored: list[StoredOrder], pause: Pause) -> None:
        """Learn the rest of the member's orders, and count its exposure afresh from them."""
        self.orders = {order.order_id: order for order in stored} | self.orders
        self.exposure, self.ladders = dict.fromkeys(self.exposure, NO_EXPOSURE), {}
        for order in self.orders.values():
            for option in stored_options(self.commodities, order):
                self.exposure[option.book_side] = self.exposure.get(option.book_side, NO_EXPOSURE).plus(option)
                self.ladders.setdefault(option.book_side, []).append((option.extent.limit_price, order.order_id))
            await pause()
        for ladder in self.ladders.values():
            ladder.sort()
        self.complete = True

    def check(self, options: Sequence[Option], replaced: Sequence[Option]) -> None:
        """Refuse new terms that the membership or its limits do not allow."""
        freed = {option.book_side: option for option in replaced}
        for option in options:
            self._check_option(option, freed.get(option.book_side))
        if not replaced:
            self._check_count()
        # A change that asks for no more is always allowed, so a member whose limits were cut can come back inside them.
        if (more := options[0].extent.most_owed - (replaced[0].extent.most_owed if replaced else 0)) > 0:
            if self.is_overdue and options[0].book_side.side == "buy":
                detail = Phrase(
                    "This market takes no bids while a payment is overdue. Pay it, or speak to the operator."
                )
                raise Forbidden("payment_overdue", detail)
            self._check_credit(more)

    def _check_option(self, option: Option, freed: Option | None) -> None:
        (side, commodity_id), before = option.book_side, self.exposure.get(option.book_side, NO_EXPOSURE)
        rules, after = self.commodities[commodity_id], (before.minus(freed) if freed else before).plus(option)
        if side not in self.membership.sides or side not in engine.sides_of(rules):
            raise Forbidden("side_not_permitted", _NOT_PERMITTED[side], "side")
        if after.orders > 1 and engine.format_of(rules).one_order_a_side(rules):
            raise second_order_fault(side)
        if after.quantity > before.quantity:
            self._check_cap(side, after.quantity)

    def might_cross(self, option: Option) -> bool:
        other = self.exposure.get(option.book_side.opposite, NO_EXPOSURE).keenest_price
        return other is not None and _prices_cross(option.book_side.side, option.extent.limit_price, other)

    async def check_crossing(self, option: Option, order_id: str, pause: Pause) -> None:
        """Refuse terms that would trade with another of the member's own orders. It must be `complete`."""
        side, rules = option.book_side.side, self.commodities[option.book_side.commodity_id]
        ladder = self.ladders.get(option.book_side.opposite, [])
        for limit, other_id in ladder if side == "buy" else reversed(ladder):
            if not _prices_cross(side, option.extent.limit_price, limit):
                return
            if other_id != order_id:
                other = terms_of(rules, self.orders[other_id])
                bid, ask = (option.terms, other) if side == "buy" else (other, option.terms)
                if engine.format_of(rules).could_match(rules, bid, ask):
                    raise Fault("crosses_own_order", _CROSSES[other.side], "price")
            await pause()

    def put(self, order: StoredOrder, options: Sequence[Option], replaced: Sequence[Option]) -> None:
        """Take in a new revision, which has no options if it ends the order."""
        for option in replaced:
            self.exposure[option.book_side] = self.exposure[option.book_side].minus(option)
            if self.complete:
                ladder = self.ladders[option.book_side]
                del ladder[bisect_left(ladder, (option.extent.limit_price, order.order_id))]
        for option in options:
            self.exposure[option.book_side] = self.exposure.get(option.book_side, NO_EXPOSURE).plus(option)
            if self.complete:
                insort(self.ladders.setdefault(option.book_side, []), (option.extent.limit_price, order.order_id))
        self.orders[order.order_id] = order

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

    def _check_credit(self, more: Decimal) -> None:
        limit = self.membership.credit_limit
        if limit is not None and self.owed_here + self.owed_elsewhere + more > limit + self.deposit:
            detail = Phrase(
                "With your other bids and unpaid contracts, you could owe more than your credit limit of {limit}. "
                "Lower the price or the quantity.",
                limit=limit,
            )
            raise Fault("credit_limit_exceeded", detail, "quantity")


def _prices_cross(side: Side, price: Decimal, opposite_price: Decimal) -> bool:
    return price >= opposite_price if side == "buy" else price <= opposite_price
