"""The standard form, and Clarabel on it: slower than the tuned solver, and the fallback for it."""

from typing import NamedTuple

import clarabel
import numpy as np
from scipy import sparse

from marketday.clearing.blend.mechanism.arrays import Floats
from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.problem import Problem, Solution
from marketday.clearing.faults import ClearingFailed
from marketday.languages.phrase import Phrase


class StandardForm(NamedTuple):
    """Minimise cost·x + ½ x·curvature x, with balances x = 0, limits x ≥ 0 and 0 ≤ x ≤ upper."""

    curvature: "sparse.csc_array[np.float64]"
    cost: Floats
    balances: "sparse.csc_array[np.float64]"
    limits: "sparse.csc_array[np.float64]"
    upper: Floats
    steps: float
    """The unit of x, which lists the open routes and then the segments."""
    ticks: float
    """The unit of the costs."""


def standard_form(problem: Problem) -> StandardForm:
    curves, (bids, lots) = problem.curves, np.nonzero(problem.open)
    steps, ticks = float(np.median(curves.maximum)), 1 + float(np.median(np.abs(curves.cost)))
    columns = [problem.route_matrix(bids, lots), problem.draw_matrix(problem.order_rows[curves.order])]
    matrix = sparse.csr_array(sparse.hstack(columns))
    return StandardForm(
        curvature=sparse.diags_array(np.concatenate([np.zeros(len(bids)), curves.slope * steps / ticks])).tocsc(),
        cost=np.concatenate([problem.cost[bids, lots], curves.cost]) / ticks,
        balances=matrix[problem.order_rows].tocsc(),
        limits=matrix[problem.limit_rows].tocsc(),
        upper=np.concatenate([np.full(len(bids), np.inf), curves.width / steps]),
        steps=steps,
        ticks=ticks,
    )


def solve_with_clarabel(problem: Problem, deadline: Deadline) -> Solution:
    form = standard_form(problem)
    identity, bounded = sparse.eye_array(len(form.cost), format="csr"), np.flatnonzero(np.isfinite(form.upper))
    matrix = sparse.csc_array(sparse.vstack([-form.balances, -form.limits, -identity, identity[bounded]]))
    right = np.concatenate([np.zeros(matrix.shape[0] - len(bounded)), form.upper[bounded]])
    orders = len(problem.order_rows)
    cones = [clarabel.ZeroConeT(orders), clarabel.NonnegativeConeT(len(right) - orders)]
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads, settings.time_limit = False, 1, deadline.seconds_left()
    answer = clarabel.DefaultSolver(form.curvature, form.cost, matrix, right, cones, settings).solve()
    if answer.status == clarabel.SolverStatus.MaxTime:
        raise deadline.missed()

    flows, duals = np.zeros(problem.open.shape), np.zeros(problem.row_count)
    flows[problem.open] = np.maximum(answer.x[: problem.open.sum()], 0) * form.steps
    duals[np.concatenate([problem.order_rows, problem.limit_rows])] = answer.z[: problem.row_count]
    if not (np.isfinite(flows).all() and np.isfinite(duals).all()):
        raise ClearingFailed(Phrase("Clarabel found no answer ({status}).", status=answer.status))
    return Solution(flows, duals * form.ticks)
