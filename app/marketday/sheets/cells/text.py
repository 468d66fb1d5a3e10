"""Text that must come through a spreadsheet program, and back through an import, as it is.

A leading apostrophe says so. It is what spreadsheet programs use themselves.
"""

import re
import unicodedata

from marketday.sheets.cells.words import is_total_label

_FORMULA_STARTS = ("=", "+", "-", "@")
_NUMERAL = re.compile(r"[+-]?[0-9.,]*[0-9][0-9.,]*")


class Verbatim(str):
    """Text that stands for itself, however much it looks like a number or a label."""

    __slots__ = ()


def read_text(cell: str) -> str:
    if cell.startswith("'") and _is_escaped(cell):
        return Verbatim(cell[1:])
    return _tidied(cell)


def escaped(text: str, *, typed: bool = False) -> str:
    """As a file must hold it. A workbook's cells are `typed`, so text in them is never taken for a formula."""
    risky = isinstance(text, Verbatim) or _would_be_misread(text) or (not typed and text.startswith(_FORMULA_STARTS))
    return f"'{text}" if risky else text


def looks_like_number(text: str) -> bool:
    return bool(_NUMERAL.fullmatch(text))


def _tidied(text: str) -> str:
    return text.strip() if text.isascii() else unicodedata.normalize("NFC", text).strip().strip("\u200b\ufeff")


def _would_be_misread(text: str) -> bool:
    return text != _tidied(text) or is_total_label(text) or (text.startswith("'") and _is_escaped(text))


def _is_escaped(cell: str) -> bool:
    """An apostrophe that escapes nothing, as in "'t Hof", is part of the text."""
    rest = cell.lstrip("'")
    return rest.startswith(_FORMULA_STARTS) or looks_like_number(rest) or rest != _tidied(rest) or is_total_label(rest)
