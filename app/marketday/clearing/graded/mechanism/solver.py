"""Solve a whole-number programme to a proven optimum: maximise c·x, with 0 ≤ x ≤ upper and bounded rows of A x.

A graded market's linear relaxation is nearly always tight, and Vickrey discounts need one solution for each trader.
So a short branch and bound on one warm simplex goes first, and HiGHS's own, which starts cold, takes what is left.
"""

import copy
import heapq
import math
import time
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import highspy
import numpy as np
from numpy.typing import NDArray

from marketday.clearing.faults import ClearingFailed, OutOfTime
from marketday.clearing.highs import new_highs, run_highs
from marketday.languages.numerals import Numeral
from marketday.languages.phrase import Phrase

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]
Bounds = Mapping[int, tuple[float, float]]
"""New lower and upper bounds for some columns."""

WARM_NODES = 400
_WHOLE = 1e-7
_NO_GAP = Phrase("The gap was closed, but the deliveries were not yet worked out.")
_Status = highspy.HighsModelStatus


class Programme:
    def __init__(self) -> None:
        self.gains: list[int] = []
        self.upper: list[float] = []
        self.branching: list[int] = []
        self.row_lower: list[float] = []
        self.row_upper: list[float] = []
        self.starts = [0]
        self.rows: list[int] = []
        self.factors: list[float] = []

    def add_row(self, lower: float = 0, upper: float = 0) -> int:
        self.row_lower.append(lower)
        self.row_upper.append(upper)
        return len(self.row_upper) - 1

    def add_column(self, gain: int, factors: Mapping[int, int], upper: float = math.inf, branching: int = 0) -> int:
        """Higher `branching` is settled first. 0 is for a flow, which is whole once the other columns are."""
        self.gains.append(gain)
        self.upper.append(upper)
        self.branching.append(branching)
        self.rows += factors
        self.factors += factors.values()
        self.starts.append(len(self.rows))
        return len(self.gains) - 1

    def with_gains(self, gains: list[int]) -> "Programme":
        other = copy.copy(self)
        other.gains = gains
        return other


class Optimum(NamedTuple):
    points: int
    values: Integers


class Solver:
    def __init__(self, programme: Programme, deadline: float) -> None:
        self._programme = programme
        self._deadline = deadline
        self._gains = np.array(programme.gains, dtype=np.int64)
        self._branching = np.array(programme.branching, dtype=np.int64)
        self._bounds: Bounds = {}
        self._simplex = self._load()

    def maximise(self, bounds: Bounds) -> Optimum:
        """The best solution within `bounds`, which must leave one."""
        if not self._programme.gains:
            return Optimum(0, self._gains)
        best: Optimum | None = None
        # The best bound first and, among equals, the newest node: the search dives while nothing is lost by it.
        nodes: list[tuple[float, int, Bounds]] = [(-math.inf, 0, bounds)]
        for count in range(1, WARM_NODES + 1):
            ceiling, _, node = heapq.heappop(nodes)
            if self._relax(node, _gap(best.points if best else 0, -ceiling)):
                # Welfare is a whole number of points. Half a point is room for the floats' error.
                bound = math.floor(self._simplex.getObjectiveValue() + 0.5)
                if best is None or bound > best.points:
                    values = np.array(self._simplex.getSolution().col_value)
                    if children := self._branch(node, values):
                        for turn, child in enumerate(children):
                            heapq.heappush(nodes, (-bound, -2 * count - turn, child))
                    else:
                        best = self._exact(values, bound)
            if best and (not nodes or -nodes[0][0] <= best.points):
                return best
            if not nodes:
                raise _unsolved()
        return self._maximise_cold(bounds, best, -nodes[0][0])

    def settle_flow(self, bounds: Bounds, preferences: Sequence[int]) -> tuple[Integers, Integers]:
        """With every branching column fixed by `bounds`: the most preferred of the best flows, and the rows' duals."""
        if not self._programme.gains:
            return self._gains, np.zeros(len(self._programme.row_upper), dtype=np.int64)
        if not self._relax(bounds, _NO_GAP):
            raise _unsolved()
        solution = self._simplex.getSolution()
        values, duals = _rounded(solution.col_value), _rounded(solution.row_dual)
        # The best flows are those that leave alone every column and row whose dual is not 0.
        held = {int(column): (int(values[column]),) * 2 for column in np.flatnonzero(_rounded(solution.col_dual))}
        ties = self._load()
        _set_bounds(ties, {**held, **bounds})
        for row in map(int, np.flatnonzero(duals)):
            ties.changeRowBounds(row, self._programme.row_upper[row], self._programme.row_upper[row])
        ties.changeColsCost(len(values), np.arange(len(values), dtype=np.int32), np.array(preferences, dtype=float))
        ties.setOptionValue("presolve", "on")
        if not self._run(ties, _NO_GAP):
            raise _unsolved()
        return _rounded(ties.getSolution().col_value), duals

    def _branch(self, node: Bounds, values: Floats) -> list[Bounds]:
        """Two nodes that leave out a fractional solution, the one that rounds up last; none for a whole solution."""
        urgency = (np.abs(values - np.rint(values)) > _WHOLE) * self._branching
        if not urgency.any():
            return []
        column = int(np.argmax(np.where(urgency, urgency + values % 1, 0)))
        lower, upper = node.get(column, (0, self._programme.upper[column]))
        below = math.floor(values[column])
        return [{**node, column: (lower, below)}, {**node, column: (below + 1, upper)}]

    def _maximise_cold(self, bounds: Bounds, best: Optimum | None, ceiling: float) -> Optimum:
        highs = self._load()
        _set_bounds(highs, bounds)
        whole = np.flatnonzero(self._branching).astype(np.int32)
        highs.changeColsIntegrality(len(whole), whole, np.ones(len(whole), dtype=np.uint8))
        highs.setOptionValue("presolve", "on")
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.setOptionValue("mip_abs_gap", 0.25)
        highs.setOptionValue("mip_feasibility_tolerance", 1e-8)
        found = best.points if best else 0
        try:
            solved = self._run(highs, _gap(found, ceiling))
        except OutOfTime:
            info = highs.getInfo()
            if info.valid and info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
                found, ceiling = max(found, round(info.objective_function_value)), min(ceiling, info.mip_dual_bound)
            raise _out_of_time(_gap(found, ceiling)) from None
        # Its flows may lie between vertices, so work them out again from its whole numbers.
        if not solved or not self._relax({**bounds, **self.fixing(_rounded(highs.getSolution().col_value))}, _NO_GAP):
            raise _unsolved()
        bound = math.floor(max(highs.getInfo().mip_dual_bound, best.points if best else -math.inf) + 0.5)
        return self._exact(np.array(self._simplex.getSolution().col_value), bound)

    def fixing(self, values: Integers) -> Bounds:
        """Bounds that hold every branching column at its value."""
        return {int(column): (int(values[column]),) * 2 for column in np.flatnonzero(self._branching)}

    def _exact(self, values: Floats, bound: int) -> Optimum:
        """Count the welfare again in integers, and accept nothing short of the bound."""
        whole = _rounded(values)
        points = int(self._gains @ whole)
        if points < bound or np.abs(values - whole).max() > 0.25:
            raise _unsolved()
        return Optimum(points, whole)

    def _relax(self, bounds: Bounds, progress: str) -> bool:
        changes = {column: (0.0, self._programme.upper[column]) for column in self._bounds.keys() - bounds.keys()}
        _set_bounds(self._simplex, changes | dict(bounds.items() - self._bounds.items()))
        self._bounds = bounds
        return self._run(self._simplex, progress)

    def _run(self, highs: highspy.Highs, progress: str) -> bool:
        """Whether there is a solution."""
        if (seconds_left := self._deadline - time.monotonic()) <= 0:
            raise _out_of_time(progress)
        status = run_highs(highs, seconds_left)
        if status == _Status.kTimeLimit:
            raise _out_of_time(progress)
        if status not in (_Status.kOptimal, _Status.kInfeasible):
            raise _unsolved()
        return status == _Status.kOptimal

    def _load(self) -> highspy.Highs:
        programme, model = self._programme, highspy.HighsLp()
        model.num_col_, model.num_row_ = len(programme.gains), len(programme.row_upper)
        model.sense_ = highspy.ObjSense.kMaximize
        model.col_cost_ = self._gains.astype(float)
        model.col_lower_, model.col_upper_ = [0.0] * len(programme.gains), programme.upper
        model.row_lower_, model.row_upper_ = programme.row_lower, programme.row_upper
        matrix = model.a_matrix_
        matrix.start_, matrix.index_, matrix.value_ = programme.starts, programme.rows, programme.factors
        highs = new_highs()
        highs.passModel(model)
        return highs


def _set_bounds(highs: highspy.Highs, bounds: Bounds) -> None:
    if columns := sorted(bounds):
        lower, upper = np.array([bounds[column] for column in columns], dtype=float).T.copy()
        highs.changeColsBounds(len(columns), np.array(columns, dtype=np.int32), lower, upper)


def _rounded(values: Sequence[float] | Floats) -> Integers:
    return np.rint(values).astype(np.int64)


def _gap(found: float, ceiling: float) -> str:
    if not 0 < ceiling < math.inf:
        return Phrase("It had no bound yet, so the gap was 100%.")
    gap = Numeral(f"{100 * (ceiling - found) / ceiling:.3g}%")
    return Phrase("The gap between its best assignment and its bound was {gap}.", gap=gap)


def _out_of_time(progress: str) -> OutOfTime:
    return OutOfTime(Phrase("The solver ran out of time. {detail} Retry with more time.", detail=progress))


def _unsolved() -> ClearingFailed:
    return ClearingFailed(Phrase("The solver could not prove an assignment to be the best, so none was published."))
