"""Holding the exchange to what it signed: a record's closes and results, and the receipts that traders kept."""

from datetime import datetime
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from marketday.exchange.aftermath.proof.checking import Checked
from marketday.exchange.aftermath.proof.history import Discrepancy
from marketday.exchange.aftermath.proof.record import LoggedEvent
from marketday.exchange.foundation.signatures import BadSignature, PublicKeys, Receipt, Subject
from marketday.exchange.state.event_types import EventType

_RECEIPT = TypeAdapter(Receipt)
_REVISIONS = (EventType.ORDER_PLACED, EventType.ORDER_AMENDED, EventType.QUOTE_SET)
_ENDINGS = (EventType.ORDER_WITHDRAWN, EventType.ORDER_VOIDED, EventType.QUOTE_WITHDRAWN, EventType.QUOTE_VOIDED)


class Fate(NamedTuple):
    """What a record says became of a receipt that it accounts for."""

    rounds: list[int]
    """Those in whose books it was."""
    ended_by: LoggedEvent | None
    """The next revision, or its own event if it is a withdrawal."""


def opened(subject: Subject, signed: object, keys: PublicKeys, what: str) -> Any:
    try:
        return keys.open(subject, signed)
    except BadSignature as flaw:
        raise Discrepancy(f"The signature of {what} {flaw}.") from None


def open_receipt(signed: str, keys: PublicKeys) -> Receipt:
    return _RECEIPT.validate_python(opened("marketday-receipt", signed, keys, "the receipt"))


def is_signed(checked: Checked) -> bool:
    """The last result's signature covers the whole log before it, and so the whole auction."""
    return "signature" in checked.history.rounds[-1].event.data


def check_signatures(checked: Checked, keys: PublicKeys) -> None:
    """Each that the log has. A release that signed nothing may have closed the auction's first rounds, or all."""
    record = checked.record
    for event in checked.history.of_type(EventType.ROUND_CLOSED, EventType.ROUND_CLEARED):
        data = dict(event.data)
        if "signature" not in data:
            continue
        payload = opened("marketday-event", data.pop("signature"), keys, f"event {event.seq}")
        previous = record.events[event.seq - record.events[0].seq - 1].hash
        place = {"market_id": str(record.market_id), "type": event.type, "at": event.at, "previous_hash": previous}
        if payload | {"at": datetime.fromisoformat(payload["at"])} != place | data:
            raise Discrepancy(f"The log up to event {event.seq} is not the one that the exchange signed.")


def fate_of(receipt: Receipt, checked: Checked) -> Fate:
    """For a receipt of this record's auction. Raises `Discrepancy` if the record leaves it out."""
    last_signed, book_id = checked.history.rounds[-1].event.seq, str(receipt.book_id)
    own = [
        event
        for event in checked.history.of_type(*_REVISIONS, *_ENDINGS)
        if event.seq < last_signed and book_id in (event.data.get("book_id"), event.data.get("quote_id"))
    ]
    rounds = [
        cleared.number
        for cleared in checked.history.rounds
        if receipt.receipt in {each.receipt for each in cleared.live} | {each.receipt for each in cleared.quotes}
    ]
    later = next((event for event in own if event.data.get("revision", 0) > receipt.revision), None)
    taken_at = next((event.seq for event in own if event.data.get("receipt") == receipt.receipt), last_signed)
    # Its own event, if it is a withdrawal. Voiding quotes ends them without a new revision.
    ending = next((event for event in own if event.seq >= taken_at and event.type in _ENDINGS), None)
    ended_by = min(filter(None, (later, ending)), key=lambda event: event.seq, default=None)
    if rounds or ended_by:
        return Fate(rounds, ended_by)
    left_out = (
        f"The exchange signed a receipt for revision {receipt.revision} of order {book_id}. "
        "The record leaves it out, and has no later revision."
    )
    if is_signed(checked):
        raise Discrepancy(f"{left_out} The exchange signed the record too, so this is the exchange's fault.")
    raise Discrepancy(f"{left_out} If this unsigned record came from the exchange, this is the exchange's fault.")
