"""Find the most welfare: by the tuned solver if its answer can be proven, and else by Clarabel."""

import numpy as np

from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.fallback import solve_with_clarabel
from marketday.clearing.blend.mechanism.interior_point import solve_structured
from marketday.clearing.blend.mechanism.problem import Problem, Solution

TOLERANCE = 1e-6


def find_optimum(problem: Problem, deadline: Deadline) -> tuple[Solution, str]:
    """A solution, and the name of the solver that found it."""
    solution = solve_structured(problem, deadline)
    if infeasibility(problem, solution) <= TOLERANCE and abs(duality_gap(problem, solution)) <= TOLERANCE:
        return solution, "structured"
    solution = solve_with_clarabel(problem, deadline)
    deadline.gap = abs(duality_gap(problem, solution))
    return solution, "clarabel"


def infeasibility(problem: Problem, solution: Solution) -> float:
    """The worst breach of a sign, a maximum or a recipe, as a share of its order's maximum."""
    maximum = problem.curves.maximum
    filled = problem.row_totals(solution.flows) / maximum[problem.row_order]
    flows = solution.flows / maximum[len(problem.lots) :, None]
    breaches = [-filled, filled[problem.order_rows] - 1, -flows, np.where(problem.open, 0, flows)]
    return float(np.max([breach.max() for breach in breaches]))


def welfare(problem: Problem, solution: Solution) -> float:
    quantities = problem.row_totals(solution.flows)[problem.order_rows]
    return -problem.curves.total_cost(quantities) - float(np.vdot(problem.cost, solution.flows))


def duality_gap(problem: Problem, solution: Solution) -> float:
    """The share by which the welfare may fall short.

    Whatever the lots' prices, no allocation beats the surplus that everyone would take if free to trade at them.
    """
    curves, duals = problem.curves, solution.duals.copy()
    duals[problem.limit_rows] = np.maximum(duals[problem.limit_rows], 0)
    duals[problem.balance_rows] = 0
    cheapest = np.minimum(problem.reduced_costs(duals).min(1), -curves.first_cost[len(problem.lots) :])
    prices = np.concatenate([-duals[: len(problem.lots)], -cheapest])
    chosen = curves.quantity_at(prices)
    bound = float(prices @ chosen) - curves.total_cost(chosen)
    # Where there is next to no welfare, the gap is measured against a sliver of all that is on offer.
    least_scale = 1e-4 * float((1 + np.abs(curves.cost)) @ curves.width)
    return (bound - welfare(problem, solution)) / max(bound, least_scale)
