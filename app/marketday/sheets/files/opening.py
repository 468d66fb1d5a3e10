"""Telling a file's kind by its content, since names and media types are often wrong."""

from marketday.clearing.faults import Fault
from marketday.sheets.files.delimited import read_delimited
from marketday.sheets.files.grid import Grid
from marketday.sheets.files.workbook import read_workbook
from marketday.sheets.limits import MAX_BYTES, PastLimit
from marketday.sheets.source import Source

_ZIP = b"PK\x03\x04"
_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": "an old xls workbook, or has a password. Save it as xlsx with no password, or as CSV",
    b"%PDF": "a PDF. Send the spreadsheet itself, as xlsx or CSV",
    b"\x1f\x8b": "compressed. Unpack it first",
}


def open_grids(source: Source) -> list[Grid]:
    """Each grid in which the file's table might be."""
    content = source.content
    if len(content) > MAX_BYTES:
        raise PastLimit("too_large", f"A spreadsheet may hold at most {MAX_BYTES // 2**20} MB. Split it.")
    if content.startswith(_ZIP):
        return read_workbook(content, source.hints.sheet)
    for start, kind in _OTHER_KINDS.items():
        if content.startswith(start):
            raise Fault("not_a_spreadsheet", f"This file is {kind}.")
    return read_delimited(source)
