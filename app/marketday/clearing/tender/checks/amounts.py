"""Work out again what the pricing rule gives the winners of an award."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from marketday.clearing.result import ZERO
from marketday.clearing.tender.checks.search import best_welfare, is_small
from marketday.clearing.tender.model import TenderBook, TenderOrder, TenderRules
from marketday.clearing.tiers import given, limit_on_tick


class Win(NamedTuple):
    order: TenderOrder
    quantity: Decimal
    amount: Decimal
    own_total: Decimal


def check_amounts(book: TenderBook, wins: list[Win], welfare: Decimal) -> Iterator[str]:
    if book.rules.pricing == "vcg":
        yield from _check_vcg(book, wins, welfare)
    elif book.rules.pricing == "pay_as_bid":
        yield from (f"{win.order.id}: its amount is not its own total." for win in wins if win.amount != win.own_total)
    else:
        winners = {win.order.id for win in wins}
        losing_prices = {price for order in book.orders if order.id not in winners for price in order.unit_prices}
        for group in dict.fromkeys(win.order.group for win in wins):
            yield from _check_group(book.rules, [win for win in wins if win.order.group == group], losing_prices)


def _check_vcg(book: TenderBook, wins: list[Win], welfare: Decimal) -> Iterator[str]:
    small = is_small(book)
    for win in wins:
        bonus = abs(win.amount - win.own_total)
        if bonus > welfare:
            yield f"{win.order.id}: it gains more than the whole award does."
        elif small:
            without = best_welfare(book.rules, (order for order in book.orders if order is not win.order))
            if bonus != welfare - max(without or ZERO, ZERO):
                yield f"{win.order.id}: it does not gain what the award would lose without it."


def _check_group(rules: TenderRules, wins: list[Win], losing_prices: set[Fraction]) -> Iterator[str]:
    averages = [Fraction(win.own_total) / Fraction(win.quantity) for win in wins]
    if rules.direction == "sell":
        least_keen = min(averages)
        uniform = max([Fraction(rules.reserve_price or ZERO), *(p for p in losing_prices if p <= least_keen)])
    else:
        least_keen = max(averages)
        reserve = Fraction(given(rules.reserve_total)) / Fraction(rules.quantity)
        uniform = min((p for p in losing_prices if p >= least_keen), default=max(reserve, least_keen))
    volume = sum(Fraction(win.quantity) for win in wins)
    for win in wins:
        own_share = Fraction(win.quantity) / volume if rules.pricing == "discriminatory" else 1
        price = limit_on_tick(rules, win.order.side, own_share * uniform + (1 - own_share) * least_keen)
        if win.amount != price * win.quantity:
            yield f"{win.order.id}: its price should be {price}."
