"""Marking a contract delivered, paid or disputed, and resolving a dispute.

Any party may say anything, but only the word of the one who stands to lose by it counts: the buyer's for delivery and
the seller's for payment. The parties' marks stay out of the market's log, where staff would learn from them who traded
with whom in an auction that is still sealed.
"""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal
from uuid import UUID

from pydantic import StrictBool
from sqlalchemy import insert, select, update

from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT, Model, Positive, Text
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow
from marketday.db.tables.contract_marks import contract_marks
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.disputes import MarkKey, queue_dispute_notices
from marketday.exchange.aftermath.contracts.reading import MarkName, load_contract, party_of
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.money import payable
from marketday.exchange.foundation.refusals import Conflict
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket, lock_market
from marketday.languages.phrase import Phrase

MAX_MARKS = 100

_CONFIRMATIONS = {"delivered": ("buyer", "delivered_at"), "paid": ("seller", "settled_at")}


class NewMark(Model):
    mark: Literal["delivered", "paid", "disputed"]
    note: Text | None = None
    """Required for a dispute. All parties and the operator see it."""


class Resolution(Model):
    outcome: Literal["stands", "refunded", "cancelled"]
    note: Text
    refund: Positive | None = None
    """With `refunded`: what the seller gives back to the buyer."""
    delivered: StrictBool | None = None
    """Whether the goods count as delivered from now on. Left out, that stays as it is."""
    paid: StrictBool | None = None
    """The same for the payment."""


@dataclass(frozen=True)
class _LockedContract:
    locked: LockedMarket
    caller: Caller
    row: AnyRow
    marks: list[tuple[str, str]]
    """So far: each mark and its party."""

    def said_since_last_dispute(self, mark: str) -> bool:
        disputes = [index for index, (each, _) in enumerate(self.marks) if each == "disputed"]
        return (mark, party_of(self.caller, self.row)) in self.marks[max(disputes, default=0) :]

    async def add(self, mark: MarkName, note: str | None, changes: dict[str, Any], refund: Decimal | None) -> None:
        locked, row = self.locked, self.row
        who = {"party": party_of(self.caller, row), "signature": self.caller.signature}
        await locked.connection.execute(
            insert(contract_marks).values(
                contract_id=row.id, position=len(self.marks), mark=mark, note=note, refund=refund, at=locked.now, **who
            )
        )
        if changes:
            await locked.connection.execute(update(contracts).where(contracts.c.id == row.id).values(changes))
        if changes.get("disputed_at", row.disputed_at) != row.disputed_at:
            await queue_dispute_notices(locked.connection, [MarkKey(row.id, len(self.marks))])
        if self.caller.is_staff:
            data = {"contract_id": str(row.id), "number": row.number, "mark": mark}
            for trader_id in dict.fromkeys(filter(None, (row.buyer_id, row.seller_id, row.carrier_id))):
                locked.record(EventType.CONTRACT_MARKED, data, trader_id, self.caller.signature)


@asynccontextmanager
async def _lock_contract(connection: Connection, caller: Caller, contract_id: UUID) -> AsyncIterator[_LockedContract]:
    """Takes the market's lock, as intake does when it counts unpaid contracts against a credit limit."""
    async with lock_market(connection, (await load_contract(connection, caller, contract_id)).market_id) as locked:
        marks = select(*contract_marks.c["mark", "party"]).where(contract_marks.c.contract_id == contract_id)
        said = [(mark, party) for mark, party in await connection.execute(marks.order_by(contract_marks.c.position))]
        yield _LockedContract(locked, caller, await load_contract(connection, caller, contract_id), said)


async def mark_contract(connection: Connection, caller: Caller, contract_id: UUID, new: NewMark) -> None:
    """Saying the same again changes nothing, so a request can safely be sent twice."""
    async with _lock_contract(connection, caller, contract_id) as contract:
        row = contract.row
        if row.cancelled_at:
            raise Conflict("contract_cancelled", Phrase("This contract was cancelled, so it can no longer be marked."))
        if new.mark == "disputed":
            if new.note is None:
                raise Fault("missing_field", Phrase("Say what is wrong, so that the operator can resolve it."), "note")
            column, counts = "disputed_at", True
            repeated = row.disputed_at and contract.said_since_last_dispute(new.mark)
        else:
            confirmer, column = _CONFIRMATIONS[new.mark]
            counts = party_of(caller, row) in (confirmer, "operator")
            repeated = getattr(row, column) or (not counts and contract.said_since_last_dispute(new.mark))
        if repeated:
            return
        if len(contract.marks) >= MAX_MARKS and not caller.is_staff:
            detail = Phrase("A contract takes at most {count} marks. Speak to the operator.", count=MAX_MARKS)
            raise Conflict("too_many_marks", detail)
        changes = {column: getattr(row, column) or contract.locked.now} if counts else {}
        await contract.add(new.mark, new.note, changes, None)


async def resolve_dispute(connection: Connection, operator: Caller, contract_id: UUID, resolution: Resolution) -> None:
    async with _lock_contract(connection, operator, contract_id) as contract:
        row, now = contract.row, contract.locked.now
        if not row.disputed_at:
            raise Conflict("not_disputed", Phrase("This contract is not in dispute, so there is nothing to resolve."))
        refunded = EXACT.add(row.refunded, _checked_refund(row, resolution))
        changes: dict[str, Any] = {"disputed_at": None, "refunded": refunded}
        for column, finding in (("delivered_at", resolution.delivered), ("settled_at", resolution.paid)):
            if finding is not None:
                changes[column] = (getattr(row, column) or now) if finding else None
        if resolution.outcome == "cancelled":
            changes |= {"cancelled_at": now, "settled_at": row.settled_at or now}
        await contract.add(resolution.outcome, resolution.note, changes, resolution.refund)


def _checked_refund(contract: AnyRow, resolution: Resolution) -> Decimal:
    refund, minor = resolution.refund, contract.minor_unit
    if resolution.outcome != "refunded":
        if refund:
            raise Fault("invalid_value", Phrase("Only the outcome `refunded` has a refund. Leave this out."), "refund")
        return Decimal(0)
    if refund is None:
        raise Fault("missing_field", Phrase("Give the sum that the seller is to give back."), "refund")
    if refund != payable(refund, minor):
        detail = Phrase("Give a multiple of {minor} {currency}.", minor=minor, currency=contract.currency)
        raise Fault("off_minor_unit", detail, "refund")
    most = EXACT.subtract(min(contract.purchase_due, contract.sale_due), contract.refunded)
    if refund > most:
        detail = Phrase("At most {most} {currency} is left to give back.", most=most, currency=contract.currency)
        raise Fault("refund_too_large", detail, "refund")
    return refund
