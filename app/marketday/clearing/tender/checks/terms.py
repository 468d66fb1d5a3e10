"""What an order allows, read straight from its terms."""

from decimal import Decimal

from marketday.clearing.result import ZERO
from marketday.clearing.tender.model import TenderOrder, TenderRules, TenderTerms
from marketday.clearing.tiers import tier_for


def own_total(order: TenderTerms, quantity: Decimal) -> Decimal | None:
    """None if the order does not offer this quantity."""
    if quantity > order.most or (order.all_or_nothing and quantity != order.most):
        return None
    if order.tiers:
        tier = tier_for(order.tiers, quantity)
        return tier.total_for(quantity) if tier else None
    total = ZERO
    for step in order.steps or ():
        taken = min(quantity, step.quantity)
        total += taken * step.price
        quantity -= taken
    return total


def most_allowed(rules: TenderRules, order: TenderOrder) -> Decimal:
    caps = (caps.get(order.group or "", rules.quantity) for caps in (rules.group_caps, rules.trader_caps))
    return min(order.most, rules.quantity, *caps)


def can_win(rules: TenderRules, order: TenderOrder) -> bool:
    smallest = min((tier.least for tier in order.tiers or ()), default=rules.quantity_step)
    return (order.most if order.all_or_nothing else smallest) <= most_allowed(rules, order)
