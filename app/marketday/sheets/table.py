"""From a file to rows of values under known columns, with every fault on the way."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.assortments import Assortment
from marketday.sheets.cells.text import Verbatim, looks_like_number, read_text
from marketday.sheets.cells.units import UnitCheck
from marketday.sheets.cells.words import is_total_label, key_of, mentions_total, name_key, side_meant
from marketday.sheets.columns import DATED, DIMENSIONS, NUMERIC, STATED_MEASURES, Column
from marketday.sheets.faults_and_notes import Note, RowFault, listed, quoted, refusal_for
from marketday.sheets.files.opening import open_raw_sheets
from marketday.sheets.files.raw_sheet import Cell, Line, RawSheet, is_blank
from marketday.sheets.header import ColumnsFor, Header, Heading, find_header
from marketday.sheets.limits import MAX_ROWS, too_many_rows
from marketday.sheets.row_units import RowUnits
from marketday.sheets.source import Source
from marketday.sheets.values import CellReader


class Row(NamedTuple):
    number: int
    values: dict[str, Any]
    """By column name. Empty cells are left out, and so are those with a fault."""
    sound: bool = True


@dataclass
class Table:
    headings: dict[str, str] = field(default_factory=dict)
    """The file's heading for each column that it has."""
    header_row: int = 1
    titles: list[str] = field(default_factory=list)
    """What stands above the header, in a sheet that has money or quantities."""
    remarks: dict[str, list[str]] = field(default_factory=dict)
    """For each column, what its heading and any line of units say after its name."""
    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    faults: list[RowFault] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    unread_words: dict[int, list[str]] = field(default_factory=dict)
    """For each order or payment that states no side: any cells outside the columns that name a side or a total."""

    def refuse(self, row: int, column: str | None, fault: Fault) -> None:
        self.faults.append(RowFault(row, column and self.headings.get(column, column), fault.code, fault.detail))

    @contextmanager
    def checking(self, row: int, column: str | None = None) -> Iterator[None]:
        """A fault raised in the block is kept, under this column or else the one that it names."""
        try:
            yield
        except Fault as fault:
            self.refuse(row, column or (str(fault.place[0]) if fault.place else None), fault)

    def check(self) -> None:
        if self.faults:
            raise refusal_for(self.faults)


def read_table(
    source: Source,
    columns_for: ColumnsFor,
    unread: Collection[str] = (),
    raw_sheets: Sequence[RawSheet] = (),
    assortment: Assortment | None = None,
    most_rows: int = MAX_ROWS,
) -> Table:
    """Raises if the file or its header cannot be read. The faults of its rows are left in the table.

    Any other column gets a note, unless its heading is one of `unread`. `raw_sheets` stand in for the file's own.
    """
    header = find_header(raw_sheets or open_raw_sheets(source), columns_for, source.measures)
    lines = list(islice(header.below, most_rows + 1))
    if len(lines) > most_rows:
        raise too_many_rows(most_rows)
    table, units = Table(header_row=header.row, notes=list(header.raw_sheet.notes)), UnitCheck(source.measures)
    reader = CellReader(source, header.raw_sheet, units)
    headings = _choose_headings(header, reader, table)
    table.notes += _unknown_columns(header, headings, unread)
    said = RowUnits(units, list(headings))
    if lines and (remarks := _units_row(lines[0], headings)) is not None:
        said.headings += remarks
        for heading in remarks:
            with table.checking(lines[0][0], heading.column.name):
                reader.take_remark(heading)
        del lines[0]
    if any(heading.column.kind in DIMENSIONS for heading in headings):
        for number, cells in header.above:
            texts = [cell[:250] for cell in cells if isinstance(cell, str) and cell.strip()]
            with table.checking(number):
                for title in (*texts, " ".join(texts)):
                    units.check_title(title)
                    said.titles.append(title)
    table.check()
    table.titles = said.titles
    for heading in said.headings:
        table.remarks.setdefault(heading.column.name, []).append(heading.remark)
    filled_in = [heading for heading in headings if not _may_be_printed(heading.column, assortment)]
    lines = _data_lines(lines, header, headings, filled_in, table, set(map(name_key, source.names)))
    if assortment or any(heading.column.kind == "sum" for heading in headings):
        table.unread_words = _unread_words(lines, headings)
    for heading in headings:
        reader.survey(heading, (_at(cells, heading) for _, cells in lines))
    _read_rows(lines, headings, reader, table, assortment, said)
    table.notes += [*reader.notes.values(), *(assortment.notes() if assortment else ())]
    if not table.rows and not table.faults:
        raise Fault("no_rows", Phrase("There are no rows under the header. Fill some in."))
    return table


def _at(cells: list[Cell], heading: Heading) -> Cell:
    return cells[heading.position] if heading.position < len(cells) else ""


def _choose_headings(header: Header, reader: CellReader, table: Table) -> list[Heading]:
    """One heading for each column. Of "Price (EUR/kg)" and "Price (EUR/t)", that is the one in the market's unit."""
    rivals: defaultdict[str, list[Heading]] = defaultdict(list)
    for heading in header.candidates:
        rivals[heading.column.name].append(heading)
    chosen = []
    for name, headings in rivals.items():
        fitting, faults = [], []
        for heading in [each for each in headings if not each.by_synonym] or headings:
            try:
                reader.take_remark(heading)
                fitting.append(heading)
            except Fault as fault:
                faults.append(RowFault(header.row, heading.text, fault.code, fault.detail))
        if len(fitting) > 1:
            detail = Phrase(
                "{one} and {other} both give the {name}. Rename one.",
                one=quoted(fitting[0].text),
                other=quoted(fitting[1].text),
                name=name,
            )
            table.faults.append(RowFault(header.row, fitting[1].text, "repeated_column", detail))
        table.faults += [] if fitting else faults
        chosen += fitting[:1]
    table.headings = {heading.column.name: heading.text for heading in chosen}
    table.columns = [heading.column for heading in chosen]
    return chosen


def _unknown_columns(header: Header, headings: list[Heading], unread: Collection[str]) -> list[Note]:
    used = {heading.position for heading in headings}
    others = (text for position, text in enumerate(header.texts) if text and position not in used)
    ignored = listed((text for text in others if text not in unread), 30)
    return (
        [Note("columns_ignored", Phrase("These columns were not read: {columns}.", columns=ignored), ignored)]
        if ignored
        else []
    )


def _units_row(line: Line, headings: list[Heading]) -> list[Heading] | None:
    """The headings again with their units, if the line under the header holds nothing else."""
    remarks = []
    for heading in headings:
        cell = _at(line[1], heading)
        if is_blank(cell) or (isinstance(cell, str) and not key_of(cell)):
            continue
        if not isinstance(cell, str) or heading.column.kind not in (*DIMENSIONS, *DATED):
            return None
        if cell.strip(" (€$£")[:1].isdigit():
            return None
        remarks.append(heading._replace(remark=cell.strip()))
    return remarks


def _may_be_printed(column: Column, assortment: Assortment | None) -> bool:
    """A form may list every commodity. A row with no more than such columns has not been filled in."""
    if column.names_commodity == "own":
        return True
    is_of_form = column in STATED_MEASURES or column.name in ("trader", "side")
    return is_of_form and assortment is not None and assortment.is_known_sale


def _data_lines(
    lines: list[Line], header: Header, headings: list[Heading], filled_in: list[Heading], table: Table, names: set[str]
) -> list[Line]:
    """Leaves out totals, repeats of the header, and rows with nothing in any column that must be `filled_in`."""
    kept, totals = [], []
    identifying = [heading for heading in headings if heading.column.kind in ("side", "sides")]
    wordy = [heading for heading in headings if heading.column.kind in ("text", "side", "sides")]
    for number, cells in lines:
        if _spills_over(cells, header, headings):
            detail = Phrase(
                'This row has more cells than the header. Put a cell that holds a separator in quotes: "4,25".'
            )
            table.refuse(number, None, Fault("too_many_cells", detail))
        elif all(is_blank(_at(cells, each)) for each in filled_in) or all(_at(cells, h) == h.text for h in headings):
            continue
        elif _is_totals_row(cells, identifying, wordy, names):
            totals.append(number)
        elif label := next((heading for heading in wordy if _is_label(_at(cells, heading))), None):
            detail = Phrase(
                "This looks like a row of totals. Delete it or, if it is not one, put an apostrophe before this."
            )
            table.refuse(number, label.column.name, Fault("totals_row", detail))
        else:
            kept.append((number, cells))
    if totals:
        table.notes.append(
            Note("totals_skipped", Phrase("Rows of totals were left out: {rows}.", rows=listed(totals)), listed(totals))
        )
    return kept


def _spills_over(cells: list[Cell], header: Header, headings: list[Heading]) -> bool:
    """An unquoted 4,25 in a file of commas pushes the row's other cells one place along."""
    width = len(header.texts)
    if not header.raw_sheet.separator or len(cells) < width:
        return False
    named = width if header.texts[-1] else max(position for position, text in enumerate(header.texts) if text) + 1
    if len(cells) == width:
        return header.raw_sheet.separator == "," and named < width and looks_like_number(str(cells[named]).strip())
    if not all(map(is_blank, cells[named:])):
        return True
    last_is_needed = any(
        heading.position == named - 1 and heading.column.kind in NUMERIC and heading.column.required
        for heading in headings
    )
    return header.raw_sheet.separator == "," and not last_is_needed and looks_like_number(str(cells[named - 1]).strip())


def _is_totals_row(cells: list[Cell], identifying: list[Heading], wordy: list[Heading], names: set[str]) -> bool:
    """A row that names no side, and speaks of a total other than in one of the `names`."""
    if not identifying:
        filled = [cell for heading in wordy if not is_blank(cell := _at(cells, heading))]
        return all(map(_is_label, filled)) and any(map(_is_label, filled or cells))
    side = _at(cells, identifying[0])
    if isinstance(side, str) and side.strip():
        return mentions_total(side)
    texts = (cell for cell in cells if isinstance(cell, str) and not cell.startswith("'"))
    return any(mentions_total(text) and (is_total_label(text) or name_key(text) not in names) for text in texts)


def _is_label(cell: Cell) -> bool:
    return isinstance(cell, str) and is_total_label(cell) and not isinstance(read_text(cell), Verbatim)


def _unread_words(lines: list[Line], headings: list[Heading]) -> dict[int, list[str]]:
    used, sides = {each.position for each in headings}, [each for each in headings if each.column.kind == "side"]
    found: dict[int, list[str]] = {}
    for number, cells in lines:
        if not sides or is_blank(_at(cells, sides[0])):
            for position, cell in enumerate(cells):
                if position not in used and isinstance(cell, str) and (side_meant(cell) or mentions_total(cell)):
                    found.setdefault(number, []).append(cell.strip())
    return found


def _read_rows(
    lines: list[Line],
    headings: list[Heading],
    reader: CellReader,
    table: Table,
    assortment: Assortment | None,
    units: RowUnits,
) -> None:
    """A row's own commodity is read first. If that is at fault, its figures cannot be judged."""
    own = next((heading for heading in headings if heading.column.names_commodity == "own"), None)
    others = [heading for heading in headings if heading is not own]
    unmeasured = [each for each in others if each.column.kind not in DIMENSIONS and each.column not in STATED_MEASURES]
    for number, cells in lines:
        values: dict[str, Any] = {}
        faults_before = len(table.faults)
        if own and assortment:
            try:
                cell = _at(cells, own)
                commodity = None if is_blank(cell) else assortment.find(reader.value(own, cell))
                values |= {own.column.name: commodity.id} if commodity else {}
                units.turn_to(assortment, commodity)
            except Fault as fault:
                table.refuse(number, str(fault.place[0]) if fault.place else own.column.name, fault)
        for heading in others if len(table.faults) == faults_before else unmeasured:
            if not is_blank(cell := _at(cells, heading)):
                try:
                    value = reader.value(heading, cell)
                    if assortment and heading.column.names_commodity:
                        value = assortment.find(value).id
                    values[heading.column.name] = value
                except Fault as fault:
                    table.refuse(number, heading.column.name, fault)
        table.rows.append(Row(number, values, sound=len(table.faults) == faults_before))
