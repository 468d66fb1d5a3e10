"""What the listing forbids an order, and which changes to an order it shows."""

from typing import Any

from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.book import Terms
from marketday.clearing.capabilities import Listing
from marketday.clearing.faults import Fault
from marketday.db.tables.orders import orders
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.order import StoredOrder, terms_of
from marketday.languages.phrase import Phrase


class ListingRules:
    """For one batch."""

    def __init__(self, locked: LockedMarket, auction: Auction, listing: Listing[Any, Any]) -> None:
        self._locked, self._auction, self._listing = locked, auction, listing
        self._lots: set[str] | None = None
        """Every lot that has been listed, loaded when an order first names one."""

    async def check_terms(self, terms: Terms, stored: StoredOrder | None) -> None:
        auction = self._auction
        if stored:
            self._listing.check_amendment(terms_of(auction.rules, stored), terms)
        is_new_lot = terms.side == "sell" and not (stored and stored.status == "live")
        if is_new_lot and auction.listing_until and self._locked.now >= auction.listing_until:
            raise Fault("listing_closed", Phrase("The listing has closed, so no lot can be added to this auction."))
        for lot, place in self._listing.named_lots(terms).items():
            if lot not in await self._listed_lots():
                detail = Phrase("No such lot is listed. Use a book_id from the listing.")
                raise Fault("unknown_order", detail, *place)

    async def _listed_lots(self) -> set[str]:
        if self._lots is None:
            query = select(orders.c.book_id).where(
                orders.c.auction_id == self._auction.id, orders.c.terms["side"].astext == "sell"
            )
            self._lots = set(map(str, await self._locked.connection.scalars(query)))
        return self._lots


def changes_listing(auction: Auction, before: StoredOrder | None, after: StoredOrder) -> bool:
    """Whether members would see this revision in the listing."""
    listing = engine.capability(auction.rules, Listing)
    if listing is None or (names := listing.listed_fields.get(after.side)) is None:
        return False
    if before is None or before.status != after.status:
        return True
    return any(before.terms.get(name) != after.terms.get(name) for name in names)
