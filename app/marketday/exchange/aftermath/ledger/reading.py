"""Reading papers."""

from collections.abc import AsyncIterator, Collection
from dataclasses import dataclass
from uuid import UUID

from sqlalchemy import case, func, select

from marketday.db.connection import Connection
from marketday.db.paging import AnySelect, Page, Paging
from marketday.db.statements import among
from marketday.db.tables.auctions import auctions
from marketday.db.tables.ledger import invoices, open_items
from marketday.exchange.aftermath.ledger.invoice import Invoice, PaperKind
from marketday.exchange.aftermath.ledger.matching import IS_OPEN
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.foundation.turns import Pacer
from marketday.exchange.state.sealing import visible_accounts

_PAPERS_AT_ONCE = 20


@dataclass(frozen=True)
class InvoiceFilter:
    market_id: UUID | None = None
    auction_id: UUID | None = None
    trader_id: UUID | None = None
    kind: PaperKind | None = None
    unpaid: bool = False
    search: str | None = None
    practice: bool | None = None


def papers_seen_by(caller: Caller) -> AnySelect:
    """Rows from which to make an `Invoice`."""
    corrected = invoices.alias()
    outstanding = case((invoices.c.direction == "in", open_items.c.owed), else_=-open_items.c.owed)
    overdue = (open_items.c.owed != 0) & (open_items.c.overdue_at <= func.clock_timestamp())
    return (
        select(invoices, outstanding.label("outstanding"), overdue.label("overdue"))
        .add_columns(auctions.c.number.label("auction_number"), corrected.c.number.label("corrects_number"))
        .join_from(invoices, open_items, open_items.c.id == invoices.c.id)
        .join(auctions, auctions.c.id == invoices.c.auction_id)
        .outerjoin(corrected, corrected.c.id == invoices.c.corrects_id)
        .where(visible_accounts(caller, invoices.c.trader_id))
    )


async def find_invoice(connection: Connection, caller: Caller, invoice_id: UUID) -> Invoice:
    if (row := (await connection.execute(papers_seen_by(caller).where(invoices.c.id == invoice_id))).first()) is None:
        raise not_found("invoice")
    return Invoice.model_validate(row)


async def page_of_ids(connection: Connection, caller: Caller, paging: Paging, only: InvoiceFilter) -> Page[UUID]:
    """Newest first."""
    key = [invoices.c.issued_at, invoices.c.number]
    query = select(invoices.c.id, *key).where(visible_accounts(caller, invoices.c.trader_id))
    for name in ("market_id", "auction_id", "trader_id", "kind", "practice"):
        if (wanted := getattr(only, name)) is not None:
            query = query.where(invoices.c[name] == wanted)
    if only.unpaid:
        query = query.join(open_items, open_items.c.id == invoices.c.id).where(IS_OPEN)
    if only.search:
        named = invoices.c.recipient["name"].astext.icontains(only.search, autoescape=True)
        query = query.where(named | invoices.c.number.icontains(only.search, autoescape=True))
    return await paging.fetch(connection, query, key, lambda row: row.id, descending=True)


async def read_invoices(connection: Connection, caller: Caller, ids: Collection[UUID]) -> AsyncIterator[Invoice]:
    """Newest first, and a few at a time, since their lines would otherwise keep the process from its orders."""
    query, pacer = papers_seen_by(caller).where(among(invoices.c.id, ids)), Pacer()
    async with connection.stream(query.order_by(invoices.c.issued_at.desc(), invoices.c.number.desc())) as rows:
        async for some in rows.partitions(_PAPERS_AT_ONCE):
            for row in some:
                yield Invoice.model_validate(row)
                await pacer.pause()
