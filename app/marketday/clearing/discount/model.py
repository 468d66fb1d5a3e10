"""The rules and orders of a discount market."""

from decimal import Decimal
from fractions import Fraction
from typing import Literal

from marketday.clearing.book import Book, Order, Rules, Terms
from marketday.clearing.faults import Fault
from marketday.clearing.tiers import Tiers, check_tiers, check_unit_price, given
from marketday.clearing.values import Number, Positive
from marketday.languages.phrase import Phrase, joined

MAX_BIDS = 2_000
MAX_ASKS = 200
"""When asks tie, the knapsack's work grows as their number squared times their steps."""
MAX_ASK_STEPS = 10_000
MAX_BID_STEPS = 1_000_000

_SHAPES = {"buy": Phrase("A bid has a price and a quantity."), "sell": Phrase("An ask has tiers.")}


class DiscountRules(Rules):
    format: Literal["discount"] = "discount"
    pricing: Literal["trade_reduction", "balanced"] = "trade_reduction"
    """When the pool is reduced, whether the operator keeps the gap between the two prices or the sides share it."""


class DiscountTerms(Terms):
    price: Number | None = None
    """Bids only: the most to pay for a unit."""
    quantity: Positive | None = None
    """Bids only: the most to buy."""
    tiers: Tiers | None = None
    """Asks only: the least to be paid, by quantity."""

    @property
    def most(self) -> Decimal:
        return max(tier.most for tier in self.tiers) if self.tiers else given(self.quantity)

    @property
    def keenest_price(self) -> Fraction:
        return min(tier.unit_price for tier in self.tiers) if self.tiers else Fraction(given(self.price))

    def check(self, rules: DiscountRules) -> None:
        needed = ("price", "quantity") if self.side == "buy" else ("tiers",)
        for name in ("price", "quantity", "tiers"):
            if name not in needed and getattr(self, name) is not None:
                raise Fault("wrong_side", joined([_SHAPES[self.side], Phrase("Leave this out.")]), name)
        for name in needed:
            if getattr(self, name) is None:
                raise Fault("missing_field", joined([Phrase("This is required."), _SHAPES[self.side]]), name)
        if self.tiers:
            check_tiers(rules, self.tiers)
            for index, tier in enumerate(self.tiers):
                rules.check_most_steps(tier.most, MAX_ASK_STEPS, "tiers", index, "to" if tier.to else "quantity")
        else:
            check_unit_price(rules, given(self.price), "price")
            rules.check_quantity(self.most, "quantity")
            rules.check_most_steps(self.most, MAX_BID_STEPS, "quantity")


class DiscountOrder(DiscountTerms, Order):
    pass


class DiscountBook(Book[DiscountRules, DiscountOrder]):
    pass
