"""An operator's resolution of a dispute."""

from decimal import Decimal
from typing import Literal
from uuid import UUID

from pydantic import StrictBool
from sqlalchemy import select

from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT, Model, Positive, Text
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.contracts.postings import Deal, standing_quantity
from marketday.exchange.aftermath.contracts.words import stated_quantities
from marketday.exchange.aftermath.fulfilment.changing import Change, changing
from marketday.exchange.aftermath.ledger.lock import LockedLedger
from marketday.exchange.foundation.money import check_payable
from marketday.exchange.foundation.refusals import Conflict
from marketday.languages.phrase import Phrase


class Resolution(Model):
    outcome: Literal["stands", "refunded", "cancelled"]
    note: Text
    refund: Positive | None = None
    """With `refunded`: what the seller gives back to the buyer, before tax."""
    quantity: Positive | None = None
    """What the operator finds to have arrived. It reprices the contract, and counts as `delivered`."""
    delivered: StrictBool | None = None
    """Whether the goods count as delivered from now on. Left out, that stays as it is."""
    paid: StrictBool | None = None
    """The same for the payment, under direct settlement."""


async def resolve_dispute(ledger: LockedLedger, contract_id: UUID, resolution: Resolution) -> None:
    async with changing(ledger, [contract_id]) as [change]:
        row, now = change.row, ledger.now
        if not row.disputed_at:
            raise Conflict("not_disputed", Phrase("This contract is not in dispute, so there is nothing to resolve."))
        if resolution.paid:
            change.check_paid_directly("paid")
        refunded = EXACT.add(row.refunded, _checked_refund(change, resolution))
        _check_quantity(change, resolution)
        change.add(resolution.outcome, resolution.note, resolution.quantity, resolution.refund)
        await change.reprice(resolution.quantity or standing_quantity(row))
        if resolution.refund or (change.is_repriced and refunded):
            await check_refunds_fit(change, refunded, "refund" if resolution.refund else "quantity")
        change.values |= {"disputed_at": None, "claimed_quantity": None, "refunded": refunded}
        delivered = True if resolution.quantity else resolution.delivered
        for column, finding in (("delivered_at", delivered), ("settled_at", resolution.paid)):
            if finding is not None:
                change.values[column] = (getattr(row, column) or now) if finding else None
        if resolution.outcome == "cancelled":
            change.values |= {"cancelled_at": now, "settled_at": row.settled_at or now}


def _checked_refund(change: Change, resolution: Resolution) -> Decimal:
    if resolution.outcome != "refunded":
        if resolution.refund:
            raise Fault("invalid_value", Phrase("Only the outcome `refunded` has a refund. Leave this out."), "refund")
        return Decimal(0)
    if resolution.refund is None:
        raise Fault("missing_field", Phrase("Give the sum that the seller is to give back."), "refund")
    check_payable(resolution.refund, change.row.minor_unit, change.row.currency, "refund")
    return resolution.refund


def _check_quantity(change: Change, resolution: Resolution) -> None:
    if (quantity := resolution.quantity) is None:
        return
    if resolution.outcome == "cancelled" or resolution.delivered is False:
        raise Fault(
            "invalid_value", Phrase("Only goods that were delivered have a quantity. Leave this out."), "quantity"
        )
    row = change.row
    stated = stated_quantities(row, change.said)
    agreed = min(
        stated.get("buyer", row.quantity) if row.buyer_id else quantity,
        stated.get("seller", row.quantity) if row.seller_id else quantity,
    )
    if quantity > max(row.quantity, standing_quantity(row), agreed):
        detail = Phrase("More than the contract's quantity needs the word of both the buyer and the seller.")
        raise Fault("quantity_not_agreed", detail, "quantity")


async def check_refunds_fit(change: Change, refunded: Decimal, field: str) -> None:
    """Refunds never come to more than the goods, as those are priced now."""
    row = (await change.ledger.connection.execute(select(contracts).where(contracts.c.id == change.row.id))).one()
    deal, currency = Deal.as_repriced(row), change.row.currency
    if refunded <= (most := min(deal.purchase_due, deal.sale_due)):
        return
    if field == "refund":
        left = max(EXACT.subtract(most, row.refunded), Decimal(0))
        detail = Phrase("At most {most} {currency} is left to give back.", most=left, currency=currency)
    else:
        detail = Phrase(
            "That quantity is worth less than the {refunded} {currency} which has been given back already.",
            refunded=refunded,
            currency=currency,
        )
    raise Fault("refund_too_large", detail, field)
