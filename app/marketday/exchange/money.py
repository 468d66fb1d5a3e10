"""Currencies, and the one place where money is rounded."""

from decimal import ROUND_HALF_EVEN, Decimal
from functools import cache

from iso4217 import Currency

from marketday.clearing.values import EXACT


@cache
def minor_unit(currency: str) -> Decimal:
    """The smallest sum that can be paid, such as 0.01 for EUR. Raises ValueError for what is no currency."""
    if (decimals := Currency(currency).exponent) is None:
        raise ValueError(currency)
    return Decimal(1).scaleb(-decimals)


def payable(amount: Decimal, minor: Decimal) -> Decimal:
    """The nearest multiple of a minor unit. A half goes to the even one, which in the long run favours nobody."""
    return amount.quantize(minor, ROUND_HALF_EVEN, EXACT)
