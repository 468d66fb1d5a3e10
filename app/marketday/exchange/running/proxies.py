"""Proxies. Only its own trader can read one, and setting or removing one is not logged."""

from typing import Any
from uuid import UUID

from sqlalchemy import ColumnElement, delete, select

from marketday.db.connection import Connection
from marketday.db.tables.orders import orders
from marketday.db.tables.rounds import eligibility, proxies
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.running.confirming import close_if_all_confirmed, mark_confirmed
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.order import StoredOrder
from marketday.exchange.trading.orders.intake import decide
from marketday.exchange.trading.orders.submission import Accepted, Place, Submission
from marketday.exchange.trading.round_state import OF_ORDER, load_limits, multi_round_of

_AT_ONCE = 50


def proxy_of(order: StoredOrder) -> ColumnElement[bool]:
    return (proxies.c.auction_id == order.auction_id) & (proxies.c.book_id == order.book_id)


async def remove_proxy(connection: Connection, order: StoredOrder) -> None:
    """What it has raised and confirmed so far stands."""
    await connection.execute(delete(proxies).where(proxy_of(order)))


async def let_proxies_act(locked: LockedMarket, auction: Auction, book_id: UUID | None = None) -> Auction:
    """In an open later round, the proxy of one order, or of each not yet confirmed in it, raises and confirms."""
    if auction.round == 1 or auction.status != "open" or locked.now >= auction.closes_at:
        return auction
    query = (
        select(orders, proxies.c.schedule)
        .select_from(orders.join(proxies).join(eligibility, OF_ORDER))
        .where(orders.c.auction_id == auction.id, orders.c.status == "live")
        .where(orders.c.book_id == book_id if book_id else eligibility.c.confirmed_revision.is_(None))
    )
    for batch in (await locked.connection.execute(query.order_by(orders.c.seq))).partitions(_AT_ONCE):
        await _act(locked, auction, [(StoredOrder.from_row(row), row.schedule) for row in batch])
    return await close_if_all_confirmed(locked, auction)


async def _act(locked: LockedMarket, auction: Auction, batch: list[tuple[StoredOrder, Any]]) -> None:
    """A move goes through the same checks as the trader's own. One that is refused leaves its order unconfirmed."""
    limits = await load_limits(locked.connection, auction, [order.book_id for order, _ in batch])
    done, moves = [], []
    for order, proxy in batch:
        terms = multi_round_of(auction).proxy_move(auction.rules, limits[str(order.book_id)], order.terms, proxy)
        if terms == order.terms:
            done.append(order.book_id)
        else:
            trader = Caller("trader", "proxy", credential_id=order.book_id, trader_id=order.trader_id)
            moves.append(Submission(trader, auction.id, [Place(order.trader_id, order.order_id, terms)]))
        await locked.pause()  # Other markets' clocks run in this process.
    if moves:
        answers = await decide(locked, auction, moves)
        done += [outcome.order.book_id for [outcome] in answers if isinstance(outcome, Accepted)]
    await mark_confirmed(locked, auction, done)
