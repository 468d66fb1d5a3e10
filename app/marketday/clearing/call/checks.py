"""Verify a call market's result. It works the price out again from the supply and demand curves."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import ROUND_HALF_EVEN, Decimal
from itertools import accumulate
from operator import attrgetter, gt, lt

from marketday.clearing.call.model import CallBook, CallRules
from marketday.clearing.result import ZERO, Fill, Result

Entry = tuple[Decimal, Decimal, Fill]
"""An order's limit and quantity, and its fill."""


class _Curve:
    """One side's orders, earliest first, and the quantity that they want at each of their prices or better."""

    def __init__(self, entries: list[Entry], *, falling: bool) -> None:
        levels: defaultdict[Decimal, Decimal] = defaultdict(Decimal)
        for limit, quantity, _ in entries:
            levels[limit] += quantity
        prices = sorted(levels, reverse=falling)
        self.entries = entries
        self.falling = falling
        self.beats = gt if falling else lt
        self.depth = dict(zip(prices, accumulate(map(levels.__getitem__, prices)), strict=True))
        self.best = prices[0] if prices else None

    def price_past(self, quantity: Decimal) -> Decimal | None:
        """The limit on the first unit after `quantity`."""
        return next((price for price, depth in self.depth.items() if depth > quantity), None)


def check_call(book: CallBook, result: Result) -> Iterator[str]:
    rules = book.rules
    entries: dict[str, list[Entry]] = {"buy": [], "sell": []}
    for order, fill in zip(book.orders, result.fills, strict=True):
        entries[order.side].append((order.price, order.quantity, fill))
    demand, supply = _Curve(entries["buy"], falling=True), _Curve(entries["sell"], falling=False)
    yield from _check_side(demand, result.buy_price, supply.best)
    yield from _check_side(supply, result.sell_price, demand.best)
    yield from _check_money(book, demand, supply, result)

    matched = _greatest_volume(demand, supply)
    dues = [_due(rules, curve, matched) for curve in (demand, supply)]
    volume = matched if rules.pricing in ("uniform", "two_price") else min(_wanted(sharing) for _, sharing in dues)
    if result.volume != volume:
        yield f"The volume should be {volume}."
    elif volume:
        if (result.buy_price, result.sell_price) != (prices := _prices(rules, demand, supply, matched)):
            yield f"Buyers should pay {prices[0]} and sellers get {prices[1]}."
        for in_full, sharing in dues:
            if any(fill.quantity != quantity for _, quantity, fill in in_full):
                yield "An order that beats the marginal price is not filled."
            yield from _check_shares(rules, sharing, volume - _wanted(in_full))


def _wanted(entries: list[Entry]) -> Decimal:
    return sum([quantity for _, quantity, _ in entries], ZERO)


def _check_side(curve: _Curve, price: Decimal | None, best_opposite: Decimal | None) -> Iterator[str]:
    entry_price, beats = best_opposite if price is None else price, curve.beats
    for limit, wanted, (order, quantity, amount, reason, _, told_entry_price, _) in curve.entries:
        if quantity:
            if price is None or amount != price * quantity or beats(price, limit):
                yield f"{order}: its amount is not at its side's price, or is worse than its limit."
            if quantity > wanted or (reason == "filled") != (quantity == wanted):
                yield f"{order}: its quantity does not fit its order or its reason."
        elif entry_price is None:
            if reason != "no_counterparty":
                yield f"{order}: it should be told that the other side was empty."
        elif reason == "priced_out":
            if told_entry_price != entry_price or beats(limit, entry_price):
                yield f"{order}: it was not priced out at that entry price."
        elif reason not in ("rationed", "trade_reduced") or beats(entry_price, limit):
            yield f"{order}: its reason does not fit its limit."


def _check_money(book: CallBook, demand: _Curve, supply: _Curve, result: Result) -> Iterator[str]:
    worth, cost = (
        sum([limit * fill.quantity for limit, _, fill in curve.entries if fill.quantity], ZERO)
        for curve in (demand, supply)
    )
    if result.welfare != worth - cost:
        yield "The welfare is not the buyers' values less the sellers' costs."
    if book.rules.pricing == "two_price":
        if result.operator_balance:
            yield "The fees do not equal the deficit."
        yield from _check_fees(book, result)
    elif any(map(attrgetter("fee"), result.fills)):
        yield "This pricing rule has no fees."


def _check_fees(book: CallBook, result: Result) -> Iterator[str]:
    """No fee is above its gain, and whoever could pay more is within one money unit of the highest fee."""
    fees: dict[str, Decimal] = {}
    with_room = []
    for order, (_, quantity, amount, _, fee, _, _) in zip(book.orders, result.fills, strict=True):
        if quantity or fee:
            gain, trader = abs(order.price * quantity - amount), order.trader
            fees[trader] = fees[trader] + fee if trader in fees else fee
            if fee > gain:
                yield f"{order.id}: its fee is more than its gain."
            elif fee < gain:
                with_room.append(trader)
    least_fair = max(fees.values(), default=ZERO) - book.rules.price_tick * book.rules.quantity_step
    if min(map(fees.__getitem__, with_room), default=least_fair) < least_fair:
        yield "The fees are not equal."


def _greatest_volume(demand: _Curve, supply: _Curve) -> Decimal:
    """The most that could change hands at any one price."""
    asks = list(supply.depth.items())
    greatest = ZERO
    for price, wanted in demand.depth.items():
        while asks and asks[-1][0] > price:
            asks.pop()
        if not asks or asks[-1][1] <= greatest:
            break
        greatest = min(wanted, asks[-1][1])
    return greatest


def _due(rules: CallRules, curve: _Curve, matched: Decimal) -> tuple[list[Entry], list[Entry]]:
    """The orders on one side that the rule fills in full, and those that share the rest."""
    marginal_price = curve.price_past(matched - rules.quantity_step)
    if not matched or marginal_price is None:
        return [], []
    if curve.falling:
        keener = [entry for entry in curve.entries if entry[0] > marginal_price]
    else:
        keener = [entry for entry in curve.entries if entry[0] < marginal_price]
    tied = [entry for entry in curve.entries if entry[0] == marginal_price]
    if rules.pricing in ("uniform", "two_price"):
        return keener, tied
    depth = _wanted(keener)
    for entry in tied:
        depth += entry[1]
        if depth < matched or rules.pricing == "marginal":
            keener.append(entry)
        if depth >= matched:
            break
    return [], keener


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


def _check_shares(rules: CallRules, sharing: list[Entry], rest: Decimal) -> Iterator[str]:
    if sum([fill.quantity for _, _, fill in sharing]) != rest:
        yield "An order trades that the rule leaves out."
    in_turn = rules.ties == "time" and rules.pricing in ("uniform", "two_price")
    wanted = _wanted(sharing)
    for _, quantity, fill in sharing:
        if in_turn:
            if fill.quantity != min(quantity, rest):
                yield f"{fill.order}: it is not served in its turn."
            rest -= fill.quantity
        elif fill.quantity != quantity and (fill.quantity + rules.quantity_step) * wanted <= quantity * rest:
            yield f"{fill.order}: it gets less than its pro-rata share."
