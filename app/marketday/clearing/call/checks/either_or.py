"""Verify the result of linked commodities.

Prices at which every order gets what it would choose prove that no allocation has more welfare.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from decimal import ROUND_HALF_DOWN, Decimal

from marketday.clearing.call.checks.price_ranges import ByCommodity, Choice, PriceRanges
from marketday.clearing.call.checks.shares import FilledOrder, check_shares
from marketday.clearing.call.model import CallBook, CallRules
from marketday.clearing.result import ZERO, Result


def check_linked(commodities: Mapping[str, CallRules], book: CallBook, result: Result) -> Iterator[str]:
    """Each stage relies on those before it."""
    prices: ByCommodity = {each.id: each.buy_price for each in result.commodities if each.buy_price is not None}
    choices = _choices(book, result)
    findings = [*_check_trades(prices, result), *_check_fills(choices)]
    findings = findings or [*_check_totals(choices, result), *_check_prices_clear(choices, prices | {None: ZERO})]
    yield from findings
    if not findings:
        ranges = PriceRanges(choices)
        yield from _check_point_in_range(book.rules, prices, ranges)
        yield from _check_most_volume(choices, ranges)
        yield from _check_ties(commodities, choices, prices)
        yield from _check_reasons(commodities, choices, prices, ranges)


def _choices(book: CallBook, result: Result) -> list[Choice]:
    mixes: defaultdict[str | None, ByCommodity] = defaultdict(dict)
    for trade in result.trades:
        for mix in (mixes[trade.buy_order], mixes[trade.sell_order]):
            mix[trade.commodity] = mix.get(trade.commodity, ZERO) + trade.quantity
    choices = []
    for order, fill in zip(book.orders, result.fills, strict=True):
        mix = mixes[order.id]
        if fill.quantity < order.quantity:
            mix[None] = order.quantity - fill.quantity
        choices.append(Choice(order, fill, order.limits | {None: ZERO}, mix))
    return choices


def _check_trades(prices: ByCommodity, result: Result) -> Iterator[str]:
    for trade in result.trades:
        price = prices.get(trade.commodity)
        if trade.buy_order is None or trade.sell_order is None or trade.transport:
            yield "A trade lacks a buyer or a seller, or has transport."
        elif price is None or not trade.buy_amount == trade.sell_amount == price * trade.quantity:
            yield f"The trade from {trade.sell_order} to {trade.buy_order} is not at its commodity's price."


def _check_fills(choices: Sequence[Choice]) -> Iterator[str]:
    for order, fill, limits, mix in choices:
        if not mix.keys() <= limits.keys():
            yield f"{order.id}: it trades a commodity that it does not name."
        if fill.quantity > order.quantity or (fill.reason == "filled") != (fill.quantity == order.quantity):
            yield f"{order.id}: its quantity does not fit its order or its reason."
        if fill.fee:
            yield f"{order.id}: this pricing rule has no fees."


def _check_totals(choices: Sequence[Choice], result: Result) -> Iterator[str]:
    volumes: ByCommodity = defaultdict(Decimal)
    welfare: ByCommodity = defaultdict(Decimal)
    for order, _, limits, mix in choices:
        for commodity, quantity in mix.items():
            if order.side == "buy":
                volumes[commodity] += quantity
                welfare[commodity] += limits[commodity] * quantity
            else:
                welfare[commodity] -= limits[commodity] * quantity
    for each in result.commodities:
        due = (volumes[each.id], welfare[each.id], ZERO, ZERO)
        if (each.volume, each.welfare, each.transport, each.operator_balance) != due:
            yield f"{each.id}: its totals are not those of its trades."
        if each.sell_price != each.buy_price or (each.buy_price is None) != (not volumes[each.id]):
            yield f"{each.id}: it should have one price if it trades, and else none."


def _check_prices_clear(choices: Sequence[Choice], prices: ByCommodity) -> Iterator[str]:
    """Every order has only its best bargains, at some price for each commodity that did not trade."""
    too_low_under: ByCommodity = {}
    too_high_over: ByCommodity = {}
    for order, _, limits, mix in choices:
        sign = 1 if order.side == "buy" else -1
        gains = {each: sign * (limit - prices[each]) for each, limit in limits.items() if each in prices}
        best = max(gains.values())
        if any(gains[commodity] < best for commodity in mix):
            yield f"{order.id}: it would choose otherwise at these prices."
        for idle in limits.keys() - gains.keys():
            tempting = limits[idle] - sign * best
            if order.side == "buy":
                too_low_under[idle] = max(tempting, too_low_under.get(idle, tempting))
            else:
                too_high_over[idle] = min(tempting, too_high_over.get(idle, tempting))
    for idle, least in too_low_under.items():
        if least > too_high_over.get(idle, least):
            yield f"{idle}: it does not trade, but at any price a buyer or a seller would choose it."


def _check_point_in_range(rules: CallRules, prices: ByCommodity, ranges: PriceRanges) -> Iterator[str]:
    for commodity, price in prices.items():
        least, greatest = ranges.least[commodity], ranges.greatest[commodity]
        ticks = ((least + rules.k * (greatest - least)) / rules.price_tick).to_integral_value(ROUND_HALF_DOWN)
        if price != ticks * rules.price_tick:
            yield f"{commodity}: its price should be {ticks * rules.price_tick}."


def _check_most_volume(choices: Sequence[Choice], ranges: PriceRanges) -> Iterator[str]:
    """At the greatest prices, no seller has more to give that could reach a buyer who wants more, at no one's loss."""
    greatest = ranges.greatest
    at_the_price: dict[str, set[str | None]] = {"buy": set(), "sell": set()}
    for order, _, limits, mix in choices:
        if None in mix:
            at_the_price[order.side].update(each for each in limits if each and limits[each] == greatest.get(each))
    to_be_had, waiting = at_the_price["sell"], list(at_the_price["sell"])
    while waiting:
        one = waiting.pop()
        for other, gap in ranges.most_above[one].items():
            if other and other not in to_be_had and greatest[other] - greatest[one] == gap:
                to_be_had.add(other)
                waiting.append(other)
    if to_be_had & at_the_price["buy"]:
        yield "More could trade with no loss of welfare."


def _check_ties(commodities: Mapping[str, CallRules], choices: Sequence[Choice], prices: ByCommodity) -> Iterator[str]:
    tied: defaultdict[tuple[str, str], list[FilledOrder]] = defaultdict(list)
    for order, fill, _, _ in choices:
        if order.commodity and not order.alternatives and order.price == prices.get(order.commodity):
            tied[order.commodity, order.side].append(FilledOrder(order.trader, order.price, order.quantity, fill))
    for (commodity, _), sharing in tied.items():
        yield from check_shares(commodities[commodity], sharing, sum((each.fill.quantity for each in sharing), ZERO))


def _check_reasons(
    commodities: Mapping[str, CallRules], choices: Sequence[Choice], prices: ByCommodity, ranges: PriceRanges
) -> Iterator[str]:
    """An order that gets nothing is told the true reason, and where it would have begun to trade."""
    for order, fill, limits, _ in choices:
        if fill.quantity:
            continue
        far_ends = ranges.greatest if order.side == "buy" else ranges.least
        opposed = [commodity for commodity in limits if commodity and commodity in far_ends]
        if any(limits[commodity] == far_ends[commodity] for commodity in opposed):
            reason, entry_price = "rationed", None
        elif opposed:
            reason, entry_price = "priced_out", prices.get(order.commodity, far_ends.get(order.commodity))
        else:
            reason, entry_price = "no_counterparty", None
        if entry_price is not None and not _is_allowed(commodities[str(order.commodity)], entry_price):
            entry_price = None
        if (fill.reason, fill.entry_price) != (reason, entry_price):
            yield f"{order.id}: its reason should be {reason}, and its entry price {entry_price}."


def _is_allowed(rules: CallRules, price: Decimal) -> bool:
    return price >= rules.price_floor and (rules.price_cap is None or price <= rules.price_cap)
