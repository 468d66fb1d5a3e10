"""Fees and penalties under operator settlement, from an auction's end until they are on a paper."""

from decimal import Decimal

from sqlalchemy import func, insert, literal, select

from marketday.db.connection import Connection
from marketday.db.tables.ledger import uninvoiced_fees
from marketday.db.tables.results import fills
from marketday.exchange.aftermath.contracts.postings import fee_kind
from marketday.exchange.state.auction import Auction


async def hold_fees_for_papers(connection: Connection, auction: Auction) -> None:
    """A fee pays for the operator's service, and is taxed like commission. A penalty buys nothing, and bears no tax."""
    if auction.settlement.kind != "operator":
        return
    kind = fee_kind(auction.rules.format)
    tax_rate = auction.settlement.commission_tax_rate if kind == "fee" else Decimal(0)
    key = fills.c["auction_id", "trader_id", "side", "commodity_id"]
    charged = (
        select(*key, literal(auction.market_id), literal(kind), func.sum(fills.c.fee_due), literal(tax_rate))
        .where(fills.c.auction_id == auction.id, fills.c.round == auction.round, fills.c.fee_due != 0)
        .group_by(*key)
    )
    await connection.execute(insert(uninvoiced_fees).from_select(uninvoiced_fees.c.keys(), charged))
