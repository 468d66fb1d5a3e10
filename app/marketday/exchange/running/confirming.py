"""Confirmations. A later round closes early once every order in it is confirmed as it stands."""

from collections.abc import Sequence
from uuid import UUID

from sqlalchemy import ColumnElement, exists, select, update

from marketday.db.tables.orders import orders
from marketday.db.tables.rounds import eligibility
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import Conflict, Forbidden, not_found
from marketday.exchange.running import closing
from marketday.exchange.state.auction import Auction, check_taking_orders
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.trading.round_state import OF_ORDER, first_round_conflict, multi_round_of
from marketday.languages.phrase import Phrase

UNCONFIRMED = eligibility.c.confirmed_revision.is_distinct_from(orders.c.revision)


def _live(auction: Auction) -> ColumnElement[bool]:
    return (orders.c.auction_id == auction.id) & (orders.c.status == "live")


async def confirm(
    locked: LockedMarket, auction: Auction, caller: Caller, trader_id: UUID, order_id: str | None, number: int | None
) -> Auction:
    """Keep one of a trader's orders as it stands, or all of them. `number` is the round that the caller means."""
    own = select(orders.c.book_id, orders.c.entered_by).where(_live(auction), orders.c.trader_id == trader_id)
    if order_id is not None:
        own = own.where(orders.c.order_id == order_id)
    if not (found := (await locked.connection.execute(own)).all()):
        raise not_found("live order")
    if caller.is_staff and not all(order.entered_by for order in found):
        raise Forbidden("not_your_entry", Phrase("The trader entered this order, and only they can confirm it."))
    multi_round_of(auction)
    check_taking_orders(locked, auction)
    if number not in (None, auction.round):
        detail = Phrase("Round {round} is the one that is open, so nothing was confirmed.", round=auction.round)
        raise Conflict("round_closed", detail)
    if auction.round == 1:
        raise first_round_conflict()
    await mark_confirmed(locked, auction, [order.book_id for order in found])
    return await close_if_all_confirmed(locked, auction)


async def mark_confirmed(locked: LockedMarket, auction: Auction, book_ids: Sequence[UUID]) -> None:
    statement = (
        update(eligibility)
        .where(OF_ORDER, _live(auction), orders.c.book_id.in_(book_ids), UNCONFIRMED)
        .values(confirmed_revision=orders.c.revision)
        .returning(*orders.c["trader_id", "book_id", "revision"])
    )
    for trader_id, book_id, revision in await locked.connection.execute(statement):
        data = auction.reference | {"book_id": str(book_id), "revision": revision}
        locked.record(EventType.ORDER_CONFIRMED, data, trader_id)


async def close_if_all_confirmed(locked: LockedMarket, auction: Auction) -> Auction:
    if auction.round == 1 or auction.status != "open":
        return auction
    if await locked.connection.scalar(select(exists().where(OF_ORDER, _live(auction), UNCONFIRMED))):
        return auction
    return await closing.close_round(locked, auction)
