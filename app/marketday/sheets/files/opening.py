"""Telling a file's kind by its content, since names and media types are often wrong."""

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.files.delimited import read_delimited
from marketday.sheets.files.raw_sheet import RawSheet
from marketday.sheets.files.workbook import read_workbook
from marketday.sheets.limits import MAX_BYTES, FileTooLarge
from marketday.sheets.source import Source

_ZIP = b"PK\x03\x04"
_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": Phrase(
        "This file is an old xls workbook, or has a password. Save it as xlsx with no password, or as CSV."
    ),
    b"%PDF": Phrase("This file is a PDF. Send the spreadsheet itself, as xlsx or CSV."),
    b"\x1f\x8b": Phrase("This file is compressed. Unpack it first."),
}


def open_raw_sheets(source: Source) -> list[RawSheet]:
    """Each sheet in which the file's table might be."""
    content = source.content
    if len(content) > MAX_BYTES:
        detail = Phrase("A spreadsheet may hold at most {megabytes} MB. Split it.", megabytes=MAX_BYTES // 2**20)
        raise FileTooLarge("too_large", detail)
    if content.startswith(_ZIP):
        return read_workbook(content, source.hints.sheet)
    for start, detail in _OTHER_KINDS.items():
        if content.startswith(start):
            raise Fault("not_a_spreadsheet", detail)
    return read_delimited(source)
