"""Numbers as people write them.

A spelling is read both ways, with a decimal point and with a decimal comma. Most make sense one way only, or mean
the same either way. "1,250" does not, and is left for the sheet's other numbers or its sender to settle.
"""

import re
import unicodedata
from decimal import Context, Decimal
from functools import lru_cache
from typing import NamedTuple

from marketday.clearing.book import FINEST_GRID
from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT
from marketday.languages.phrase import Phrase
from marketday.sheets.faults_and_notes import quoted
from marketday.sheets.source import DecimalMark

_LONGEST = 100
_PARTS = re.compile(
    r"(?P<sign>[+-]?)(?P<before>[^0-9.,()+-]*(?:(?<=[A-Za-z])\. )?)(?P<inner_sign>[+-]?)"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]))*?)[.,]?(?P<exponent>[eE][+-]?[0-9]{1,3})?"
    r"(?P<after> ?(?:[^0-9.,'() +-][^()+-]*)?)"
)
_NO_CENTS = re.compile(r"(?<=[0-9][.,])--?")
_THOUSANDS = "[1-9][0-9]{0,2}(?P<gap>[%s '])[0-9]{3}(?:(?P=gap)[0-9]{3})*"
_LAKHS = "[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
_SPELLINGS: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(rf"(?P<whole>[0-9]*|{_THOUSANDS % ','}|{_LAKHS})(?:\.(?P<fraction>[0-9]+))?"),
    "comma": re.compile(rf"(?P<whole>[0-9]*|{_THOUSANDS % '.'})(?:,(?P<fraction>[0-9]+))?"),
}
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "’": "'", "\u200b": None, "\u200e": None, "\u200f": None})
_SPREADSHEET_DIGITS = Context(prec=15)


class Numeral(NamedTuple):
    readings: dict[DecimalMark, Decimal]
    """Its value under each decimal mark with which it makes sense."""
    marks: str
    """What stands beside the digits, such as a currency or a unit."""

    @property
    def is_ambiguous(self) -> bool:
        return len(self.readings) == 2 and self.readings["point"] != self.readings["comma"]


@lru_cache(maxsize=2**14)
def read_numeral(text: str) -> Numeral:
    readings: dict[DecimalMark, Decimal] = {}
    parts = len(text) <= _LONGEST and text[:1] != "#" and _PARTS.fullmatch(_NO_CENTS.sub("00", _in_ascii(text)))
    if parts and not (parts["sign"] and parts["inner_sign"]):
        for mark, spelling in _SPELLINGS.items():
            if digits := spelling.fullmatch(parts["digits"]):
                whole = re.sub("[^0-9]", "", digits["whole"])
                sign = parts["sign"] or parts["inner_sign"]
                if not (parts["exponent"] and digits["gap"]):
                    number = Decimal(f"{sign}{whole or 0}.{digits['fraction'] or ''}{parts['exponent'] or ''}")
                    readings[mark] = _without_binary_noise(number)
    if not parts or not readings:
        raise not_a_number(text)
    return Numeral(readings, f"{parts['before']} {parts['after']}".strip())


def not_a_number(cell: object) -> Fault:
    return Fault("invalid_number", Phrase("{text} is not a number. Write one such as 1250.75.", text=quoted(cell)))


def _in_ascii(text: str) -> str:
    """Wide digits and narrow spaces become plain ones. A raised digit or a fraction must not join the number."""
    if text.isascii():
        return text
    if any(unicodedata.category(sign) == "No" for sign in text.removesuffix("m³")):
        raise not_a_number(text)
    return unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).strip()


def _without_binary_noise(number: Decimal) -> Decimal:
    """4.1999999999999993 is how a program prints 4.2 with all the digits of a float."""
    _, digits, exponent = number.normalize(EXACT).as_tuple()
    if len(digits) in (16, 17) and int(exponent) < FINEST_GRID.adjusted():
        rounded = number.normalize(_SPREADSHEET_DIGITS)
        if len(rounded.as_tuple().digits) <= 10:
            return rounded
    return number
