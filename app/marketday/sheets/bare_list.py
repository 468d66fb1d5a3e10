"""A list of commodities that was typed or pasted with no header: on each line a name, a unit and a group, or fewer."""

from collections.abc import Collection
from dataclasses import replace
from itertools import islice

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.text import looks_like_number
from marketday.sheets.cells.units import is_a_unit
from marketday.sheets.cells.words import name_key
from marketday.sheets.faults_and_notes import RowFault, quoted, refusal_for
from marketday.sheets.files.opening import open_raw_sheets
from marketday.sheets.files.raw_sheet import Cell, Line, RawSheet, is_blank
from marketday.sheets.limits import MAX_ROWS
from marketday.sheets.source import Source

_HEADINGS = ("name", "unit", "group")


def with_header(source: Source, units: Collection[str]) -> RawSheet:
    """The list under the header that it lacks. `units` are those in use, beside the usual ones."""
    raw_sheet, lines = _split(source)
    known = {name_key(unit) for unit in units}
    places = [_place_of_unit(cells, known) for _, cells in lines]
    rows: list[Line] = []
    faults = []
    for (number, cells), place in zip(lines, places, strict=True):
        # A comma may also be part of a name, as in "Tomatoes, large".
        if raw_sheet.separator == ",":
            end = place or (len(cells) if source.measures.unit and not any(places) else 1)
            row, has_unit = [", ".join(str(cell).strip() for cell in cells[:end]), *cells[end:]], bool(place)
        else:
            row, has_unit = cells, place == 1 or (place is None and 1 in places and number != lines[0][0])
        if (len(row) > 1 and not has_unit) or len(row) > len(_HEADINGS) or any(map(_is_figure, cells[1:])):
            detail = Phrase(
                "It is not clear what {text} is. Write a name and then its unit, as in: Tomatoes, large, kg. "
                "Or put a row of headings above the list: name, unit, group.",
                text=quoted(
                    next(filter(_is_figure, cells[1:]), row[-1] if has_unit else cells[min(1, len(cells) - 1)])
                ),
            )
            faults.append(RowFault(number, None, "ambiguous_row", detail))
        rows.append((number, row))
    if faults:
        raise refusal_for(faults)
    headings: list[Cell] = [*_HEADINGS[: max(len(row) for _, row in rows)]]
    return replace(raw_sheet, lines=[(0, headings), *rows], separator=None)


def _split(source: Source) -> tuple[RawSheet, list[Line]]:
    """Commas part the cells only if nothing else does."""
    read = [
        (raw_sheet, [(number, _trimmed(cells)) for number, cells in islice(raw_sheet.lines, MAX_ROWS + 1)])
        for raw_sheet in open_raw_sheets(source)
    ]
    read = [(raw_sheet, lines) for raw_sheet, lines in read if lines]
    if len(read) > 1 and read[0][0].name:
        raise Fault(
            "no_header", Phrase("No sheet has a column of products. Head one with name, and another with unit.")
        )
    parted = (each for each in read if each[0].separator != "," and any(len(cells) > 1 for _, cells in each[1]))
    return next(parted, read[0])


def _trimmed(cells: list[Cell]) -> list[Cell]:
    return cells[: max((place + 1 for place, cell in enumerate(cells) if not is_blank(cell)), default=1)]


def _place_of_unit(cells: list[Cell], known: set[str]) -> int | None:
    found = (
        place
        for place, cell in enumerate(cells)
        if place and isinstance(cell, str) and (is_a_unit(cell) or name_key(cell) in known)
    )
    return next(found, None)


def _is_figure(cell: Cell) -> bool:
    """Such as a price, which has no place in the list."""
    return not isinstance(cell, str) or looks_like_number(cell.strip(" €$£"))
