"""Orders in whole numbers, as the flow problem sees them.

Commodities are numbered from 0, in the book's order. Every step of an order is held in one of its commodities or
`UNFILLED`, which counts as one more commodity whose limit and price are always 0.

Worth is counted in points: two for a tick of welfare, and one more for a step that is bought. Any allocation can be
reached from another by changes that each move the volume by one step at most, so the most points mean the most
welfare and then the most volume.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from marketday.clearing.call.model import CallBook, CallRules
from marketday.clearing.grid import Grid

UNFILLED = -1
"""As an index, it is the last of a list by commodity."""
POINTS_A_TICK = 2


@dataclass(slots=True, eq=False)
class Claim:
    """One order, or all the plain orders on one side at one price that are rationed together."""

    sign: int
    """1 to buy and -1 to sell."""
    limit_ticks: dict[int, int]
    """By commodity, in the order in which they are named."""
    worth_points: dict[int, int]
    """Likewise, with `UNFILLED` last."""
    steps_by_place: dict[int, int] = field(default_factory=dict)
    """What each of its orders wants, by its place in the book."""
    held: dict[int, int] = field(default_factory=dict)
    """Its steps, by commodity. None is 0."""

    @property
    def steps(self) -> int:
        return sum(self.steps_by_place.values())

    def gains(self, prices: Sequence[int]) -> dict[int, int]:
        """On one step of each of its commodities. Prices and gains are in points."""
        return {commodity: worth - self.sign * prices[commodity] for commodity, worth in self.worth_points.items()}


def make_claims(commodities: Mapping[str, CallRules], book: CallBook) -> list[Claim]:
    """Earliest first. Orders that are rationed together stand where the earliest of them does."""
    grid = Grid(book.rules)
    numbers: dict[str | None, int] = {commodity: number for number, commodity in enumerate(commodities)}
    rationed = {commodity for commodity, rules in commodities.items() if rules.ties == "pro_rata"}
    claims: dict[object, Claim] = {}
    for place, order in enumerate(book.orders):
        shares = order.commodity in rationed and not order.alternatives
        key = (order.commodity, order.side, order.price) if shares else place
        if key not in claims:
            limit_ticks = {numbers[commodity]: grid.ticks(limit) for commodity, limit in order.limits.items()}
            claims[key] = _claim(1 if order.side == "buy" else -1, limit_ticks)
        claims[key].steps_by_place[place] = grid.steps(order.quantity)
    return list(claims.values())


def _claim(sign: int, limit_ticks: dict[int, int]) -> Claim:
    for_volume = 1 if sign > 0 else 0
    worth_points = {commodity: sign * POINTS_A_TICK * ticks + for_volume for commodity, ticks in limit_ticks.items()}
    worth_points[UNFILLED] = 0
    return Claim(sign, limit_ticks, worth_points)
