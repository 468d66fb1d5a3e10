"""Verify a discount market's result: limits, tiers, reasons, and that the prices follow from who was left out.

It does not search for the pool again, so it cannot tell that a sound trade was not the best one.
"""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from marketday.clearing.discount.model import DiscountBook, DiscountOrder, DiscountRules
from marketday.clearing.result import ZERO, Fill, Result
from marketday.clearing.tiers import given, limit_on_tick, tier_for
from marketday.clearing.verifier import check_limit

Entry = tuple[DiscountOrder, Fill]


def check_discount(book: DiscountBook, result: Result) -> Iterator[str]:
    entries = list(zip(book.orders, result.fills, strict=True))
    bids = [entry for entry in entries if entry[0].side == "buy"]
    asks = [entry for entry in entries if entry[0].side == "sell"]
    if findings := list(_check_amounts(entries, result)):
        yield from findings
        return
    yield from _check_reasons(book.rules, bids, asks, result.buy_price)
    yield from _check_reasons(book.rules, asks, bids, result.sell_price)
    if result.transport or any(None in trade[:2] for trade in result.trades):
        yield "A trade has transport, or lacks a buyer or a seller."
    elif not result.volume:
        if not result.remarks:
            yield "Nothing trades, and the operator is not told why."
    elif any(fill.reason == "trade_reduced" for fill in result.fills):
        yield from _check_reduced(book.rules, bids, asks, result)
    else:
        yield from _check_whole_pool(book.rules, bids, asks, result)


def _check_amounts(entries: list[Entry], result: Result) -> Iterator[str]:
    welfare = ZERO
    for order, fill in entries:
        if fill.fee:
            yield f"{order.id}: this format has no fees."
        if not fill.quantity:
            continue
        if order.side == "buy":
            price, worth = result.buy_price, given(order.price) * fill.quantity
            welfare += worth
        elif tier := tier_for(order.tiers or (), fill.quantity):
            price, worth = result.sell_price, tier.total_for(fill.quantity)
            welfare -= worth
        else:
            yield f"{order.id}: none of its tiers has its quantity."
            continue
        if finding := check_limit(order, fill, order.most, worth):
            yield finding
        if price is None or fill.amount != price * fill.quantity:
            yield f"{order.id}: its amount is not at its side's price."
    if result.welfare != welfare:
        yield "The welfare is not the buyers' values less the sellers' costs."


def _check_reasons(rules: DiscountRules, own: list[Entry], others: list[Entry], price: Decimal | None) -> Iterator[str]:
    if not own or not others:
        yield from (f"{order.id}: the other side was empty." for order, fill in own if fill.reason != "no_counterparty")
        return
    limits = [limit_on_tick(rules, order.side, order.keenest_price) for order, _ in others]
    sign, best_opposite = (1, min(limits)) if own[0][0].side == "buy" else (-1, max(limits))
    entry_price = best_opposite if price is None else price
    for order, fill in own:
        margin = sign * (order.keenest_price - Fraction(entry_price))
        if fill.reason == "priced_out":
            if margin > 0 or fill.entry_price != entry_price:
                yield f"{order.id}: it was not priced out at that entry price."
        elif margin < 0 or fill.entry_price is not None or not _can_be_told(order, fill):
            yield f"{order.id}: its reason does not fit its limit."


def _can_be_told(order: DiscountOrder, fill: Fill) -> bool:
    if fill.reason == "rationed":
        return order.side == "buy" or fill.quantity > 0
    return fill.reason in ("filled", "trade_reduced", "requirements_unmet")


def _pooled_by_rank(bids: list[Entry]) -> list[Entry] | None:
    """The pool's bids, highest first; None if they are not the highest of all."""
    ranked = sorted(bids, key=lambda entry: -given(entry[0].price))
    pooled = [entry for entry in ranked if entry[1].reason in ("filled", "rationed", "trade_reduced")]
    return pooled if pooled == ranked[: len(pooled)] else None


def _midpoint(rules: DiscountRules, one: Fraction, other: Fraction) -> Decimal:
    return round((one + other) / 2 / Fraction(rules.price_tick)) * rules.price_tick


def _check_whole_pool(rules: DiscountRules, bids: list[Entry], asks: list[Entry], result: Result) -> Iterator[str]:
    pooled = _pooled_by_rank(bids)
    if not pooled or any(fill.reason != "filled" for _, fill in pooled[:-1]):
        yield "The highest bids are not served first."
    outside_bids, outside_asks = (
        [order.keenest_price for order, fill in side if not fill.quantity] for side in (bids, asks)
    )
    if not outside_bids or not outside_asks:
        yield "The whole pool trades, with no bid and ask outside it to set the price."
    elif {result.buy_price, result.sell_price} != {_midpoint(rules, max(outside_bids), min(outside_asks))}:
        yield "The price is not midway between the best bid and ask outside the pool."


def _check_reduced(rules: DiscountRules, bids: list[Entry], asks: list[Entry], result: Result) -> Iterator[str]:
    pooled = _pooled_by_rank(bids)
    dropped = [order for order, fill in bids if fill.reason == "trade_reduced"]
    if not pooled or dropped != [pooled[-1][0]]:
        yield "The pool does not hold the highest bids, with its last one dropped."
        return
    left = result.volume
    for order, fill in bids:
        if fill.reason in ("filled", "rationed"):
            if fill.quantity != min(order.most, left):
                yield f"{order.id}: it is not served in its turn."
            left -= fill.quantity

    # The result does not say which tier a dropped seller had, so any may have been the pool's dearest.
    last_bid = given(dropped[0].price)
    dearest_kept = max(
        tier.unit_price for order, fill in asks if (tier := tier_for(order.tiers or (), fill.quantity)) is not None
    )
    dearest = [
        limit_on_tick(rules, "sell", tier.unit_price)
        for order, fill in asks
        if fill.reason == "trade_reduced"
        for tier in order.tiers or ()
        if dearest_kept <= tier.unit_price <= Fraction(last_bid)
    ]
    if rules.pricing == "balanced":
        lawful = [(_midpoint(rules, Fraction(last_bid), Fraction(price)),) * 2 for price in dearest]
    else:
        lawful = [(last_bid, price) for price in dearest]
    if (result.buy_price, result.sell_price) not in lawful:
        yield "The prices do not follow from the dropped bid and a dropped seller."
