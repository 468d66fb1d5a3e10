"""A simulated trader's habits, and its order in each format. That is seeded, so writing it again gives the same."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from random import Random
from typing import Annotated, Any

from pydantic import Field

from marketday.clearing.blend.model import BlendLocation, BlendRules
from marketday.clearing.book import MAX_COMMODITIES, Rules, Side
from marketday.clearing.faults import Fault
from marketday.clearing.graded.model import GradedRules
from marketday.clearing.values import Identifier, Model, Positive, plain
from marketday.languages.phrase import Phrase
from marketday.simulation.strategies import OrderAge, Strategy, limit_price

Json = dict[str, Any]

_SPREAD, _BUYERS_EDGE, _SEASON = 0.15, 0.06, 0.06
_REGION_DEGREES = 0.5
_SIZES = range(1, 11)
_LIFE_AUCTIONS = {"sell": 4, "buy": 2}
"""Where orders last. An ask is harvested halfway through, and a bid from the same auction is due then."""


class Habits(Model):
    side: Side
    strategy: Strategy = "truthful"
    typical_price: Positive
    """Each order's true worth is drawn around this."""
    typical_quantity: Positive
    near: BlendLocation | None = None
    """The middle of the region where they are. A market with a freight tariff needs it."""
    commodities: Annotated[list[Identifier], Field(min_length=1, max_length=MAX_COMMODITIES)] | None = None
    """The ids of those that they trade. Without it, they trade all."""
    typical_prices: Annotated[dict[Identifier, Positive], Field(max_length=MAX_COMMODITIES)] = {}  # noqa: RUF012
    """By commodity id, in place of `typical_price`."""


@dataclass(frozen=True)
class FirstAuction:
    """The auction that an order is first sent to."""

    number: int
    closes_at: datetime
    length: timedelta


class OrderIntent:
    """What one trader wants of one auction, on the market's grid."""

    def __init__(self, rules: Rules, habits: Habits, trader: str, first_auction: FirstAuction) -> None:
        self.rules, self.habits, self.first_auction = rules, habits, first_auction
        self.buys = habits.side == "buy"
        self.trader_rng = Random(trader)
        """For what stays the same from one auction to the next."""
        self.rng = Random(f"{trader} {first_auction.number}")
        season = 1 + _SEASON * math.sin(first_auction.number / 2 + float(habits.typical_price))
        luck = 1 + self.rng.uniform(-_SPREAD, _SPREAD) + (_BUYERS_EDGE if self.buys else -_BUYERS_EDGE)
        self._worth = float(habits.typical_price) * season * luck
        self.steps = max(1, round(float(habits.typical_quantity / rules.quantity_step) * self.rng.uniform(0.5, 1.5)))

    def price(self, scale: float = 1, age: OrderAge | None = None) -> str:
        """Rounded in the trader's favour, and kept within the market's bounds."""
        limit = limit_price(self.habits.strategy, self.habits.side, self._worth * scale, age or OrderAge(), self.rng)
        rules = self.rules
        price = (math.floor if self.buys else math.ceil)(limit / float(rules.price_tick)) * rules.price_tick
        return plain(max(rules.price_floor, min(price, rules.price_cap or price)))

    def prices(self, *scales: float) -> list[str]:
        """The keenest first, and fewer if some come out the same."""
        return sorted({self.price(scale) for scale in scales}, key=Decimal, reverse=self.buys)

    def quantity(self, steps: int | None = None) -> str:
        return plain((steps or self.steps) * self.rules.quantity_step)

    def blocks(self, count: int) -> list[tuple[int, int]]:
        """The steps cut into at most so many runs, each as its first and last."""
        ends = sorted({round(self.steps * part / count) for part in range(count + 1)})
        return [(start + 1, end) for start, end in pairwise(ends)]

    def age(self, auctions_since: int) -> OrderAge:
        life = _LIFE_AUCTIONS[self.habits.side]
        return OrderAge(max(0, 1 - auctions_since / (life - 1)), harvested=2 * auctions_since >= life)


def write_terms(intent: OrderIntent) -> Json:
    name = intent.rules.format
    if name not in WRITERS:
        detail = Phrase("Simulated traders cannot trade in the {format} format. Add members instead.", format=name)
        raise Fault("no_simulated_orders", detail)
    return {"side": intent.habits.side} | WRITERS[name](intent)


def _limit_order(intent: OrderIntent) -> Json:
    return {"price": intent.price(), "quantity": intent.quantity()}


def _perishable(intent: OrderIntent) -> Json:
    def auctions_on(count: float) -> str:
        return (intent.first_auction.closes_at + count * intent.first_auction.length).isoformat()

    life = _LIFE_AUCTIONS[intent.habits.side]
    price, expiry = intent.price(age=intent.age(0)), auctions_on(life - 0.5)
    terms = {"price": price, "quantity": intent.quantity(), "expires_at": expiry}
    return terms | {"due_at" if intent.buys else "ready_at": auctions_on(_LIFE_AUCTIONS["sell"] / 2)}


def _discount(intent: OrderIntent) -> Json:
    if intent.buys:
        return _limit_order(intent)
    prices = intent.prices(1.1, 1, 0.9)[::-1]
    tiers = zip(intent.blocks(len(prices)), prices, strict=False)
    return {
        "tiers": [
            {"from": intent.quantity(first), "to": intent.quantity(last), "price": price}
            for (first, last), price in tiers
        ]
    }


def _tender(intent: OrderIntent) -> Json:
    prices = intent.prices(0.95, 1.05)
    blocks = zip(intent.blocks(len(prices)), prices, strict=False)
    return {
        "steps": [{"quantity": intent.quantity(last - first + 1), "price": price} for (first, last), price in blocks]
    }


def _graded(intent: OrderIntent) -> Json:
    """One standard of quality sets all that is ranked, and the price with them. Buyers ask for less than the best."""
    rules = intent.rules
    assert isinstance(rules, GradedRules)
    quality = intent.rng.random() * (0.75 if intent.buys else 1)
    levels = {}
    for name in rules.attributes or ([rules.waste.attribute] if rules.waste else []):
        scale = rules.labels_of(name) or _SIZES
        levels[name] = intent.rng.choice(scale) if rules.is_unordered(name) else scale[int(quality * len(scale))]
    terms = {"price": intent.price(0.9 + 0.2 * quality), "quantity": intent.quantity()}
    if intent.buys:
        needs = {name: {"equals" if rules.is_unordered(name) else "at_least": level} for name, level in levels.items()}
        return terms | {"requires": needs}
    return terms | {"attributes": levels}


def _blend(intent: OrderIntent) -> Json:
    rules, near, trader_rng = intent.rules, intent.habits.near, intent.trader_rng
    assert isinstance(rules, BlendRules)
    prices = intent.prices(0.85, 1, 1.15)
    points = zip(intent.blocks(len(prices)), prices, strict=False)
    terms: Json = {"schedule": [{"price": price, "quantity": intent.quantity(end)} for (_, end), price in points]}
    if near:
        lat, lon = (float(middle) + trader_rng.uniform(-1, 1) * _REGION_DEGREES for middle in (near.lat, near.lon))
        terms["location"] = {"lat": f"{max(-90, min(lat, 90)):.3f}", "lon": f"{(lon + 180) % 360 - 180:.3f}"}
    if len(rules.products) > 1:
        main, other = trader_rng.sample(rules.products, 2)
        share = Decimal(trader_rng.randint(5, 9)) / 10
        mix = {"composition": {main: plain(share), other: plain(1 - share)}}
        terms |= {"recipe": {main: {"min": plain(share / 2)}}} if intent.buys else mix
    return terms


WRITERS: dict[str, Callable[[OrderIntent], Json]] = {
    "call": _limit_order,
    "blend": _blend,
    "perishable": _perishable,
    "discount": _discount,
    "graded": _graded,
    "tender": _tender,
}
