"""From an interior point, which smears flow over all equal routes, to a vertex with ties shared pro rata.

Each sloping segment becomes a staircase that is very fine around the interior point. That makes a linear
programme, whose vertex has exact zeros and duals that match them. Routes are added and stairs are split until
neither would change the answer, so the result does not depend on how good the starting point was.
"""

import numpy as np

from marketday.clearing.blend.mechanism.arrays import Flags, Floats, Ints
from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.linear import Programme, best_routes
from marketday.clearing.blend.mechanism.problem import Problem, Solution
from marketday.clearing.blend.mechanism.staircase import Staircase
from marketday.clearing.blend.mechanism.tie_breaking import break_ties

TIE_TICKS = 1e-6
_SLACK_DUAL = 1e-4
_LARGEST_VALUE = 2.0**20
"""Quantities are scaled to stay under this, since HiGHS's tolerances are absolute."""


def flow_unit(problem: Problem) -> float:
    """The steps in one unit of the programme."""
    return float(2 ** np.ceil(np.log2(max(1, problem.curves.maximum.max() / _LARGEST_VALUE))))


def flow_noise(problem: Problem) -> float:
    """The steps below which a quantity cannot be told from 0."""
    return 3e-7 * flow_unit(problem)


def find_vertex(problem: Problem, start: Solution, deadline: Deadline) -> Solution:
    # Costs are measured from the start's duals. That moves no optimum, and the simplex method begins next to one.
    origin = start.duals.copy()
    origin[problem.limit_rows[origin[problem.limit_rows] < _SLACK_DUAL]] = 0
    programme = _Routes(problem, origin, deadline)
    programme.add_routes(*best_routes(-start.flows, -1e-3, per_order=8))
    programme.add_routes(*best_routes(problem.reduced_costs(start.duals), np.inf, per_order=2))
    stairs = Staircase(problem, programme, origin, flow_unit(problem))
    quantities = problem.row_totals(start.flows)[problem.order_rows]
    stairs.build_around(quantities)
    programme.solve()
    while stairs.refine():
        programme.solve()
    duals = origin + programme.duals

    flat, widths, taken = stairs.flat(quantities)
    tied = np.abs(programme.reduced_costs[flat]) <= TIE_TICKS
    programme.keep_to_optimum(TIE_TICKS)
    break_ties(programme, flat[tied], np.zeros(tied.sum()), widths[tied], 1e-3 / flow_unit(problem), taken[tied])
    return Solution(programme.flows(), duals)


class _Routes(Programme):
    """The programme over all open routes, of which it holds only those that it has needed."""

    def __init__(self, problem: Problem, origin: Floats, deadline: Deadline) -> None:
        super().__init__(deadline, rows=problem.row_count)
        self._problem = problem
        self._cost = problem.cost - problem.worth(origin)
        self._waiting: Flags = problem.open.copy()
        self._column = np.full(problem.open.shape, -1)
        priced = problem.limit_rows[origin[problem.limit_rows] > 0]
        self.add_columns(problem.draw_matrix(priced), origin[priced], 0, np.inf)
        self.bound_rows(np.setdiff1d(problem.limit_rows, priced), 0, np.inf)

    def add_routes(self, bids: Ints, lots: Ints) -> None:
        new = self._waiting[bids, lots]
        pairs = bids[new], lots[new]
        self._column[pairs] = self.add_columns(self._problem.route_matrix(*pairs), self._cost[pairs], 0, np.inf)
        self._waiting[pairs] = False

    def solve(self, *, may_be_infeasible: bool = False) -> None:
        while True:
            super().solve(may_be_infeasible=may_be_infeasible)
            bids, lots = best_routes(self._losses(), -TIE_TICKS / 5)
            if not len(bids):
                return
            self.add_routes(bids, lots)

    def _losses(self) -> Floats:
        earned = self._problem.worth(self.duals[: self._problem.row_count])
        return np.where(self._waiting, self._cost - earned, np.inf)

    def keep_to_optimum(self, tolerance: float) -> None:
        super().keep_to_optimum(tolerance)
        self._waiting &= self._losses() <= tolerance
        self._cost = np.zeros_like(self._cost)

    def flows(self) -> Floats:
        flows = np.where(self._column >= 0, self.values[self._column], 0) * flow_unit(self._problem)
        return np.where(flows > flow_noise(self._problem), flows, 0)
