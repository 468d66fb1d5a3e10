"""Reading what a closed round's book is made from."""

from typing import NamedTuple
from uuid import UUID

from sqlalchemy import select

from marketday.clearing.capabilities import CarrierQuote, Standing
from marketday.db.connection import Connection
from marketday.db.tables.auctions import rounds
from marketday.db.tables.orders import orders
from marketday.db.tables.rounds import quotes
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.books import Conditions, LiveOrder


class OrderHolder(NamedTuple):
    """Whose an order in a book is, and what they call it."""

    trader_id: UUID
    order_id: str
    book_id: UUID


async def load_live_orders(connection: Connection, auction: Auction) -> tuple[list[LiveOrder], dict[str, OrderHolder]]:
    """The orders, earliest first, and their holders by the id that each has in a book."""
    query = (
        select(*orders.c["trader_id", "order_id", "book_id", "terms", "group", "filled", "fees"])
        .where(orders.c.auction_id == auction.id, orders.c.status == "live")
        .order_by(orders.c.seq)
    )
    live, holders = [], {}
    for trader_id, order_id, book_id, terms, group, filled, fees in await connection.execute(query):
        live.append(LiveOrder(book_id, trader_id, terms, Standing(group, filled, fees)))
        holders[str(book_id)] = OrderHolder(trader_id, order_id, book_id)
    return live, holders


async def load_live_quotes(connection: Connection, auction: Auction) -> list[CarrierQuote]:
    """Earliest first."""
    query = select(*quotes.c["trader_id", "terms"]).where(quotes.c.auction_id == auction.id, quotes.c.status == "live")
    rows = await connection.execute(query.order_by(quotes.c.seq))
    return [CarrierQuote(str(trader_id), **terms) for trader_id, terms in rows]


async def load_conditions(connection: Connection, auction: Auction, number: int) -> Conditions:
    """Must give the same for a round ever after, since its record is made long after its book."""
    row = (await connection.execute(select(*rounds.c["closed_at", "next_at"]).where(auction.round_row(number)))).one()
    return Conditions(**row._asdict())
