"""Currencies, and the one place where money is rounded."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from decimal import ROUND_FLOOR, ROUND_HALF_EVEN, Decimal, localcontext
from functools import cache, reduce
from typing import Annotated

from iso4217 import Currency
from pydantic import AfterValidator

from marketday.clearing.faults import Fault, invalid
from marketday.clearing.values import EXACT, NonNegative
from marketday.languages.phrase import Phrase


def _tax_rate(rate: Decimal) -> Decimal:
    if rate >= 1:
        raise invalid("not_a_share", Phrase("Give a share below 1. A tax of 21% is 0.21."))
    return rate


TaxRate = Annotated[NonNegative, AfterValidator(_tax_rate)]


@cache
def minor_unit(currency: str) -> Decimal:
    """The smallest sum that can be paid, such as 0.01 for EUR. Raises ValueError for what is no currency today.

    For a new market only. A market keeps its own minor unit, as its currency may leave the standard's list.
    """
    if (decimals := Currency(currency).exponent) is None:
        raise ValueError(currency)
    return Decimal(1).scaleb(-decimals)


def payable(amount: Decimal, minor: Decimal) -> Decimal:
    """The nearest multiple of a minor unit. A half goes to the even one, which in the long run favours nobody."""
    return amount.quantize(minor, ROUND_HALF_EVEN, EXACT)


def check_payable(amount: Decimal, minor: Decimal, currency: str, field: str) -> None:
    if amount != payable(amount, minor):
        detail = Phrase("Give a multiple of {minor} {currency}.", minor=minor, currency=currency)
        raise Fault("off_minor_unit", detail, field)


def total(amounts: Iterable[Decimal]) -> Decimal:
    return reduce(EXACT.add, amounts, Decimal(0))


def apportion(amounts: Sequence[Decimal], minor: Decimal) -> list[Decimal]:
    """Round the amounts' total once, and spread it over them by largest remainder, the earlier first among equals."""
    with localcontext(EXACT):
        shares = [amount.quantize(minor, ROUND_FLOOR) for amount in amounts]
        if coins_left := int((payable(sum(amounts, Decimal(0)), minor) - sum(shares)) / minor):
            largest_remainder_first = sorted(range(len(shares)), key=lambda index: shares[index] - amounts[index])
            for index in largest_remainder_first[:coins_left]:
                shares[index] += minor
    return shares


def apportion_by_account(accounts: Iterable[Hashable], amounts: Sequence[Decimal], minor: Decimal) -> list[Decimal]:
    """Apportion each account's amounts apart from the others'. `accounts` says whose each amount is."""
    shares = [payable(amount, minor) for amount in amounts]
    if shares == amounts:  # Most markets trade in whole coins.
        return shares
    by_account: defaultdict[Hashable, list[int]] = defaultdict(list)
    for index, account in enumerate(accounts):
        by_account[account].append(index)
    for indices in by_account.values():
        for index, share in zip(indices, apportion([amounts[index] for index in indices], minor), strict=True):
            shares[index] = share
    return shares
