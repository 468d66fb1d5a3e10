"""Putting a closed round's book together. The server and `marketday verify` both do it here, with no database."""

from collections.abc import Iterable, Sequence
from decimal import localcontext
from typing import Any, NamedTuple
from uuid import UUID

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.clearing.capabilities import CarrierQuote, Listing, Standing
from marketday.clearing.values import EXACT, Model, Time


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
