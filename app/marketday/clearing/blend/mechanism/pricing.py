"""Choose among the prices that clear: the mean of those that pay sellers the least and the most."""

import numpy as np
from scipy import sparse

from marketday.clearing.blend.mechanism.arrays import Floats, Ints
from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.linear import Programme, best_routes
from marketday.clearing.blend.mechanism.problem import Problem, Solution
from marketday.clearing.blend.mechanism.routing import TIE_TICKS, flow_noise
from marketday.clearing.blend.mechanism.tie_breaking import break_ties

_NO_RANGE_TICKS = 1e-3


def choose_duals(problem: Problem, vertex: Solution, deadline: Deadline) -> Floats:
    """Clearing duals, in which an order that trades nothing stands at the price of its first unit."""
    curves, lot_count, noise = problem.curves, len(problem.lots), flow_noise(problem)
    totals = problem.row_totals(vertex.flows)
    quantities = totals[problem.order_rows]
    duals = vertex.duals.copy()
    duals[problem.order_rows[quantities == 0]] = -curves.first_cost[quantities == 0]

    # How far each dual may move with its order still content, or its limit still rightly priced.
    down, up = np.zeros(problem.row_count), np.zeros(problem.row_count)
    least, most = curves.marginal_cost(quantities - noise), curves.marginal_cost(quantities + noise)
    ranging = (quantities > 0) & (most - least > _NO_RANGE_TICKS)
    rows = problem.order_rows[ranging]
    down[rows], up[rows] = -most[ranging] - duals[rows], -least[ranging] - duals[rows]
    rows = problem.limit_rows[(totals[problem.limit_rows] <= noise) | (duals[problem.limit_rows] > TIE_TICKS)]
    down[rows], up[rows] = -duals[rows], np.inf
    if not len(lots := np.flatnonzero(ranging[:lot_count])):
        return duals

    def extreme(sign: int) -> Floats:
        moves = _DualChanges(problem, Solution(vertex.flows, duals), np.minimum(down, 0), np.maximum(up, 0), deadline)
        sold = quantities[lots]
        moves.minimise(lots, sign * sold / np.sqrt(sold.max() * sold.min()))
        moves.keep_to_optimum(1e-7)
        # Lots that are only bought together can split their total in many ways. They get equal margins on their asks.
        break_ties(moves, lots, up[lots], np.ones(len(lots)), noise=_NO_RANGE_TICKS)
        return moves.values[: problem.row_count]

    return duals + (extreme(1) + extreme(-1)) / 2


class _DualChanges(Programme):
    """Changes to the duals that leave used routes breaking even, and no other route gaining.

    No change at all is always a solution, however the vertex's floats fell. Unused routes join when they gain.
    """

    def __init__(self, problem: Problem, vertex: Solution, down: Floats, up: Floats, deadline: Deadline) -> None:
        super().__init__(deadline, columns=problem.row_count)
        self._problem = problem
        self.bound_columns(self.columns, down, up)
        self._room = np.maximum(problem.reduced_costs(vertex.duals), 0)
        self._add_routes(*np.nonzero(vertex.flows), used=True)

    def _add_routes(self, bids: Ints, lots: Ints, *, used: bool) -> None:
        lower, upper = (0, 0) if used else (-np.inf, self._room[bids, lots])
        self.add_rows(sparse.csr_array(self._problem.route_matrix(bids, lots).T), lower, upper)
        self._room[bids, lots] = np.inf

    def solve(self, *, may_be_infeasible: bool = False) -> None:
        while True:
            super().solve(may_be_infeasible=may_be_infeasible)
            room = self._room - self._problem.worth(self.values[: self._problem.row_count])
            bids, lots = best_routes(room, -TIE_TICKS)
            if not len(bids):
                return
            self._add_routes(bids, lots, used=False)
