"""Putting a closed round's book together. The server and `marketday verify` both do it here, with no database."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from decimal import localcontext
from typing import Any, NamedTuple
from uuid import UUID

from pydantic import StrictInt

from marketday.clearing import engine
from marketday.clearing.capabilities import CarrierQuote, Listing, Standing
from marketday.clearing.result import Result
from marketday.clearing.values import EXACT, Figure, Model, Time
from marketday.exchange.foundation.hashes import salted_digest
from marketday.exchange.foundation.views import HexText
from marketday.exchange.state.commodities import CommodityRules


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


def book_entry(
    commodities: CommodityRules, terms: dict[str, Any], standing: Standing, at: datetime
) -> dict[str, Any] | None:
    """Stored terms as they go into a book that closes `at`. None if nothing is left of them."""
    rules = commodities[commodities.id_of(terms.get("commodity"))]
    return engine.book_entry(rules, commodities.as_in_this_auction(terms), standing, at)


def assemble_book(
    commodities: CommodityRules, live: Iterable[LiveOrder], conditions: Conditions, quotes: Sequence[CarrierQuote] = ()
) -> dict[str, Any]:
    """`live` and `quotes` come earliest first. An order that has run out by the close is left out."""
    entries, listing = [], engine.capability(commodities.shared, Listing)
    with localcontext(EXACT):
        for order in live:
            entry = book_entry(commodities, order.terms, order.standing, conditions.closed_at)
            if entry is not None:
                entries.append({"id": str(order.book_id), "trader": str(order.trader_id), **entry})
    times = engine.book_times(commodities.shared, conditions.closed_at, conditions.next_at)
    contents = listing.book_contents(entries, quotes) if listing else {"orders": entries}
    return commodities.book_fields() | times | contents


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
