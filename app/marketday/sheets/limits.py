"""How large a spreadsheet may be."""

from marketday.clearing.faults import Fault
from marketday.languages.numerals import grouped
from marketday.languages.phrase import Phrase

MAX_BYTES = 10 * 2**20
MAX_ROWS = 100_000
MAX_UNPACKED_BYTES = 64 * 2**20
MAX_COLUMNS = 256
MAX_CELLS = 12_000_000
"""Counting the empty ones between others, which cost a workbook no bytes but cost us time."""
MAX_TITLE_ROWS = 50
"""The header must be among the first so many rows that are not empty."""
MAX_FAULTS = 1_000


class FileTooLarge(Fault):
    """The file is larger than an import may be."""


def too_many_rows(most: int = MAX_ROWS) -> FileTooLarge:
    detail = Phrase("A sheet may hold at most {count} rows. Split it into several files.", count=grouped(most))
    return FileTooLarge("too_many_rows", detail)
