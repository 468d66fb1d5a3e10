"""`marketday simulate`: try market rules on made-up traders."""

import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TextIO

import typer
from rich.console import Console
from rich.progress import Progress
from rich.table import Table

from marketday.clearing.faults import ClearingFailed, Fault
from marketday.cli.failure import BAD_INPUT, FAILED, fail
from marketday.cli.files import read_json_file

if TYPE_CHECKING:
    from marketday.simulation.experiments.report import Report
    from marketday.simulation.experiments.scenario import Scenario

_MOST_PROCESSES = 8
_BUILT_IN = "cut-flowers, perishables, wood-chips, volume-discounts or graded-books"


def simulate(
    scenario: Annotated[str, typer.Argument(help=f"A JSON file, or {_BUILT_IN}.", show_default=False)],
    seed: Annotated[int | None, typer.Option(help="The random seed, instead of the scenario's.")] = None,
    draws: Annotated[int | None, typer.Option(help="Random markets for each case, instead of the scenario's.")] = None,
    csv: Annotated[Path | None, typer.Option(help="Save the table here.", dir_okay=False)] = None,
    chart: Annotated[Path | None, typer.Option(help="Save a chart here, as SVG.", dir_okay=False)] = None,
    processes: Annotated[
        int | None,
        typer.Option(min=1, max=64, help=f"How many to run at once. By default one a core, up to {_MOST_PROCESSES}."),
    ] = None,
    show: Annotated[bool, typer.Option("--show", help="Print the scenario as a file to edit, and stop.")] = False,
) -> None:
    from marketday.simulation.experiments.report import write_chart, write_csv
    from marketday.simulation.experiments.running import run

    chosen = _read(scenario, {name: value for name, value in (("seed", seed), ("draws", draws)) if value is not None})
    if show:
        print(json.dumps({"experiment": chosen.name} | chosen.model_dump(mode="json"), indent=2))
        return
    _check_outputs(csv, chart)
    progress_console = Console(stderr=True)
    with Progress(console=progress_console, transient=True, disable=not progress_console.is_terminal) as progress:
        bar = progress.add_task(chosen.name, total=len(chosen.cases()) * chosen.draws)
        try:
            report = run(chosen, processes or min(os.cpu_count() or 1, _MOST_PROCESSES), lambda: progress.advance(bar))
        except Fault as fault:
            fail(f"{scenario}: these settings make a book that the market refuses. {fault}", BAD_INPUT)
        except ClearingFailed as failure:
            fail(f"{scenario}: {failure}", FAILED)
    _show(report, f"Seed {chosen.seed}; means of {chosen.draws:,} draws.")
    _save(report, csv, write_csv)
    _save(report, chart, write_chart)


def _read(scenario: str, overrides: dict[str, int]) -> "Scenario[Any]":
    from marketday.simulation.experiments.running import EXPERIMENTS, read_scenario

    if scenario not in EXPERIMENTS and not Path(scenario).exists():
        fail(f"{scenario} is neither a file nor a built-in scenario. Those are: {', '.join(EXPERIMENTS)}.", BAD_INPUT)
    try:
        data = {"experiment": scenario} if scenario in EXPERIMENTS else read_json_file(Path(scenario), 1)
        return read_scenario(data | overrides if isinstance(data, dict) else data)
    except Fault as fault:
        fail(f"{scenario}: {fault}", BAD_INPUT)


def _check_outputs(csv: Path | None, chart: Path | None) -> None:
    """Before the run, so that a slip does not cost it."""
    if chart and chart.suffix.lower() != ".svg":
        fail(f"{chart}: the chart is SVG. Give a name that ends in .svg.", BAD_INPUT)
    for path in (csv, chart):
        if path and not path.parent.is_dir():
            fail(f"{path}: there is no such folder. Make it first.", BAD_INPUT)


def _show(report: "Report", method: str) -> None:
    from marketday.simulation.experiments.report import heading, shown

    console = Console(highlight=False, markup=False, emoji=False)
    console.width = max(console.width, 120)  # A narrower terminal wraps the lines, which beats cutting figures short.
    console.print(report.title, style="bold")
    columns = [column for column in report.rows[0] if column not in report.sections]
    for section, rows in report.grouped(report.sections).items():
        table = Table(title=section.capitalize(), title_justify="left", box=None, pad_edge=False)
        for column in columns:
            table.add_column(heading(column), justify="left" if isinstance(rows[0][column], str) else "right")
        for row in rows:
            table.add_row(*(shown(row[column]) for column in columns))
        console.print("", table)
    console.print("", method, *report.notes, sep="\n", soft_wrap=True)


def _save(report: "Report", path: Path | None, write: Callable[["Report", TextIO], None]) -> None:
    """With a byte-order mark, by which a spreadsheet knows UTF-8."""
    if path:
        try:
            with path.open("w", encoding="utf-8-sig", newline="") as file:
                write(report, file)
        except OSError as error:
            fail(f"{path}: cannot write this file: {error.strerror}.")
