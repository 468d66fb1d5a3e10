"""What reading a sheet has to say: faults, which refuse it, and notes, which do not."""

from collections.abc import Iterable
from typing import NamedTuple

from marketday.clearing.faults import Fault
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase, joined
from marketday.sheets.limits import MAX_FAULTS


class RowFault(NamedTuple):
    row: int
    """As a spreadsheet program numbers it."""
    column: str | None
    """The heading as the file spells it, or the usual name of a column that it lacks."""
    code: str
    detail: str

    @property
    def placed_detail(self) -> Phrase:
        if self.column:
            return Phrase("Row {row}, {column}: {detail}", row=self.row, column=self.column, detail=self.detail)
        return Phrase("Row {row}: {detail}", row=self.row, detail=self.detail)

    def __str__(self) -> str:
        return str(self.placed_detail)


class Note(NamedTuple):
    """A choice made in reading the file, which its sender should check."""

    code: str
    text: str
    subject: str = ""
    """The names or numbers in `text`, for saying it in another language."""


class FaultyRows(Fault):
    """A sheet is refused for these faults. Its own code and field are those of the first."""

    faults: list[RowFault]
    count: int
    """Of all its faults, also those past `MAX_FAULTS`, which are not listed."""


def refusal_for(faults: Iterable[RowFault]) -> FaultyRows:
    ordered = sorted(faults, key=lambda fault: fault.row)
    first, others = ordered[0], len(ordered) - 1
    more = Phrase("There is {count} more fault.", "There are {count} more faults.", count=grouped(others))
    detail = joined([first.placed_detail, more]) if others else first.placed_detail
    refusal = FaultyRows(first.code, detail, *filter(None, [first.column]))
    refusal.faults, refusal.count = ordered[:MAX_FAULTS], len(ordered)
    return refusal


def quoted(value: object) -> str:
    """A cell's content for a message: short, and with no control character."""
    text = str(value)
    return repr(text if len(text) <= 40 else f"{text[:40]}…")


def listed(names: Iterable[object], most: int = 10) -> str:
    texts = [str(name) for name in names]
    return ", ".join(texts[:most]) + (", …" if len(texts) > most else "")
