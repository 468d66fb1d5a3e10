"""Verify a call market's result. It works the price out again from the supply and demand curves."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_EVEN, Decimal
from itertools import accumulate
from typing import NamedTuple

from marketday.clearing.book import Side
from marketday.clearing.call.checks.shares import TRADE_AS_MATCHED, FilledOrder, check_shares, total_quantity
from marketday.clearing.call.model import CallBook, CallRules
from marketday.clearing.result import ZERO, Result


class _Curve:
    """Supply or demand: one side's orders, earliest first, and the quantity wanted at each limit or better."""

    def __init__(self, side: Side, book: CallBook, result: Result) -> None:
        self.side = side
        self.orders = [
            FilledOrder(order.trader, order.price, order.quantity, fill)
            for order, fill in zip(book.orders, result.fills, strict=True)
            if order.side == side
        ]
        quantity_at: defaultdict[Decimal, Decimal] = defaultdict(Decimal)
        for order in self.orders:
            quantity_at[order.limit] += order.quantity
        limits = sorted(quantity_at, reverse=side == "buy")
        self.depth = dict(zip(limits, accumulate(quantity_at[limit] for limit in limits), strict=True))
        self.best_limit = limits[0] if limits else None

    def beats(self, price: Decimal, other: Decimal) -> bool:
        return price > other if self.side == "buy" else price < other

    def limit_after(self, quantity: Decimal) -> Decimal | None:
        """The limit on the first unit after `quantity`."""
        return next((limit for limit, depth in self.depth.items() if depth > quantity), None)


class _Winners(NamedTuple):
    """The orders on one side that the rule fills in full, and those that share the rest."""

    in_full: list[FilledOrder]
    sharing: list[FilledOrder]


def check_call(book: CallBook, result: Result) -> Iterator[str]:
    demand, supply = _Curve("buy", book, result), _Curve("sell", book, result)
    yield from _check_fills(demand, result.buy_price, supply.best_limit)
    yield from _check_fills(supply, result.sell_price, demand.best_limit)
    yield from _check_welfare(demand, supply, result)
    yield from _check_fees(book.rules, demand.orders + supply.orders, result)
    yield from _check_pricing_rule(book.rules, demand, supply, result)


def _check_fills(curve: _Curve, price: Decimal | None, best_opposite: Decimal | None) -> Iterator[str]:
    """Each order trades at its side's price and within its limit, or is told the true reason why not."""
    entry_price = best_opposite if price is None else price
    for order in curve.orders:
        fill = order.fill
        if fill.quantity:
            if price is None or fill.amount != price * fill.quantity or curve.beats(price, order.limit):
                yield f"{fill.order}: its amount is not at its side's price, or is worse than its limit."
            if fill.quantity > order.quantity or (fill.reason == "filled") != (fill.quantity == order.quantity):
                yield f"{fill.order}: its quantity does not fit its order or its reason."
        elif entry_price is None:
            if fill.reason != "no_counterparty":
                yield f"{fill.order}: it should be told that the other side was empty."
        elif fill.reason == "priced_out":
            if fill.entry_price != entry_price or curve.beats(order.limit, entry_price):
                yield f"{fill.order}: it was not priced out at that entry price."
        elif fill.reason not in ("rationed", "trade_reduced") or curve.beats(entry_price, order.limit):
            yield f"{fill.order}: its reason does not fit its limit."


def _check_welfare(demand: _Curve, supply: _Curve, result: Result) -> Iterator[str]:
    value = sum(bid.limit * bid.fill.quantity for bid in demand.orders if bid.fill.quantity)
    cost = sum(ask.limit * ask.fill.quantity for ask in supply.orders if ask.fill.quantity)
    if result.welfare != value - cost:
        yield "The welfare is not the buyers' values less the sellers' costs."


def _check_fees(rules: CallRules, orders: Sequence[FilledOrder], result: Result) -> Iterator[str]:
    """No fee is above its gain, and whoever could pay more is within one money unit of the highest fee."""
    if rules.pricing != "two_price":
        if any(fill.fee for fill in result.fills):
            yield "This pricing rule has no fees."
        return
    if result.operator_balance:
        yield "The fees do not equal the deficit."
    trader_fees: defaultdict[str, Decimal] = defaultdict(Decimal)
    could_pay_more = []
    for order in orders:
        fill = order.fill
        if fill.quantity or fill.fee:
            trader_fees[order.trader] += fill.fee
            gain = abs(order.limit * fill.quantity - fill.amount)
            if fill.fee > gain:
                yield f"{fill.order}: its fee is more than its gain."
            elif fill.fee < gain:
                could_pay_more.append(order.trader)
    least_fair_fee = max(trader_fees.values(), default=ZERO) - rules.price_tick * rules.quantity_step
    if any(trader_fees[trader] < least_fair_fee for trader in could_pay_more):
        yield "The fees are not equal."


def _check_pricing_rule(rules: CallRules, demand: _Curve, supply: _Curve, result: Result) -> Iterator[str]:
    """The volume, the prices and who trades are those that the rule gives."""
    matched = _greatest_volume(demand, supply)
    buyers, sellers = _winners(rules, demand, matched), _winners(rules, supply, matched)
    short_side = min(total_quantity(buyers.sharing), total_quantity(sellers.sharing))
    volume = matched if rules.pricing in TRADE_AS_MATCHED else short_side
    if result.volume != volume:
        yield f"The volume should be {volume}."
    elif volume:
        buy_price, sell_price = _prices(rules, demand, supply, matched)
        if (result.buy_price, result.sell_price) != (buy_price, sell_price):
            yield f"Buyers should pay {buy_price} and sellers get {sell_price}."
        for winners in (buyers, sellers):
            if any(order.fill.quantity != order.quantity for order in winners.in_full):
                yield "An order that beats the marginal price is not filled."
            yield from check_shares(rules, winners.sharing, volume - total_quantity(winners.in_full))


def _greatest_volume(demand: _Curve, supply: _Curve) -> Decimal:
    """The most that could change hands at any one price."""
    asks = list(supply.depth)
    greatest = ZERO
    for bid, demanded in demand.depth.items():
        while asks and asks[-1] > bid:
            asks.pop()
        if not asks:
            break
        supplied = supply.depth[asks[-1]]
        greatest = max(greatest, min(demanded, supplied))
    return greatest


def _winners(rules: CallRules, curve: _Curve, matched: Decimal) -> _Winners:
    marginal_price = curve.limit_after(matched - rules.quantity_step)
    if not matched or marginal_price is None:
        return _Winners(in_full=[], sharing=[])
    better = [order for order in curve.orders if curve.beats(order.limit, marginal_price)]
    tied = [order for order in curve.orders if order.limit == marginal_price]
    if rules.pricing in TRADE_AS_MATCHED:
        return _Winners(in_full=better, sharing=tied)
    rest = matched - total_quantity(better)
    marginal_rank = sum(depth < rest for depth in accumulate(order.quantity for order in tied))
    admitted = tied[: marginal_rank + 1] if rules.pricing == "marginal" else tied[:marginal_rank]
    return _Winners(in_full=[], sharing=better + admitted)


def _prices(
    rules: CallRules, demand: _Curve, supply: _Curve, matched: Decimal
) -> tuple[Decimal | None, Decimal | None]:
    marginal_bid = demand.limit_after(matched - rules.quantity_step)
    marginal_ask = supply.limit_after(matched - rules.quantity_step)
    if rules.pricing not in TRADE_AS_MATCHED:
        return marginal_bid, marginal_ask
    best_bid_left, best_ask_left = demand.limit_after(matched), supply.limit_after(matched)
    low = max(limit for limit in (marginal_ask, best_bid_left) if limit is not None)
    high = min(limit for limit in (marginal_bid, best_ask_left) if limit is not None)
    if rules.pricing == "two_price":
        return low, high
    price = ((low + rules.k * (high - low)) / rules.price_tick).to_integral_value(ROUND_HALF_EVEN) * rules.price_tick
    return price, price
