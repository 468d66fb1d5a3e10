"""A discount book in ticks, steps and money units."""

from fractions import Fraction
from typing import NamedTuple

from marketday.clearing.discount.model import DiscountBook
from marketday.clearing.grid import Grid
from marketday.clearing.spans import Span, money_for, span_of
from marketday.clearing.tiers import given


class Bid(NamedTuple):
    place: int
    ticks: int
    steps: int


class Ask(NamedTuple):
    place: int
    spans: tuple[Span, ...]

    def unit_ticks(self, steps: int) -> Fraction:
        return Fraction(money_for(self.spans, steps), steps)

    @property
    def lowest_ticks(self) -> Fraction:
        return min(Fraction(span.at(span.most), span.most) for span in self.spans)


def ranked_bids(book: DiscountBook, grid: Grid) -> list[Bid]:
    """Highest first, and earliest first at one price."""
    bids = [
        Bid(place, grid.ticks(given(order.price)), grid.steps(order.most))
        for place, order in enumerate(book.orders)
        if order.side == "buy"
    ]
    return sorted(bids, key=lambda bid: -bid.ticks)


def asks_of(book: DiscountBook, grid: Grid) -> list[Ask]:
    return [
        Ask(place, tuple(span_of(tier, grid) for tier in order.tiers))
        for place, order in enumerate(book.orders)
        if order.tiers
    ]
