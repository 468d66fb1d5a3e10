"""Quantity against price, tick by tick, in whole numbers.

A buyer's prices are negated, so on either side a greater tick is a better price for the trader and a curve never
falls. Quantities are in grains, so fine that rounding a point on a line to one is far below every tolerance.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from marketday.clearing.blend.admission import FINEST_PART_OF_STEP
from marketday.clearing.blend.model import BlendPoint
from marketday.clearing.blend.schedule import Schedule
from marketday.clearing.book import Rules, Side
from marketday.clearing.values import EXACT

STEP_GRAINS = 10**12
FINEST_GRAINS = int(STEP_GRAINS * FINEST_PART_OF_STEP)
"""The finest quantity that a schedule can state."""
_ROUNDING_GRAINS = 4

Corner = tuple[int, int]
"""A tick and its quantity in grains."""


class Span(NamedTuple):
    """The ticks from `first` to `last`, both included."""

    first: int
    last: int


@dataclass(frozen=True)
class Curve:
    """Corners joined by straight lines, and level beyond both ends."""

    corners: tuple[Corner, ...]

    @classmethod
    def step(cls, tick: int, grains: int) -> "Curve":
        """Nothing before a tick, and one quantity from there on."""
        return cls(((tick - 1, 0), (tick, grains)))

    @property
    def ticks(self) -> list[int]:
        return [tick for tick, _ in self.corners]

    def at(self, tick: int) -> int:
        after = bisect_right(self.corners, tick, key=lambda corner: corner[0])
        if after in (0, len(self.corners)):
            return self.corners[-1 if after else 0][1]
        return _on_line(self.corners[after - 1], self.corners[after], tick)

    def within(self, span: Span) -> "Curve":
        """The same over a span, and level outside it."""
        ticks = sorted({*span, *(tick for tick in self.ticks if span.first < tick < span.last)})
        return Curve(tuple((tick, self.at(tick)) for tick in ticks))

    def upper(self, other: "Curve") -> "Curve":
        return self._joined(other, max)

    def lower(self, other: "Curve") -> "Curve":
        return self._joined(other, min)

    def greatest_excess(self, other: "Curve", span: Span | None = None) -> Corner:
        """The tick at which this curve is furthest above another, and by how much. That is always at a corner."""
        ticks = [*self.ticks, *other.ticks]
        if span:
            ticks = [*(tick for tick in ticks if span.first <= tick <= span.last), *span]
        return max(((tick, self.at(tick) - other.at(tick)) for tick in ticks), key=lambda corner: corner[1])

    def _joined(self, other: "Curve", choose: Callable[[int, int], int]) -> "Curve":
        gaps = {tick: self.at(tick) - other.at(tick) for tick in sorted({*self.ticks, *other.ticks})}
        ticks = set(gaps)
        for start, end in pairwise(gaps):
            if gaps[start] * gaps[end] < 0:  # The lines cross, so the ticks on both sides of that are corners.
                before = start + (end - start) * gaps[start] // (gaps[start] - gaps[end])
                ticks |= {before, before + 1}
        corners = [(tick, choose(self.at(tick), other.at(tick))) for tick in sorted(ticks)]
        return Curve(straightened(corners, _ROUNDING_GRAINS))


def _on_line(start: Corner, end: Corner, tick: int) -> int:
    return start[1] + (end[1] - start[1]) * (tick - start[0]) // (end[0] - start[0])


def straightened(corners: list[Corner], slack_grains: int) -> tuple[Corner, ...]:
    """Without the corners that lie on the line between those kept. The first and the last stay."""
    kept, anchor = [corners[0]], 0
    for index in range(1, len(corners) - 1):
        skipped = corners[anchor + 1 : index + 1]
        if any(abs(_on_line(kept[-1], corners[index + 1], tick) - grains) > slack_grains for tick, grains in skipped):
            kept.append(corners[index])
            anchor = index
    return (*kept, corners[-1]) if len(corners) > 1 else (*kept,)


class Scale:
    """Converts between one side's prices and quantities, and a curve's ticks and grains."""

    def __init__(self, rules: Rules, side: Side) -> None:
        self._rules, self._sign = rules, -1 if side == "buy" else 1

    def tick(self, price: Decimal) -> int:
        return self._sign * int(EXACT.divide_int(price, self._rules.price_tick))

    def price(self, tick: int) -> Decimal:
        return EXACT.multiply(self._sign * tick, self._rules.price_tick)

    def grains(self, quantity: Decimal) -> int:
        return int(EXACT.divide_int(EXACT.multiply(quantity, STEP_GRAINS), self._rules.quantity_step))

    def quantity(self, grains: int) -> Decimal:
        """To the nearest that a schedule can state."""
        finest = EXACT.multiply(self._rules.quantity_step, FINEST_PART_OF_STEP)
        return EXACT.multiply((grains + FINEST_GRAINS // 2) // FINEST_GRAINS, finest)

    def prices(self, span: Span) -> tuple[Decimal, Decimal]:
        """A span's lowest price and its highest."""
        low, high = sorted(map(self.price, span))
        return low, high

    def allowed(self, span: Span) -> Span | None:
        """The part of a span that lies between the market's price floor and cap."""
        low, high = self.prices(span)
        low, high = max(low, self._rules.price_floor), min(high, self._rules.price_cap or high)
        return Span(*sorted((self.tick(low), self.tick(high)))) if low <= high else None

    def curve(self, schedule: Schedule) -> Curve:
        corners = [(self.tick(point.price), self.grains(point.quantity)) for point in schedule]
        return Curve(((corners[0][0] - 1, 0), *corners))

    def points(self, corners: Iterable[Corner]) -> tuple[BlendPoint, ...]:
        # Not validated, as a band can reach prices that no order could name.
        return tuple(
            BlendPoint.model_construct(price=self.price(tick), quantity=self.quantity(grains))
            for tick, grains in corners
        )
