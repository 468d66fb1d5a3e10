"""Payments, and what is outstanding."""

from datetime import date
from typing import Annotated
from uuid import UUID

from fastapi import Path, Query

from marketday.api.access import Anyone, Operator, Staff
from marketday.api.bodies import new_router
from marketday.api.parameters import OfPractice, Pages, Practice
from marketday.api.services import Exchange
from marketday.clearing.faults import Fault
from marketday.db.paging import Page
from marketday.exchange.aftermath.ledger import outstanding, payments, payouts, progress
from marketday.exchange.aftermath.ledger.payments import NewPayment, NewPayments, Payment, PaymentTerms, Reversal
from marketday.exchange.foundation.views import PathId

router = new_router("Payments")

PaymentId = Annotated[PathId, Path(description="Chosen by the operator, and unique on the exchange.")]
DueBy = Annotated[date | None, Query(description="Only papers that are due on this day or before it.")]


@router.put("/payments/{payment_id}")
async def put_payment(payment_id: PaymentId, terms: PaymentTerms, operator: Operator, exchange: Exchange) -> Payment:
    """Record money in or out. The same again changes nothing, and other terms under the same id are refused."""
    async with exchange.ledger.locked(operator) as ledger:
        [outcome] = await payments.record_payments(ledger, [NewPayment(id=payment_id, **dict(terms))])
        if isinstance(outcome, Fault):
            raise outcome
    return await get_payment(payment_id, operator, exchange)


@router.put("/payments")
async def put_payments(new: NewPayments, operator: Operator, exchange: Exchange) -> Page[Payment]:
    """Record many, all or none."""
    async with exchange.ledger.locked(operator) as ledger:
        for index, outcome in enumerate(await payments.record_payments(ledger, new.payments)):
            if isinstance(outcome, Fault):
                raise outcome.within("payments", index)
        ids = [each.id for each in new.payments]
        return Page(items=await payments.find_payments(ledger.connection, operator, ids), next=None)


@router.post("/payments/{payment_id}/reverse")
async def reverse_payment(
    payment_id: PaymentId, operator: Operator, exchange: Exchange, reversal: Reversal | None = None
) -> Payment:
    """Undo a payment that was wrong, by a new line. What it had paid is outstanding again."""
    async with exchange.ledger.locked(operator) as ledger:
        reversal_id = await payments.reverse_payment(ledger, payment_id, reversal or Reversal())
    return await get_payment(reversal_id, operator, exchange)


@router.get("/payments")
async def list_payments(
    caller: Anyone, paging: Pages, exchange: Exchange, trader_id: UUID | None = None, practice: OfPractice = None
) -> Page[Payment]:
    """The caller's, the last recorded first. Operators and observers get everyone's."""
    async with exchange.database.reading() as connection:
        return await payments.list_payments(connection, caller, paging, trader_id, practice)


@router.get("/payments/{payment_id}")
async def get_payment(payment_id: PaymentId, caller: Anyone, exchange: Exchange) -> Payment:
    async with exchange.database.reading() as connection:
        [payment] = await payments.find_payments(connection, caller, [payment_id])
        return payment


@router.get("/traders/{trader_id}/outstanding")
async def get_outstanding(
    trader_id: UUID, caller: Anyone, exchange: Exchange, practice: Practice = False
) -> Page[outstanding.Outstanding]:
    """By currency. One in which nothing is outstanding is left out. Staff get only released auctions."""
    async with exchange.database.transaction() as connection:
        return Page(
            items=await outstanding.read_outstanding(connection, caller, trader_id, practice=practice), next=None
        )


@router.get("/outstanding")
async def list_outstanding(
    staff: Staff, exchange: Exchange, practice: Practice = False
) -> Page[outstanding.Outstanding]:
    """Every trader who owes or is owed anything, by currency and name."""
    async with exchange.database.transaction() as connection:
        return Page(items=await outstanding.read_outstanding(connection, staff, None, practice=practice), next=None)


@router.get("/auctions/{auction_id}/settlement")
async def get_settlement_progress(auction_id: UUID, staff: Staff, exchange: Exchange) -> progress.SettlementProgress:
    """How much of a released auction is delivered, invoiced and paid."""
    async with exchange.database.reading() as connection:
        return await progress.read_progress(connection, staff, auction_id)


@router.get("/unsettled-auctions")
async def list_unsettled_auctions(
    _: Staff, paging: Pages, exchange: Exchange, practice: Practice = False
) -> Page[progress.SettlementProgress]:
    """The released auctions under operator settlement that are not yet all invoiced and paid, newest first."""
    async with exchange.database.reading() as connection:
        return await progress.list_unsettled(connection, paging, practice=practice)


@router.get("/payouts")
async def list_payouts(
    _: Staff, exchange: Exchange, due_by: DueBy = None, practice: Practice = False
) -> Page[payouts.Payout]:
    """What the operator owes each trader on papers, with its bank account."""
    async with exchange.database.reading() as connection:
        return Page(items=await payouts.list_payouts(connection, due_by, practice=practice), next=None)
