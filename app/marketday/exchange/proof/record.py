"""The record of a released auction: all that is needed to check it, and nothing that is still sealed."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal
from uuid import UUID

from pydantic import AfterValidator, StrictInt

from marketday.clearing.capabilities import Standing
from marketday.clearing.faults import invalid
from marketday.clearing.result import Result
from marketday.clearing.values import Figure, Model, Time
from marketday.exchange.hashes import salted_digest
from marketday.exchange.records import Hex
from marketday.exchange.results.books import Conditions
from marketday.languages.phrase import Phrase


def _hexadecimal(text: str) -> str:
    try:
        return bytes.fromhex(text).hex()
    except ValueError:
        raise invalid("invalid_hash", Phrase("Give pairs of the digits 0 to 9 and a to f.")) from None


HexText = Annotated[Hex, AfterValidator(_hexadecimal)]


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


class ResumedOrder(Model):
    """An order that had left the book, and that its trader sent again: what it had traded and paid by then."""

    book_id: UUID
    filled: Figure
    fees: Figure


def carried_digest(salt: bytes, carried: Iterable[CarriedOrder]) -> str:
    return salted_digest(salt, "carried", [order.model_dump(mode="json") for order in carried])


def recorded_result(result: Result) -> dict[str, Any]:
    """The part that the exchange stores and binds: totals, fills and trades, without a format's own workings."""
    return Result.as_json(result)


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
