"""Verify how the orders at the margin share what is left for them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from marketday.clearing.call.model import CallRules
from marketday.clearing.result import ZERO, Fill

TRADE_AS_MATCHED = ("uniform", "two_price")


@dataclass(slots=True)
class FilledOrder:
    trader: str
    limit: Decimal
    quantity: Decimal
    fill: Fill


def check_shares(rules: CallRules, sharing: Sequence[FilledOrder], rest: Decimal) -> Iterator[str]:
    if sum(order.fill.quantity for order in sharing) != rest:
        yield "An order trades that the rule leaves out."
    if rules.ties == "time" and rules.pricing in TRADE_AS_MATCHED:
        for order in sharing:
            if order.fill.quantity != min(order.quantity, rest):
                yield f"{order.fill.order}: it is not served in its turn."
            rest -= order.fill.quantity
    else:
        wanted = total_quantity(sharing)
        for order in sharing:
            got = order.fill.quantity
            if got != order.quantity and (got + rules.quantity_step) * wanted <= order.quantity * rest:
                yield f"{order.fill.order}: it gets less than its pro-rata share."


def total_quantity(orders: Sequence[FilledOrder]) -> Decimal:
    return sum((order.quantity for order in orders), ZERO)
