"""Notices of invoices, account sales and credit notes. Harmless to run twice: a user has one notice for a paper."""

from collections import defaultdict
from collections.abc import Collection
from uuid import UUID

from sqlalchemy import select

from marketday.db.connection import Database
from marketday.db.paging import AnyRow
from marketday.db.tables.auctions import auctions
from marketday.db.tables.ledger import invoices
from marketday.exchange.aftermath.notices.inbox import add_notices, start_of_transaction
from marketday.exchange.aftermath.notices.notice import Facts, InvoiceGist
from marketday.exchange.aftermath.notices.readers import staff_and_users_of


async def issue_paper_notices(database: Database, invoice_ids: Collection[UUID], *, mail: bool) -> None:
    """The papers are of one auction."""
    columns = invoices.c[*InvoiceGist.model_fields, "trader_id", "market_id", "auction_id"]
    query = select(*columns, auctions.c.round).join_from(invoices, auctions).where(invoices.c.id.in_(invoice_ids))
    async with database.transaction() as connection:
        papers, now = (await connection.execute(query)).all(), await start_of_transaction(connection)
        by_trader: defaultdict[UUID | None, list[AnyRow]] = defaultdict(list)
        for paper in papers:
            by_trader[paper.trader_id].append(paper)
        about, rows = {name: getattr(papers[0], name) for name in ("market_id", "auction_id", "round")}, []
        for reader in await staff_and_users_of(connection, about["market_id"], list(filter(None, by_trader))):
            for paper in by_trader.get(reader.visibility.caller.trader_id, ()):
                facts = Facts(invoice=InvoiceGist.model_validate(paper))
                if row := reader.notice("invoice", facts, now if mail else None):
                    rows.append(row | about | {"invoice_id": paper.id})
        await add_notices(connection, rows, now)
