"""The whole of `marketday clear` on a blend book with a quote for every route, against PIQP's solve alone.

The command reads, checks, clears, verifies and prints. Its start-up, which is the time that it takes on a book of one
lot and one bid, is taken off.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from benchmarks.blend import GOAL_SIZE, piqp_welfare
from benchmarks.blend_books import quoted_book
from benchmarks.measure import report
from marketday.clearing import engine
from marketday.clearing.blend.mechanism.problem import Problem
from marketday.clearing.blend.model import BlendBook


class Seconds(NamedTuple):
    wall: float
    cpu: float


def cpu_seconds() -> float:
    """Of this process and of its children that have ended, with all their threads."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def least_seconds(work: Callable[[], object], repeats: int) -> Seconds:
    runs = []
    for _ in range(repeats):
        wall, cpu = time.perf_counter(), cpu_seconds()
        work()
        runs.append(Seconds(time.perf_counter() - wall, cpu_seconds() - cpu))
    return Seconds(min(run.wall for run in runs), min(run.cpu for run in runs))


def command_seconds(book: object, *options: str) -> Seconds:
    """With no setting for threads, as a user would run it."""
    environment = {name: value for name, value in os.environ.items() if not name.endswith("_NUM_THREADS")}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "book.json"
        path.write_text(json.dumps(book))
        command = [sys.executable, "-m", "marketday.cli.main", "clear", *options, str(path)]
        return least_seconds(lambda: subprocess.run(command, env=environment, check=True, capture_output=True), 5)


def main() -> bool:
    data = quoted_book(*GOAL_SIZE)
    book = engine.read_book(data)
    assert isinstance(book, BlendBook)
    problem = Problem(book)
    piqp = least_seconds(lambda: piqp_welfare(problem), 3)
    start_up = command_seconds(quoted_book(1, 1, 1), "--json")
    print("{:,} lots × {} buyers × {} products, with {:,} quotes".format(*GOAL_SIZE, len(book.freight)))
    for name, seconds in (("PIQP's solve", piqp), ("start-up", start_up)):
        for clock, figure in seconds._asdict().items():
            report(f"  {name} ({clock} s)", figure)
    met = []
    for name, options in (("clear --json", ["--json"]), ("clear, with its table", [])):
        whole = command_seconds(data, *options)
        for clock, ours, fixed, theirs in zip(Seconds._fields, whole, start_up, piqp, strict=True):
            report(f"  {name}, less start-up ({clock} s)", ours - fixed)
            met.append(report("    times as fast as PIQP", theirs / (ours - fixed), at_least=3))
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
