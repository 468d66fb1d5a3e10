"""A made-up region of sawmills and pulp mills: bilateral deals, one sealed round, and the tâtonnement by its band."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from random import Random
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import AfterValidator, Field
from pydantic_core import PydanticCustomError

from marketday.clearing import engine
from marketday.clearing.blend.model import BlendBook
from marketday.clearing.result import Result
from marketday.clearing.values import NonNegative, Share, plain
from marketday.rounds.tatonnement.kind import Tatonnement
from marketday.rounds.tatonnement.offline import run_with_proxies, shaded, true_welfare
from marketday.simulation.experiments.report import Plot, Report, Row
from marketday.simulation.experiments.scenario import (
    Count,
    Draws,
    Measures,
    Price,
    Range,
    Scenario,
    Several,
    Whole,
    in_cents,
    percent,
    ratio,
)

Json = dict[str, Any]

_PRODUCTS = ("spruce", "fir", "pine")
_KM_A_DEGREE = 111.2
_SHAPE = ((0.2, 0.4), (0.1, 0.7), (0, 0.9), (-0.1, 1))
"""A schedule's points: how far the price is from the trader's own, toward the keen end, and the share of its size."""


def _in_cents(band: Decimal) -> Decimal:
    if band % Decimal("0.01"):
        raise PydanticCustomError("off_tick", "Give a multiple of 0.01, the price tick.")
    return band


class Case(NamedTuple):
    kind: Literal["sealed", "bilateral", "tatonnement"]
    setting: Decimal = Decimal(0)

    def __str__(self) -> str:
        return {
            "sealed": "one sealed round",
            "bilateral": f"bilateral, among nearest {plain(self.setting)}",
            "tatonnement": f"tâtonnement, band {plain(self.setting)}",
        }[self.kind]


class WoodChips(Scenario[Case]):
    name = "wood-chips"

    draws: Draws = 3
    mills: Count = 156
    buyers: Count = 33
    region_km: Annotated[Whole, Field(ge=10, le=2000)] = 600
    """The side of a square, over which all are scattered evenly."""
    freight_rate: Annotated[NonNegative, Field(le=10)] = Decimal("0.1")
    costs: Range = Range.of(90, 110)
    values: Range = Range.of(110, 130)
    mill_tonnes: Range = Range.of(200, 1200)
    """A buyer's are drawn likewise and scaled up, so that the two sides are of a size."""
    partners: Count = 2
    """In bilateral deals, the number of buyers to whom each mill can sell."""
    among_nearest: Several[Count] = (4, 8, 16)
    """A mill's partners are picked by chance from this many buyers."""
    bands: Several[Annotated[Price, AfterValidator(_in_cents)]] = (Decimal("0.5"), Decimal(1), Decimal(2), Decimal(5))
    opening_share: Share = Decimal("0.7")
    """In round 1 each trader shows this share of its true quantities. A proxy then raises them."""

    def cases(self) -> Sequence[Case]:
        bilateral = (Case("bilateral", Decimal(count)) for count in self.among_nearest)
        return [Case("sealed"), *bilateral, *(Case("tatonnement", band) for band in self.bands)]

    def measure(self, case: Case, rng: Random) -> Measures:
        rules = {"format": "blend", "products": _PRODUCTS, "freight_rate": self.freight_rate}
        lots = [self._order("sell", number, rng) for number in range(self.mills)]
        bids = [self._order("buy", number, rng) for number in range(self.buyers)]
        if case.kind == "bilateral":
            bids = _tied_to_mills(bids, lots, self.partners, int(case.setting), rng)
        truth = engine.read_book({"rules": rules, "orders": lots + bids})
        assert isinstance(truth, BlendBook)
        rounds, result = (
            self._by_rounds(truth, case.setting) if case.kind == "tatonnement" else (1, engine.clear(truth))
        )
        welfare = float(true_welfare(truth, result.trades))
        return {
            "rounds": rounds,
            "volume": float(result.volume),
            "transport": float(result.transport),
            "welfare": welfare,
        }

    def _order(self, side: str, number: int, rng: Random) -> Json:
        buys = side == "buy"
        price = max(1, (self.values if buys else self.costs).draw(rng))
        tonnes = self.mill_tonnes.draw(rng) * (self.mills / self.buyers if buys else 1)
        schedule = [
            {"price": in_cents(price * (1 + (away if buys else -away))), "quantity": max(1, round(tonnes * share))}
            for away, share in _SHAPE
        ]
        place = {axis: f"{rng.uniform(0, self.region_km) / _KM_A_DEGREE:.4f}" for axis in ("lat", "lon")}
        order = {"id": f"{side}-{number}", "side": side, "schedule": schedule, "location": place}
        if buys:
            limits = {"spruce": {"min": rng.randint(10, 35) / 100}, "pine": {"max": rng.randint(30, 60) / 100}}
            return order | {"recipe": limits}
        low, high = sorted(rng.randint(0, 100) for _ in range(2))
        return order | {
            "composition": dict(zip(_PRODUCTS, (low / 100, (high - low) / 100, (100 - high) / 100), strict=True))
        }

    def _by_rounds(self, truth: BlendBook, band: Decimal) -> tuple[int, Result]:
        opening = tuple(
            order.model_copy(update={"schedule": shaded(truth.rules, order.schedule, self.opening_share)})
            for order in truth.orders
        )
        proxies = {order.id: order.schedule for order in truth.orders}
        *_, last = run_with_proxies(truth.with_orders(opening), proxies, Tatonnement(band=band))
        return last.number, last.result

    def report(self, means: Mapping[Case, Measures]) -> Report:
        best = means[Case("sealed")]
        rows: list[Row] = [
            {
                "market": str(case),
                "tonnes": round(mean["volume"]),
                "transport": round(mean["transport"]),
                "transport_a_tonne": ratio(mean["transport"], mean["volume"]),
                "efficiency_percent": percent(mean["welfare"], best["welfare"]),
                "band": float(case.setting) if case.kind == "tatonnement" else None,
                "rounds": mean["rounds"] if case.kind == "tatonnement" else None,
            }
            for case, mean in means.items()
        ]
        notes = (
            f"In bilateral deals a mill sells only to {self.partners} buyers, picked by chance from its nearest.",
            "Efficiency is welfare at the true schedules, over that of one sealed round on them.",
        )
        return Report("Wood chips: transport, and rounds against the band", rows, Plot("band", "rounds", ()), notes)


def _tied_to_mills(bids: list[Json], lots: list[Json], count: int, among_nearest: int, rng: Random) -> list[Json]:
    """The bids, each closed to every lot but those of the mills that deal with it."""

    def place(order: Json) -> list[float]:
        return [float(degrees) for degrees in order["location"].values()]

    partners = {}
    for lot in lots:
        nearest = sorted((math.dist(place(bid), place(lot)), bid["id"]) for bid in bids)[:among_nearest]
        partners[lot["id"]] = {bid for _, bid in rng.sample(nearest, min(count, len(nearest)))}
    return [
        bid | {"lots": {lot: {"excluded": True} for lot in partners if bid["id"] not in partners[lot]}} for bid in bids
    ]
