"""Reading a book from a file, be it JSON or a spreadsheet."""

import re
import sys
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from marketday.clearing import engine
from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_json
from marketday.clearing.values import read_time
from marketday.cli.failure import BAD_INPUT, fail
from marketday.cli.files import read_file, read_json_file
from marketday.sheets.books import SheetBook, read_quotes, read_sheet_book
from marketday.sheets.faults_and_notes import FaultyRows
from marketday.sheets.source import Hints, Measures, Source
from marketday.zones import is_zone, zone_named

_OPENS_JSON = re.compile(rb"[\xef\xbb\xbf\xff\xfe\0\s]*[{\[]")
_SHEET_SUFFIXES = (".csv", ".tsv", ".xlsx")
_OPTION = re.compile(r"`(\w+)`")


class SheetOptions(NamedTuple):
    """What a JSON book says of itself, and a spreadsheet must be told."""

    hints: Hints
    measures: Measures
    at: datetime
    next_at: datetime | None
    freight: Path | None


def read_sheet_options(
    hints: Hints,
    currency: str | None,
    unit: str | None,
    timezone: str | None,
    at: str | None,
    next_at: str | None,
    freight: Path | None,
) -> SheetOptions:
    if timezone and not is_zone(timezone):
        fail("--timezone: This time zone is not known. Give one such as Europe/Madrid.", BAD_INPUT)
    measures = Measures(currency and currency.upper(), unit, zone_named(timezone) if timezone else None)
    clearing = _time("--at", at) if at else datetime.now(UTC)
    return SheetOptions(hints, measures, clearing, _time("--next-at", next_at) if next_at else None, freight)


def _time(option: str, text: str) -> datetime:
    try:
        return read_time(text)
    except ValueError as error:
        fail(f"{option}: {error}", BAD_INPUT)


def read_rules_file(path: Path | None) -> dict[str, Any]:
    """As a `replacement` for `read_book_file`."""
    if path is None:
        return {}
    try:
        data = read_json_file(path)
        engine.read_rules(data)
    except Fault as fault:
        fail(f"{path}: {fault}", BAD_INPUT)
    return {"rules": data}


def read_book_file(path: Path, replacement: dict[str, Any], options: SheetOptions) -> SheetBook:
    """`replacement` holds the fields of a book that were given apart from the file."""
    content, suffix = read_file(path), path.suffix.lower()
    if suffix == ".json" or (suffix not in _SHEET_SUFFIXES and _OPENS_JSON.match(content)):
        if options.freight:
            raise Fault("unknown_field", "A JSON book holds its own freight quotes. Leave out --freight.")
        data = read_json(content)
        data = data | replacement if isinstance(data, dict) else data
        return SheetBook(engine.read_book(data), data, [])
    rules, quotes = engine.read_rules(replacement.get("rules", {})), None
    if options.freight:
        try:
            source = Source(read_file(options.freight), options.hints._replace(sheet=None), options.measures)
            quotes = read_quotes(source, rules)
        except Fault as fault:
            fail(describe(options.freight, fault), BAD_INPUT)
    source = Source(content, options.hints, options.measures)
    read = read_sheet_book(source, rules, options.at, options.next_at, quotes)
    for note in read.notes:
        print(f"{path}: {_with_options(note.text)}", file=sys.stderr)
    return read


def describe(path: Path, fault: Fault) -> str:
    """A line for each fault."""
    if not isinstance(fault, FaultyRows):
        return f"{path}: {_with_options(str(fault))}"
    lines = [_with_options(str(each)) for each in fault.faults]
    if unlisted := fault.count - len(lines):
        lines.append(f"{unlisted:,} more faults are not listed.")
    return "\n".join(f"{path}: {line}" for line in lines)


def _with_options(message: str) -> str:
    """Messages name a hint as the API spells it."""
    return _OPTION.sub(lambda name: f"--{name[1]}" if name[1] in Hints._fields else name[0], message)
