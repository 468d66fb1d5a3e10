"""Whose word a delivered quantity needs, and what each side has said so far."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Literal, NamedTuple

from marketday.clearing.values import EXACT
from marketday.db.paging import AnyRow
from marketday.exchange.aftermath.contracts.contract import MarkName, Party

TradingSide = Literal["buyer", "seller"]


class Said(NamedTuple):
    mark: MarkName
    party: Party
    quantity: Decimal | None
    confirms: bool


def sides_of(party: Party, contract: AnyRow) -> list[TradingSide]:
    """For whom a party speaks. An operator speaks for the exchange, where that is the buyer or the seller."""
    ids: dict[TradingSide, object] = {"buyer": contract.buyer_id, "seller": contract.seller_id}
    return [side for side, trader_id in ids.items() if party == (side if trader_id else "operator")]


def quantity_words(marks: Iterable[Said]) -> list[Said]:
    """The marks that gave a quantity since the last confirmation or resolution. No earlier word can undo one."""
    words: list[Said] = []
    for each in marks:
        if each.confirms or each.mark not in ("delivered", "paid", "disputed"):
            words.clear()
        elif each.quantity:
            words.append(each)
    return words


def stated_quantities(contract: AnyRow, marks: Iterable[Said]) -> dict[TradingSide, Decimal]:
    """The latest from each side."""
    words = quantity_words(marks)
    return {side: each.quantity for each in words for side in sides_of(each.party, contract) if each.quantity}


def is_within_tolerance(contract: AnyRow, quantity: Decimal) -> bool:
    shortfall = EXACT.subtract(contract.quantity, quantity)
    return bool(0 <= shortfall <= EXACT.multiply(contract.quantity, Decimal(contract.delivery.get("tolerance", 0))))


def still_to_agree(contract: AnyRow, quantity: Decimal, stated: dict[TradingSide, Decimal]) -> list[TradingSide]:
    """To a quantity that one person's word does not settle. Less costs the seller. More needs them both."""
    needed: list[TradingSide] = ["buyer", "seller"] if quantity > contract.quantity else ["seller"]
    return [side for side in needed if stated.get(side) != quantity]
