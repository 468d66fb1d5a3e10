"""The record of a released auction: all that is needed to check it, and nothing that is still sealed."""

from typing import Any, Literal
from uuid import UUID

from pydantic import StrictInt

from marketday.clearing.values import Figure, Model, Time
from marketday.exchange.foundation.views import HexText
from marketday.exchange.state.books import CarriedOrder, Conditions


class LoggedEvent(Model):
    """An event with every part that its hash covers."""

    seq: StrictInt
    type: str
    at: Time
    data: dict[str, Any]
    audience: str
    trader_id: UUID | None
    actor: str | None
    hash: HexText


class ResumedOrder(Model):
    """An order that had left the book, and that its trader sent again: what it had traded and paid by then."""

    book_id: UUID
    filled: Figure
    fees: Figure


class OpenedRevision(Model):
    """What a receipt stood for."""

    book_id: UUID
    revision: StrictInt
    terms: dict[str, Any]
    salt: HexText


class OpenedQuotes(Model):
    """What the receipt for one carrier's costs to one bid stood for."""

    quote_id: UUID
    terms: dict[str, Any]
    salt: HexText


class RecordedRound(Model):
    number: StrictInt
    conditions: Conditions
    result: dict[str, Any]
    """As it was published."""


class AuctionRecord(Model):
    marketday_record: Literal[1]
    """The version of this layout."""
    market_id: UUID
    auction_id: UUID
    salt: HexText
    """Opens the log's digests of the rules, carried orders, conditions and results."""
    rules: dict[str, Any]
    commodities: tuple[dict[str, Any], ...] = ()
    """Left out where the book names none."""
    previous_hash: HexText
    """The hash of the event before the first one here."""
    events: list[LoggedEvent]
    """The market's whole log, from this auction's scheduling to its end."""
    carried: list[CarriedOrder]
    """Earliest first."""
    resumed: tuple[ResumedOrder, ...] = ()
    """Left out if there are none."""
    revisions: list[OpenedRevision]
    """Only those that were live when a round closed for the last time."""
    quotes: list[OpenedQuotes]
    """Likewise."""
    rounds: list[RecordedRound]
