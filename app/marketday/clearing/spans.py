"""Tiers in whole numbers: ranges of quantity over which money rises in a straight line."""

from typing import NamedTuple

from marketday.clearing.grid import Grid
from marketday.clearing.tiers import Tier, given


class Span(NamedTuple):
    """Any number of steps from `least` to `most`, for `offset` + `slope` × steps money units."""

    least: int
    most: int
    slope: int
    offset: int

    def at(self, steps: int) -> int:
        return self.offset + self.slope * steps

    def gain_at(self, price_ticks: int, sign: int) -> "Span":
        """What trading at a price gains a buyer (`sign` 1) or a seller (−1) whose limit is this span."""
        return Span(self.least, self.most, sign * (self.slope - price_ticks), sign * self.offset)

    def part_reaching(self, money: int) -> "Span | None":
        """The part of this span that comes to at least `money`."""
        least, most, slope, offset = self
        if slope > 0:
            least = max(least, -((offset - money) // slope))
        elif slope < 0:
            most = min(most, (offset - money) // -slope)
        elif offset < money:
            return None
        return Span(least, most, slope, offset) if least <= most else None


NOTHING = Span(0, 0, 0, 0)


def span_of(tier: Tier, grid: Grid) -> Span:
    least, most = grid.steps(tier.least), grid.steps(tier.most)
    if tier.price is None:
        return Span(least, most, 0, grid.units(given(tier.total)))
    return Span(least, most, grid.ticks(tier.price), 0)


def money_for(spans: tuple[Span, ...], steps: int) -> int:
    return next(span.at(steps) for span in (NOTHING, *spans) if span.least <= steps <= span.most)
