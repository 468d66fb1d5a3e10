"""An operator's removal of orders, unseen and on the record."""

from decimal import localcontext
from uuid import UUID

from sqlalchemy import select

from marketday.clearing.values import EXACT, Model, Text
from marketday.db.tables.orders import orders
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.running.confirming import close_if_all_confirmed
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.trading.listing.rules import changes_listing
from marketday.exchange.trading.orders import store


class Voiding(Model):
    reason: Text
    """The trader sees it."""


async def void_order(locked: LockedMarket, auction: Auction, book_id: UUID, voiding: Voiding) -> None:
    holder = select(orders.c.trader_id).where(orders.c.auction_id == auction.id, orders.c.book_id == book_id)
    if (trader_id := await locked.connection.scalar(holder)) is None:
        raise not_found("live order")
    await void_orders(locked, auction, trader_id, voiding, only=book_id)


async def void_orders(
    locked: LockedMarket, auction: Auction, trader_id: UUID, voiding: Voiding, only: UUID | None = None
) -> None:
    """All of a member's live orders in the auction, or the one with this `book_id`."""
    live = await store.load_orders(locked, auction, trader_id)
    if not (chosen := [order for order in live if only in (None, order.book_id)]):
        raise not_found("live order")
    if auction.status == "clearing" or auction.finished_at:
        raise auction.wrong_status("its orders cannot be voided")
    voided = [order.revised("voided", order.terms, locked.now, entered_by=None) for order in chosen]
    risks = await store.load_members(locked, auction, [trader_id])
    risks[trader_id].orders = {order.order_id: order for order in voided}
    with localcontext(EXACT):  # Counted afresh from the others, as a voided one may be the order that cannot be read.
        await risks[trader_id].take_in_all(live, locked.pause)
    await store.write_revisions(locked, auction, voided, risks, voiding.reason)
    if any(changes_listing(auction, *pair) for pair in zip(chosen, voided, strict=True)):
        locked.record(EventType.LISTING_CHANGED, auction.reference)
    await close_if_all_confirmed(locked, auction)
