"""Prices that depend on quantity, as `discount` and `tender` orders state them."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor
from typing import Annotated

from pydantic import Field

from marketday.clearing.book import Rules, Side
from marketday.clearing.faults import Fault
from marketday.clearing.values import Model, NonNegative, Number, Positive
from marketday.languages.phrase import Phrase

MAX_TIERS = 20
MAX_PRICE_TICKS = 10**9
"""With each format's limits on quantity, this keeps the knapsack's sums within 64 bits."""


class Tier(Model):
    """Either `from`, `to` and `price`, or `quantity` and `total`. At most one of an order's tiers applies."""

    from_: Positive | None = Field(default=None, alias="from")
    """The least quantity to which `price` applies."""
    to: Positive | None = None
    """The greatest quantity to which `price` applies."""
    price: Number | None = None
    """The price of every unit, not only of those past `from`."""
    quantity: Positive | None = None
    total: NonNegative | None = None
    """The amount for exactly `quantity`."""

    @property
    def least(self) -> Decimal:
        return given(self.from_ or self.quantity)

    @property
    def most(self) -> Decimal:
        return given(self.to or self.quantity)

    @property
    def unit_price(self) -> Fraction:
        return Fraction(self.total_for(self.most)) / Fraction(self.most)

    def total_for(self, quantity: Decimal) -> Decimal:
        return given(self.total) if self.price is None else self.price * quantity


Tiers = Annotated[tuple[Tier, ...], Field(min_length=1, max_length=MAX_TIERS)]


def given(number: Decimal | None) -> Decimal:
    """A field that is optional in its model, but that the checks on arrival have found to be there."""
    if number is None:
        raise ValueError("These terms or rules were not checked before use.")
    return number


def tier_for(tiers: Sequence[Tier], quantity: Decimal) -> Tier | None:
    return next((tier for tier in tiers if tier.least <= quantity <= tier.most), None)


def total_at(tiers: Sequence[Tier], quantity: Decimal) -> Decimal:
    """The amount for a quantity that is known to be in a tier."""
    tier = tier_for(tiers, quantity)
    return given(tier.total_for(quantity) if tier else None)


def limit_on_tick(rules: Rules, side: Side, unit_price: Fraction) -> Decimal:
    """The nearest price on the tick that is no worse for an order on this side."""
    ticks = unit_price / Fraction(rules.price_tick)
    return (floor(ticks) if side == "buy" else ceil(ticks)) * rules.price_tick


def check_tiers(rules: Rules, tiers: Sequence[Tier]) -> None:
    for index, tier in enumerate(tiers):
        try:
            _check_tier(rules, tier)
        except Fault as fault:
            raise fault.within("tiers", index) from None
    for (_, lower), (index, upper) in pairwise(sorted(enumerate(tiers), key=lambda entry: entry[1].least)):
        if upper.least <= lower.most:
            detail = Phrase(
                "Two tiers cover a quantity of {quantity}. Start this one above {most}.",
                quantity=upper.least,
                most=lower.most,
            )
            raise Fault("overlapping_tiers", detail, "tiers", index, "quantity" if upper.price is None else "from")


def _check_tier(rules: Rules, tier: Tier) -> None:
    ranged = {"from": tier.from_, "to": tier.to, "price": tier.price}
    exact = {"quantity": tier.quantity, "total": tier.total}
    is_ranged = any(number is not None for number in ranged.values())
    for name, number in exact.items():
        if is_ranged and number is not None:
            detail = Phrase("A tier has either from, to and price, or quantity and total. Use one set only.")
            raise Fault("mixed_tier", detail, name)
    for name, number in (ranged if is_ranged else exact).items():
        if number is None:
            detail = Phrase("This is required. A tier has either from, to and price, or quantity and total.")
            raise Fault("missing_field", detail, name)
        if name not in ("price", "total"):
            rules.check_quantity(number, name)
    if tier.least > tier.most:
        detail = Phrase("This tier ends before it starts. Give {least} or more.", least=tier.least)
        raise Fault("backward_tier", detail, "to")
    if is_ranged:
        check_unit_price(rules, given(tier.price), "price")
    else:
        _check_total(rules, given(tier.total), tier.most)


def _check_total(rules: Rules, total: Decimal, quantity: Decimal) -> None:
    rules.check_money(total, "total")
    if total < (least := rules.price_floor * quantity):
        detail = Phrase(
            "Per unit, {total} is below this market's lowest price. Give {least} or more.", total=total, least=least
        )
        raise Fault("below_price_floor", detail, "total")
    if rules.price_cap is not None and total > (most := rules.price_cap * quantity):
        detail = Phrase(
            "Per unit, {total} is above this market's highest price. Give {most} or less.", total=total, most=most
        )
        raise Fault("above_price_cap", detail, "total")
    _check_size(total, MAX_PRICE_TICKS * rules.price_tick * quantity, "total")


def check_unit_price(rules: Rules, price: Decimal, *place: str | int) -> None:
    rules.check_price(price, *place)
    _check_size(price, MAX_PRICE_TICKS * rules.price_tick, *place)


def _check_size(number: Decimal, most: Decimal, *place: str | int) -> None:
    if number > most:
        detail = Phrase(
            "{number} is more than this market can clear exactly. Give {most} or less.", number=number, most=most
        )
        raise Fault("price_too_large", detail, *place)
