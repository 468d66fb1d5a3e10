"""CSV and its kin."""

import csv
import io
import re
from collections.abc import Iterator
from typing import cast

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.faults_and_notes import Note, RowFault, refusal_for
from marketday.sheets.files.decoding import decode
from marketday.sheets.files.raw_sheet import Line, RawSheet
from marketday.sheets.limits import MAX_COLUMNS
from marketday.sheets.source import Source

_SEPARATORS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n|\r|\n)', re.IGNORECASE)


def read_delimited(source: Source) -> list[RawSheet]:
    """The text as each separator would split it. The one that gives a header is the right one."""
    text, guess, doubtful = decode(source.content, source.hints.encoding, source.names)
    text = text.rstrip("\x00\x1a")  # Old programs pad a file's end.
    if text.count("\x00", 0, 2000) > 20:
        raise Fault("not_a_spreadsheet", Phrase("This file is not a spreadsheet. Send CSV, TSV or xlsx."))
    notes = []
    if guess and not doubtful:
        said = Phrase(
            "The file was read as {encoding}. If names look wrong, save it as CSV UTF-8 or give its encoding.",
            encoding=guess,
        )
        notes.append(Note("encoding_guessed", said, guess))
    separators = _SEPARATORS
    if stated := _SEPARATOR_LINE.match(text):
        separators, text = stated[1], text[stated.end() :]  # Excel does not count this line as a row either.
    return [RawSheet(_lines(text, separator), None, separator, doubtful, notes) for separator in separators]


def _lines(text: str, separator: str) -> Iterator[Line]:
    lines = io.StringIO(text, newline="")
    number = 0
    try:
        for number, cells in enumerate(csv.reader(lines, delimiter=separator, skipinitialspace=True), 1):
            joined = "".join(cells)
            if "\n" in joined or "\r" in joined:
                _check_quotes(number, cells, separator)
            if joined.strip() and not joined.startswith("```"):
                yield cast(Line, (number, cells[: MAX_COLUMNS + 1]))
    except csv.Error:
        raise _open_quote(number + 1) from None


def _check_quotes(number: int, cells: list[str], separator: str) -> None:
    """A quote that is left open swallows the rows after it, which would then be lost without a word."""
    for cell in cells:
        for line in cell.splitlines()[1:]:
            if line.count(separator) >= max(len(cells) - 1, 2) and any(map(str.isdigit, line)):
                raise _open_quote(number)


def _open_quote(number: int) -> Fault:
    detail = Phrase("A quotation mark opens a cell here, and the rows after it fall inside. Close it, or take it out.")
    return refusal_for([RowFault(number, None, "open_quote", detail)])
