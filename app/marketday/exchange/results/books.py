"""Putting a closed round's book together from its stored orders."""

from datetime import datetime
from decimal import localcontext
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.format import Standing
from marketday.clearing.values import EXACT
from marketday.db.connection import Connection
from marketday.db.tables.orders import orders
from marketday.exchange.auctions.auction import Auction


class Owner(NamedTuple):
    """Whose an order in a book is, and what they call it."""

    trader_id: UUID
    order_id: str
    book_id: UUID


class AssembledBook(NamedTuple):
    data: dict[str, Any]
    owners: dict[str, Owner]
    """By the order's id in the book."""


async def assemble_book(connection: Connection, auction: Auction, next_at: datetime | None) -> AssembledBook:
    market_format, at = engine.format_of(auction.rules), auction.closes_at
    query = (
        select(*orders.c["trader_id", "order_id", "book_id", "terms", "group", "filled", "fees"])
        .where(orders.c.auction_id == auction.id, orders.c.status == "live")
        .order_by(orders.c.seq)
    )
    rows = await connection.execute(query)
    entries, owners = [], {}
    with localcontext(EXACT):
        for trader_id, order_id, book_id, terms, group, filled, fees in rows:
            entry = market_format.book_entry(auction.rules, terms, Standing(group, filled, fees), at)
            if entry is not None:
                entries.append({"id": str(book_id), "trader": str(trader_id), **entry})
                owners[entries[-1]["id"]] = Owner(trader_id, order_id, book_id)
    rules = auction.rules.model_dump(mode="json")
    return AssembledBook({"rules": rules, **market_format.book_times(at, next_at), "orders": entries}, owners)
