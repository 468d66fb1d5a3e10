"""`marketday clear`: clear and verify books offline."""

import json
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

from marketday.clearing import engine
from marketday.clearing.book import AnyBook
from marketday.clearing.faults import ClearingFailed, Fault, VerificationFailed
from marketday.clearing.result import Result
from marketday.clearing.values import plain
from marketday.cli import options
from marketday.cli.books import describe, read_book_file, read_rules_file, read_sheet_options
from marketday.cli.failure import BAD_INPUT, FAILED, fail
from marketday.sheets.source import Hints


def clear(
    files: Annotated[
        list[Path], typer.Argument(help="Books as JSON, or orders as CSV, TSV or xlsx.", show_default=False)
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print one line of JSON for each file.")] = False,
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
    replacement = read_rules_file(rules)
    hints = Hints(decimal, dates, encoding, sheet)
    for_sheets = read_sheet_options(hints, currency, unit, timezone, at, next_at, freight)
    for path in files:
        try:
            book = read_book_file(path, replacement, for_sheets).book
            result = engine.clear(book, solver_seconds)
        except Fault as fault:
            fail(describe(path, fault), BAD_INPUT)
        except VerificationFailed as failure:
            fail("\n".join([f"{path}: {failure}", *failure.findings]), FAILED)
        except ClearingFailed as failure:
            fail(f"{path}: {failure}", FAILED)
        if as_json:
            print(json.dumps(result.as_json()))
        else:
            _show(path, book, result)


def _show(path: Path, book: AnyBook, result: Result) -> None:
    table = Table("Order", "Side", box=None, pad_edge=False)
    for heading in ("Quantity", "Price", "Amount", "Fee"):
        table.add_column(heading, justify="right", overflow="fold")
    table.add_column("Why")
    table.columns[0].overflow = "fold"
    for order, fill in zip(book.orders, result.fills, strict=True):
        why = fill.reason.replace("_", " ")
        if fill.entry_price is not None:
            why += f"; entry price {plain(fill.entry_price)}"
        figures = map(_cell, (fill.quantity, fill.price, fill.amount or None, fill.fee or None))
        table.add_row(Text(order.id), order.side, *figures, why)
    console = Console(highlight=False, markup=False, emoji=False)
    console.print(f"{path}: {book.rules.format}, verified", style="bold", soft_wrap=True)
    totals = result.totals_as_json()
    if result.remarks:
        totals["remarks"] = " ".join(remark.text for remark in result.remarks)
    for name, value in totals.items():
        console.print(f"{name.replace('_', ' ').capitalize():<18}{value or '–'}", soft_wrap=True)
    console.print("", table, "")


def _cell(number: Decimal | None) -> str:
    return "–" if number is None else plain(number)
