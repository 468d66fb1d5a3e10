"""`marketday clear`: clear and verify books offline."""

import json
from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

from marketday.clearing import engine
from marketday.clearing.book import AnyBook, Order
from marketday.clearing.faults import ClearingFailed, Fault, VerificationFailed
from marketday.clearing.result import Remark, Result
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
            fail("\n".join([_describe_failure(path, failure), *failure.findings]), FAILED)
        except ClearingFailed as failure:
            fail(_describe_failure(path, failure), FAILED)
        if as_json:
            print(json.dumps(result.as_json()))
        else:
            _show(path, book, result)


def _describe_failure(path: Path, failure: ClearingFailed) -> str:
    return f"{path}: {', '.join(failure.commodities)}: {failure}" if failure.commodities else f"{path}: {failure}"


def _show(path: Path, book: AnyBook, result: Result) -> None:
    console = Console(highlight=False, markup=False, emoji=False)
    console.print(f"{path}: {book.rules.format}, verified", style="bold", soft_wrap=True)
    totals = result.totals_as_json()
    totals.pop("commodities", None)
    if len(result.commodities) > 1:
        del totals["buy_price"], totals["sell_price"]
    if result.remarks:
        totals["remarks"] = " ".join(map(_remark, result.remarks))
    for name, value in totals.items():
        console.print(f"{name.replace('_', ' ').capitalize():<18}{value or '–'}", soft_wrap=True)
    if result.commodities:
        console.print("", _commodities_table(result))
    console.print("", _orders_table(book, result), "")


def _remark(remark: Remark) -> str:
    return f"{remark.commodity}: {remark.text}" if remark.commodity else remark.text


def _commodities_table(result: Result) -> Table:
    table = _table(["Commodity"], ["Volume", "Buy price", "Sell price", "Welfare", "Operator balance"])
    for each in result.commodities:
        figures = (each.volume, each.buy_price, each.sell_price, each.welfare, each.operator_balance)
        table.add_row(Text(each.id), *map(_cell, figures))
    return table


def _orders_table(book: AnyBook, result: Result) -> Table:
    names = ["Order", "Commodity", "Side"] if book.commodities else ["Order", "Side"]
    table = _table(names, ["Quantity", "Price", "Amount", "Fee"])
    table.add_column("Why")
    mixes: defaultdict[str | None, defaultdict[str | None, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
    for trade in result.trades if book.commodities else ():
        for party in (trade.buy_order, trade.sell_order):
            mixes[party][trade.commodity] += trade.quantity
    for order, fill in zip(book.orders, result.fills, strict=True):
        why = fill.reason.replace("_", " ")
        if fill.entry_price is not None:
            why += f"; entry price {plain(fill.entry_price)}"
        commodities = [Text(_commodities_cell(order, mixes[order.id]))] if book.commodities else []
        figures = map(_cell, (fill.quantity, fill.price, fill.amount or None, fill.fee or None))
        table.add_row(Text(order.id), *commodities, order.side, *figures, why)
    return table


def _commodities_cell(order: Order, mix: Mapping[str | None, Decimal]) -> str:
    """An either-or order that trades shows how much of each it got."""
    named = order.named_commodities
    if len(named) > 1 and mix:
        return ", ".join(f"{plain(mix[commodity])} {commodity}" for commodity in named if commodity in mix)
    return " or ".join(named)


def _table(names: list[str], figures: list[str]) -> Table:
    table = Table(box=None, pad_edge=False)
    for heading in names + figures:
        table.add_column(heading, justify="left" if heading in names else "right", overflow="fold")
    return table


def _cell(number: Decimal | None) -> str:
    return "–" if number is None else plain(number)
