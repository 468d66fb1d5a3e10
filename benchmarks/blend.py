"""Solving and clearing a blend market, against PIQP and Clarabel on the plain formulation. Times are CPU seconds."""

import sys
import time
from collections.abc import Callable

import numpy as np
from scipy import sparse

from benchmarks.blend_books import regional_book
from benchmarks.measure import in_fresh_process, report
from marketday.clearing import engine
from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.fallback import solve_with_clarabel, standard_form
from marketday.clearing.blend.mechanism.optimum import find_optimum, welfare
from marketday.clearing.blend.mechanism.problem import Problem
from marketday.clearing.blend.model import BlendBook

Size = tuple[int, int, int]

GOAL_SIZE, LARGEST_SIZE = (500, 100, 4), (1_600, 320, 4)
SIZES = ((156, 33, 3), (500, 100, 1), GOAL_SIZE, LARGEST_SIZE)
SECONDS = 600


def book_of(size: Size) -> BlendBook:
    book = engine.read_book(regional_book(*size))
    assert isinstance(book, BlendBook)
    return book


def timed(work: Callable[[], float], repeats: int) -> tuple[float, float]:
    """The least CPU time of several runs, which also counts any threads, and the welfare that they found."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        found = work()
        times.append(time.process_time() - start)
    return min(times), found


def piqp_welfare(problem: Problem) -> float:
    import piqp

    plain, solver = standard_form(problem), piqp.SparseSolver()
    curvature, balances, limits = map(sparse.csc_matrix, (plain.curvature, plain.balances, plain.limits))
    zeros = [np.zeros(count) for count in (balances.shape[0], limits.shape[0], len(plain.cost))]
    solver.setup(curvature, plain.cost, balances, zeros[0], limits, zeros[1], zeros[1] + np.inf, zeros[2], plain.upper)
    solver.solve()
    return -float(solver.result.info.primal_obj) * plain.steps * plain.ticks


def ours(size: Size) -> tuple[float, float, float]:
    """The time to solve with proof, the welfare, and the time of a whole verified clearing."""
    book, repeats = book_of(size), 1 if size == LARGEST_SIZE else 3
    problem = Problem(book)
    solve, found = timed(lambda: welfare(problem, find_optimum(problem, Deadline(SECONDS))[0]), repeats)
    clear, _ = timed(lambda: float(engine.clear(book, SECONDS).welfare), repeats)
    return solve, found, clear


def rivals(size: Size) -> dict[str, tuple[float, float]]:
    problem = Problem(book_of(size))
    return {
        "PIQP": timed(lambda: piqp_welfare(problem), 2),
        "Clarabel": timed(lambda: welfare(problem, solve_with_clarabel(problem, Deadline(SECONDS))), 2),
    }


def measure(size: Size) -> list[bool]:
    (solve, found, clear), peak_mb = in_fresh_process(ours, size)
    met = [
        report("{:,} lots × {} buyers × {} products: solve (s)".format(*size), solve),
        report("  whole clearing, verified (s)", clear),
        report("  peak memory (MB)", peak_mb, at_most=2_000),
    ]
    if size == LARGEST_SIZE:  # The general solvers would take minutes.
        return met
    others, _ = in_fresh_process(rivals, size)
    for name, (seconds, theirs) in others.items():
        report(f"  {name} (s)", seconds)
        met.append(report("    its welfare differs by (parts per million)", abs(theirs / found - 1) * 1e6, at_most=1))
    fastest, has_goal = min(seconds for seconds, _ in others.values()), size == GOAL_SIZE
    return [
        *met,
        report("  solve, times as fast as the faster", fastest / solve, at_least=10 if has_goal else None),
        report("  whole clearing, times as fast", fastest / clear, at_least=4 if has_goal else None),
    ]


def main() -> bool:
    met = [goal for size in SIZES for goal in measure(size)]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
