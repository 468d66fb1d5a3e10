"""Each winner's amount, in money units, under the four pricing rules."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from math import floor

from marketday.clearing.grid import Grid
from marketday.clearing.result import ZERO
from marketday.clearing.tender.mechanism.award import Award
from marketday.clearing.tender.model import TenderBook, TenderRules
from marketday.clearing.tiers import given


def amounts_due(book: TenderBook, grid: Grid, award: Award, totals: dict[int, int]) -> dict[int, int]:
    """`totals` has each winner's own total for what it won."""
    if book.rules.pricing == "pay_as_bid":
        return totals
    if book.rules.pricing == "vcg":
        return {place: _vcg_amount(book.rules, grid, award, place, total) for place, total in totals.items()}
    return {place: ticks * award.steps[place] for place, ticks in _group_prices(book, grid, award, totals)}


def _vcg_amount(rules: TenderRules, grid: Grid, award: Award, place: int, total: int) -> int:
    gain_without = award.gain_without[place]
    if rules.direction == "sell":
        return total - (award.gain - (gain_without or 0))
    reserve = grid.units(given(rules.reserve_total))
    cost_without = reserve if gain_without is None else min(-gain_without, reserve)
    return total + cost_without + award.gain


def _group_prices(book: TenderBook, grid: Grid, award: Award, totals: dict[int, int]) -> Iterator[tuple[int, int]]:
    """Each winner's price in ticks. A purchase's prices are negated on the way, so that higher is always keener."""
    rules, tick = book.rules, Fraction(grid.tick)
    if rules.direction == "sell":
        sign, reserve = 1, Fraction(grid.ticks(rules.reserve_price or ZERO))
    else:
        sign, reserve = -1, -Fraction(grid.units(given(rules.reserve_total)), grid.steps(rules.quantity))
    losers = (order for place, order in enumerate(book.orders) if place not in totals)
    losing_prices = sorted({sign * price / tick for order in losers for price in order.unit_prices}, reverse=True)
    groups: defaultdict[str | None, list[int]] = defaultdict(list)
    for place in totals:
        groups[book.orders[place].group].append(place)

    for winners in groups.values():
        least_keen = min(Fraction(sign * totals[place], award.steps[place]) for place in winners)
        uniform = next((price for price in losing_prices if price <= least_keen), reserve)
        if rules.direction == "sell":
            uniform = max(uniform, reserve)
        uniform = min(uniform, least_keen)
        volume = sum(award.steps[place] for place in winners)
        for place in winners:
            others_share = 1 - Fraction(award.steps[place], volume) if rules.pricing == "discriminatory" else 0
            yield place, sign * floor(uniform + others_share * (least_keen - uniform))
