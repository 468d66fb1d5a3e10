"""A sheet's cells, before any of them has a meaning."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from decimal import Decimal
from typing import NamedTuple

from marketday.sheets.faults_and_notes import Note


class Unreadable(NamedTuple):
    """A workbook's cell that has no value to be trusted."""

    detail: str


class FormattedNumber(NamedTuple):
    """A workbook's number, whose format shows it with a currency, a unit or a percent sign. 60% is 0.6."""

    number: Decimal
    marks: str


Cell = str | bool | Decimal | date | time | timedelta | FormattedNumber | Unreadable
"""An empty one is the empty string."""

Line = tuple[int, list[Cell]]
"""A row's number, and its cells."""


@dataclass
class RawSheet:
    """One sheet of a workbook, or a text file as one separator splits it."""

    lines: Iterable[Line]
    """Those that are not empty. They are read as they are needed."""
    name: str | None = None
    separator: str | None = None
    doubtful_text: bool = False
    """Whether letters beyond ASCII may have been decoded wrongly."""
    notes: list[Note] = field(default_factory=list)


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()
