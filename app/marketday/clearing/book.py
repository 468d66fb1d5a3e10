"""What the rules, orders and books of all formats have in common."""

from decimal import Decimal
from operator import not_
from typing import Any, Generic, Literal, Self, TypeVar

from pydantic import ConfigDict, Field, model_validator

from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT, Identifier, Model, NonNegative, Positive
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase, joined

Side = Literal["buy", "sell"]

FINEST_GRID = Decimal("0.000001")
MAX_ORDERS = 200_000
MAX_COMMODITIES = 500


class Rules(Model):
    """How a market clears. Each format narrows `format` to its name and adds its own rules."""

    model_config = ConfigDict(json_schema_serialization_defaults_required=True)

    format: str
    price_tick: Positive = Decimal("0.01")
    quantity_step: Positive = Decimal(1)
    price_floor: NonNegative = Decimal(0)
    price_cap: Positive | None = None

    def check(self) -> None:
        """Refuse rules that contradict each other."""
        for name, size in (("price_tick", self.price_tick), ("quantity_step", self.quantity_step)):
            if EXACT.remainder(size, FINEST_GRID):
                detail = Phrase("{size} has more than six decimals. Round it.", size=size)
                raise Fault("too_many_decimals", detail, name)
        self.check_tick(self.price_floor, "price_floor")
        if self.price_cap is not None:
            self.check_price(self.price_cap, "price_cap")

    def check_tick(self, price: Decimal, *place: str | int) -> None:
        if EXACT.remainder(price, self.price_tick):
            detail = Phrase("{price} is not a multiple of the {tick} price tick.", price=price, tick=self.price_tick)
            raise Fault("off_tick", joined([detail, _nearest_multiples(price, self.price_tick)]), *place)

    def check_bounds(self, price: Decimal, *place: str | int) -> None:
        if price < self.price_floor:
            detail = Phrase(
                "{price} is below this market's lowest price, {price_floor}.", price=price, price_floor=self.price_floor
            )
            raise Fault("below_price_floor", detail, *place)
        if self.price_cap is not None and price > self.price_cap:
            detail = Phrase(
                "{price} is above this market's highest price, {price_cap}.", price=price, price_cap=self.price_cap
            )
            raise Fault("above_price_cap", detail, *place)

    def check_price(self, price: Decimal, *place: str | int) -> None:
        self.check_bounds(price, *place)
        self.check_tick(price, *place)

    def check_quantity(self, quantity: Decimal, *place: str | int) -> None:
        if EXACT.remainder(quantity, step := self.quantity_step):
            detail = Phrase("{quantity} is not a multiple of the {step} quantity step.", quantity=quantity, step=step)
            raise Fault("off_step", joined([detail, _nearest_multiples(quantity, step)]), *place)

    def check_money(self, money: Decimal, *place: str | int) -> None:
        unit = EXACT.multiply(self.price_tick, self.quantity_step)
        if EXACT.remainder(money, unit):
            detail = Phrase(
                "{money} is not a multiple of the {unit} money unit, the price tick times the quantity step.",
                money=money,
                unit=unit,
            )
            raise Fault("off_tick", joined([detail, _nearest_multiples(money, unit)]), *place)

    def check_most_steps(self, quantity: Decimal, most_steps: int, *place: str | int) -> None:
        if quantity > (most := EXACT.multiply(most_steps, self.quantity_step)):
            detail = Phrase(
                "{quantity} is more than {count} quantity steps. Give {most} or less; "
                "for more, the market needs a larger quantity step.",
                quantity=quantity,
                count=grouped(most_steps),
                most=most,
            )
            raise Fault("quantity_too_large", detail, *place)


def _nearest_multiples(number: Decimal, size: Decimal) -> Phrase:
    below = EXACT.subtract(number, EXACT.remainder(number, size))
    above = EXACT.add(below, size)
    if below and above:
        return Phrase("Use {one} or {other}.", one=below, other=above)
    return Phrase("Use {number}.", number=below or above)


class Terms(Model):
    """What a trader sends: an order without its id and trader. Each format adds its own fields."""

    side: Side
    commodity: Identifier | None = Field(default=None, exclude_if=not_)
    """Its id. It may be left out where there is only one."""

    @property
    def named_commodities(self) -> tuple[str, ...]:
        """Those in which the order can trade, its own first."""
        return () if self.commodity is None else (self.commodity,)

    def as_json(self) -> dict[str, Any]:
        """The stored form. Terms that mean the same give the same JSON."""
        return self.model_dump(mode="json", exclude_none=True)


class Order(Terms):
    """An order in a book. A format's order class inherits from its terms and from this."""

    id: Identifier
    trader: Identifier

    @model_validator(mode="before")
    @classmethod
    def _trader_defaults_to_id(cls, data: Any) -> Any:
        if isinstance(data, dict) and "trader" not in data and "id" in data:
            return data | {"trader": data["id"]}
        return data


class BookCommodity(Model):
    """One thing that a book trades."""

    id: Identifier
    rules: dict[str, Any] = Field(default_factory=dict, exclude_if=not_)
    """Those in which it differs from the book's. Any but `format`."""


RulesT = TypeVar("RulesT", bound=Rules, covariant=True)
OrderT = TypeVar("OrderT", bound=Order, covariant=True)


class Book(Model, Generic[RulesT, OrderT]):
    """A round's orders at its close, earliest first, with the rules."""

    rules: RulesT
    commodities: tuple[BookCommodity, ...] = Field(default=(), max_length=MAX_COMMODITIES, exclude_if=not_)
    """Without them, the book trades one commodity that has no id."""
    orders: tuple[OrderT, ...]

    def with_orders(self, orders: tuple[Order, ...]) -> Self:
        return self.model_copy(update={"orders": orders})


AnyBook = Book[Rules, Order]
