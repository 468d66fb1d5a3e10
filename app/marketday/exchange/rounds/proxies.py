"""Proxies. Only its own trader can read one, and setting or removing one is not logged."""

from typing import Annotated
from uuid import UUID

from pydantic import Field
from sqlalchemy import ColumnElement, delete, select

from marketday.clearing import engine
from marketday.clearing.blend.model import MAX_POINTS, BlendPoint
from marketday.clearing.values import Model
from marketday.db.connection import Connection
from marketday.db.tables.orders import orders
from marketday.db.tables.rounds import eligibility, proxies
from marketday.db.upsert import upsert
from marketday.exchange.auctions.auction import Auction
from marketday.exchange.callers import Caller
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.orders.batch import decide
from marketday.exchange.orders.order import StoredOrder
from marketday.exchange.orders.submission import Accepted, Place, Submission
from marketday.exchange.refusals import Conflict, not_found
from marketday.exchange.rounds.confirming import close_if_all_confirmed, mark_confirmed
from marketday.exchange.rounds.keeping import OF_ORDER, load_eligibility, tatonnement_of
from marketday.languages.phrase import Phrase
from marketday.tatonnement.course import scheduled
from marketday.tatonnement.moves import check_proxy, proxy_move

_AT_ONCE = 50


class Proxy(Model):
    schedule: Annotated[tuple[BlendPoint, ...], Field(min_length=1, max_length=MAX_POINTS)]
    """The trader's true schedule."""


def _of(order: StoredOrder) -> ColumnElement[bool]:
    return (proxies.c.auction_id == order.auction_id) & (proxies.c.book_id == order.book_id)


async def find_proxy(connection: Connection, order: StoredOrder) -> Proxy:
    """Of an order that the caller has found, which only its own trader can."""
    if (schedule := await connection.scalar(select(proxies.c.schedule).where(_of(order)))) is None:
        raise not_found("proxy")
    return Proxy(schedule=schedule)


async def set_proxy(locked: LockedMarket, auction: Auction, order: StoredOrder, proxy: Proxy) -> None:
    """In a later round that is open, the proxy acts at once."""
    tatonnement_of(auction)
    if auction.finished_at or order.status != "live":
        detail = Phrase("This order is no longer in a running auction, so it cannot have a proxy.")
        raise Conflict("order_not_live", detail)
    stored = proxy.model_dump(mode="json")
    check_proxy(scheduled(order.terms), scheduled(engine.read_terms(auction.rules, order.terms | stored)))
    await locked.connection.execute(upsert(proxies).values(auction_id=auction.id, book_id=order.book_id, **stored))
    await let_proxies_act(locked, auction, order.book_id)


async def remove_proxy(connection: Connection, order: StoredOrder) -> None:
    """What it has raised and confirmed so far stands."""
    await connection.execute(delete(proxies).where(_of(order)))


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
        await _act(locked, auction, [(StoredOrder.from_row(row), Proxy(schedule=row.schedule)) for row in batch])
    return await close_if_all_confirmed(locked, auction)


async def _act(locked: LockedMarket, auction: Auction, batch: list[tuple[StoredOrder, Proxy]]) -> None:
    """A move goes through the same checks as the trader's own. One that is refused leaves its order unconfirmed."""
    limits = await load_eligibility(locked.connection, auction, [order.book_id for order, _ in batch])
    done, moves = [], []
    for order, proxy in batch:
        standing = scheduled(order.terms)
        terms = proxy_move(auction.rules, limits[str(order.book_id)], standing, proxy.schedule)
        if terms is standing:
            done.append(order.book_id)
        else:
            trader = Caller("trader", "proxy", credential_id=order.book_id, trader_id=order.trader_id)
            moves.append(Submission(trader, auction.id, [Place(order.trader_id, order.order_id, terms.as_json())]))
        await locked.pause()  # Other markets' clocks run in this process.
    if moves:
        answers = await decide(locked, auction, moves)
        done += [outcome.order.book_id for [outcome] in answers if isinstance(outcome, Accepted)]
    await mark_confirmed(locked, auction, done)
