"""The multiple-choice knapsack, solved exactly by dynamic programming in 64-bit integers.

A table holds, for each number of steps v, the most that some orders can gain by trading exactly v between them.
Adding an order with gain g gives  new[v] = max over q of  g(q) + old[v − q].
"""

import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from marketday.clearing.spans import NOTHING, Span

Table = NDArray[np.int64]

IMPOSSIBLE = -(2**61)
"""Marks a quantity that cannot be made up. Gains added to it leave it far below any true entry."""
LEAST_POSSIBLE = IMPOSSIBLE // 2
_MOST_KEPT_CELLS = 16_000_000


class TimeIsUp(Exception):
    """The caller, which knows how far it got, turns this into `OutOfTime`."""


class Menu(NamedTuple):
    """An order's gains, of which it must take exactly one. One that may stay out has `NOTHING` among them."""

    spans: list[Span]


class Group(NamedTuple):
    """Orders that may trade at most `cap` steps between them, and their table."""

    menus: Sequence[Menu]
    cap: int
    table: Table


Stage = Menu | Group


class Knapsack:
    """Tables for up to `capacity` steps. Work past `deadline`, on the monotonic clock, raises `TimeIsUp`."""

    def __init__(self, capacity: int, deadline: float) -> None:
        self.capacity = capacity
        self.deadline = deadline
        self._counts = np.arange(capacity + 1, dtype=np.int64)
        # Fresh arrays for every span would spend half the time in page faults.
        self._scratch = np.empty((3, capacity + 1), dtype=np.int64)

    def group(self, menus: Sequence[Menu], cap: int) -> Group:
        return Group(menus, cap, Knapsack(cap, self.deadline).table(menus))

    def table(self, stages: Sequence[Stage]) -> Table:
        """It ends at the capacity, or sooner if the stages cannot trade that much."""
        return self._add_all(_empty_table(), stages)

    def split(self, stages: Sequence[Stage], steps: int) -> Iterator[int]:
        """Each menu's part in the best way to trade `steps`. On a tie, each stage in turn takes the most it can."""
        for stage, later in zip(stages, self._tables_after(stages, _empty_table()), strict=True):
            own = stage.table if isinstance(stage, Group) else self.table([stage])
            parts = np.arange(max(0, steps - len(later) + 1), min(steps + 1, len(own)))
            part = int(parts[last_best(own[parts] + later[steps - parts])])
            steps -= part
            if isinstance(stage, Group):
                yield from Knapsack(part, self.deadline).split(stage.menus, part)
            else:
                yield part

    def best_without_each(self, stages: Sequence[Stage], unused: Table) -> Iterator[int | None]:
        """For each menu, the most that the others can gain without it; None if they cannot make up the quantity.

        `unused` has the gain from leaving each number of steps, up to the capacity, untraded. Joining the tables
        before and after a menu answers for it, so that nothing is solved again.
        """
        earlier = unused
        for stage, later in zip(stages, self._tables_after(stages, _empty_table()), strict=True):
            if isinstance(stage, Group):
                rooms = range(self.capacity - stage.cap, self.capacity + 1)
                outside = np.array([self._join(earlier, later, room) for room in rooms], dtype=np.int64)
                yield from Knapsack(stage.cap, self.deadline).best_without_each(stage.menus, outside)
            else:
                best = self._join(earlier, later, self.capacity)
                yield best if best > LEAST_POSSIBLE else None
            earlier = self._add(earlier, stage)

    def _join(self, earlier: Table, later: Table, steps: int) -> int:
        self._check_time()
        later = later[: steps + 1]
        return max(IMPOSSIBLE, int((earlier[steps::-1][: len(later)] + later).max()))

    def _tables_after(self, stages: Sequence[Stage], last: Table) -> Iterator[Table]:
        """For each stage, the table of those after it. Halves are worked out twice if they are too large to keep."""
        width = min(self.capacity + 1, len(last) + sum(map(_reach, stages)))
        if len(stages) > 1 and len(stages) * width > _MOST_KEPT_CELLS:
            half = len(stages) // 2
            yield from self._tables_after(stages[:half], self._add_all(last, stages[half:]))
            yield from self._tables_after(stages[half:], last)
        elif stages:
            tables = [last]
            for stage in reversed(stages[1:]):
                tables.append(self._add(tables[-1], stage))
            while tables:
                yield tables.pop()

    def _add_all(self, table: Table, stages: Sequence[Stage]) -> Table:
        # A group costs the length of the table times its own, so it goes in while the table is short.
        for stage in sorted(stages, key=lambda stage: isinstance(stage, Menu)):
            table = self._add(table, stage)
        return table

    def _add(self, old: Table, stage: Stage) -> Table:
        if isinstance(stage, Menu) and stage.spans == [NOTHING]:
            return old
        new = np.full(min(self.capacity + 1, len(old) + _reach(stage)), IMPOSSIBLE, dtype=np.int64)
        if isinstance(stage, Group):
            short, long = sorted((old, stage.table), key=len)
            for steps in np.flatnonzero(short > LEAST_POSSIBLE).tolist():
                fitting = long[: len(new) - steps]
                self._raise_to(new[steps:], np.add(fitting, short[steps], out=self._scratch[0, : len(fitting)]))
        else:
            for span in stage.spans:
                if span.least < len(new):
                    self._raise_to(new[span.least :], self._with_span(old, span, len(new) - span.least))
        return new

    def _with_span(self, old: Table, span: Span, room: int) -> Table:
        """The table from `span.least` steps on, if the order must trade within this span. The next call reuses it.

        With the span's slope taken off the old table, each entry is the maximum of a sliding window, and doubling
        the window finds them all in log(width) passes.
        """
        old = old[:room]
        width = min(span.most - span.least + 1, room)
        length = min(room, len(old) + width - 1)
        best: Table = self._scratch[0, :length]
        if width == 1:
            return np.add(old, span.at(span.least), out=best)
        spare, ramp = self._scratch[1:, :length]
        np.multiply(self._counts[:length], span.slope, out=ramp)
        np.subtract(old, ramp[: len(old)], out=best[: len(old)])
        best[len(old) :] = IMPOSSIBLE
        window = 1
        while window < width:
            shift = min(window, width - window)
            spare[:shift] = best[:shift]
            np.maximum(best[shift:], best[:-shift], out=spare[shift:])
            best, spare, window = spare, best, window + shift
        best += ramp
        best += span.at(span.least)
        return best

    def _raise_to(self, table: Table, gains: Table) -> None:
        self._check_time()
        start = table[: len(gains)]
        np.maximum(start, gains, out=start)

    def _check_time(self) -> None:
        if time.monotonic() >= self.deadline:
            raise TimeIsUp


def last_best(gains: Table) -> int:
    """The last place that holds the greatest gain."""
    return len(gains) - 1 - int(gains[::-1].argmax())


def _empty_table() -> Table:
    return np.zeros(1, dtype=np.int64)


def _reach(stage: Stage) -> int:
    return len(stage.table) - 1 if isinstance(stage, Group) else max((span.most for span in stage.spans), default=0)
