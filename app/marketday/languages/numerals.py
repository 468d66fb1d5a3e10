"""Numbers as English writes them."""

from decimal import Decimal


def plain(number: Decimal) -> str:
    """The one way a number is written: no exponent and no trailing zeros."""
    if not number:
        return "0"
    text = f"{number:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


class Numeral(str):
    """A number that is already written out. A translation changes its point and commas to the reader's."""


def grouped(count: int) -> Numeral:
    return Numeral(f"{count:,}")
