"""What the operator has to pay out, and to which bank accounts."""

from datetime import date
from uuid import UUID

from sqlalchemy import func, select
from sqlalchemy.dialects.postgresql import aggregate_order_by

from marketday.clearing.values import Figure
from marketday.db.connection import Connection
from marketday.db.tables.ledger import invoices, open_items
from marketday.db.tables.people import traders
from marketday.exchange.aftermath.ledger.matching import IS_OPEN
from marketday.exchange.foundation.views import View


class Payout(View):
    """What is left on one trader's account sales and credit notes in one currency. A deposit is not paid out."""

    trader_id: UUID
    trader_name: str
    legal_name: str | None
    bank_account: str | None
    """As it is now, which may not be as it was on the papers."""
    currency: str
    amount: Figure
    due_on: date
    """That of the earliest paper."""
    papers: list[str]
    """Their numbers."""


async def list_payouts(connection: Connection, due_by: date | None, *, practice: bool) -> list[Payout]:
    """For staff."""
    payee = (
        traders.c.id.label("trader_id"),
        traders.c.name.label("trader_name"),
        *traders.c["legal_name", "bank_account"],
    )
    papers = func.array_agg(aggregate_order_by(invoices.c.number, invoices.c.issued_at, invoices.c.number))
    query = (
        select(*payee, open_items.c.currency, (-func.sum(open_items.c.owed)).label("amount"))
        .add_columns(func.min(invoices.c.due_on).label("due_on"), papers.label("papers"))
        .join_from(open_items, invoices, invoices.c.id == open_items.c.id)
        .join(traders, traders.c.id == open_items.c.trader_id)
        .where(IS_OPEN, open_items.c.owed < 0, open_items.c.practice == practice)
        .group_by(traders.c.id, open_items.c.currency)
    )
    rows = await connection.execute(query.where(invoices.c.due_on <= due_by) if due_by else query)
    return sorted(map(Payout.model_validate, rows), key=lambda each: (each.currency, each.trader_name.casefold()))
