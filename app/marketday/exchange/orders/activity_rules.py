"""What an auction's course so far forbids an order: the listing's rules, and a later round's activity rules."""

from collections.abc import Iterable
from dataclasses import dataclass

from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.book import Terms
from marketday.clearing.capabilities import Listing
from marketday.clearing.faults import Fault
from marketday.db.tables.orders import orders
from marketday.exchange.auctions.auction import Auction
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.orders.order import StoredOrder
from marketday.exchange.orders.risk import terms_of
from marketday.exchange.orders.submission import Raise
from marketday.exchange.refusals import not_found
from marketday.exchange.rounds.keeping import first_round_conflict, load_eligibility, tatonnement_of
from marketday.languages.phrase import Phrase
from marketday.tatonnement import activity
from marketday.tatonnement.course import scheduled
from marketday.tatonnement.eligibility import Eligibility
from marketday.tatonnement.moves import raise_quantity


@dataclass
class ActivityRules:
    """For one batch."""

    locked: LockedMarket
    auction: Auction
    eligibility: dict[str, Eligibility]
    lots: set[str] | None = None
    """Every lot that has been listed, loaded when an order first names one."""

    @classmethod
    async def load(cls, locked: LockedMarket, auction: Auction, named: Iterable[StoredOrder]) -> "ActivityRules":
        if auction.round == 1:
            return cls(locked, auction, {})
        book_ids = [order.book_id for order in named]
        return cls(locked, auction, await load_eligibility(locked.connection, auction, book_ids))

    async def check_terms(self, terms: Terms, stored: StoredOrder | None) -> None:
        auction = self.auction
        if auction.round > 1:
            if stored is None or stored.status != "live":
                raise activity.new_order_fault()
            limits, standing = self.eligibility[str(stored.book_id)], scheduled(stored.terms)
            activity.check_change(auction.rules, tatonnement_of(auction), limits, standing, scheduled(terms))
        elif listing := engine.capability(auction.rules, Listing):
            if stored:
                listing.check_amendment(terms_of(auction.rules, stored), terms)
            is_new_lot = terms.side == "sell" and not (stored and stored.status == "live")
            if is_new_lot and auction.listing_until and self.locked.now >= auction.listing_until:
                raise Fault("listing_closed", Phrase("The listing has closed, so no lot can be added to this auction."))
            for lot, place in listing.named_lots(terms).items():
                if lot not in await self._listed_lots():
                    detail = Phrase("No such lot is listed. Use a book_id from the listing.")
                    raise Fault("unknown_order", detail, *place)

    def check_withdrawal(self) -> None:
        if self.auction.round > 1:
            raise activity.withdrawal_fault()

    def raised(self, instruction: Raise, stored: StoredOrder | None) -> Terms:
        if stored is None or stored.status != "live":
            raise not_found("live order")
        tatonnement_of(self.auction)
        if str(stored.book_id) not in self.eligibility:
            raise first_round_conflict()
        limits, standing = self.eligibility[str(stored.book_id)], scheduled(stored.terms)
        return raise_quantity(self.auction.rules, limits, standing, instruction.price, instruction.quantity)

    async def _listed_lots(self) -> set[str]:
        if self.lots is None:
            query = select(orders.c.book_id).where(
                orders.c.auction_id == self.auction.id, orders.c.terms["side"].astext == "sell"
            )
            self.lots = set(map(str, await self.locked.connection.scalars(query)))
        return self.lots


def changes_listing(auction: Auction, before: StoredOrder | None, after: StoredOrder) -> bool:
    """Whether members would see this revision in the listing."""
    listing = engine.capability(auction.rules, Listing)
    if listing is None or (names := listing.listed_fields.get(after.side)) is None:
        return False
    if before is None or before.status != after.status:
        return True
    return any(before.terms.get(name) != after.terms.get(name) for name in names)
