"""The rules and orders of a tender."""

from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Literal

from pydantic import Field, StrictBool

from marketday.clearing.book import Book, Order, Rules, Side, Terms
from marketday.clearing.faults import Fault
from marketday.clearing.tiers import MAX_TIERS, Tiers, check_tiers, check_unit_price
from marketday.clearing.values import Identifier, Model, NonNegative, Number, Positive
from marketday.languages.phrase import Phrase

MAX_BIDDERS = 1_500
MAX_TENDER_STEPS = 100_000
MAX_GROUP_CAPS = 10
MAX_TRADER_CAPS = 100


class TenderRules(Rules):
    format: Literal["tender"] = "tender"
    direction: Side
    """Whether the owner buys or sells."""
    quantity: Positive
    """A purchase awards all of it or nothing. A sale may leave some unsold."""
    pricing: Literal["pay_as_bid", "vcg", "uniform", "discriminatory"] = "pay_as_bid"
    reserve_total: NonNegative | None = None
    """Required when buying: the most that the owner will pay in all. Members get null."""
    reserve_price: NonNegative | None = None
    """When selling, what an unsold unit is worth to the owner; 0 if left out. Members get null."""
    group_caps: dict[Identifier, NonNegative] = Field(default_factory=dict, max_length=MAX_GROUP_CAPS)
    """By group, the most that its members may win together."""
    trader_caps: dict[Identifier, NonNegative] = Field(default_factory=dict, max_length=MAX_TRADER_CAPS)
    """By group, the most that any one of its members may win."""

    @property
    def members_side(self) -> Side:
        return "sell" if self.direction == "buy" else "buy"

    def check(self) -> None:
        super().check()
        self.check_quantity(self.quantity, "quantity")
        self.check_most_steps(self.quantity, MAX_TENDER_STEPS, "quantity")
        for name, caps in (("group_caps", self.group_caps), ("trader_caps", self.trader_caps)):
            for group, cap in caps.items():
                self.check_quantity(cap, name, group)
        if self.direction == "buy":
            if self.reserve_price is not None:
                raise Fault("wrong_reserve", Phrase("This is for a sale. To buy, give reserve_total."), "reserve_price")
            if self.reserve_total is None:
                detail = Phrase("To buy, give the most that the owner will pay in all.")
                raise Fault("missing_field", detail, "reserve_total")
            self.check_money(self.reserve_total, "reserve_total")
        elif self.reserve_total is not None:
            detail = Phrase("This is for a purchase. To sell, give reserve_price.")
            raise Fault("wrong_reserve", detail, "reserve_total")
        elif self.reserve_price:
            check_unit_price(self, self.reserve_price, "reserve_price")


class TenderStep(Model):
    """A block with its own price per unit. It is reached only once the blocks before it are full."""

    quantity: Positive
    price: Number


class TenderTerms(Terms):
    tiers: Tiers | None = None
    """Give either this or `steps`."""
    steps: Annotated[tuple[TenderStep, ...], Field(min_length=1, max_length=MAX_TIERS)] | None = None
    all_or_nothing: StrictBool = False
    """Whether the order takes only its largest quantity: the end of its top tier, or all its steps."""

    @property
    def most(self) -> Decimal:
        if self.tiers:
            return max(tier.most for tier in self.tiers)
        return sum((step.quantity for step in self.steps or ()), Decimal(0))

    @property
    def unit_prices(self) -> list[Fraction]:
        return [tier.unit_price for tier in self.tiers or ()] + [Fraction(step.price) for step in self.steps or ()]

    def check(self, rules: TenderRules) -> None:
        """Members read these refusals, so none may depend on the reserve."""
        if self.side != rules.members_side:
            if rules.direction == "buy":
                detail = Phrase("The owner of this tender buys. Send an order to sell.")
            else:
                detail = Phrase("The owner of this tender sells. Send an order to buy.")
            raise Fault("wrong_side", detail, "side")
        if self.tiers and self.steps:
            raise Fault("tiers_and_steps", Phrase("An order has tiers or steps, not both. Leave one out."), "steps")
        if not self.tiers and not self.steps:
            raise Fault("missing_field", Phrase("An order needs tiers or steps. Give one of them."), "tiers")
        check_tiers(rules, self.tiers or ())
        for index, step in enumerate(self.steps or ()):
            rules.check_quantity(step.quantity, "steps", index, "quantity")
            check_unit_price(rules, step.price, "steps", index, "price")


class TenderOrder(TenderTerms, Order):
    group: Identifier | None = None
    """Its trader's group, which the exchange fills in. Orders with none are priced as one group."""


class TenderBook(Book[TenderRules, TenderOrder]):
    pass
