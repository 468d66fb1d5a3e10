"""Putting a closed round's book together. The server and `marketday verify` both do it here, with no database."""

from collections.abc import Iterable, Sequence
from decimal import localcontext
from typing import Any, NamedTuple
from uuid import UUID

from pydantic import StrictInt

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.clearing.capabilities import CarrierQuote, Listing, Standing
from marketday.clearing.result import Result
from marketday.clearing.values import EXACT, Figure, Model, Time
from marketday.exchange.foundation.hashes import salted_digest
from marketday.exchange.foundation.views import HexText


class LiveOrder(NamedTuple):
    """An order as it stood when its round closed."""

    book_id: UUID
    trader_id: UUID
    terms: dict[str, Any]
    standing: Standing


class Conditions(Model):
    """All that goes into a book besides rules, orders and quotes. The log binds these, and the record holds them."""

    closed_at: Time
    next_at: Time | None
    """When the market's next auction was to close."""


def assemble_book(
    rules: Rules, live: Iterable[LiveOrder], conditions: Conditions, quotes: Sequence[CarrierQuote] = ()
) -> dict[str, Any]:
    """`live` and `quotes` come earliest first. An order that has run out by the close is left out."""
    entries = []
    with localcontext(EXACT):
        for order in live:
            entry = engine.book_entry(rules, order.terms, order.standing, conditions.closed_at)
            if entry is not None:
                entries.append({"id": str(order.book_id), "trader": str(order.trader_id), **entry})
    times, listing = (
        engine.book_times(rules, conditions.closed_at, conditions.next_at),
        engine.capability(rules, Listing),
    )
    contents = listing.book_contents(entries, quotes) if listing else {"orders": entries}
    return {"rules": rules.model_dump(mode="json"), **times, **contents}


class CarriedOrder(Model):
    """An order as it came in from the auction before."""

    book_id: UUID
    trader_id: UUID
    revision: StrictInt
    receipt: HexText
    group: str | None
    filled: Figure
    fees: Figure

    @property
    def standing(self) -> Standing:
        return Standing(self.group, self.filled, self.fees)


def carried_digest(salt: bytes, carried: Iterable[CarriedOrder]) -> str:
    return salted_digest(salt, "carried", [order.model_dump(mode="json") for order in carried])


def recorded_result(result: Result) -> dict[str, Any]:
    """The part that the exchange stores and binds: totals, fills and trades, without a format's own workings."""
    return Result.as_json(result)
