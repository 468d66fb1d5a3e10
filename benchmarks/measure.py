"""Timing, memory and reporting for the benchmarks. Run one with `python -m benchmarks.NAME`."""

import gc
import multiprocessing
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

T = TypeVar("T")


def best_seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The least wall time of several runs, which is the one that other load disturbed least."""
    times = []
    for _ in range(repeats):
        gc.collect()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def in_fresh_process(work: Callable[..., T], *arguments: object) -> tuple[T, float]:
    """What a module-level function returns, and the peak memory in MB of a process that did nothing else."""
    # A forked server starts small; a spawned child would inherit this process's high-water mark.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(_with_peak, work, *arguments).result()


def _with_peak(work: Callable[..., T], *arguments: object) -> tuple[T, float]:
    return work(*arguments), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def report(name: str, figure: float, *, at_least: float | None = None, at_most: float | None = None) -> bool:
    """Print a figure beside its goal, and say whether it is met."""
    met = (at_least is None or figure >= at_least) and (at_most is None or figure <= at_most)
    goals = [f"{word} {bound:g}" for word, bound in (("at least", at_least), ("at most", at_most)) if bound is not None]
    verdict = f"  (goal: {' and '.join(goals)}; {'met' if met else 'MISSED'})" if goals else ""
    print(f"{name:<64}{figure:>12,.3f}{verdict}", flush=True)
    return met
