"""What a record's log says happened, once its chain and its digests are found to hold."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple
from uuid import UUID

from marketday.clearing.capabilities import Standing
from marketday.exchange.aftermath.proof.record import AuctionRecord, LoggedEvent
from marketday.exchange.foundation.hashes import ChainLink, digest_of, past_digest, salted_digest
from marketday.exchange.state.books import carried_digest
from marketday.exchange.state.event_types import EventType

_INTERVENTIONS = (
    EventType.ORDER_PLACED,
    EventType.ORDER_AMENDED,
    EventType.ORDER_WITHDRAWN,
    EventType.ORDER_VOIDED,
    EventType.QUOTE_SET,
    EventType.QUOTE_WITHDRAWN,
    EventType.QUOTE_VOIDED,
    EventType.AUCTION_PAUSED,
    EventType.AUCTION_OPENED_EARLY,
    EventType.AUCTION_EXTENDED,
    EventType.AUCTION_CLOSED_EARLY,
    EventType.AUCTION_RETRIED,
)


class Discrepancy(Exception):
    """The record contradicts itself, or something known from elsewhere."""


class Receipted(NamedTuple):
    """What the log knows of a live order."""

    book_id: UUID
    trader_id: UUID
    revision: int
    receipt: str
    standing: Standing


class ReceiptedQuotes(NamedTuple):
    """What the log knows of one carrier's live costs to one bid."""

    quote_id: UUID
    trader_id: UUID
    revision: int
    receipt: str


class ClearedRound(NamedTuple):
    number: int
    live: list[Receipted]
    """Earliest first."""
    digest: str
    closed_by: datetime
    """When the log first called the round closed."""
    event: LoggedEvent
    """Its `round.cleared`."""
    quotes: list[ReceiptedQuotes]


@dataclass
class History:
    rounds: list[ClearedRound] = field(default_factory=list)
    events: list[LoggedEvent] = field(default_factory=list)
    """The auction's own."""

    def of_type(self, *kinds: EventType) -> list[LoggedEvent]:
        return [event for event in self.events if event.type in kinds]

    def interventions(self) -> Counter[str]:
        """How often operators caused each type of event that could bear on the result."""
        return Counter(event.type for event in self.of_type(*_INTERVENTIONS) if event.actor)


def read_history(record: AuctionRecord) -> History:
    _check_chain(record)
    replay = _Replay(record)
    for event in record.events:
        if event.data.get("auction_id") == str(record.auction_id):
            try:
                replay.take(event)
            except (KeyError, TypeError, ValueError, AttributeError):
                raise Discrepancy(f"Event {event.seq} does not hold what every {event.type!r} does.") from None
    history = replay.history
    if not history.events or history.events[0].type != EventType.AUCTION_SCHEDULED:
        raise Discrepancy("The log does not start where this auction was scheduled.")
    if history.events[-1].type != EventType.AUCTION_ENDED:
        raise Discrepancy("The log stops before this auction's end.")
    if [each.event.data.get("final") for each in history.rounds] != [False] * (len(history.rounds) - 1) + [True]:
        raise Discrepancy("The auction's last round, and no other, should have a final result.")
    if record.carried and not history.of_type(EventType.ORDERS_CARRIED):
        raise Discrepancy("The record has carried orders, but the log carried none.")
    return history


def _check_chain(record: AuctionRecord) -> None:
    previous = bytes.fromhex(record.previous_hash)
    for offset, event in enumerate(record.events):
        if event.seq != (expected := record.events[0].seq + offset):
            raise Discrepancy(f"The log has event {event.seq} where event {expected} should be.")
        parts = (event.seq, event.type, event.at, event.data, event.audience, event.trader_id, event.actor)
        previous = ChainLink(record.market_id, *parts).hash(previous)
        if previous.hex() != event.hash:
            raise Discrepancy(
                f"The chain breaks at event {event.seq}, which has been changed. If a program has saved this file "
                "again, and may have respelt a time or a text, check it as it was downloaded."
            )


class _Replay:
    """Follows one auction's events, keeping its live orders in the order of a book."""

    def __init__(self, record: AuctionRecord) -> None:
        self.history = History()
        self._record, self._salt = record, bytes.fromhex(record.salt)
        self._live: dict[UUID, Receipted] = {}
        self._quotes: dict[UUID, ReceiptedQuotes] = {}
        self._carried = {order.book_id: order.standing for order in record.carried}
        self._resumed = {order.book_id: order for order in record.resumed}
        self._opened = 0
        self._closed_by: datetime | None = None
        """Set from a round's close until its result."""
        self._digest: str | None = None
        """Of the live orders, if one has been published since they last changed."""

    def take(self, event: LoggedEvent) -> None:
        self.history.events.append(event)
        match event.type:
            case EventType.ORDERS_CARRIED:
                self._carry(event)
            case EventType.ROUND_OPENED:
                self._open(event)
            case EventType.ORDER_PLACED | EventType.ORDER_AMENDED | EventType.ORDER_WITHDRAWN | EventType.ORDER_VOIDED:
                self._revise(event)
            case EventType.QUOTE_SET | EventType.QUOTE_WITHDRAWN | EventType.QUOTE_VOIDED:
                self._quote(event)
            case EventType.ROUND_CLOSED:
                self._close(event)
            case EventType.ROUND_CLEARED:
                self._clear(event)

    def _carry(self, event: LoggedEvent) -> None:
        if self._opened or event.data["carried_digest"] != carried_digest(self._salt, self._record.carried):
            raise Discrepancy(
                f"The carried orders are not those that the log bound at the opening (event {event.seq})."
            )
        for order in self._record.carried:
            self._live[order.book_id] = Receipted(
                order.book_id, order.trader_id, order.revision, order.receipt, order.standing
            )

    def _open(self, event: LoggedEvent) -> None:
        if event.data["rules_digest"] != salted_digest(self._salt, "rules", self._record.rules):
            raise Discrepancy(f"The rules are not those that the log bound at the opening (event {event.seq}).")
        commodities = list(self._record.commodities)
        if event.data.get("commodities_digest") != (
            salted_digest(self._salt, "commodities", commodities) if commodities else None
        ):
            raise Discrepancy(f"The commodities are not those that the log bound at the opening (event {event.seq}).")
        if self._opened != len(self.history.rounds) or event.data["round"] != self._opened + 1:
            raise Discrepancy(f"Event {event.seq} opens a round out of turn.")
        self._opened += 1

    def _revise(self, event: LoggedEvent) -> None:
        in_recess = 0 < self._opened == len(self.history.rounds)
        if (self._closed_by or in_recess) and event.type != EventType.ORDER_VOIDED:
            raise Discrepancy(f"Event {event.seq} changes an order after round {self._opened} closed.")
        if self.history.rounds and event.type == EventType.ORDER_WITHDRAWN:
            raise Discrepancy(f"Event {event.seq} withdraws an order after round 1.")
        book_id, self._digest = UUID(event.data["book_id"]), None
        self._live.pop(book_id, None)
        if "past_digest" in event.data:
            filled, fees = self._resumed[book_id].filled, self._resumed[book_id].fees
            if event.data["past_digest"] != past_digest(self._salt, book_id, filled, fees):
                raise Discrepancy(f"What order {book_id} had traded is not what the log bound (event {event.seq}).")
            self._carried[book_id] = Standing(None, filled, fees)
        if event.type in (EventType.ORDER_PLACED, EventType.ORDER_AMENDED):
            if event.trader_id is None:
                raise ValueError
            past = self._carried.get(book_id, Standing(None, Decimal(0), Decimal(0)))
            revision, receipt = int(event.data["revision"]), bytes.fromhex(event.data["receipt"]).hex()
            standing = past._replace(group=event.data.get("group"))
            self._live[book_id] = Receipted(book_id, event.trader_id, revision, receipt, standing)

    def _quote(self, event: LoggedEvent) -> None:
        if (self._closed_by or self.history.rounds) and event.type != EventType.QUOTE_VOIDED:
            raise Discrepancy(f"Event {event.seq} changes a quote after round 1 closed.")
        quote_id, self._digest = UUID(event.data["quote_id"]), None
        self._quotes.pop(quote_id, None)
        if event.type == EventType.QUOTE_SET:
            if event.trader_id is None:
                raise ValueError
            revision, receipt = int(event.data["revision"]), bytes.fromhex(event.data["receipt"]).hex()
            self._quotes[quote_id] = ReceiptedQuotes(quote_id, event.trader_id, revision, receipt)

    def _close(self, event: LoggedEvent) -> None:
        """A retried round closes again, without the orders voided since."""
        if self._opened == len(self.history.rounds):
            raise Discrepancy(f"Event {event.seq} closes a round that is not open.")
        receipts = [order.receipt for order in self._live.values()] + [each.receipt for each in self._quotes.values()]
        self._digest = digest_of(sorted(map(bytes.fromhex, receipts))).hex()
        if event.data["digest"] != self._digest:
            raise Discrepancy(f"The digest of round {self._opened} (event {event.seq}) is not that of the live orders.")
        self._closed_by = self._closed_by or event.at

    def _clear(self, event: LoggedEvent) -> None:
        if not self._closed_by or not self._digest:
            raise Discrepancy(f"Event {event.seq} gives a result for a book whose digest was not published.")
        live, quotes = list(self._live.values()), list(self._quotes.values())
        self.history.rounds.append(ClearedRound(self._opened, live, self._digest, self._closed_by, event, quotes))
        self._closed_by = None
