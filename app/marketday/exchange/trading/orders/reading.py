"""A trader's own orders, and what an operator may know of them."""

from datetime import datetime
from typing import Any
from uuid import UUID

from sqlalchemy import func, select

from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.tables.markets import members
from marketday.db.tables.orders import orders, positions, revisions
from marketday.db.tables.people import traders
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.foundation.views import Hex, View
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.order import OrderStatus, StoredOrder
from marketday.exchange.state.sealing import Visibility


class Participant(View):
    """A member, and how many live orders they have."""

    trader_id: UUID
    name: str
    orders: int


class Entry(View):
    """That an order exists, with nothing of its content."""

    book_id: UUID
    trader_id: UUID
    revision: int
    status: OrderStatus
    receipt: Hex
    placed_at: datetime
    entered_by: str | None


async def find_order(connection: Connection, visibility: Visibility, auction: Auction, order_id: str) -> StoredOrder:
    row = (
        await connection.execute(select(orders).where(visibility.orders(auction), orders.c.order_id == order_id))
    ).first()
    if row is None:
        raise not_found("order")
    return StoredOrder.from_row(row)


async def list_orders(
    connection: Connection, visibility: Visibility, auction: Auction, paging: Paging, status: OrderStatus
) -> Page[dict[str, Any]]:
    query = select(orders).where(visibility.orders(auction), orders.c.status == status)
    return await paging.fetch(connection, query, [orders.c.seq], lambda row: StoredOrder.from_row(row).as_json())


async def list_revisions(connection: Connection, order: StoredOrder, paging: Paging) -> Page[dict[str, Any]]:
    """Every revision of an order that the caller has found, oldest first."""
    query = select(revisions).where(revisions.c.book_id == order.book_id)

    def shown(row: Any) -> dict[str, Any]:
        return order._replace(**{name: value for name, value in row._asdict().items() if name != "round"}).as_json()

    return await paging.fetch(connection, query, [revisions.c.revision], shown)


async def list_participants(connection: Connection, auction: Auction, paging: Paging) -> Page[Participant]:
    count = select(func.coalesce(func.sum(positions.c.orders), 0)).where(
        positions.c.auction_id == auction.id, positions.c.trader_id == members.c.trader_id
    )
    query = (
        select(members.c.trader_id, traders.c.name, count.scalar_subquery().label("orders"))
        .join(traders)
        .where(members.c.market_id == auction.market_id)
    )
    return await paging.fetch(connection, query, [traders.c.name, members.c.trader_id], Participant.model_validate)


async def list_entries(connection: Connection, auction: Auction, paging: Paging, trader_id: UUID | None) -> Page[Entry]:
    query = select(orders.c.seq, *(orders.c[name] for name in Entry.model_fields)).where(
        orders.c.auction_id == auction.id
    )
    if trader_id:
        query = query.where(orders.c.trader_id == trader_id)
    return await paging.fetch(connection, query, [orders.c.seq], Entry.model_validate)
