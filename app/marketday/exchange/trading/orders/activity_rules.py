"""What an auction's course so far forbids an order: the listing's rules in round 1, and its kind's after that."""

from collections.abc import Iterable
from dataclasses import dataclass

from marketday.clearing import engine
from marketday.clearing.book import Terms
from marketday.clearing.capabilities import Listing
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.order import StoredOrder
from marketday.exchange.trading.listing.rules import ListingRules
from marketday.exchange.trading.orders.submission import Move
from marketday.exchange.trading.round_state import first_round_conflict, load_limits, multi_round_of
from marketday.rounds.kind import Limits, StoredTerms, new_order_fault, withdrawal_fault


@dataclass
class ActivityRules:
    """For one batch."""

    locked: LockedMarket
    auction: Auction
    listing_rules: ListingRules | None
    limits: dict[str, Limits]
    """In a later round, by `book_id`."""

    @classmethod
    async def load(cls, locked: LockedMarket, auction: Auction, named: Iterable[StoredOrder]) -> "ActivityRules":
        if auction.round == 1:
            listing = engine.capability(auction.rules, Listing)
            return cls(locked, auction, ListingRules(locked, auction, listing) if listing else None, {})
        book_ids = [order.book_id for order in named]
        return cls(locked, auction, None, await load_limits(locked.connection, auction, book_ids))

    async def check_terms(self, terms: Terms, stored: StoredOrder | None) -> None:
        if self.listing_rules:
            await self.listing_rules.check_terms(terms, stored)
        if self.auction.round > 1:
            if stored is None or stored.status != "live":
                raise new_order_fault()
            limits = self.limits[str(stored.book_id)]
            multi_round_of(self.auction).check_change(self.auction.rules, limits, stored.terms, terms.as_json())

    def check_withdrawal(self) -> None:
        if self.auction.round > 1:
            raise withdrawal_fault()

    def terms_after(self, move: Move, stored: StoredOrder | None) -> StoredTerms:
        if stored is None or stored.status != "live":
            raise not_found("live order")
        multi_round_of(self.auction)
        if str(stored.book_id) not in self.limits:
            raise first_round_conflict()
        return move.work_out(self.auction, self.limits[str(stored.book_id)], stored.terms)
