"""Marking contracts delivered, paid or disputed.

Any party may say anything, but only the word of the one who stands to lose by it counts: the buyer's for delivery and
the seller's for payment. An operator's counts for either.
"""

from decimal import Decimal
from typing import Annotated, Literal
from uuid import UUID

from pydantic import Field

from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT, Model, NonNegative, Text
from marketday.db.paging import AnyRow
from marketday.exchange.aftermath.contracts.postings import standing_quantity
from marketday.exchange.aftermath.contracts.words import (
    is_within_tolerance,
    quantity_words,
    sides_of,
    stated_quantities,
    still_to_agree,
)
from marketday.exchange.aftermath.fulfilment.changing import Change, changing
from marketday.exchange.aftermath.fulfilment.resolving import check_refunds_fit
from marketday.exchange.aftermath.ledger.lock import LockedLedger
from marketday.exchange.foundation.refusals import Conflict
from marketday.languages.phrase import Phrase

MAX_MARKS = 100
MAX_CONTRACTS = 1_000
"""In one request."""
MOST_REPRICED_AT_ONCE = 100
_MOST_TIMES_THE_CONTRACT = 2
"""What two parties can add between them, since it passes no credit check and the operator may have to pay it out."""


class _Marking(Model):
    mark: Literal["delivered", "paid", "disputed"]
    note: Text | None = None
    """Required for a dispute. All parties and the operator see it."""


class NewMark(_Marking):
    quantity: NonNegative | None = None
    """With `delivered`: what arrived. Left out, it is the contract's quantity, or less if the seller has said so."""


class NewMarks(_Marking):
    contracts: Annotated[list[UUID], Field(min_length=1, max_length=MAX_CONTRACTS)]


async def mark_contract(ledger: LockedLedger, contract_id: UUID, new: NewMark) -> None:
    """Saying the same again changes nothing, so a request can safely be sent twice."""
    if new.quantity is not None and new.mark != "delivered":
        raise Fault("invalid_value", Phrase("Only the mark `delivered` has a quantity. Leave this out."), "quantity")
    if new.quantity == 0:
        raise Fault("not_positive", Phrase("If nothing arrived, dispute the contract instead."), "quantity")
    async with changing(ledger, [contract_id]) as [change]:
        await _mark(change, new, new.quantity)


async def mark_contracts(ledger: LockedLedger, new: NewMarks) -> None:
    """All or none."""
    async with changing(ledger, new.contracts, "contracts") as changes:
        repriced = 0
        for index, change in enumerate(changes):
            try:
                if not change.new_marks:  # Or else its id was given twice.
                    await _mark(change, new, None)
            except Conflict as refusal:
                raise refusal.within("contracts", index) from None
            if (repriced := repriced + change.is_repriced) > MOST_REPRICED_AT_ONCE:
                detail = Phrase(
                    "One request reprices at most {count} contracts. Mark fewer.", count=MOST_REPRICED_AT_ONCE
                )
                raise Fault("too_many_repricings", detail, "contracts")
            await ledger.pause()


async def _mark(change: Change, new: _Marking, quantity: Decimal | None) -> None:
    if change.row.cancelled_at:
        raise Conflict("contract_cancelled", Phrase("This contract was cancelled, so it can no longer be marked."))
    if new.mark == "delivered":
        await _mark_delivered(change, quantity, new.note)
    elif new.mark == "paid":
        _mark_paid(change, new.note)
    else:
        _mark_disputed(change, new.note)
    if change.new_marks and len(change.said) > MAX_MARKS and change.party != "operator":
        detail = Phrase("A contract takes at most {count} marks. Speak to the operator.", count=MAX_MARKS)
        raise Conflict("too_many_marks", detail)


def _has_said(change: Change, mark: str) -> bool:
    return any((each.mark, each.party) == (mark, change.party) for each in change.since_last_dispute())


def _mark_disputed(change: Change, note: str | None) -> None:
    if note is None:
        raise Fault("missing_field", Phrase("Say what is wrong, so that the operator can resolve it."), "note")
    if not (change.row.disputed_at and _has_said(change, "disputed")):
        change.add("disputed", note)
        change.values["disputed_at"] = change.row.disputed_at or change.ledger.now


def _mark_paid(change: Change, note: str | None) -> None:
    change.check_paid_directly()
    counts = change.party in ("seller", "operator")
    if not change.row.settled_at and (counts or not _has_said(change, "paid")):
        change.add("paid", note)
        if counts:
            change.values["settled_at"] = change.ledger.now


async def _mark_delivered(change: Change, quantity: Decimal | None, note: str | None) -> None:
    row, records = change.row, change.party in ("buyer", "operator")
    if quantity is None:
        await _mark_delivered_as_it_is(change, note)
        return
    if quantity > (most := EXACT.multiply(row.quantity, _MOST_TIMES_THE_CONTRACT)):
        detail = Phrase("Give at most {most}, twice the contract's quantity. More needs a sale of its own.", most=most)
        raise Fault("quantity_too_large", detail, "quantity")
    stated, own_sides = stated_quantities(row, change.said), sides_of(change.party, row)
    if _is_a_repeat(change, quantity):
        return
    change.add("delivered", note, quantity)
    stated |= dict.fromkeys(own_sides, quantity)
    is_settled = not still_to_agree(row, quantity, stated)
    # Once it has confirmed a delivery, a buyer cannot take any of it back on its word alone.
    alone = is_within_tolerance(row, quantity) and (
        change.party == "operator" or not row.delivered_at or quantity >= standing_quantity(row)
    )
    if (records and (alone or is_settled)) or (quantity == row.claimed_quantity and is_settled):
        await _confirm(change, quantity)
    elif records:
        change.values["claimed_quantity"], change.stage = quantity, "claimed"
    elif not own_sides or row.claimed_quantity is None:
        change.stage = None if _is_confirmed(row, quantity) else "sent"
    elif quantity != row.claimed_quantity and not row.disputed_at:
        change.add("disputed", note, quantity)
        change.values["disputed_at"] = change.ledger.now


def _is_confirmed(contract: AnyRow, quantity: Decimal) -> bool:
    return bool(contract.delivered_at) and quantity == standing_quantity(contract) and not contract.claimed_quantity


def _is_a_repeat(change: Change, quantity: Decimal) -> bool:
    """It would change neither the contract, nor the caller's own last word."""
    row, words = change.row, quantity_words(change.said)
    own = [index for index, each in enumerate(words) if each.party == change.party]
    if _is_confirmed(row, quantity):
        return not own or words[own[-1]].quantity == quantity
    return bool(own) and all(each.quantity == quantity for each in words[own[-1] :])


async def _mark_delivered_as_it_is(change: Change, note: str | None) -> None:
    """With no quantity, which agrees to no claim and overrules none."""
    row = change.row
    if row.delivered_at:
        return
    if change.party not in ("buyer", "operator"):
        own_word = stated_quantities(row, change.said).get("seller") if change.party == "seller" else None
        brought_the_rest = own_word and own_word < standing_quantity(row) and not row.claimed_quantity
        if brought_the_rest or not _has_said(change, "delivered"):
            change.add("delivered", note, standing_quantity(row) if brought_the_rest else None)
            change.stage = None if row.claimed_quantity else "sent"
        return
    if row.claimed_quantity:
        detail = Phrase(
            "Contract {number} has a quantity that awaits agreement. Give a quantity, or leave the contract out.",
            number=row.number,
        )
        raise Conflict("quantity_awaits_agreement", detail)
    standing = standing_quantity(row)
    quantity = min(standing, stated_quantities(row, change.said).get("seller", standing))
    change.add("delivered", note, None if quantity == standing else quantity)
    await _confirm(change, quantity)


async def _confirm(change: Change, quantity: Decimal) -> None:
    await change.reprice(quantity)
    if change.is_repriced and change.row.refunded:
        await check_refunds_fit(change, change.row.refunded, "quantity")
    change.confirm()
