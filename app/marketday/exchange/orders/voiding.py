"""An operator's removal of one order, unseen and on the record."""

from decimal import localcontext
from uuid import UUID

from sqlalchemy import select

from marketday.clearing.values import EXACT, Model, Text
from marketday.db.tables.orders import orders
from marketday.exchange.auctions.auction import Auction
from marketday.exchange.events.types import EventType
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.orders import ledger
from marketday.exchange.orders.gate import changes_listing
from marketday.exchange.orders.order import StoredOrder
from marketday.exchange.refusals import Conflict, not_found
from marketday.exchange.rounds.confirming import close_if_all_confirmed


class Voiding(Model):
    reason: Text
    """The order's trader sees it."""


async def void_order(locked: LockedMarket, auction: Auction, book_id: UUID, voiding: Voiding) -> None:
    query = select(orders).where(
        orders.c.auction_id == auction.id, orders.c.book_id == book_id, orders.c.status == "live"
    )
    if (row := (await locked.connection.execute(query)).first()) is None:
        raise not_found("live order")
    if auction.status == "clearing" or auction.finished_at:
        raise Conflict("wrong_status", f"This auction is {auction.status}, so its orders cannot be voided.")
    order = StoredOrder.from_row(row)
    accounts = await ledger.load_members(locked, auction, [order.trader_id])
    voided = order.revised("voided", order.terms, locked.now, entered_by=None)
    accounts[order.trader_id].orders[order.order_id] = voided
    with localcontext(EXACT):  # Counted afresh from the others, as this may be the order that cannot be read.
        accounts[order.trader_id].take_in_all(await ledger.load_orders(locked, auction, order.trader_id))
    await ledger.write_revisions(locked, auction, [voided], accounts, voiding.reason)
    if changes_listing(auction, order, voided):
        locked.record(EventType.LISTING_CHANGED, auction.reference)
    await close_if_all_confirmed(locked, auction)
