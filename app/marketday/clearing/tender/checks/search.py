"""A second search for the best award, one quantity at a time. It is too slow for any but small tenders."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal

from marketday.clearing.result import ZERO
from marketday.clearing.tender.checks.terms import most_allowed, own_total
from marketday.clearing.tender.model import TenderBook, TenderOrder, TenderRules

MOST_WORK = 1_000_000

Gains = dict[Decimal, Decimal]
"""By quantity, the most that it can gain the owner."""


def is_small(book: TenderBook) -> bool:
    rules = book.rules
    choices = sum(most_allowed(rules, order) / rules.quantity_step + 1 for order in book.orders)
    searches = len(book.orders) + 1 if rules.pricing == "vcg" else 1
    return searches * choices * (rules.quantity / rules.quantity_step + 1) <= MOST_WORK


def best_welfare(rules: TenderRules, orders: Iterable[TenderOrder]) -> Decimal | None:
    """Measured against the reserve, and so negative if a purchase costs more. None if it cannot be made up."""
    groups: defaultdict[str, Gains] = defaultdict(lambda: {ZERO: ZERO})
    for order in orders:
        group = order.group or ""
        cap = min(rules.quantity, rules.group_caps.get(group, rules.quantity))
        groups[group] = _combine(groups[group], _gains(rules, order), cap)
    best = {ZERO: ZERO}
    for gains in groups.values():
        best = _combine(best, gains, rules.quantity)
    if rules.direction == "sell":
        return max(best.values())
    return (rules.reserve_total or ZERO) + best[rules.quantity] if rules.quantity in best else None


def _gains(rules: TenderRules, order: TenderOrder) -> Gains:
    gains = {ZERO: ZERO}
    for steps in range(int(most_allowed(rules, order) / rules.quantity_step)):
        quantity = (steps + 1) * rules.quantity_step
        if (total := own_total(order, quantity)) is not None:
            gains[quantity] = -total if rules.direction == "buy" else total - (rules.reserve_price or ZERO) * quantity
    return gains


def _combine(first: Gains, second: Gains, cap: Decimal) -> Gains:
    best: Gains = {}
    for quantity, gain in first.items():
        for more, further_gain in second.items():
            if (both := quantity + more) <= cap and (both not in best or gain + further_gain > best[both]):
                best[both] = gain + further_gain
    return best
