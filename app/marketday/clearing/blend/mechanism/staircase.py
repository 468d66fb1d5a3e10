"""Schedules as staircases in a linear programme, split ever finer around where each order ends up."""

import numpy as np

from marketday.clearing.blend.mechanism.arrays import Floats, Ints, sums_by
from marketday.clearing.blend.mechanism.linear import Programme
from marketday.clearing.blend.mechanism.problem import Problem

_FINE_STEPS, _FINE_TICKS = 1e-4, 1e-5
"""The width and the rise of the finest stair, where the programme's tolerances allow both."""
_LEAST_WIDTH, _LEAST_RISE = 2e-6, 2e-6
_FINE_ENOUGH = 20
"""How many times the finest width a stair may have, if an order ends up on it."""
_RINGS = np.array([0, *(sign * distance for distance in (1, 16, 256, 2**13, 2**18) for sign in (-1, 1))])


class Staircase:
    """Each stair is a column, priced at its middle. Quantities here are in steps; a column counts in `unit`s."""

    def __init__(self, problem: Problem, programme: Programme, origin: Floats, unit: float) -> None:
        self._problem, self._programme, self._unit = problem, programme, unit
        self._origin = origin[problem.order_rows]
        self._curves = curves = problem.curves
        with np.errstate(divide="ignore"):
            finest = np.maximum(np.minimum(_FINE_STEPS, _FINE_TICKS / curves.slope), _LEAST_RISE / curves.slope)
        self._finest: Floats = np.minimum(np.maximum(finest, _LEAST_WIDTH * unit), curves.width)
        self._segment = self._column = np.zeros(0, dtype=np.int64)
        self._start = self._width = np.zeros(0)
        """`_start` is measured from the start of the stair's segment."""

    def flat(self, quantities: Floats) -> tuple[Ints, Floats, Floats]:
        """The segments without slope, where orders can tie: their columns, widths, and values at these quantities."""
        flat = self._curves.slope[self._segment] == 0
        taken = np.minimum(quantities[self._curves.order[self._segment[flat]]], self._width[flat])
        return self._column[flat], self._width[flat], taken / self._unit

    def build_around(self, quantities: Floats) -> None:
        segments = np.arange(len(self._finest))
        self._rebuild(segments, [(segments, np.zeros(len(segments))), self._cuts(segments, quantities)])

    def refine(self) -> bool:
        """Split the stairs of each order that ended on or next to a coarse one, and say whether any did."""
        curves, owner = self._curves, self._curves.order[self._segment]
        quantities = sums_by(owner, self._programme.values[self._column] * self._unit, len(curves.maximum))
        prices = -self._origin - self._programme.duals[self._problem.order_rows]
        finest, slope = self._finest[self._segment], curves.slope[self._segment]
        along = quantities[owner] - curves.start[self._segment] - self._start
        touched = (along > -finest / 2) & (along < self._width + finest / 2)
        # An order may rest against a coarse stair, so long as its price gives it no reason to step onto it.
        gain = prices[owner] - curves.cost[self._segment] - slope * self._start
        shunned = (along < finest / 2) & (gain < slope * finest)
        used_up = (along > self._width - finest / 2) & (gain > slope * (self._width - finest))
        rough = touched & ~shunned & ~used_up & (self._width > _FINE_ENOUGH * finest)
        if not rough.any():
            return False

        segments = np.flatnonzero(np.isin(curves.order, owner[rough]) & (curves.slope > 0))
        old = np.isin(self._segment, segments)
        cuts = [
            (self._segment[old], self._start[old]),
            (self._segment[rough], self._start[rough] + self._width[rough] / 2),
            self._cuts(segments, quantities),
            self._cuts(segments, curves.quantity_at(prices)),
        ]
        self._rebuild(segments, cuts)
        return True

    def _cuts(self, segments: Ints, quantities: Floats) -> tuple[Ints, Floats]:
        """Places at growing distances from each order's quantity, on the segments that it is inside."""
        curves, finest = self._curves, self._finest[segments]
        centre = quantities[curves.order[segments]] - curves.start[segments]
        inside = (centre > finest) & (centre < curves.width[segments] - finest)
        places = centre[:, None] + finest[:, None] * _RINGS
        kept = inside[:, None] & (places > 0) & (places < (curves.width[segments] - finest / 2)[:, None])
        return segments[np.nonzero(kept)[0]], places[kept]

    def _rebuild(self, segments: Ints, cuts: list[tuple[Ints, Floats]]) -> None:
        """Replace these segments' stairs by ones that start at the cuts."""
        curves = self._curves
        segment, start = np.concatenate([cut[0] for cut in cuts]), np.concatenate([cut[1] for cut in cuts])
        ranks = np.lexsort((start, segment))
        segment, start = segment[ranks], start[ranks]
        distinct = (np.diff(segment, prepend=-1) > 0) | (np.diff(start, prepend=0) > self._finest[segment] / 2)
        segment, start = segment[distinct], start[distinct]
        width = np.where(np.diff(segment, append=-1) != 0, curves.width[segment], np.roll(start, -1)) - start
        cost = curves.cost[segment] + curves.slope[segment] * (start + width / 2) + self._origin[curves.order[segment]]

        kept = ~np.isin(self._segment, segments)
        self._programme.bound_columns(self._column[~kept], 0, 0)
        matrix = self._problem.draw_matrix(self._problem.order_rows[curves.order[segment]])
        columns = self._programme.add_columns(matrix, cost, 0, width / self._unit)
        self._column = np.concatenate([self._column[kept], columns])
        self._segment = np.concatenate([self._segment[kept], segment])
        self._start = np.concatenate([self._start[kept], start])
        self._width = np.concatenate([self._width[kept], width])
