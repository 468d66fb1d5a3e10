"""Verify a call market's result. It works the price out again from the supply and demand curves."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import ROUND_HALF_EVEN, Decimal
from itertools import accumulate
from typing import NamedTuple

from marketday.clearing.call.model import CallBook, CallOrder, CallRules
from marketday.clearing.result import ZERO, Fill, Result
from marketday.clearing.verifier import check_limit

Entry = tuple[CallOrder, Fill]


class _Curve:
    """The quantity that one side wants at each of its prices or better."""

    def __init__(self, entries: list[Entry], *, falling: bool) -> None:
        levels: defaultdict[Decimal, Decimal] = defaultdict(Decimal)
        for order, _ in entries:
            levels[order.price] += order.quantity
        prices = sorted(levels, reverse=falling)
        self.entries = entries
        self.falling = falling
        self.depth = dict(zip(prices, accumulate(levels[price] for price in prices), strict=True))
        self.best = prices[0] if prices else None

    def price_past(self, quantity: Decimal) -> Decimal | None:
        """The limit on the first unit after `quantity`."""
        return next((price for price, depth in self.depth.items() if depth > quantity), None)

    def beats(self, limit: Decimal, price: Decimal) -> bool:
        return limit > price if self.falling else limit < price


class _Due(NamedTuple):
    """The orders on one side that the rule fills in full, and those that share the rest."""

    in_full: list[Entry]
    sharing: list[Entry]


def _wanted(entries: list[Entry]) -> Decimal:
    return sum((order.quantity for order, _ in entries), ZERO)


def check_call(book: CallBook, result: Result) -> Iterator[str]:
    rules = book.rules
    entries = list(zip(book.orders, result.fills, strict=True))
    demand = _Curve([entry for entry in entries if entry[0].side == "buy"], falling=True)
    supply = _Curve([entry for entry in entries if entry[0].side == "sell"], falling=False)
    yield from _check_side(demand, result.buy_price, supply.best)
    yield from _check_side(supply, result.sell_price, demand.best)
    yield from _check_money(rules, demand, supply, result)

    matched = _greatest_volume(demand, supply)
    dues = [_due(rules, curve, matched) for curve in (demand, supply)]
    volume = matched if rules.pricing in ("uniform", "two_price") else min(_wanted(due.sharing) for due in dues)
    if result.volume != volume:
        yield f"The volume should be {volume}."
    elif volume:
        if (result.buy_price, result.sell_price) != (prices := _prices(rules, demand, supply, matched)):
            yield f"Buyers should pay {prices[0]} and sellers get {prices[1]}."
        for due in dues:
            yield from _check_shares(rules, due, volume)


def _check_side(curve: _Curve, price: Decimal | None, best_opposite: Decimal | None) -> Iterator[str]:
    entry_price = best_opposite if price is None else price
    for order, fill in curve.entries:
        if quantity := fill.quantity:
            if finding := check_limit(order, fill, order.quantity, order.price * quantity):
                yield finding
            if price is None or fill.amount != price * quantity:
                yield f"{order.id}: its amount is not at its side's price."
        elif entry_price is None:
            if fill.reason != "no_counterparty":
                yield f"{order.id}: it should be told that the other side was empty."
        elif fill.reason == "priced_out":
            if fill.entry_price != entry_price or curve.beats(order.price, entry_price):
                yield f"{order.id}: it was not priced out at that entry price."
        elif fill.reason not in ("rationed", "trade_reduced") or curve.beats(entry_price, order.price):
            yield f"{order.id}: its reason does not fit its limit."


def _check_money(rules: CallRules, demand: _Curve, supply: _Curve, result: Result) -> Iterator[str]:
    worth, cost = (
        sum((order.price * fill.quantity for order, fill in curve.entries if fill.quantity), ZERO)
        for curve in (demand, supply)
    )
    if result.welfare != worth - cost:
        yield "The welfare is not the buyers' values less the sellers' costs."
    if rules.pricing == "two_price":
        if result.operator_balance:
            yield "The fees do not equal the deficit."
        yield from _check_fees(rules, demand.entries + supply.entries)
    elif any(fill.fee for fill in result.fills):
        yield "This pricing rule has no fees."


def _check_fees(rules: CallRules, entries: list[Entry]) -> Iterator[str]:
    """No fee is above its gain, and whoever could pay more is within one money unit of the highest fee."""
    fees: defaultdict[str, Decimal] = defaultdict(Decimal)
    with_room = set()
    for order, fill in entries:
        if fill.quantity or fill.fee:
            gain = abs(order.price * fill.quantity - fill.amount)
            fees[order.trader] += fill.fee
            if fill.fee > gain:
                yield f"{order.id}: its fee is more than its gain."
            elif fill.fee < gain:
                with_room.add(order.trader)
    least_fair = max(fees.values(), default=ZERO) - rules.price_tick * rules.quantity_step
    if any(fees[trader] < least_fair for trader in with_room):
        yield "The fees are not equal."


def _greatest_volume(demand: _Curve, supply: _Curve) -> Decimal:
    """The most that could change hands at any one price."""
    asks = list(supply.depth.items())
    greatest = ZERO
    for price, wanted in demand.depth.items():
        while asks and asks[-1][0] > price:
            asks.pop()
        if not asks:
            break
        greatest = max(greatest, min(wanted, asks[-1][1]))
    return greatest


def _due(rules: CallRules, curve: _Curve, matched: Decimal) -> _Due:
    marginal_price = curve.price_past(matched - rules.quantity_step)
    if not matched or marginal_price is None:
        return _Due([], [])
    keener = [entry for entry in curve.entries if curve.beats(entry[0].price, marginal_price)]
    tied = [entry for entry in curve.entries if entry[0].price == marginal_price]
    if rules.pricing in ("uniform", "two_price"):
        return _Due(keener, tied)
    depth = _wanted(keener)
    for entry in tied:
        depth += entry[0].quantity
        if depth < matched or rules.pricing == "marginal":
            keener.append(entry)
        if depth >= matched:
            break
    return _Due([], keener)


def _prices(
    rules: CallRules, demand: _Curve, supply: _Curve, matched: Decimal
) -> tuple[Decimal | None, Decimal | None]:
    bid, ask = (curve.price_past(matched - rules.quantity_step) for curve in (demand, supply))
    if rules.pricing in ("marginal", "trade_reduction"):
        return bid, ask
    low = max(price for price in (ask, demand.price_past(matched)) if price is not None)
    high = min(price for price in (bid, supply.price_past(matched)) if price is not None)
    if rules.pricing == "two_price":
        return low, high
    price = ((low + rules.k * (high - low)) / rules.price_tick).to_integral_value(ROUND_HALF_EVEN) * rules.price_tick
    return price, price


def _check_shares(rules: CallRules, due: _Due, volume: Decimal) -> Iterator[str]:
    if any(fill.quantity != order.quantity for order, fill in due.in_full):
        yield "An order that beats the marginal price is not filled."
    rest = volume - _wanted(due.in_full)
    if sum(fill.quantity for _, fill in due.sharing) != rest:
        yield "An order trades that the rule leaves out."
    in_turn = rules.ties == "time" and rules.pricing in ("uniform", "two_price")
    wanted = _wanted(due.sharing)
    for order, fill in due.sharing:
        if in_turn:
            if fill.quantity != min(order.quantity, rest):
                yield f"{order.id}: it is not served in its turn."
            rest -= fill.quantity
        elif (fill.quantity + rules.quantity_step) * wanted <= order.quantity * rest:
            yield f"{order.id}: it gets less than its pro-rata share."
