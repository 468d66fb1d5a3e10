"""Giving a sheet's cells their values. How one number or date is written can settle how another is meant."""

import unicodedata
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, tzinfo
from decimal import Decimal
from typing import Any, NamedTuple

from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT, MAX_DIGITS, plain
from marketday.languages.phrase import Phrase, joined
from marketday.sheets.cells import words
from marketday.sheets.cells.numbers import Numeral, not_a_number, read_numeral
from marketday.sheets.cells.text import Verbatim, looks_like_number, read_text
from marketday.sheets.cells.times import moment_of, not_a_time, read_written_time, written_date
from marketday.sheets.cells.units import UnitCheck
from marketday.sheets.columns import DATED, DIMENSIONS, NUMERIC, STATED_MEASURES
from marketday.sheets.faults_and_notes import Note, quoted
from marketday.sheets.files.raw_sheet import Cell, FormattedNumber, RawSheet, Unreadable
from marketday.sheets.header import Heading
from marketday.sheets.source import DateOrder, DecimalMark, Source

_PERCENT = ("%", "pct", "percent")
_DATE_PATTERNS: dict[str, DateOrder] = {"dd": "day_first", "mm": "month_first"}
_PLAIN_REMARKS = {"dd", "mm", "yy", "yyyy", "aa", "aaaa", "hh", "ss", "/", "date", "time", "local", "optional"}
_OUTLIER = 100
_END_OF_DAY = time(23, 59, 59)


class Sum(NamedTuple):
    number: str
    marks: str
    """What stands beside the number. Only the rest of its row can tell whether that is its currency."""


class CellReader:
    """Show it every column with `survey` before it is asked for any cell's `value`."""

    def __init__(self, source: Source, raw_sheet: RawSheet, units: UnitCheck) -> None:
        self._hints, self._zone, self._grid, self._units = source.hints, source.measures.zone, raw_sheet, units
        self._marks: set[DecimalMark] = set()
        self._orders: set[DateOrder] = set()
        self._price_ranges: dict[int, tuple[Decimal, Decimal]] = {}
        self._zones: dict[int, tzinfo] = {}
        self._ending_days: dict[int, str] = {}
        self.notes: dict[str, Note] = {}

    def take_remark(self, heading: Heading) -> None:
        """Heed what a heading says after its name, or refuse it."""
        kind, remark = heading.column.kind, words.words_of(heading.remark)
        if kind in DIMENSIONS and kind != "sum":
            self._units.check(heading.remark, DIMENSIONS[kind], in_heading=True)
        elif kind == "day":
            self._orders.update(_DATE_PATTERNS[word] for word in remark[:1] if word in _DATE_PATTERNS)
        elif kind in ("time", "end") and remark:
            if remark in (("utc",), ("gmt",)):
                self._zones[heading.position] = UTC
            elif remark != words.words_of(str(self._zone)) and not _PLAIN_REMARKS.issuperset(remark):
                said = quoted(heading.remark)
                if self._zone:
                    detail = Phrase("Times are read in {zone}, but this says {text}.", zone=self._zone, text=said)
                else:
                    detail = Phrase("Times are read in the offset that each gives, but this says {text}.", text=said)
                raise Fault("wrong_time_zone", joined([detail, Phrase("Give each time an offset instead.")]))
            elif remark[0] in _DATE_PATTERNS:
                self._orders.add(_DATE_PATTERNS[remark[0]])

    def survey(self, heading: Heading, cells: Iterable[Cell]) -> None:
        kind = heading.column.kind
        sure: list[Decimal] = []
        # Degrees are pasted from maps, which write a point in every country.
        if kind in DATED or (kind in NUMERIC and kind != "degrees"):
            for cell in set(cells):
                if isinstance(cell, Decimal | FormattedNumber):
                    sure.append(cell if isinstance(cell, Decimal) else cell.number)
                elif isinstance(cell, str):
                    sure += self._learn_from(read_text(cell), is_number=kind in NUMERIC)
        if kind == "price" and (prices := [price for price in sure if price > 0]):
            self._price_ranges[heading.position] = (min(prices), max(prices))

    def _learn_from(self, text: str, *, is_number: bool) -> list[Decimal]:
        """Gives the text's number, if there is no doubt of it."""
        try:
            if not is_number:
                days = read_written_time(text).days
                self._orders.update(days if len(days) == 1 else ())
                return []
            numeral = read_numeral(text)
        except Fault:
            return []
        self._marks.update(numeral.readings if len(numeral.readings) == 1 else ())
        return [] if numeral.is_ambiguous else list(numeral.readings.values())

    def value(self, heading: Heading, cell: Cell) -> Any:
        """As JSON would give it: numbers and times are strings. A sum is a `Sum`."""
        if isinstance(cell, Unreadable):
            raise Fault("unreadable_cell", cell.detail)
        kind = heading.column.kind
        cell = read_text(cell) if isinstance(cell, str) else cell
        if kind == "sum":
            return self._sum(heading, cell)
        if kind in NUMERIC:
            return self._number(heading, cell)
        if kind in DATED:
            return self._time(heading, cell)
        text = self._text(cell)
        if kind in ("side", "sides", "flag"):
            return {"side": words.read_side, "sides": words.read_sides, "flag": words.read_flag}[kind](text)
        if kind == "level" and isinstance(cell, str) and looks_like_number(cell) and not isinstance(cell, Verbatim):
            number = self._number(heading, cell)
            return cell if cell.replace(".", "", 1).isdigit() and Decimal(cell) == Decimal(number) else number
        if heading.column in STATED_MEASURES:
            is_a_count = looks_like_number(text) and (text == "1" or words.key_of(heading.text) == "units")
            self._units.check_named_unit("" if is_a_count else text)
        alike = [label for label in heading.column.labels if words.name_key(label) == words.name_key(text)]
        return alike[0] if len(alike) == 1 else str(text)

    def _text(self, cell: Cell) -> str:
        if isinstance(cell, str):
            if self._grid.doubtful_text and not cell.isascii():
                detail = Phrase(
                    "The file does not say its encoding, and {text} may be misread. "
                    "Save it as CSV UTF-8 or xlsx, or give its `encoding`.",
                    text=quoted(cell),
                )
                raise Fault("ambiguous_encoding", detail)
            return cell
        if isinstance(cell, FormattedNumber) and "%" in cell.marks:  # As it is shown: nobody who typed 18% meant 0.18.
            return f"{_written_out(cell.number.scaleb(2))}%"
        if isinstance(cell, Decimal | FormattedNumber):
            return _written_out(cell if isinstance(cell, Decimal) else cell.number)
        return str(cell)

    def _number_and_marks(self, heading: Heading, cell: Cell) -> tuple[Decimal, str]:
        if isinstance(cell, str):
            numeral = read_numeral(cell)
            return self._reading(heading, cell, numeral), numeral.marks
        if isinstance(cell, Decimal | FormattedNumber):
            return (cell, "") if isinstance(cell, Decimal) else cell
        raise not_a_number(cell)

    def _sum(self, heading: Heading, cell: Cell) -> Sum:
        """A dash alone is how accounts write 0. Beside a number, any sign but a currency's could be a minus."""
        if cell in ("-", "–", "—"):
            return Sum("0", "")
        number, marks = self._number_and_marks(heading, cell)
        if not all(sign.isalpha() or sign in " .\xa0" or unicodedata.category(sign) == "Sc" for sign in marks):
            raise not_a_number(cell if isinstance(cell, str) else f"{number:f} {marks}")
        return Sum(_written_out(number), marks)

    def _number(self, heading: Heading, cell: Cell) -> str:
        kind = heading.column.kind
        number, marks = self._number_and_marks(heading, cell)
        if heading.column.is_tax and not marks:
            _check_bare_rate(number, is_percent=heading.remark in _PERCENT)
        if kind == "share" and (marks == "%" or (not marks and heading.remark in _PERCENT)):
            number = number if isinstance(cell, FormattedNumber) else EXACT.divide(number, 100)
        elif marks and kind in DIMENSIONS:
            if not self._units.mentions_unit(marks):
                raise not_a_number(cell)
            self._units.check(marks, DIMENSIONS[kind])
        elif marks and marks != "°" and marks.casefold() != heading.remark.casefold():
            raise not_a_number(f"{number:f} {marks}")
        if kind == "degrees" and abs(number) <= 360:  # Maps give more decimals than a number may have.
            number = round(number, MAX_DIGITS)
        return _written_out(number)

    def _reading(self, heading: Heading, text: str, numeral: Numeral) -> Decimal:
        readings, column = numeral.readings, heading.column
        if column.kind == "degrees" or (column.kind == "share" and numeral.is_ambiguous):
            return min(readings.values(), key=abs)  # These never run into thousands.
        if mark := self._hints.decimal:
            if mark not in readings:
                if mark == "point":
                    detail = Phrase("{text} is not a number with a decimal point. Correct it.", text=quoted(text))
                else:
                    detail = Phrase("{text} is not a number with a decimal comma. Correct it.", text=quoted(text))
                raise Fault("invalid_number", detail)
            return readings[mark]
        if not numeral.is_ambiguous:
            return next(iter(readings.values()))
        marks = self._marks
        if not marks and column.thousandths and self._grid.separator == "," and "." in text:
            marks = {"point"}
        if len(marks) == 1:
            [mark] = marks
            if not self._is_outlier(heading, readings, mark):
                example = f"{text} = {plain(readings[mark])}"
                self.notes.setdefault(
                    "decimal",
                    Note("decimal_inferred", Phrase("Numbers were read so: {example}.", example=example), example),
                )
                return readings[mark]
        detail = Phrase(
            "{text} could be {with_point} (decimal point) or {with_comma} (decimal comma). "
            "Write it as one of those, or set `decimal` to point or comma.",
            text=quoted(text),
            with_point=plain(readings["point"]),
            with_comma=plain(readings["comma"]),
        )
        raise Fault("ambiguous_number", detail)

    def _is_outlier(self, heading: Heading, readings: dict[DecimalMark, Decimal], mark: DecimalMark) -> bool:
        """Whether the sheet's way of writing gives a price far from all its others, and the other way would not."""
        if heading.column.kind == "sum":  # Few currencies have thousandths, so 1,250 beside 12,50 may be a thousand.
            return readings[mark] == min(readings.values(), key=abs)
        if heading.position not in self._price_ranges:
            return False
        lowest, highest = self._price_ranges[heading.position]
        near = {each for each, price in readings.items() if lowest / _OUTLIER < price < highest * _OUTLIER}
        return bool(near) and mark not in near

    def _time(self, heading: Heading, cell: Cell) -> str:
        if not isinstance(cell, str | date):
            raise not_a_time(cell.number if isinstance(cell, FormattedNumber) else cell)
        written = read_written_time(cell) if isinstance(cell, str) else written_date(cell)
        day = next(iter(written.days.values()))
        if order := self._hints.dates:
            if order not in written.days:
                if order == "day_first":
                    detail = Phrase("{text} is not a date with the day first.", text=quoted(cell))
                else:
                    detail = Phrase("{text} is not a date with the month first.", text=quoted(cell))
                raise Fault("invalid_time", detail)
            day = written.days[order]
        elif written.is_ambiguous:
            if len(self._orders) != 1:
                first, second = written.days.values()
                detail = Phrase(
                    "{text} could be {first} or {second}. "
                    "Write it as {day}, year first, or set `dates` to day_first or month_first.",
                    text=quoted(cell),
                    first=first,
                    second=second,
                    day=day.isoformat(),
                )
                raise Fault("ambiguous_date", detail)
            day = written.days[next(iter(self._orders))]
            example = f"{cell} = {day}"
            self.notes.setdefault(
                "dates", Note("dates_inferred", Phrase("Dates were read so: {example}.", example=example), example)
            )
        if heading.column.kind == "day":
            return day.isoformat()
        return self._moment(heading, day, written.clock, written.zone_name).astimezone(UTC).isoformat()

    def _moment(self, heading: Heading, day: date, clock: time | None, zone_name: str | None) -> datetime:
        if clock is None and heading.column.kind == "end":
            self._note_end_of_day(heading)
            clock = _END_OF_DAY
        return moment_of(day, clock or time(), zone_name, self._zones.get(heading.position, self._zone))

    def _note_end_of_day(self, heading: Heading) -> None:
        self._ending_days[heading.position] = heading.text
        names = ", ".join(self._ending_days.values())
        self.notes["end"] = Note(
            "end_of_day", Phrase("Under {names}, a date with no time means the end of that day.", names=names), names
        )


def _check_bare_rate(number: Decimal, *, is_percent: bool) -> None:
    """4 is too much for a share, and 0.04 too little for a percentage."""
    if number.is_finite() and (0 < number < 1 if is_percent else number >= 1):
        detail = Phrase(
            "{number} could be a share or a percentage. Write it with its sign, such as 4%.",
            number=_written_out(number),
        )
        raise Fault("ambiguous_rate", detail)


def _written_out(number: Decimal) -> str:
    """One that no field could hold keeps its exponent, for the field to refuse."""
    return plain(number) if number.is_finite() and abs(number.adjusted()) <= 2 * MAX_DIGITS else str(number)
