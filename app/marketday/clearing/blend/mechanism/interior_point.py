"""The tuned solver: Mehrotra's predictor-corrector method, on `NormalEquations`.

    minimise c·x + ½ x·Qx   subject to   A x = 0,   segments + rooms = widths,   x, rooms ≥ 0

x lists routes, slacks and segments, and is stored with the rooms after it; z holds their duals, and y the rows'.
The path followed is x z = μ × size rather than x z = μ, so a small order converges as fast as a large one.
"""

import numpy as np

from marketday.clearing.blend.mechanism.arrays import Floats, sums_by
from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.normal_equations import NormalEquations
from marketday.clearing.blend.mechanism.problem import Problem, Solution

_MOST_ITERATIONS = 100
_TARGET_ERROR = 1e-12
_NEAR_ERROR = 1e-8
_LATE = 1e-6
_PATIENCE = 2
"""How many iterations may fail to improve on a near answer before floats are taken to have run out."""


def solve_structured(problem: Problem, deadline: Deadline) -> Solution:
    """The best iterate. It is not proven: the caller must check it."""
    path = _CentralPath(problem)
    least_error, best, stalled = np.inf, (path.x, path.y), 0
    with np.errstate(all="ignore"):
        for _ in range(_MOST_ITERATIONS):
            deadline.seconds_left()
            error = path.measure()
            if error < least_error:
                least_error, best, stalled = error, (path.x, path.y), 0
                deadline.gap = error
            elif least_error < _NEAR_ERROR:
                stalled += 1
            if (
                min(error, 100 * path.mu / path.price_scale) < _TARGET_ERROR
                or stalled == _PATIENCE
                or not np.isfinite(error)
            ):
                break
            try:
                path.advance()
            except np.linalg.LinAlgError:
                break
    return Solution(path.table(best[0]), best[1])


class _CentralPath:
    def __init__(self, problem: Problem) -> None:
        self.problem, curves = problem, problem.curves
        self.pairs = np.flatnonzero(problem.open)
        self.all_open = len(self.pairs) == problem.open.size
        self.drawn_rows = np.concatenate([problem.limit_rows, problem.order_rows[curves.order]])
        self.draws = slice(len(self.pairs), len(self.pairs) + len(self.drawn_rows))
        self.segments = slice(self.draws.stop - len(curves.order), self.draws.stop)
        self.rooms = slice(self.draws.stop, None)
        self.c = np.concatenate([self.listed(problem.cost), np.zeros(len(problem.limit_rows)), curves.cost])

        lots, bids = np.split(curves.maximum, [len(problem.lots)])
        routes = 10 * np.minimum(lots / len(bids), bids[:, None] / len(lots))
        self.row_size = curves.maximum[problem.row_order]
        slacks = self.row_size[problem.limit_rows] / 10
        self.size = np.concatenate([self.listed(routes), slacks, curves.width / 2, curves.width / 2])
        self.price_scale = 1 + float(np.abs(curves.cost + curves.slope * curves.width / 2).mean())
        self.x, self.y = self.size.copy(), np.zeros(problem.row_count)
        self.z = np.full(len(self.x), self.price_scale)
        self.z[: len(self.c)] += np.maximum(self.c, 0)
        self.z[self.rooms] += np.maximum(-curves.cost, 0)
        self.size *= self.z / self.price_scale

    def listed(self, table: Floats) -> Floats:
        return table.ravel() if self.all_open else table.ravel()[self.pairs]

    def table(self, x: Floats) -> Floats:
        if self.all_open:
            return x[: len(self.pairs)].reshape(self.problem.open.shape)
        table = np.zeros(self.problem.open.shape)
        table.ravel()[self.pairs] = x[: len(self.pairs)]
        return table

    def a_times(self, x: Floats) -> Floats:
        return self.problem.row_totals(self.table(x)) - sums_by(self.drawn_rows, x[self.draws], len(self.y))

    def a_transposed_times(self, y: Floats) -> Floats:
        return np.concatenate([self.listed(self.problem.worth(y)), -y[self.drawn_rows]])

    def measure(self) -> float:
        """Work out the residuals, and give the greatest relative error."""
        x, z, curves = self.x, self.z, self.problem.curves
        self.row_residual = -self.a_times(x)
        self.dual_residual = self.c - self.a_transposed_times(self.y) - z[: len(self.c)]
        self.dual_residual[self.segments] += curves.slope * x[self.segments] + z[self.rooms]
        self.mu = float(x @ z / self.size.sum())
        primal = np.abs(self.row_residual / self.row_size).max()
        return float(
            np.max([primal / 100, np.abs(self.dual_residual).max() / self.price_scale, self.mu / self.price_scale])
        )

    def advance(self) -> None:
        x, z = self.x, self.z
        self.ratio = z / x
        stiffness = self.ratio[: len(self.c)].copy()
        stiffness[self.segments] += self.problem.curves.slope + self.ratio[self.rooms]
        self.d = 1 / stiffness
        row_scale = sums_by(self.drawn_rows, self.d[self.draws], len(self.y))
        equations = NormalEquations(self.problem, self.table(self.d), row_scale)

        dx, _, dz = self._direction(equations, -z)
        primal, dual = _step_length(x, dx), _step_length(z, dz)
        centring = ((x + primal * dx) @ (z + dual * dz) / (x @ z)) ** 3
        dx, dy, dz = self._direction(equations, (centring * self.mu * self.size - dx * dz) / x - z)
        primal, dual = 0.995 * _step_length(x, dx), 0.995 * _step_length(z, dz)
        if self.mu < _LATE * self.price_scale:  # Unequal steps are faster, but on a slope they leave a dual residual.
            primal = dual = min(primal, dual)
        self.x, self.y, self.z = x + primal * dx, self.y + dual * dy, z + dual * dz

    def _direction(self, equations: NormalEquations, target: Floats) -> tuple[Floats, Floats, Floats]:
        """Newton's step for dz + (z ÷ x) dx = target."""
        pull = target[: len(self.c)] - self.dual_residual
        pull[self.segments] -= target[self.rooms]
        pull *= self.d
        dy = equations.solve(self.row_residual - self.a_times(pull))
        pull += self.d * self.a_transposed_times(dy)
        if self.mu < _LATE * self.price_scale:  # The equations are ill-conditioned by now, so refine their solution.
            correction = equations.solve(self.row_residual - self.a_times(pull))
            dy += correction
            pull += self.d * self.a_transposed_times(correction)
        dx = np.concatenate([pull, -pull[self.segments]])
        return dx, dy, target - self.ratio * dx


def _step_length(point: Floats, direction: Floats) -> float:
    """How far, up to a whole step, a positive point can move and stay so."""
    return 1 / max(1.0, -float((direction / point).min()))
