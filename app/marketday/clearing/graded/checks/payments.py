"""Verify what each trader pays or gets in the best assignment. Vickrey discounts are taken from the solver."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate

from marketday.clearing.graded.checks.goods import Goods
from marketday.clearing.graded.model import VICKREY_PRICINGS, GradedOrder
from marketday.clearing.graded.result import AssignmentResult

Dues = dict[str, Fraction]
_NOTHING = Fraction(0)


def check_payments(goods: Goods, result: AssignmentResult) -> Iterator[str]:
    if result.buy_price is not None or result.sell_price is not None:
        yield "This pricing rule has no price for a whole side."
    quantities: defaultdict[str, Fraction] = defaultdict(Fraction)
    for bid, ask, trade in goods.parties(result):
        quantities[bid.id] += Fraction(trade.quantity)
        quantities[ask.id] += Fraction(trade.quantity)
    winners: dict[str, list[tuple[GradedOrder, Fraction]]] = {order.trader: [] for order in goods.orders.values()}
    for order, fill in zip(goods.orders.values(), result.fills, strict=True):
        if fill.quantity:
            winners[order.trader].append((order, Fraction(fill.amount)))
    winners = {trader: orders for trader, orders in winners.items() if orders}

    surplus = sum((Fraction((bid.price - ask.price) * t.quantity) for bid, ask, t in goods.parties(result)), _NOTHING)
    if goods.rules.pricing in VICKREY_PRICINGS:
        vickrey = result.vickrey_discounts
        if vickrey.keys() != winners.keys() or not all(0 <= lost <= result.welfare for lost in vickrey.values()):
            yield "The Vickrey discounts are not one for each winner, between 0 and the welfare."
            return
        dues = _from_vickrey(goods.rules.pricing, surplus, {trader: Fraction(vickrey[trader]) for trader in winners})
    else:
        dues = _from_trades(goods, result, surplus)
    unit = Fraction(goods.money_unit)
    for trader, orders in winners.items():
        yield from _check_trader(orders, quantities, dues.get(trader, _NOTHING) // unit * unit, unit)


def _check_trader(
    orders: list[tuple[GradedOrder, Fraction]], quantities: dict[str, Fraction], due: Fraction, unit: Fraction
) -> Iterator[str]:
    """The trader gets what is due, unless they pay nothing at all, and the same on each unit that still costs."""
    given = {order.id: abs(Fraction(order.price) * quantities[order.id] - amount) for order, amount in orders}
    with_room = [order.id for order, amount in orders if amount or order.side == "sell"]
    total = sum(given.values())
    if total > due or (with_room and total < due):
        yield f"{orders[0][0].trader}: their discount is not what the pricing rule gives."
    rounding = unit * len(orders)
    highest_rate = max((given[order] - rounding) / quantities[order] for order in given)
    if any(given[order] + rounding < highest_rate * quantities[order] for order in with_room):
        yield f"{orders[0][0].trader}: their discount is not spread over their orders by quantity."


def _from_trades(goods: Goods, result: AssignmentResult, surplus: Fraction) -> Dues:
    dues: defaultdict[str, Fraction] = defaultdict(Fraction)
    pricing, trades = goods.rules.pricing, list(goods.parties(result))
    if pricing == "pay_as_bid":
        return dues
    for side in ([bid for bid, _, _ in trades], [ask for _, ask, _ in trades]):
        if pricing == "contribution":
            rates = [Fraction(bid.price - ask.price) for bid, ask, _ in trades]
        elif pricing == "turnover" and any(order.price for order in side):
            rates = [Fraction(order.price) for order in side]
        else:
            rates = [Fraction(1)] * len(side)
        weights = [rate * Fraction(trade.quantity) for rate, trade in zip(rates, result.trades, strict=True)]
        if total := sum(weights):
            for order, weight in zip(side, weights, strict=True):
                dues[order.trader] += surplus / 2 * weight / total
    return dues


def _from_vickrey(pricing: str, surplus: Fraction, vickrey: Dues) -> Dues:
    total = sum(vickrey.values(), _NOTHING)
    if pricing == "vcg" or total <= surplus:
        return vickrey
    if pricing == "fractional":
        return {trader: lost / total * surplus for trader, lost in vickrey.items()}
    sign = 1 if pricing == "small" else -1
    ranked = sorted(vickrey, key=lambda trader: sign * vickrey[trader])
    sums = list(accumulate(vickrey[trader] for trader in ranked))
    if pricing in ("small", "large"):
        return {trader: vickrey[trader] for trader, spent in zip(ranked, sums, strict=True) if spent <= surplus}
    # C binds on the largest few discounts. Each count of them gives a C, and the right one is the greatest.
    if pricing == "threshold":
        cut = max((top - surplus) / count for count, top in enumerate(sums, 1))
        return {trader: max(_NOTHING, lost - cut) for trader, lost in vickrey.items()}
    cap = max((surplus - (total - top)) / count for count, top in enumerate(sums, 1))
    return {trader: min(lost, cap) for trader, lost in vickrey.items()}
