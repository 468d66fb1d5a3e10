"""Reading a scenario, and running its draws on several processes."""

import multiprocessing
import os
import signal
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from random import Random
from typing import Any

from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_model
from marketday.simulation.experiments.cut_flowers import CutFlowers
from marketday.simulation.experiments.graded_books import GradedBooks
from marketday.simulation.experiments.perishables import Perishables
from marketday.simulation.experiments.report import Report
from marketday.simulation.experiments.scenario import Measures, Scenario
from marketday.simulation.experiments.volume_discounts import VolumeDiscounts
from marketday.simulation.experiments.wood_chips import WoodChips

_ALL: tuple[type[Scenario[Any]], ...] = (CutFlowers, Perishables, WoodChips, VolumeDiscounts, GradedBooks)
EXPERIMENTS = {experiment.name: experiment for experiment in _ALL}

MAX_DRAWS = 1_000_000
"""Over all of a scenario's cases."""

_PROGRESS_STEPS = 200


def read_scenario(data: object) -> Scenario[Any]:
    """Read parsed JSON that names an `experiment`, with any settings that differ from its defaults."""
    if not isinstance(data, dict):
        raise Fault("invalid_value", 'A scenario is a JSON object, such as {"experiment": "cut-flowers"}.')
    settings = dict(data)
    name = settings.pop("experiment", None)
    if not isinstance(name, str) or name not in EXPERIMENTS:
        raise Fault("unknown_experiment", f"Give one of: {', '.join(EXPERIMENTS)}.", "experiment")
    scenario = read_model(EXPERIMENTS[name], settings)
    if scenario.draws > (most := MAX_DRAWS // len(scenario.cases())):
        raise Fault("too_many_draws", f"With this many cases, give at most {most:,}.", "draws")
    return scenario


def run(scenario: Scenario[Any], processes: int = 1, advance: Callable[[], None] = lambda: None) -> Report:
    """`advance` is called after each draw of each case. The figures do not depend on the number of processes."""
    tasks = [(case, draw) for draw in range(scenario.draws) for case in scenario.cases()]
    means: defaultdict[Any, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    with _mapping(processes, chunk=1 + len(tasks) // _PROGRESS_STEPS) as map_in_order:
        for (case, _), measures in zip(tasks, map_in_order(partial(_measure, scenario), tasks), strict=True):
            for name, value in measures.items():
                means[case][name] += value / scenario.draws
            advance()
    return scenario.report(means)


def _measure(scenario: Scenario[Any], task: tuple[Any, int]) -> Measures:
    case, draw = task
    return scenario.measure(case, Random(f"{scenario.seed} {draw}"))


@contextmanager
def _mapping(processes: int, chunk: int) -> Iterator[Callable[..., Iterator[Measures]]]:
    if processes == 1:
        yield map
        return
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Draws run side by side instead.
    on_interrupt = signal.signal(signal.SIGINT, signal.SIG_IGN)  # The children inherit this, and leave Ctrl-C to us.
    with multiprocessing.get_context("spawn").Pool(processes) as pool:
        signal.signal(signal.SIGINT, on_interrupt)
        yield partial(pool.imap, chunksize=chunk)
