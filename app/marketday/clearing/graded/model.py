"""The rules and orders of a graded market."""

from decimal import Decimal
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, StrictBool, WithJsonSchema
from pydantic_core import PydanticCustomError

from marketday.clearing.book import Book, Order, Rules, Terms
from marketday.clearing.faults import Fault, invalid
from marketday.clearing.values import Identifier, Model, Name, NonNegative, Number, Positive, plain, read_number
from marketday.languages.phrase import Phrase

MAX_ATTRIBUTES = 12
MAX_LABELS = 50

Pricing = Literal[
    "contribution",
    "quantity",
    "turnover",
    "vcg",
    "threshold",
    "reverse",
    "fractional",
    "small",
    "large",
    "pay_as_bid",
    "books",
    "books_discriminatory",
]
VICKREY_PRICINGS = ("vcg", "threshold", "reverse", "fractional", "small", "large")
BOOK_PRICINGS = ("books", "books_discriminatory")

Level = Decimal | str
"""A value as it is compared: a number, a label's rank, or a label that has no rank."""


def _as_text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal):
        raise invalid("invalid_value", Phrase("Give a number or a label."))
    return plain(read_number(value))


# Kept as text, since only the rules can tell the label "00" from the number 0.
Value = Annotated[
    Name,
    BeforeValidator(_as_text),
    WithJsonSchema({"anyOf": [{"type": "string", "maxLength": 100}, {"type": "number"}]}, mode="validation"),
]


class GradedAttribute(Model):
    labels: Annotated[tuple[Value, ...], Field(min_length=1, max_length=MAX_LABELS)] | None = None
    """The values that it can have, worst first. Without them the attribute is a number."""
    ordered: StrictBool = Field(default=True, exclude_if=bool)
    """False where no label is better than another, as with varieties. Left out of answers when true."""


class GradedWaste(Model):
    attribute: Identifier
    """The attribute that is a size."""
    penalty: NonNegative
    """The welfare lost on one unit of goods, for each unit of size beyond what its buyer needs."""
    offcuts: StrictBool = False
    """Whether a unit may be cut into several pieces."""


class GradedRules(Rules):
    format: Literal["graded"] = "graded"
    pricing: Pricing = "contribution"
    rationing: Literal["by_price", "pro_rata"] = Field(default="by_price", exclude_if=lambda rule: rule == "by_price")
    """Who goes short in the lowest book, under the two book pricings. Left out of answers when `by_price`."""
    attributes: Annotated[dict[Identifier, GradedAttribute], Field(max_length=MAX_ATTRIBUTES)] | None = None
    """The attributes that orders may name. With none, they may name any."""
    waste: GradedWaste | None = None

    @property
    def offcuts(self) -> bool:
        return self.waste is not None and self.waste.offcuts

    def labels_of(self, name: str) -> tuple[str, ...] | None:
        return self.attributes[name].labels if self.attributes else None

    def is_unordered(self, name: str) -> bool:
        return bool(self.attributes and not self.attributes[name].ordered)

    def level(self, name: str, value: str) -> Level:
        if labels := self.labels_of(name):
            return value if self.is_unordered(name) else Decimal(labels.index(value))
        try:
            return read_number(value)
        except PydanticCustomError:
            return value

    def check(self) -> None:
        super().check()
        for name in self.attributes or ():
            labels = self.labels_of(name) or ()
            if self.is_unordered(name) and not labels:
                detail = Phrase("Only labels can be unordered. List them, or leave out `ordered` for a number.")
                raise Fault("missing_field", detail, "attributes", name, "labels")
            for index, label in enumerate(labels):
                if label in labels[:index]:
                    detail = Phrase("{label} is listed twice. Keep one.", label=repr(label))
                    raise Fault("repeated_value", detail, "attributes", name, "labels", index)
        if self.waste:
            self.check_attribute(self.waste.attribute, "waste", "attribute")
            if self.is_unordered(self.waste.attribute):
                detail = Phrase("Labels with no order are not sizes. Choose a number, or labels that are in order.")
                raise Fault("labels_unordered", detail, "waste", "attribute")
            if self.offcuts and self.labels_of(self.waste.attribute):
                detail = Phrase(
                    "Labels cannot be cut into pieces. Choose an attribute that is a number, or turn offcuts off."
                )
                raise Fault("offcuts_unavailable", detail, "waste", "offcuts")
            if self.offcuts and self.pricing in BOOK_PRICINGS:
                detail = Phrase(
                    "{pricing} pricing sells whole units. Choose another pricing, or turn offcuts off.",
                    pricing=self.pricing,
                )
                raise Fault("offcuts_unavailable", detail, "waste", "offcuts")

    def check_attribute(self, name: str, *place: str) -> None:
        if self.attributes and name not in self.attributes:
            detail = Phrase(
                "This market has no attribute {name}. Use one of: {choices}.",
                name=repr(name),
                choices=", ".join(self.attributes),
            )
            raise Fault("unknown_attribute", detail, *place)


class GradedRequirement(Model):
    """What a bid needs of one attribute. Every comparison that is given must hold."""

    equals: Value | None = None
    differs: Value | None = None
    at_least: Value | None = None
    at_most: Value | None = None

    def comparisons(self) -> list[tuple[str, str]]:
        return [(comparison, value) for comparison, value in self if value is not None]


class GradedTerms(Terms):
    price: Number
    quantity: Positive
    attributes: Annotated[dict[Identifier, Value], Field(max_length=MAX_ATTRIBUTES)] | None = None
    """On an ask: what the goods are, as a number or a label for each attribute."""
    requires: Annotated[dict[Identifier, GradedRequirement], Field(max_length=MAX_ATTRIBUTES)] | None = None
    """On a bid: what the goods must be. An ask that does not state a required attribute will not do."""
    indivisible: StrictBool | None = None
    """On a bid: all of it from one ask, or nothing."""

    def as_json(self) -> dict[str, Any]:
        """An empty field, or `indivisible` as false, means the same as leaving it out."""
        return {name: value for name, value in super().as_json().items() if value}

    def stated_size(self, waste: GradedWaste) -> str | None:
        """An ask's size, or the least that a bid needs."""
        if self.side == "sell":
            return (self.attributes or {}).get(waste.attribute)
        requirement = (self.requires or {}).get(waste.attribute)
        return requirement.at_least if requirement else None


class GradedOrder(GradedTerms, Order):
    pass


class GradedBook(Book[GradedRules, GradedOrder]):
    pass
