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
from marketday.cli import options
from marketday.cli.books import describe, read_book_file, read_rules_file, read_sheet_options
from marketday.cli.failure import BAD_INPUT, fail
from marketday.sheets.source import Hints

_RULES_ACROSS = 4


def compare(
    file: Annotated[Path, typer.Argument(help="A book as JSON, or orders as CSV, TSV or xlsx.", show_default=False)],
    as_json: Annotated[bool, typer.Option("--json", help="Print one line of JSON.")] = False,
    rules: options.RulesFile = None,
    solver_seconds: options.SolverSeconds = engine.DEFAULT_SOLVER_SECONDS,
    decimal: options.SheetDecimal = None,
    dates: options.SheetDates = None,
    encoding: options.SheetEncoding = None,
    sheet: options.SheetName = None,
    currency: options.SheetCurrency = None,
    unit: options.SheetUnit = None,
    timezone: options.SheetTimezone = None,
    at: options.ClearingTime = None,
    next_at: options.NextClearingTime = None,
    freight: options.FreightFile = None,
) -> None:
    hints = Hints(decimal, dates, encoding, sheet)
    for_sheets = read_sheet_options(hints, currency, unit, timezone, at, next_at, freight)
    try:
        book = read_book_file(file, read_rules_file(rules), for_sheets).data
        compared = list(comparison.compare(book, solver_seconds))
    except Fault as fault:
        fail(describe(file, fault), BAD_INPUT)
    if as_json:
        print(json.dumps({"rules": [rule.model_dump(mode="json") for rule in compared], "caveat": comparison.CAVEAT}))
    else:
        _show(compared)


def _show(rules: list[ComparedRule]) -> None:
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
