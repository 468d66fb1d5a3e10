"""The rules, orders and freight quotes of a blend market."""

from decimal import Decimal
from typing import Annotated, ClassVar, Literal

from pydantic import Field, StrictBool

from marketday.clearing.book import Book, Order, Rules, Terms
from marketday.clearing.faults import Fault
from marketday.clearing.values import Identifier, Model, Name, NonNegative, Number, Positive, Share, Text
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

MAX_POINTS = 200
MAX_PRODUCTS = 12
MAX_LOTS = 1_600
MAX_QUOTES = 1_000_000
MAX_TICKS = 100_000_000
MAX_STEPS = 100_000_000
"""With `MAX_TICKS`, this leaves a float enough digits to place a price and a quantity well inside the grid."""

EARTH_RADIUS_KM = 6371.0088
_FARTHEST_KM = 20_016


class BlendRules(Rules):
    format: Literal["blend"] = "blend"
    products: Annotated[tuple[Name, ...], Field(max_length=MAX_PRODUCTS)] = ()
    """The kinds that lots are made of. A market for one product need not name it."""
    freight_rate: NonNegative | None = Decimal(0)
    """The tariff per unit and km, paid to the seller, who delivers. With null, only quoted pairs can trade."""
    road_factor: Positive = Decimal(1)
    """Road km per great-circle km."""

    def check(self) -> None:
        super().check()
        for index, product in enumerate(self.products):
            if product in self.products[:index]:
                detail = Phrase("{product} is named twice. Keep one.", product=repr(product))
                raise Fault("repeated_value", detail, "products", index)
        self.check_size(self.price_floor, "price_floor")
        if self.freight_rate and self.freight_rate * self.road_factor * _FARTHEST_KM > 10 * MAX_TICKS * self.price_tick:
            detail = Phrase("This tariff is too high for the price tick. Lower it, or use a larger tick.")
            raise Fault("price_too_large", detail, "freight_rate")

    def check_size(self, price: Decimal, *place: str | int) -> None:
        if abs(price) > (most := MAX_TICKS * self.price_tick):
            detail = Phrase(
                "{price} is more than {count} price ticks. Stay within {most}.",
                price=price,
                count=grouped(MAX_TICKS),
                most=most,
            )
            raise Fault("price_too_large", detail, *place)

    def check_per_unit(self, money: Decimal, *place: str | int) -> None:
        """Refuse a freight cost or a premium that is off the tick or too large. Floor and cap do not apply."""
        self.check_size(money, *place)
        self.check_tick(money, *place)


class BlendPoint(Model):
    price: Number
    quantity: NonNegative


class BlendLocation(Model):
    lat: Number
    """Degrees north, from -90 to 90."""
    lon: Number
    """Degrees east, from -180 to 180."""

    def check(self, *place: str | int) -> None:
        for name, degrees, most in (("lat", self.lat, 90), ("lon", self.lon, 180)):
            if abs(degrees) > most:
                detail = Phrase("Give degrees between -{most} and {most}.", most=most)
                raise Fault("invalid_location", detail, *place, name)


class BlendShareRange(Model):
    """The least and the most that one product may make up of what a buyer gets."""

    min: Share = Decimal(0)
    max: Share = Decimal(1)


class BlendRating(Model):
    """What one buyer thinks of one lot."""

    factor: Positive = Decimal(1)
    """One unit of the lot counts as this many standard units."""
    premium: Number = Decimal(0)
    """What one unit is worth beyond the schedule. It steers the choice of lots and is not itself paid."""
    excluded: StrictBool = False


STANDARD = BlendRating()


class BlendTerms(Terms):
    commodity: ClassVar[None] = None  # type: ignore[misc]  # Not a field: a blend's lots are all one market.
    schedule: Annotated[tuple[BlendPoint, ...], Field(min_length=1, max_length=MAX_POINTS)]
    """Points joined by straight lines. A buyer's prices fall, a seller's rise, and quantities never fall."""
    composition: Annotated[dict[Name, Share], Field(max_length=MAX_PRODUCTS)] | None = None
    """For a lot: each product's share, adding up to 1."""
    description: Text | None = None
    """For a lot: what buyers should know of it. It plays no part in clearing."""
    recipe: Annotated[dict[Name, BlendShareRange], Field(max_length=MAX_PRODUCTS)] | None = None
    """For a bid: limits on each product's share."""
    lots: Annotated[dict[Identifier, BlendRating], Field(max_length=MAX_LOTS)] | None = None
    """For a bid: ratings by lot id. An unrated lot counts as standard."""
    location: BlendLocation | None = None

    @property
    def maximum(self) -> Decimal:
        """The most that the order trades: physical units for a lot, standard units for a bid."""
        return self.schedule[-1].quantity

    def rating(self, lot_id: str) -> BlendRating:
        return self.lots.get(lot_id, STANDARD) if self.lots else STANDARD

    def most_units(self, rules: BlendRules) -> Decimal:
        """The most physical units, which for a bid is when all come from the lot that counts for least."""
        least_factor = min(rating.factor for rating in self._open_ratings())
        return self.maximum // (least_factor * rules.quantity_step) * rules.quantity_step

    def most_owed(self, rules: BlendRules) -> Decimal:
        """What a bid's amount never passes, rounding included."""
        ratings = self._open_ratings()
        rounding = rules.price_tick if self.recipe or any(rating.factor != 1 for rating in ratings) else 0
        extra = max(rating.premium for rating in ratings) + rounding
        return self.schedule[0].price * self.maximum + extra * self.most_units(rules)

    def _open_ratings(self) -> list[BlendRating]:
        return [STANDARD, *(rating for rating in (self.lots or {}).values() if not rating.excluded)]


class BlendOrder(BlendTerms, Order):
    pass


class BlendQuote(Model):
    """An offer to carry goods from one lot to one buyer."""

    sell_order: Identifier
    buy_order: Identifier
    cost: NonNegative
    """Per physical unit."""
    carrier: Identifier | None = None
    """The trader who carries, and is paid for it. By default the lot's seller."""


class BlendBook(Book[BlendRules, BlendOrder]):
    commodities: ClassVar[tuple[()]] = ()  # type: ignore[misc]
    freight: Annotated[tuple[BlendQuote, ...], Field(max_length=MAX_QUOTES)] = ()
