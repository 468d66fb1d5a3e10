"""Line up bids and asks, and find where they stop matching."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from marketday.clearing.book import Side
from marketday.clearing.call.model import CallOrder
from marketday.clearing.grid import Grid


class Columns:
    """A book's orders as plain lists, by place in the book. Sorted passes over these stay in the processor's cache."""

    def __init__(self, orders: Sequence[CallOrder], grid: Grid) -> None:
        self.ids = [order.id for order in orders]
        self.sides = [order.side for order in orders]
        self.ticks = list(map(cache(grid.ticks), [order.price for order in orders]))
        self.steps = list(map(cache(grid.steps), [order.quantity for order in orders]))


class Queue:
    """One side's orders, keenest first and earliest first within a price. A rank is a position in it."""

    def __init__(self, side: Side, orders: Columns) -> None:
        self.sign = -1 if side == "buy" else 1
        self.places = [place for place, its_side in enumerate(orders.sides) if its_side == side]
        self.places.sort(key=orders.ticks.__getitem__, reverse=side == "buy")
        self.ticks = [orders.ticks[place] for place in self.places]
        self.steps = [orders.steps[place] for place in self.places]
        self._ahead = [0, *accumulate(self.steps)]

    def __len__(self) -> int:
        return len(self.places)

    def steps_ahead_of(self, rank: int) -> int:
        return self._ahead[rank]

    def holder_of(self, unit: int) -> int:
        """The rank that holds the queue's `unit`th step, counting from 1; its length if there is none."""
        return bisect_left(self._ahead, unit) - 1

    def ranks_at(self, price_ticks: int) -> range:
        """The ranks with this limit. Those before them are keener, also when there are none."""
        first, end = (
            bisect(self.ticks, self.sign * price_ticks, key=lambda ticks: self.sign * ticks)
            for bisect in (bisect_left, bisect_right)
        )
        return range(first, end)


class Margin(NamedTuple):
    """The steps matched, and the ranks of the bid and ask that hold the last of them."""

    steps: int
    bid: int
    ask: int


def find_margin(bids: Queue, asks: Queue) -> Margin | None:
    """Match unit by unit while bid ≥ ask. Bids fall and asks rise, so the last such unit is found by bisection."""

    def fails_to_match(unit: int) -> bool:
        return bids.ticks[bids.holder_of(unit)] < asks.ticks[asks.holder_of(unit)]

    matched, most = 0, min(bids.steps_ahead_of(len(bids)), asks.steps_ahead_of(len(asks)))
    while matched < most:  # By hand, as `bisect` cannot index past 2⁶³ steps.
        unit = (matched + most + 1) // 2
        matched, most = (matched, unit - 1) if fails_to_match(unit) else (unit, most)
    return Margin(matched, bids.holder_of(matched), asks.holder_of(matched)) if matched else None


def clearing_range(bids: Queue, asks: Queue, margin: Margin) -> tuple[int, int]:
    """The lowest and highest prices, in ticks, at which supply and demand agree."""
    low, high = asks.ticks[margin.ask], bids.ticks[margin.bid]
    best_bid_left, best_ask_left = bids.holder_of(margin.steps + 1), asks.holder_of(margin.steps + 1)
    if best_bid_left < len(bids):
        low = max(low, bids.ticks[best_bid_left])
    if best_ask_left < len(asks):
        high = min(high, asks.ticks[best_ask_left])
    return low, high
