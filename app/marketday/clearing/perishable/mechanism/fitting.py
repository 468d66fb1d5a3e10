"""Which asks fit which bids, without looking at every pair.

The book's due times, in order, are the leaves of a binary tree, and each node is a period. A bid has the periods that
hold its due time. An ask has the fewest periods that make up the time from its harvest to its expiry. So a pair fits
exactly if it has a period in common, and no order has more than a few dozen.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from functools import cache

from marketday.clearing.perishable.model import PerishableOrder

Periods = tuple[int, ...]

_ANY_TIME = 0
"""The period of a bid with no due time. Every ask has it."""


class DueTimes:
    def __init__(self, orders: Iterable[PerishableOrder]) -> None:
        self._times = sorted({order.due_at for order in orders if order.due_at})
        self._holding, self._making_up = cache(_holding), cache(_making_up)

    def periods_of(self, order: PerishableOrder) -> Periods:
        times, first_leaf = self._times, len(self._times)
        if order.side == "buy":
            return self._holding(first_leaf + bisect_left(times, order.due_at)) if order.due_at else (_ANY_TIME,)
        too_early = bisect_left(times, order.ready_at) if order.ready_at else 0
        return self._making_up(first_leaf + too_early, first_leaf + bisect_right(times, order.expires_at))


def _holding(leaf: int) -> Periods:
    """Node n is the parent of nodes 2n and 2n + 1."""
    return tuple(leaf >> level for level in range(leaf.bit_length()))


def _making_up(start: int, stop: int) -> Periods:
    periods = [_ANY_TIME]
    while start < stop:
        if start % 2:
            periods.append(start)
        if stop % 2:
            periods.append(stop - 1)
        start, stop = (start + 1) // 2, stop // 2
    return tuple(periods)
