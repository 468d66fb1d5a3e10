"""Linear programmes on HiGHS's simplex method, grown and re-solved in place."""

import highspy
import numpy as np
from scipy import sparse

from marketday.clearing.blend.mechanism.arrays import Flags, Floats, Ints
from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.faults import ClearingFailed
from marketday.clearing.highs import new_highs, run_highs
from marketday.languages.phrase import Phrase

Values = Floats | float

_STATUS = highspy.HighsModelStatus
_PER_ORDER = 3
_LEAST_PIVOTS = 500
_PRIMAL_IF_FEASIBLE = 0
_RETRY_TOLERANCES = (1e-7, 1e-6, 1e-5, 1e-4, 1e-3)
"""Near the limits on size, float error can pass HiGHS's absolute tolerances. It then restarts with each of these."""


class Infeasible(Exception):
    """A linear programme has no solution."""


class Programme:
    """A minimisation. After `solve`, `values`, `reduced_costs` and `duals` hold its vertex."""

    def __init__(self, deadline: Deadline, rows: int = 0, columns: int = 0) -> None:
        """Rows begin as equations to 0, and columns as fixed at 0."""
        self._deadline = deadline
        self._highs = new_highs()
        self._highs.setOptionValue("solver", "simplex")
        self.add_rows(sparse.csr_array((rows, 0)), 0, 0)
        self.add_columns(sparse.csc_array((rows, columns)), 0, 0, 0)

    def add_columns(self, matrix: "sparse.csc_array[np.float64]", cost: Values, lower: Values, upper: Values) -> Ints:
        first, count = self._highs.getNumCol(), matrix.shape[1]
        costs, lows, highs = _spread(count, cost, lower, upper)
        self._highs.addCols(count, costs, lows, highs, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data)
        return np.arange(first, first + count)

    def add_rows(self, matrix: "sparse.csr_array[np.float64]", lower: Values, upper: Values) -> Ints:
        first, count = self._highs.getNumRow(), matrix.shape[0]
        lows, highs = _spread(count, lower, upper)
        self._highs.addRows(count, lows, highs, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data)
        return np.arange(first, first + count)

    @property
    def columns(self) -> Ints:
        return np.arange(self._highs.getNumCol())

    def bound_columns(self, columns: Ints, lower: Values, upper: Values) -> None:
        self._highs.changeColsBounds(len(columns), columns, *_spread(len(columns), lower, upper))

    def at_upper_bound(self, columns: Ints) -> Flags:
        upper: Floats = np.array(self._highs.getLp().col_upper_)
        return self.values[columns] >= upper[columns] - _RETRY_TOLERANCES[0]

    def bound_rows(self, rows: Ints, lower: Values, upper: Values) -> None:
        for row, low, high in zip(rows.tolist(), *_spread(len(rows), lower, upper), strict=True):
            self._highs.changeRowBounds(row, low, high)

    def minimise(self, columns: Ints, cost: Values) -> None:
        """Solve for a new objective, in which only these columns count."""
        costs = np.zeros(len(self.columns))
        costs[columns] = cost
        self._highs.changeColsCost(len(costs), self.columns, costs)
        self.solve()

    def solve(self, *, may_be_infeasible: bool = False) -> None:
        status = self._run()
        for tolerance in _RETRY_TOLERANCES:
            if status == _STATUS.kOptimal:
                break
            if status == _STATUS.kInfeasible and may_be_infeasible:
                raise Infeasible
            self._highs.clearSolver()
            self._highs.setOptionValue("primal_feasibility_tolerance", tolerance)
            self._highs.setOptionValue("dual_feasibility_tolerance", tolerance)
            status = self._run()
        if status != _STATUS.kOptimal:
            raise ClearingFailed(
                Phrase("A linear programme ended as {status}.", status=repr(self._highs.modelStatusToString(status)))
            )
        solution = self._highs.getSolution()
        self.values: Floats = np.array(solution.col_value)
        self.reduced_costs: Floats = np.array(solution.col_dual)
        self.duals: Floats = np.array(solution.row_dual)

    def _run(self) -> highspy.HighsModelStatus:
        self._highs.setOptionValue("simplex_iteration_limit", _LEAST_PIVOTS + 2 * self._highs.getNumRow())
        status = run_highs(self._highs, self._deadline.seconds_left())
        if status == _STATUS.kIterationLimit:
            # The simplex method can stall where very many routes tie. An interior point and a crossover do not.
            self._highs.setOptionValue("simplex_iteration_limit", highspy.kHighsIInf)
            self._highs.setOptionValue("solver", "ipx")
            status = run_highs(self._highs, self._deadline.seconds_left())
            self._highs.setOptionValue("solver", "simplex")
        self._highs.setOptionValue("simplex_strategy", _PRIMAL_IF_FEASIBLE)
        if status == _STATUS.kTimeLimit:
            raise self._deadline.missed()
        if status == _STATUS.kUnknown:
            # A basis that is feasible both ways is optimal, though large terms that cancel make HiGHS doubt it.
            info = self._highs.getInfo()
            if info.basis_validity and info.num_primal_infeasibilities == info.num_dual_infeasibilities == 0:
                return _STATUS.kOptimal
        return status

    def keep_to_optimum(self, tolerance: float) -> None:
        """Hold whatever could only move at a loss, so that later objectives choose among this one's optima."""
        held = np.flatnonzero(np.abs(self.reduced_costs) > tolerance)
        self.bound_columns(held, self.values[held], self.values[held])
        held = np.flatnonzero(np.abs(self.duals) > tolerance)
        totals = np.array(self._highs.getSolution().row_value)[held]
        self.bound_rows(held, totals, totals)


def _spread(count: int, *values: Values) -> list[Floats]:
    return [np.full(count, value, dtype=np.float64) for value in values]


def best_routes(scores: Floats, below: float, per_order: int = _PER_ORDER) -> tuple[Ints, Ints]:
    """The bids and lots of each order's few lowest-scoring routes, among those that score `below`."""
    wanted = scores < below
    if wanted.sum() > sum(scores.shape):
        # Without a scatter, equal scores would send every order to the same few partners.
        scores = scores + np.random.default_rng(0).random(scores.shape) * 1e-7
        best = np.zeros_like(wanted)
        for axis, size in enumerate(scores.shape):
            count = min(per_order, size)
            np.put_along_axis(best, np.argpartition(scores, count - 1, axis).take(range(count), axis), True, axis)
        wanted &= best
    bids, lots = np.nonzero(wanted)
    return bids, lots
