"""An order's course through the rounds, and how near the end an operator sees them to be."""

from uuid import UUID

from sqlalchemy import func, select

from marketday.clearing.result import Fill, Reason
from marketday.clearing.values import Figure
from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.tables.auctions import rounds
from marketday.db.tables.orders import orders
from marketday.db.tables.people import traders
from marketday.db.tables.results import fills
from marketday.db.tables.rounds import eligibility
from marketday.exchange.foundation.views import View
from marketday.exchange.running.confirming import UNCONFIRMED
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.order import StoredOrder
from marketday.exchange.state.sealing import Visibility
from marketday.exchange.trading.round_state import OF_ORDER
from marketday.rounds.kind import Ending, assigned_price


class OrderRound(View):
    """What one round gave one order."""

    round: int
    final: bool
    quantity: Figure
    amount: Figure
    reason: Reason
    assigned_price: Figure | None
    """The entry price, if it got nothing."""


class RoundProgress(View):
    round: int
    changed_orders: int
    moving_orders: int
    """Those whose price moved by the band or more, or that have a price for the first time."""
    largest_move: Figure | None
    ending: Ending | None


class Confirmation(View):
    """A trader, and how many of their live orders they have yet to confirm in this round."""

    trader_id: UUID
    name: str
    orders: int
    unconfirmed: int
    entered_by_operator: bool
    """Whether operators entered them all, and so may confirm them."""


async def list_order_rounds(
    connection: Connection, visibility: Visibility, auction: Auction, order: StoredOrder
) -> list[OrderRound]:
    query = (
        select(fills, rounds.c.final).join(rounds).where(fills.c.auction_id == auction.id, visibility.fills(auction))
    )
    course = []
    for row in await connection.execute(query.where(fills.c.book_id == order.book_id).order_by(fills.c.round)):
        fill = Fill(row.order_id, row.quantity, row.amount, row.reason, row.fee, row.entry_price, row.assigned_price)
        course.append(OrderRound.model_validate(row._asdict() | {"assigned_price": assigned_price(fill)}))
    return course


async def list_progress(connection: Connection, auction: Auction) -> list[RoundProgress]:
    query = select(rounds.c.number, rounds.c.progress).where(
        rounds.c.auction_id == auction.id, rounds.c.progress.is_not(None)
    )
    rows = await connection.execute(query.order_by(rounds.c.number))
    return [RoundProgress(round=number, **progress) for number, progress in rows]


async def list_confirmations(connection: Connection, auction: Auction, paging: Paging) -> Page[Confirmation]:
    counts = (
        func.count().label("orders"),
        func.count().filter(UNCONFIRMED).label("unconfirmed"),
        func.bool_and(orders.c.entered_by.is_not(None)).label("entered_by_operator"),
    )
    query = (
        select(orders.c.trader_id, traders.c.name, *counts)
        .select_from(orders.join(traders).join(eligibility, OF_ORDER))
        .where(orders.c.auction_id == auction.id, orders.c.status == "live")
        .group_by(orders.c.trader_id, traders.c.name)
    )
    return await paging.fetch(connection, query, [traders.c.name, orders.c.trader_id], Confirmation.model_validate)
