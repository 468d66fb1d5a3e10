"""Book in, result out. Nothing here touches a database, the network or the time of day.

The names below are public; the modules may change in any release. `engine` is the way in for the rest of
Marketday, and `registry` lists the formats.
"""

from marketday.clearing.book import Book
from marketday.clearing.engine import clear, read_book
from marketday.clearing.faults import ClearingFailed, Fault, OutOfTime, VerificationFailed
from marketday.clearing.reading import read_json
from marketday.clearing.result import Fill, Remark, Result, Trade

__all__ = [
    "Book",
    "ClearingFailed",
    "Fault",
    "Fill",
    "OutOfTime",
    "Remark",
    "Result",
    "Trade",
    "VerificationFailed",
    "clear",
    "read_book",
    "read_json",
]
