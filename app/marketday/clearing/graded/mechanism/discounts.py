"""The payment rules of the best assignment. Each gives traders a discount on their own limits, in money units."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from fractions import Fraction

from marketday.clearing.graded.mechanism.market import Delivery, GridOrder, traded_steps
from marketday.clearing.graded.model import Pricing

Discounts = Mapping[str, Fraction]


def trader_discounts(pricing: Pricing, deliveries: list[Delivery], vickrey: Discounts) -> dict[str, int]:
    """`vickrey` lists traders by their earliest orders, which settles ties under `small` and `large`."""
    surplus = sum((bid.ticks - ask.ticks) * steps for bid, ask, steps in deliveries)
    exact: Discounts
    match pricing:
        case "contribution":
            exact = _half_spreads(deliveries)
        case "quantity":
            exact = _pro_rata(surplus, deliveries, lambda order: 1)
        case "turnover":
            exact = _pro_rata(surplus, deliveries, lambda order: order.ticks)
        case "vcg":
            exact = vickrey
        case "threshold":
            cut = _cap_for(sum(vickrey.values(), Fraction(-surplus)), vickrey)
            exact = {trader: max(Fraction(0), discount - cut) for trader, discount in vickrey.items()}
        case "reverse":
            cap = _cap_for(Fraction(surplus), vickrey)
            exact = {trader: min(discount, cap) for trader, discount in vickrey.items()}
        case "fractional":
            total = sum(vickrey.values(), Fraction(0))
            exact = vickrey if total <= surplus else {trader: vickrey[trader] * surplus / total for trader in vickrey}
        case "small" | "large":
            exact = _while_they_fit(surplus, vickrey, largest_first=pricing == "large")
        case _:
            exact = {}
    return {trader: math.floor(discount) for trader, discount in exact.items()}


def _half_spreads(deliveries: list[Delivery]) -> Discounts:
    discounts: defaultdict[str, Fraction] = defaultdict(Fraction)
    for bid, ask, steps in deliveries:
        for order in (bid, ask):
            discounts[order.trader] += Fraction((bid.ticks - ask.ticks) * steps, 2)
    return discounts


def _pro_rata(surplus: int, deliveries: list[Delivery], step_weight: Callable[[GridOrder], int]) -> Discounts:
    discounts: defaultdict[str, Fraction] = defaultdict(Fraction)
    traded = traded_steps(deliveries)
    for buys in (True, False):
        side = {order: steps for order, steps in traded.items() if order.buys == buys}
        weights = {order: step_weight(order) * steps for order, steps in side.items()}
        if not any(weights.values()):  # Sellers who all ask 0 have no turnover, but are still due their half.
            weights = side
        total = sum(weights.values())
        for order, weight in weights.items():
            discounts[order.trader] += Fraction(surplus * weight, 2 * total)
    return discounts


def _cap_for(total: Fraction, discounts: Discounts) -> Fraction:
    """The C ≥ 0 at which Σ min(d, C) comes nearest to `total`."""
    rising = sorted(discounts.values())
    for rank, discount in enumerate(rising):
        if (cap := total / (len(rising) - rank)) <= discount:
            return max(cap, Fraction(0))
        total -= discount
    return max(rising, default=Fraction(0))


def _while_they_fit(surplus: int, vickrey: Discounts, *, largest_first: bool) -> Discounts:
    granted, left = {}, Fraction(surplus)
    for trader in sorted(vickrey, key=vickrey.__getitem__, reverse=largest_first):
        if vickrey[trader] > left:
            break
        granted[trader] = vickrey[trader]
        left -= vickrey[trader]
    return granted


def order_amounts(traded: Counter[GridOrder], discounts: Mapping[str, int]) -> dict[GridOrder, int]:
    """Spread each trader's discount over their orders by quantity.

    The lowest bids go first, so that what would take a payment below 0 is left for the trader's other orders.
    """
    discount_left, steps_left = Counter(discounts), Counter[str]()
    for order, steps in traded.items():
        steps_left[order.trader] += steps
    amounts = {}
    for order in sorted(traded, key=lambda order: (not order.buys, order.ticks, order.place)):
        steps = traded[order]
        at_limit = order.ticks * steps
        share = discount_left[order.trader] * steps // steps_left[order.trader]
        amounts[order] = max(0, at_limit - share) if order.buys else at_limit + share
        discount_left[order.trader] -= abs(amounts[order] - at_limit)
        steps_left[order.trader] -= steps
    return amounts
