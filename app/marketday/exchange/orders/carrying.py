"""Orders that last: what one auction leaves unfilled goes on to the market's next."""

from collections import defaultdict
from datetime import datetime
from decimal import localcontext
from uuid import UUID

from sqlalchemy import ARRAY, Uuid, any_, exists, insert, literal, select, update

from marketday.clearing import engine
from marketday.clearing.book import Side
from marketday.clearing.faults import Fault
from marketday.clearing.values import EXACT
from marketday.db.tables.auctions import auctions, rounds
from marketday.db.tables.markets import members
from marketday.db.tables.orders import orders
from marketday.db.tables.results import fills
from marketday.exchange.auctions.auction import Auction
from marketday.exchange.events.types import EventType
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.notices.disputes import tell_of_waiting_disputes
from marketday.exchange.orders.order import StoredOrder
from marketday.exchange.orders.position import Position, extent_left, store_positions, terms_of
from marketday.exchange.proof.record import CarriedOrder, carried_digest


async def carry_orders_into(locked: LockedMarket, auction: Auction) -> None:
    """Copy in what the auction that last opened has left. Each order keeps its ids, receipt and place in the queue."""
    last_opened = (
        select(auctions.c.id, auctions.c.rules)
        .join(rounds)
        .where(auctions.c.market_id == locked.market.id)
        .order_by(auctions.c.finished_at.desc())
        .limit(1)
    )
    if (previous := (await locked.connection.execute(last_opened)).first()) is None:
        return
    rules_changed = engine.read_rules(previous.rules) != auction.rules
    admitted = set(
        await locked.connection.scalars(select(members.c.trader_id).where(members.c.market_id == locked.market.id))
    )
    rows = []
    held: defaultdict[tuple[UUID, Side], Position] = defaultdict(Position)
    for order, seq in await _left_over(locked, auction, previous.id, locked.now):
        if order.trader_id not in admitted or (rules_changed and not _fits_new_rules(locked, auction, order)):
            locked.record(EventType.ORDER_LAPSED, auction.reference | {"book_id": str(order.book_id)}, order.trader_id)
            continue
        rows.append(order._asdict() | {"auction_id": auction.id, "seq": seq})
        with localcontext(EXACT):
            extent = extent_left(auction.rules, terms_of(auction.rules, order), order.filled)
            held[order.trader_id, order.side] = held[order.trader_id, order.side].plus(order.side, extent)
    if rows:
        await locked.connection.execute(insert(orders), rows)
        await store_positions(locked.connection, auction.id, held)
    carried = (CarriedOrder.model_validate({name: row[name] for name in CarriedOrder.model_fields}) for row in rows)
    bound = {"from_auction_id": str(previous.id), "carried_digest": carried_digest(auction.salt, carried)}
    locked.record(EventType.ORDERS_CARRIED, auction.reference | bound)


def _fits_new_rules(locked: LockedMarket, auction: Auction, order: StoredOrder) -> bool:
    """Whether the order, and a book that holds what is left of it, can still be read."""
    market_format = engine.format_of(auction.rules)
    try:
        engine.read_terms(auction.rules, order.terms)
        with localcontext(EXACT):
            entry = market_format.book_entry(auction.rules, order.terms, order.standing, locked.now) or {}
        book = {"rules": auction.rules.model_dump(mode="json"), "orders": [entry | {"id": order.order_id}]}
        engine.read_book(book | market_format.book_times(locked.now, None))
    except Fault:
        return False
    return True


async def release_books(locked: LockedMarket, auction: Auction) -> None:
    """As an auction ends, release each of the market's ended auctions of which no order lives on."""
    sealed = update(auctions).where(
        auctions.c.market_id == locked.market.id, auctions.c.status == "ended", ~auctions.c.released
    )
    if engine.format_of(auction.rules).orders_last:
        living = [order.book_id for order, _ in await _left_over(locked, auction, auction.id, auction.closes_at)]
        holds_one = exists().where(
            orders.c.auction_id == auctions.c.id, orders.c.book_id == any_(literal(living, ARRAY(Uuid)))
        )
        sealed = sealed.where(~holds_one)
    released = await locked.connection.scalars(sealed.values(released=True).returning(auctions.c.id))
    if earlier := set(released) - {auction.id}:
        await tell_of_waiting_disputes(locked.connection, earlier)


async def _left_over(
    locked: LockedMarket, auction: Auction, source_id: UUID, at: datetime
) -> list[tuple[StoredOrder, int]]:
    """A finished auction's orders that could still trade `at` a time, with its fills counted in, and their places."""
    traded = select(fills.c.book_id, fills.c.quantity, fills.c.fee).where(fills.c.auction_id == source_id)
    outcomes = {row.book_id: row for row in await locked.connection.execute(traded)}
    live = select(orders).where(orders.c.auction_id == source_id, orders.c.status == "live")
    market_format, left = engine.format_of(auction.rules), []
    for row in await locked.connection.execute(live.order_by(orders.c.seq)):
        order = StoredOrder.from_row(row)
        with localcontext(EXACT):
            if fill := outcomes.get(order.book_id):
                order = order._replace(filled=order.filled + fill.quantity, fees=order.fees + fill.fee)
            if market_format.book_entry(auction.rules, order.terms, order.standing, at) is not None:
                left.append((order, row.seq))
    return left
