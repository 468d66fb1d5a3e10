"""Each order's checks, and the bounds on what rounding may do to it.

They also prove the allocation optimal, up to those bounds. If every lot sells what its schedule offers at its
price, and every buyer takes what their schedule wants of the cheapest mix at those prices, then nobody could do
better at them, and so no other allocation has more welfare.
"""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from marketday.clearing.blend.checks.market import Market, first_price, wanted_at
from marketday.clearing.blend.model import BlendOrder
from marketday.clearing.result import ZERO

_HALF = Decimal("0.51")
"""Half a tick, and a little for the solver's floats."""
_STEP = Decimal("1.01")


def check_fill(market: Market, order: BlendOrder) -> Iterator[str]:
    """The maximum holds, and the reason and the prices given fit what the order got."""
    fill, room = market.fills[order.id], order.maximum - market.standard_units(order)
    factors = [order.rating(str(trade.sell_order)).factor for trade in market.trades[order.id]]
    if room < 0:
        yield f"{order.id}: it gets more than it asked for."
    if factors or fill.assigned_price is not None:
        reason = "filled" if factors and room < max(factors) * market.step else "rationed"
        if fill.assigned_price is None or fill.entry_price is not None:
            yield f"{order.id}: it needs an assigned price and no entry price."
    else:
        reason = "requirements_unmet" if fill.entry_price is None else "priced_out"
    if fill.reason != reason:
        yield f"{order.id}: its reason does not fit what it got."
    if fill.fee or any(price and price % market.tick for price in (fill.assigned_price, fill.entry_price)):
        yield f"{order.id}: it has a fee, or a price off the tick."


def check_lot(market: Market, lot: BlendOrder, steps_short: int) -> Iterator[str]:
    """A lot sells at most one step more than its schedule says, and at most `steps_short` less."""
    fill = market.fills[lot.id]
    if fill.assigned_price is None:
        if fill.entry_price is not None and fill.entry_price > first_price(lot):
            yield f"{lot.id}: it is priced out, though its entry price is above its ask."
        return
    over = _STEP * market.step
    yield from _check_on_schedule(market, lot, fill.assigned_price, over, steps_short * over)
    allowance = _HALF * market.tick * fill.quantity + over * (lot.schedule[-1].price - lot.schedule[0].price)
    if fill.amount < market.worth(lot) - allowance:
        yield f"{lot.id}: its amount is worse than its limit."


def check_bid(market: Market, bid: BlendOrder, cheapest_ticks: float) -> Iterator[str]:
    fill, row = market.fills[bid.id], market.place[bid.id]
    told = fill.entry_price if fill.assigned_price is None else fill.assigned_price
    if told is None or not np.isfinite(cheapest_ticks):
        if told is not None or np.isfinite(cheapest_ticks):
            yield f"{bid.id}: it is told wrongly whether any mix meets its recipe."
        return
    cheapest = Decimal(cheapest_ticks) * market.tick
    # Half a tick on a lot's price is more than that on a standard unit, where the lot counts for less than one.
    blur = _HALF * market.tick / Decimal(market.factors[row, market.open[row]].min())
    if abs(told - cheapest) > blur + market.tick * (2 * _HALF if fill.assigned_price is None else _HALF):
        yield f"{bid.id}: its price is not that of the cheapest mix within its recipe."
    if fill.assigned_price is None:
        if told < first_price(bid) or cheapest < first_price(bid) - blur:
            yield f"{bid.id}: it is priced out, though it could afford a mix."
        return
    leeway = _leeway(market, bid)
    yield from _check_on_schedule(market, bid, told, leeway, leeway)
    yield from _check_recipe(market, bid, leeway)
    yield from _check_payment(market, bid, told, leeway)


def _leeway(market: Market, bid: BlendOrder) -> Decimal:
    """The standard units that rounding explains: a step on each trade, and one for routes that came to nothing."""
    row = market.place[bid.id]
    lots = np.flatnonzero(market.open[row])
    steps = len(market.trades[bid.id]) + 1
    if bid.recipe and len(selling := lots[market.has_price[lots]]):
        # A bid within one dear step of the most that it may owe can have had any of its routes rounded down.
        dearest = market.tick * Decimal((market.freight[row] + market.lot_ticks)[selling].max())
        if market.fills[bid.id].amount + dearest * market.step > bid.most_owed(market.rules):
            steps = max(steps, len(selling))
    return steps * _STEP * market.step * Decimal(market.factors[row, lots].max())


def _check_on_schedule(
    market: Market, order: BlendOrder, price: Decimal, over: Decimal, short: Decimal
) -> Iterator[str]:
    least, most = sorted(wanted_at(order, price + sign * _HALF * market.tick) for sign in (-1, 1))
    refuses = price > order.schedule[0].price if order.side == "buy" else price < order.schedule[0].price
    if refuses or not least - short <= market.standard_units(order) <= most + over:
        yield f"{order.id}: its quantity and its assigned price do not lie on its schedule."


def _check_recipe(market: Market, bid: BlendOrder, leeway: Decimal) -> Iterator[str]:
    lots = [market.lots[market.place[str(trade.sell_order)]] for trade in market.trades[bid.id]]
    units = [t.quantity * bid.rating(lot.id).factor for t, lot in zip(market.trades[bid.id], lots, strict=True)]
    for product, limit in (bid.recipe or {}).items():
        held = sum((part * market.share(lot, product) for part, lot in zip(units, lots, strict=True)), ZERO)
        # No rounding explains any of a product that is ruled out.
        slack = ZERO if limit.max == 0 or limit.min == 1 else leeway
        if not limit.min * sum(units) - slack <= held <= limit.max * sum(units) + slack:
            yield f"{bid.id}: its share of {product} misses its recipe by more than rounding explains."


def _check_payment(market: Market, bid: BlendOrder, assigned: Decimal, leeway: Decimal) -> Iterator[str]:
    """Half a tick on each unit; and on the leeway, the range of the prices that rounding can swap."""
    fill, row, units = market.fills[bid.id], market.place[bid.id], market.standard_units(bid)
    allowance = _HALF * market.tick * fill.quantity
    if bid.recipe:
        costs = market.unit_costs[row]
        bought = [costs[market.place[str(trade.sell_order)]] for trade in market.trades[bid.id]]
        highest = max([float(assigned / market.tick), *bought])
        allowance += leeway * market.tick * Decimal(highest - costs.min() + 1 / market.factors[row].min() + 1)
    if fill.amount - market.premiums(bid) > (assigned + _HALF * market.tick) * units + allowance:
        yield f"{bid.id}: it pays more than the cheapest mix costs."
    allowance += leeway * (bid.schedule[0].price - bid.schedule[-1].price)
    if fill.amount > min(market.worth(bid) + allowance, bid.most_owed(market.rules)):
        yield f"{bid.id}: its amount is worse than its limit."
