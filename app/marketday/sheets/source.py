"""A file to be read, with what its sender and its market say about it."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

DecimalMark = Literal["point", "comma"]
DateOrder = Literal["day_first", "month_first"]


class Hints(NamedTuple):
    """The sender's answers to what a file can leave open."""

    decimal: DecimalMark | None = None
    dates: DateOrder | None = None
    encoding: str | None = None
    sheet: str | None = None


class Measures(NamedTuple):
    """What a market counts in. Offline, any of them may be unknown."""

    currency: str | None = None
    unit: str | None = None
    zone: ZoneInfo | None = None


@dataclass(frozen=True)
class Source:
    content: bytes
    hints: Hints = Hints()  # noqa: RUF009 - A named tuple cannot change.
    measures: Measures = Measures()  # noqa: RUF009
    names: Collection[str] = ()
    """Names that the file is likely to hold. They tell one legacy code page from another."""
