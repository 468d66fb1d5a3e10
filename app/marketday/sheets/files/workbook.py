"""Reading xlsx."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from marketday.clearing.faults import Fault
from marketday.languages.numerals import Numeral
from marketday.languages.phrase import Phrase
from marketday.sheets.faults_and_notes import Note, listed, quoted
from marketday.sheets.files.raw_sheet import Cell, FormattedNumber, Line, RawSheet, Unreadable, is_blank
from marketday.sheets.limits import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_TITLE_ROWS,
    MAX_UNPACKED_BYTES,
    FileTooLarge,
    too_many_rows,
)

_MAX_PARTS = 2_000
_LAST_ROW = 2**20
_FILLED_ROW_ENDS = (b"</v></c></row>", b"</is></c></row>")
_HIDDEN_ROW = re.compile(rb'<row [^<>]{0,200}hidden="(?:1|true)"')
_FORMULA = rb'<c r="([A-Z]+[0-9]+)"(?: s="[0-9]+")?(?: t="n")?><f[^<]*(?:</f>)?'
_FORMULA_WITHOUT_VALUE = re.compile(_FORMULA + rb"(?:<v ?/>|<v></v>)?</c>")
_FORMULA_WITH_ZERO = re.compile(_FORMULA + rb"<v>0</v></c>")
_FORMAT_PART = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|([%$€£¥])')
_SHOWN_IN_THOUSANDS = re.compile(r"[0#],+(?![,0#?])")

warnings.filterwarnings("ignore", module="openpyxl")  # It warns of each feature that it would not save again.


class _XmlScan(NamedTuple):
    """What a workbook's XML shows at a glance, and its reader would not tell."""

    uncalculated: set[str]
    hides_rows: bool


def read_workbook(content: bytes, wanted: str | None) -> list[RawSheet]:
    """The sheet that is wanted, or else each one that is not hidden."""
    import openpyxl  # A fifth of a second that most commands need not spend.

    with _damage_refused():
        scan = _scan_xml(content)
        sheets = openpyxl.load_workbook(
            io.BytesIO(content), read_only=True, data_only=True, keep_links=False
        ).worksheets
    if wanted is None:
        chosen = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    elif not (chosen := [sheet for sheet in sheets if sheet.title.strip().casefold() == wanted.strip().casefold()]):
        detail = Phrase(
            "There is no sheet {wanted}. Choose one of: {names}.",
            wanted=quoted(wanted),
            names=listed(sheet.title for sheet in sheets),
        )
        raise Fault("unknown_sheet", detail, "sheet")
    notes = [Note("hidden_rows", Phrase("The workbook has hidden rows. They count like any other."))] * scan.hides_rows
    budget = _CellBudget()
    return [RawSheet(_lines(sheet, scan, budget), sheet.title, notes=notes) for sheet in chosen]


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except Fault:
        raise
    except Exception:  # Damage surfaces as whatever the zip, XML or style reader happens to trip over.
        detail = Phrase("This file is damaged, or is not an xlsx workbook. Open it, and save it as xlsx or CSV.")
        raise Fault("not_a_spreadsheet", detail) from None


def _scan_xml(content: bytes) -> _XmlScan:
    uncalculated: list[bytes] = []
    hides_rows = False
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if len(parts) > _MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            detail = Phrase(
                "This workbook unpacks to more than {megabytes} MB. Save the one sheet as CSV.",
                megabytes=MAX_UNPACKED_BYTES // 2**20,
            )
            raise FileTooLarge("workbook_too_large", detail)
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
            raise zipfile.BadZipFile
        # A program that cannot calculate stores 0 for each formula, and asks Excel to work them out.
        zeros_are_false = any(
            b'fullCalcOnLoad="1"' in _unpack(archive, part) for part in parts if part.filename.endswith("workbook.xml")
        )
        for part in parts:
            xml = _unpack(archive, part)
            if sum(map(xml.count, _FILLED_ROW_ENDS)) > MAX_ROWS + MAX_TITLE_ROWS:
                raise too_many_rows()
            hides_rows = hides_rows or (b' hidden="' in xml and bool(_HIDDEN_ROW.search(xml)))
            if b"><f" in xml:
                uncalculated += _FORMULA_WITHOUT_VALUE.findall(xml)
                uncalculated += _FORMULA_WITH_ZERO.findall(xml) if zeros_are_false else []
    return _XmlScan({place.decode() for place in uncalculated}, hides_rows)


def _unpack(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    """No more than the part says that it holds. One that holds more fails its checksum."""
    with archive.open(part) as file:
        return file.read(part.file_size + 1)


class _CellBudget:
    """The cells that all of a workbook's sheets may still have read."""

    def __init__(self) -> None:
        self._left = MAX_CELLS

    def spend(self, cells: int) -> None:
        self._left -= cells
        if self._left < 0:
            detail = Phrase("This workbook has too many cells, counting empty ones. Copy the table into a new one.")
            raise FileTooLarge("workbook_too_large", detail)


def _lines(sheet: Any, scan: _XmlScan, budget: _CellBudget) -> Iterator[Line]:
    sheet.reset_dimensions()  # Some programs state a size that would cut rows off.
    with _damage_refused():
        for number, row in enumerate(sheet.iter_rows(), 1):
            budget.spend(len(row) + 1)
            if number > _LAST_ROW:
                raise too_many_rows()
            cells = [_cell(cell, scan) for cell in row[:MAX_COLUMNS]]
            if not all(map(is_blank, cells)):
                yield number, cells


def _cell(cell: Any, scan: _XmlScan) -> Cell:
    value: Cell | int | float | None = cell.value
    if not value and scan.uncalculated and getattr(cell, "coordinate", None) in scan.uncalculated:
        return Unreadable(Phrase("This formula has never been worked out. Open the workbook and save it again."))
    if value is None:
        return ""
    if isinstance(value, str):
        if cell.data_type == "e":
            return Unreadable(
                Phrase("This cell shows the error {value}. Mend its formula, or type the value.", value=value)
            )
        return value.replace("_x000D_\n", "\r\n")  # How xlsx spells a carriage return.
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number(value, cell.number_format)
    if isinstance(value, datetime):
        moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)
        return moment.date() if moment.time() == time() and "h" not in cell.number_format.lower() else moment
    return value


def _number(value: float, number_format: str) -> Cell:
    # A spreadsheet keeps 15 digits. Those after them are what binary fractions make of 4.2.
    number = Decimal(value if isinstance(value, int) else f"{value:.15g}")
    marks, in_thousands, holds_hundredths = _read_number_format(number_format)
    if in_thousands:
        return Unreadable(
            Phrase(
                "This cell holds {number} but shows it in thousands. Give it a plain number format.",
                number=Numeral(f"{number:f}"),
            )
        )
    return FormattedNumber(number.scaleb(-2) if holds_hundredths else number, marks) if marks else number


class _NumberFormat(NamedTuple):
    marks: str
    """The signs and words that it shows beside a positive number."""
    in_thousands: bool
    holds_hundredths: bool
    """Its percent sign is quoted, and so only appended: the cell holds 60 for 60%, and not 0.6."""


@lru_cache(maxsize=256)
def _read_number_format(number_format: str) -> _NumberFormat:
    positive = number_format.partition(";")[0]
    parts = _FORMAT_PART.findall(positive)
    marks = "".join("".join(groups) for groups in parts).strip(" \xa0-()")
    in_thousands = bool(_SHOWN_IN_THOUSANDS.search(_FORMAT_PART.sub("", positive)))
    return _NumberFormat(marks, in_thousands, marks == "%" and not any(bare == "%" for *_, bare in parts))
