"""Finding a sheet's header, and which column each heading stands for."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.text import read_text
from marketday.sheets.cells.units import UnitCheck
from marketday.sheets.cells.words import key_of, words_of
from marketday.sheets.columns import DIMENSIONS, STATED_MEASURES, Column
from marketday.sheets.faults_and_notes import RowFault, listed, quoted, refusal_for
from marketday.sheets.files.raw_sheet import Line, RawSheet
from marketday.sheets.limits import MAX_TITLE_ROWS
from marketday.sheets.source import Measures

ColumnsFor = Callable[[Sequence[str]], Sequence[Column]]
"""The columns that a sheet with these headings may have."""

_BRACKETED = re.compile(r"([^(\[]+)[(\[](.*)", re.DOTALL)
_LONGEST_HEADING = 250
_MOST_WORDS = 12


class Heading(NamedTuple):
    column: Column
    position: int
    text: str
    remark: str
    """What follows the column's name, such as its unit."""
    by_synonym: bool


@dataclass
class Header:
    raw_sheet: RawSheet
    row: int
    texts: list[str]
    candidates: list[Heading]
    """Several may stand for one column."""
    missing: list[Column]
    above: list[Line] = field(default_factory=list)
    below: Iterator[Line] = field(default_factory=lambda: iter(()))


def find_header(raw_sheets: Sequence[RawSheet], columns_for: ColumnsFor, measures: Measures) -> Header:
    """The first row that has every required column. If none has, the nearest says what is missing."""
    headers = [header for raw_sheet in raw_sheets if (header := _best_in(raw_sheet, columns_for, UnitCheck(measures)))]
    if not headers:
        raise Fault("empty_sheet", Phrase("This file is empty."))
    if whole := [header for header in headers if header.candidates and not header.missing]:
        if len(names := [header.raw_sheet.name for header in whole if header.raw_sheet.name]) > 1:
            detail = Phrase("Several sheets could be meant: {names}. Say which, as `sheet`.", names=listed(names))
            raise Fault("ambiguous_sheet", detail, "sheet")
        return max(whole, key=lambda header: (len(header.candidates), len(header.texts)))
    nearest = max(headers, key=lambda header: len(header.candidates))
    if not nearest.candidates:
        names = [column.name for column in columns_for([]) if column.required]
        detail = Phrase(
            "No row names the columns. Put one above the others, with at least: {names}.", names=listed(names)
        )
        raise Fault("no_header", detail)
    found = listed(quoted(text) for text in nearest.texts if text)
    raise refusal_for(
        RowFault(
            nearest.row,
            name,
            "missing_column",
            Phrase("No column is headed {name}. The header has {found}.", name=name, found=found),
        )
        for name in (column.name for column in nearest.missing)
    )


def _best_in(raw_sheet: RawSheet, columns_for: ColumnsFor, units: UnitCheck) -> Header | None:
    lines = iter(raw_sheet.lines)
    above: list[Line] = []
    best = None
    for number, cells in islice(lines, MAX_TITLE_ROWS):
        texts = [read_text(cell[:_LONGEST_HEADING]) if isinstance(cell, str) else "" for cell in cells]
        columns = [*columns_for(texts), *STATED_MEASURES]
        candidates = list(_match(texts, columns, units))
        found = {heading.column.name for heading in candidates}
        header = Header(
            raw_sheet, number, texts, candidates, [c for c in columns if c.required and c.name not in found]
        )
        if candidates and not header.missing:
            header.above, header.below = above, lines
            return header
        if best is None or len(candidates) > len(best.candidates):
            best = header
        above.append((number, cells))
    return best


def _match(texts: Sequence[str], columns: Sequence[Column], units: UnitCheck) -> Iterator[Heading]:
    by_key = {key_of(name): (column, True) for column in reversed(columns) for name in column.other_names}
    by_key |= {key_of(column.name): (column, False) for column in reversed(columns)}
    exactly = {column.name: (column, False) for column in reversed(columns)}
    for position, text in enumerate(texts):
        for name, remark in _splits(text) if text else ():
            if match := exactly.get(name) or (key_of(name) and by_key.get(key_of(name))):
                column, by_synonym = match
                if not remark or text.startswith((f"{name}(", f"{name}[")) or _is_unit(remark, column, units):
                    yield Heading(column, position, text, remark, by_synonym)
                    break


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to part a heading into a name and a remark, longest name first."""
    yield text, ""
    if parts := _BRACKETED.fullmatch(text):
        yield parts[1], parts[2].rstrip(")] ")
    words = words_of(text)
    for length in range(min(len(words) - 1, _MOST_WORDS), 0, -1):
        yield " ".join(words[:length]), " ".join(words[length:])
    yield " ".join(words[1:]), " ".join(words[:1])


def _is_unit(remark: str, column: Column, units: UnitCheck) -> bool:
    """Without brackets, "price per kg" is the price, but "price last week" is some other column."""
    if column.kind in DIMENSIONS:
        return units.begins_with_unit(words_of(remark))
    return remark in ("%", "pct", "percent") if column.kind == "share" else remark == "utc"
