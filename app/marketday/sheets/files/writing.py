"""Writing a sheet as CSV or xlsx. Text stays text in both."""

import csv
import io
import re
from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from marketday.clearing.values import plain
from marketday.sheets.cells.text import Verbatim, escaped, looks_like_number
from marketday.sheets.source import DecimalMark

FileType = Literal["csv", "xlsx"]
MEDIA_TYPES: dict[FileType, str] = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

MOST_ROWS_IN_MEMORY = 10_000
"""A longer workbook is written through temporary files. In memory, 200,000 rows would take 700 MB."""

_LIKE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_WORKBOOK_DIGITS = 15
_WIDTHS = (10, 40)


class Code(str):
    """Text such as a bank account. In CSV, digits alone get an apostrophe, or they would be opened as a number."""

    __slots__ = ()


class Sheet(NamedTuple):
    name: str
    headings: Sequence[str]
    rows: Sequence[Sequence[object]]
    """Of text, numbers, flags, dates, times and None. Anything else is written as its text."""


def write_sheet(sheet: Sheet, file_type: FileType, decimal: DecimalMark = "point") -> bytes:
    return _write_csv(sheet, decimal) if file_type == "csv" else _write_xlsx(sheet)


def _as_text(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    # With its offset, since a workbook's own times have none and one hour a year comes twice.
    return value.isoformat(" ") if isinstance(value, datetime) else "" if value is None else str(value)


def _numeral(number: Decimal | int) -> str:
    """1.125 gets a fourth decimal, so that no reader takes it for a thousand and more."""
    text = plain(Decimal(number))
    return f"{text}0" if _LIKE_THOUSANDS.fullmatch(text) else text


def _write_csv(sheet: Sheet, decimal: DecimalMark) -> bytes:
    point, separator = (".", ",") if decimal == "point" else (",", ";")

    def cell(value: object) -> str:
        if isinstance(value, Decimal | int) and not isinstance(value, bool):
            return _numeral(value).replace(".", point)
        if isinstance(value, Code) and looks_like_number(re.sub("[ Ee/-]", "", value)):
            return escaped(Verbatim(value))
        return escaped(_as_text(value))

    out = io.StringIO()
    # Opened with the other separator, an unquoted cell "a;=1" would split, and its second half be a formula.
    plainly = csv.writer(out, delimiter=separator)
    quoting = csv.writer(out, delimiter=separator, quoting=csv.QUOTE_ALL)
    for row in (sheet.headings, *sheet.rows):
        has_separator = any(isinstance(value, str) and re.search("[,;\t]", value) for value in row)
        (quoting if has_separator else plainly).writerow(map(cell, row))
    return out.getvalue().encode("utf-8-sig")  # Without the mark, Excel reads it in a legacy code page.


def _write_xlsx(sheet: Sheet) -> bytes:
    import xlsxwriter

    out = io.BytesIO()
    way = "in_memory" if len(sheet.rows) <= MOST_ROWS_IN_MEMORY else "constant_memory"
    with xlsxwriter.Workbook(out, {way: True}) as workbook:
        page = workbook.add_worksheet(sheet.name)
        bold, text, day = map(workbook.add_format, ({"bold": True}, {"num_format": "@"}, {"num_format": "yyyy-mm-dd"}))
        page.freeze_panes(1, 0)
        for position, heading in enumerate(sheet.headings):
            longest = max(len(_as_text(row[position])) for row in (sheet.headings, *sheet.rows[:100]))
            page.set_column(position, position, min(max(longest + 2, _WIDTHS[0]), _WIDTHS[1]))
            page.write_string(0, position, escaped(heading, typed=True), bold)
        for number, row in enumerate(sheet.rows, 1):
            for position, value in enumerate(row):
                if value is not None:
                    _write_cell(page, (number, position), value, text, day)
    return out.getvalue()


def _write_cell(page: Any, place: tuple[int, int], value: object, text_format: Any, day_format: Any) -> None:
    if isinstance(value, Decimal | int) and not isinstance(value, bool):
        if len(plain(Decimal(value)).replace(".", "").strip("-0")) <= _WORKBOOK_DIGITS:
            page.write_number(*place, float(value))
        else:
            page.write_string(*place, _numeral(value), text_format)
    elif isinstance(value, date) and not isinstance(value, datetime):
        page.write_datetime(*place, value, day_format)
    else:
        page.write_string(*place, escaped(_as_text(value), typed=True), text_format)
