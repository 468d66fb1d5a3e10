"""`marketday compare`: one book under each pricing rule of its format."""

import json
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Table

from marketday.clearing import comparison, engine
from marketday.clearing.comparison import ComparedRule, ComparedTotals
from marketday.clearing.faults import Fault
from marketday.clearing.values import plain
from marketday.cli.failure import BAD_INPUT, fail
from marketday.cli.files import read_json_file
from marketday.cli.options import SolverSeconds

_RULES_ACROSS = 4


def compare(
    file: Annotated[Path, typer.Argument(help="A book, as JSON.", show_default=False)],
    as_json: Annotated[bool, typer.Option("--json", help="Print one line of JSON.")] = False,
    solver_seconds: SolverSeconds = engine.DEFAULT_SOLVER_SECONDS,
) -> None:
    """Clear a book under each pricing rule of its format, side by side."""
    try:
        rules = list(comparison.compare(read_json_file(file), solver_seconds))
    except Fault as fault:
        fail(f"{file}: {fault}", BAD_INPUT)
    if as_json:
        print(json.dumps({"rules": [rule.model_dump(mode="json") for rule in rules], "caveat": comparison.CAVEAT}))
        return
    console = Console(highlight=False, markup=False, emoji=False)
    for start in range(0, len(rules), _RULES_ACROSS):
        console.print(_table(rules[start : start + _RULES_ACROSS]), "")
    failures = [f"{rule.name}: {rule.detail}" for rule in rules if rule.detail]
    console.print(*failures, "* The book's own rule.", comparison.CAVEAT, sep="\n", soft_wrap=True)


def _table(rules: list[ComparedRule]) -> Table:
    table = Table(box=None, pad_edge=False)
    table.add_column(no_wrap=True)
    for rule in rules:
        table.add_column(rule.name + ("*" if rule.chosen else ""), justify="right", overflow="fold")
    for name in ComparedTotals.model_fields:
        cells = (_cell(name, getattr(rule.totals, name)) if rule.totals else rule.outcome for rule in rules)
        table.add_row(name.replace("_", " ").capitalize(), *(cell.replace("_", " ") for cell in cells))
    return table


def _cell(name: str, number: Decimal | None) -> str:
    return "–" if number is None else f"{number:.1%}" if name.endswith("_share") else plain(number)
