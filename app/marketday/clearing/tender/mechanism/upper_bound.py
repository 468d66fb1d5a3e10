"""An upper bound on an award's gain, which rules out most choices before the knapsack sees them.

Charge each order a price for every step that it takes: p, or some p_g ≥ p in a capped group. No award gains more
than  p × quantity + Σ (p_g − p) × cap_g + Σ each order's best gain after the charge,  whatever the prices (in a
sale, p ≥ 0). So an award within `slack` of that bound has every order within `slack` of its own best.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from marketday.clearing.knapsack import Menu
from marketday.clearing.spans import NOTHING, Span

_SPARE_SPANS = 50


class OrderGroup(NamedTuple):
    """An order by itself, or a group whose cap can bind, as places in the book."""

    places: list[int]
    cap: int | None


class UpperBound:
    """The prices are set where the orders' wants just meet the quantity and the caps, which makes it tight."""

    def __init__(self, menus: list[Menu], order_groups: list[OrderGroup], quantity: int, *, buying: bool) -> None:
        self._menus = menus
        spans = (span for menu in menus for span in menu.spans if span != NOTHING)
        self._highest = 1 + max(max(abs(span.slope), abs(span.at(span.least)) // span.least) for span in spans)
        lowest = -self._highest if buying else 0
        price = self._first_price(
            lowest, lambda p: sum(self._wanted(order_group, p) for order_group in order_groups) <= quantity
        )
        self._prices = [price] * len(menus)
        self.gain = price * quantity
        for order_group in order_groups:
            if order_group.cap is not None:
                group_price = self._group_price(order_group.places, order_group.cap, price)
                self.gain += (group_price - price) * order_group.cap
                for place in order_group.places:
                    self._prices[place] = group_price
        self._bests = [_best(menu.spans, price)[0] for menu, price in zip(menus, self._prices, strict=True)]
        self.gain += sum(self._bests)

    def gain_without(self, place: int) -> int:
        return self.gain - self._bests[place]

    def likely_slacks(self) -> Iterator[int]:
        """Guesses that each admit twice the choices of the last. A poor guess costs time and nothing else."""
        losses = sorted(
            best - _best([span], price)[0]
            for menu, price, best in zip(self._menus, self._prices, self._bests, strict=True)
            for span in menu.spans
            if span != NOTHING
        )
        admitted = losses.count(0) * 3 // 2 + _SPARE_SPANS
        while admitted < len(losses):
            yield losses[admitted]
            admitted = 2 * admitted + 1

    def menus_within(self, slack: int) -> list[Menu]:
        menus = []
        for menu, price, best in zip(self._menus, self._prices, self._bests, strict=True):
            parts = (span.gain_at(price, 1).part_reaching(best - slack) for span in menu.spans if span != NOTHING)
            menus.append(Menu([NOTHING, *(part.gain_at(-price, 1) for part in parts if part)]))
        return menus

    def _wanted(self, order_group: OrderGroup, price: int) -> int:
        steps = sum(_best(self._menus[place].spans, price)[1] for place in order_group.places)
        return steps if order_group.cap is None else min(steps, order_group.cap)

    def _group_price(self, places: list[int], cap: int, lowest: int) -> int:
        return self._first_price(lowest, lambda price: self._wanted(OrderGroup(places, None), price) <= cap)

    def _first_price(self, lowest: int, is_enough: Callable[[int], bool]) -> int:
        return lowest + bisect_left(range(lowest, self._highest), True, key=is_enough)


def _best(spans: Sequence[Span], price: int) -> tuple[int, int]:
    """The most that these spans gain after the charge, and the fewest steps that gain it."""
    loss, steps = min(
        ((price - slope) * (end := most if slope > price else least) - offset, end)
        for least, most, slope, offset in spans
    )
    return -loss, steps
