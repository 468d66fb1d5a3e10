"""Money that the operator has received or paid out. Marketday moves none: it records what the operator says."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Annotated, Any, NamedTuple
from uuid import UUID, uuid4

from pydantic import AfterValidator, Field, StrictBool
from sqlalchemy import insert, select

from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT, Figure, Model, Name, Positive, Text
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, AnySelect, Page, Paging
from marketday.db.statements import among
from marketday.db.tables.ledger import invoices, payments
from marketday.db.tables.markets import markets
from marketday.db.tables.people import traders
from marketday.exchange.aftermath.ledger.invoice import Direction
from marketday.exchange.aftermath.ledger.lock import LockedLedger
from marketday.exchange.aftermath.ledger.matching import NewItem, add_items, take_out
from marketday.exchange.foundation.calendar import Day
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.money import check_payable
from marketday.exchange.foundation.refusals import Conflict, not_found
from marketday.exchange.foundation.views import PathId, View
from marketday.exchange.state.sealing import visible_accounts
from marketday.languages.phrase import Phrase

MAX_PAYMENTS = 1_000
"""In one request."""


class PaymentTerms(Model):
    trader_id: UUID
    currency: Annotated[Name, AfterValidator(str.upper)]
    amount: Positive
    direction: Direction
    paid_on: Day
    invoice_id: UUID | None = None
    """The paper that it pays first. What is left pays the oldest, and the rest stays on the account."""
    reference: Annotated[Text, Field(max_length=200)] | None = None
    practice: StrictBool = False
    """For the papers of practice markets. A payment that names one is for practice anyway."""


class NewPayment(PaymentTerms):
    id: PathId


class NewPayments(Model):
    payments: Annotated[list[NewPayment], Field(min_length=1, max_length=MAX_PAYMENTS)]


class Reversal(Model):
    reason: Text | None = None
    """The trader can read it."""


class Payment(View):
    id: str
    """As the operator chose it. A reversal has that of its payment, with `/reversal` after it."""
    trader_id: UUID
    trader_name: str
    currency: str
    practice: bool
    amount: Figure
    direction: Direction
    """A reversal has the opposite of its payment's."""
    paid_on: date
    invoice_id: UUID | None
    invoice_number: str | None
    reference: str | None
    reverses: str | None
    reason: str | None
    reversed_at: datetime | None
    recorded_at: datetime
    signature: str | None
    """The user or key that recorded it. For staff."""


class _Known(NamedTuple):
    """What some payments name."""

    trader_ids: set[UUID]
    minor_units: dict[str, Decimal]
    papers: dict[UUID, AnyRow]
    recorded: dict[str, dict[str, Any]]


async def record_payments(ledger: LockedLedger, sent: Sequence[NewPayment]) -> list[bool | Fault]:
    """For each, whether it is new, or its fault. If any has a fault, none is recorded."""
    known, outcomes, rows = await _look_up(ledger.connection, sent), list[bool | Fault](), []
    for payment in sent:
        try:
            row = _checked(payment, known, ledger.now)
            outcomes.append(is_new := payment.id not in known.recorded)
            if is_new:
                known.recorded[payment.id] = row
                rows.append(row | {"item_id": uuid4(), "recorded_at": ledger.now, "signature": ledger.caller.signature})
        except Fault as fault:
            outcomes.append(fault)
        await ledger.pause()
    if rows and not any(isinstance(outcome, Fault) for outcome in outcomes):
        await ledger.connection.execute(insert(payments), rows)
        await add_items(ledger, list(map(_as_item, rows)))
    return outcomes


async def _look_up(connection: Connection, sent: Sequence[NewPayment]) -> _Known:
    named = select(traders.c.id).where(among(traders.c.id, {each.trader_id for each in sent}))
    currencies = await connection.execute(select(*markets.c["currency", "minor_unit"]).distinct())
    papers = select(*invoices.c["id", "number", "trader_id", "currency", "practice", "direction", "total"])
    papers = papers.where(among(invoices.c.id, {each.invoice_id for each in sent if each.invoice_id}))
    recorded = select(*payments.c[*NewPayment.model_fields]).where(among(payments.c.id, [each.id for each in sent]))
    return _Known(
        set(await connection.scalars(named)),
        {row.currency: row.minor_unit for row in currencies},
        {row.id: row for row in await connection.execute(papers)},
        {row.id: row._asdict() for row in await connection.execute(recorded)},
    )


def _checked(payment: NewPayment, known: _Known, now: datetime) -> dict[str, Any]:
    if payment.trader_id not in known.trader_ids:
        raise not_found("trader", "trader_id")
    if payment.currency not in known.minor_units:
        detail = Phrase("No market here trades in {currency}. Check the currency.", currency=payment.currency)
        raise Fault("unknown_currency", detail, "currency")
    check_payable(payment.amount, known.minor_units[payment.currency], payment.currency, "amount")
    if not date(1971, 1, 1) <= payment.paid_on <= (now + timedelta(hours=14)).date():  # Today, in the furthest zone.
        detail = Phrase("Give the day on which the money moved. That cannot be in the future.")
        raise Fault("invalid_date", detail, "paid_on")
    row = dict(payment)
    if payment.invoice_id:
        row["practice"] = _paper_paid_by(payment, known).practice
    if known.recorded.get(payment.id, row) != row:
        detail = Phrase("Another payment has this id. Give this one its own, and reverse the other if it was wrong.")
        raise Conflict("payment_differs", detail, "id")
    return row


def _paper_paid_by(payment: NewPayment, known: _Known) -> AnyRow:
    if payment.invoice_id is None or (paper := known.papers.get(payment.invoice_id)) is None:
        raise not_found("invoice", "invoice_id")
    if paper.trader_id != payment.trader_id:
        detail = Phrase("{number} is another trader's. Check the trader and the number.", number=paper.number)
        raise Fault("wrong_trader", detail, "invoice_id")
    if paper.currency != payment.currency:
        detail = Phrase("{number} is in {currency}.", number=paper.number, currency=paper.currency)
        raise Fault("wrong_currency", detail, "currency")
    if payment.practice and not paper.practice:
        raise Fault("invalid_value", Phrase("{number} is a real paper.", number=paper.number), "practice")
    if (payment.direction == paper.direction) != (paper.total >= 0):
        detail = Phrase("The money for {number} goes the other way. Check the direction.", number=paper.number)
        raise Fault("wrong_direction", detail, "direction")
    return paper


def _as_item(row: dict[str, Any]) -> NewItem:
    owed = EXACT.minus(row["amount"]) if row["direction"] == "in" else row["amount"]
    account = (row["trader_id"], row["currency"], row["practice"])
    return NewItem(row["item_id"], *account, "payment", owed, row["invoice_id"])


async def reverse_payment(ledger: LockedLedger, payment_id: str, reversal: Reversal) -> str:
    """Gives the id of the new line. A second time, it adds nothing."""
    reversal_id = f"{payment_id}/reversal"
    query = select(payments).where(payments.c.id.in_([payment_id, reversal_id]))
    found = {row.id: row for row in await ledger.connection.execute(query)}
    if (payment := found.get(payment_id)) is None or payment.reverses:
        raise not_found("payment")
    if reversal_id not in found:
        changes = {
            "id": reversal_id,
            "item_id": uuid4(),
            "direction": "out" if payment.direction == "in" else "in",
            "paid_on": max(ledger.now.date(), payment.paid_on),
            "reverses": payment_id,
            "reason": reversal.reason,
            "recorded_at": ledger.now,
            "signature": ledger.caller.signature,
        }
        await ledger.connection.execute(insert(payments).values(payment._asdict() | changes))
        await take_out(ledger, payment.item_id, payment.trader_id)
    return reversal_id


def payments_seen_by(caller: Caller) -> AnySelect:
    """Rows from which to make a `Payment`."""
    reversals = payments.alias()
    columns = (column for column in payments.c if caller.is_staff or column.name != "signature")
    return (
        select(*columns, traders.c.name.label("trader_name"), invoices.c.number.label("invoice_number"))
        .add_columns(reversals.c.recorded_at.label("reversed_at"))
        .join_from(payments, traders)
        .outerjoin(invoices, invoices.c.id == payments.c.invoice_id)
        .outerjoin(reversals, reversals.c.reverses == payments.c.id)
        .where(visible_accounts(caller, payments.c.trader_id))
    )


def _seen(row: AnyRow) -> Payment:
    return Payment(**{"signature": None} | row._asdict())


async def find_payments(connection: Connection, caller: Caller, ids: Sequence[str]) -> list[Payment]:
    found = {row.id: row for row in await connection.execute(payments_seen_by(caller).where(among(payments.c.id, ids)))}
    if found.keys() != set(ids):
        raise not_found("payment")
    return [_seen(found[each]) for each in ids]


async def list_payments(
    connection: Connection, caller: Caller, paging: Paging, trader_id: UUID | None, practice: bool | None
) -> Page[Payment]:
    """The last recorded first."""
    query = payments_seen_by(caller)
    if trader_id:
        query = query.where(payments.c.trader_id == trader_id)
    if practice is not None:
        query = query.where(payments.c.practice == practice)
    return await paging.fetch(connection, query, [payments.c.recorded_at, payments.c.id], _seen, descending=True)
