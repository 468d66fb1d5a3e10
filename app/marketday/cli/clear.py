"""`marketday clear`: clear and verify books offline."""

import json
from decimal import Decimal
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

from marketday.clearing import engine
from marketday.clearing.book import AnyBook
from marketday.clearing.faults import ClearingFailed, Fault, VerificationFailed
from marketday.clearing.result import Result
from marketday.clearing.values import plain
from marketday.cli.books import describe, read_book_file, read_sheet_options
from marketday.cli.failure import BAD_INPUT, FAILED, fail
from marketday.cli.files import read_json_file
from marketday.cli.options import SolverSeconds
from marketday.sheets.source import DateOrder, DecimalMark, Hints


def _for_sheets(text: str) -> Any:
    return typer.Option(help=text, rich_help_panel="Spreadsheets", show_default=False)


def clear(
    files: Annotated[
        list[Path], typer.Argument(help="Books as JSON, or orders as CSV, TSV or xlsx.", show_default=False)
    ],
    as_json: Annotated[bool, typer.Option("--json", help="Print one line of JSON for each file.")] = False,
    rules: Annotated[
        Path | None, typer.Option(help="A JSON file of rules, for a spreadsheet or instead of a book's own.")
    ] = None,
    solver_seconds: SolverSeconds = engine.DEFAULT_SOLVER_SECONDS,
    decimal: Annotated[DecimalMark | None, _for_sheets("The decimal mark, where 1,250 could be either.")] = None,
    dates: Annotated[DateOrder | None, _for_sheets("The order in dates such as 03/04/2027.")] = None,
    encoding: Annotated[str | None, _for_sheets("The code page of a file that is not Unicode.")] = None,
    sheet: Annotated[str | None, _for_sheets("The sheet of a workbook that has several of orders.")] = None,
    currency: Annotated[str | None, _for_sheets("Refuse a sheet that states another currency.")] = None,
    unit: Annotated[str | None, _for_sheets("Refuse a sheet that states another unit.")] = None,
    timezone: Annotated[str | None, _for_sheets("The zone of times with no offset, such as Europe/Madrid.")] = None,
    at: Annotated[str | None, _for_sheets("The time of a perishable clearing. By default, now.")] = None,
    next_at: Annotated[str | None, _for_sheets("The time of the clearing after it.")] = None,
    freight: Annotated[Path | None, _for_sheets("A sheet of freight quotes, for a blend book.")] = None,
) -> None:
    """Clear and verify books of orders from files, with no server."""
    replacement = _read_rules(rules) if rules else {}
    hints = Hints(decimal, dates, encoding, sheet)
    options = read_sheet_options(hints, currency, unit, timezone, at, next_at, freight)
    for path in files:
        try:
            book = read_book_file(path, replacement, options)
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


def _read_rules(path: Path) -> dict[str, Any]:
    try:
        data = read_json_file(path)
        engine.read_rules(data)
    except Fault as fault:
        fail(f"{path}: {fault}", BAD_INPUT)
    return {"rules": data}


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
    for name, value in result.totals_as_json().items():
        console.print(f"{name.replace('_', ' ').capitalize():<18}{value or '–'}", soft_wrap=True)
    console.print("", table, "")


def _cell(number: Decimal | None) -> str:
    return "–" if number is None else plain(number)
