"""Room in the book. Places are kept for each member's first orders, so that no member can fill a side."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import Uuid, bindparam, func, select

from marketday.clearing import engine
from marketday.clearing.book import MAX_ORDERS, Side
from marketday.clearing.faults import Fault
from marketday.clearing.format import book_full_fault
from marketday.db.statements import Prepared
from marketday.db.tables.markets import members
from marketday.db.tables.orders import positions
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.trading.orders.risk import BookSide, Option, RiskCheck
from marketday.languages.phrase import Phrase

MOST_KEPT_EACH = 10
MOST_KEPT = 10_000
"""For all members together. A book with more room than this need not count its members."""

_MOST_OPTIONS = 21
_SIDES: tuple[Side, ...] = ("buy", "sell")
ALL_COMMODITIES = ""
"""In place of a commodity's id: the whole book, which has a limit of its own where there are several."""

_AUCTION = bindparam("auction_id", type_=Uuid)
_TAKEN = Prepared(
    select(*positions.c["side", "commodity_id"], func.sum(positions.c.orders))
    .where(positions.c.auction_id == _AUCTION)
    .group_by(*positions.c["side", "commodity_id"])
)
_HELD = Prepared(
    select(members.c.trader_id, members.c.sides, *positions.c["side", "commodity_id", "orders"])
    .outerjoin(positions, (positions.c.auction_id == _AUCTION) & (positions.c.trader_id == members.c.trader_id))
    .where(members.c.market_id == bindparam("market_id", type_=Uuid))
)


class Room(NamedTuple):
    """One side of one commodity, or of the whole book."""

    side: Side
    limit: int
    taken: int
    members: int = 0
    """Who may use this side. Left at 0 while the book is far from full."""
    kept_each: int = 0
    kept: int = 0
    """The places that members have yet to take up."""

    @classmethod
    def shared_by(cls, side: Side, limit: int, taken: int, members_by_orders_held: Mapping[int, int]) -> "Room":
        """Half of the side is shared out equally, but each member gets at least one place."""
        count = sum(members_by_orders_held.values())
        each = max(1, min(MOST_KEPT_EACH, min(limit // 2, MOST_KEPT) // max(count, 1)))
        kept = sum(max(each - held, 0) * holders for held, holders in members_by_orders_held.items())
        return cls(side, limit, taken, count, each, kept)

    def check(self, held: int) -> None:
        """Refuse one more order from a member who holds so many on this side."""
        if self.taken >= self.limit:
            raise book_full_fault(self.side, self.limit)
        if held >= self.kept_each and self.taken + min(self.kept, MOST_KEPT) >= self.limit:
            detail = Phrase(
                "The rest of this round's book is kept for other members. Change or withdraw an order of yours."
            )
            raise Fault("book_full", detail, "side")

    def after(self, held: int, change: int, *, permitted: bool) -> "Room":
        """Once a member who held so many orders has added or removed some."""
        freed = max(self.kept_each - held - change, 0) - max(self.kept_each - held, 0) if permitted else 0
        return Room(self.side, self.limit, self.taken + change, self.members, self.kept_each, self.kept + freed)

    def surely_holds(self, orders: int) -> bool:
        """Whether a side with this many orders leaves every kept place free, whoever holds them."""
        return orders + min(self.members * self.kept_each, MOST_KEPT) <= self.limit


class StoredRoom:
    """The room as it was before a batch. Members' places are counted only once a side could be near its limit."""

    def __init__(self, locked: LockedMarket, auction: Auction, taken: Counter[BookSide], arriving: int) -> None:
        self._locked, self._auction, self._taken = locked, auction, taken
        # Both sides are added up, since an operator's answer must not depend on which side a sealed order is on.
        self._most_places = sum(taken[BookSide(side, ALL_COMMODITIES)] for side in _SIDES) + arriving
        self._permitted: Counter[Side] = Counter()
        self._held: defaultdict[BookSide, Counter[UUID]] | None = None

    @classmethod
    async def load(cls, locked: LockedMarket, auction: Auction, instructions: int) -> "StoredRoom":
        taken: Counter[BookSide] = Counter()
        for side, commodity_id, count in await _TAKEN.run(locked.connection, auction_id=auction.id):
            taken[BookSide(side, commodity_id)] = count
            taken[BookSide(side, ALL_COMMODITIES)] += count
        return cls(locked, auction, taken, instructions * min(len(auction.commodities), _MOST_OPTIONS))

    async def of(self, book_side: BookSide) -> Room:
        side, commodity_id = book_side
        rules = self._auction.commodity_rules.get(commodity_id)
        limit = engine.format_of(rules).max_orders(rules, side) if rules else MAX_ORDERS // 2
        if self._most_places + MOST_KEPT <= limit:
            return Room(side, limit, self._taken[book_side])
        holders = (self._held if self._held is not None else await self._count_held())[book_side]
        by_orders_held = Counter(holders.values()) + Counter({0: self._permitted[side] - len(holders)})
        return Room.shared_by(side, limit, self._taken[book_side], by_orders_held)

    async def _count_held(self) -> defaultdict[BookSide, Counter[UUID]]:
        self._held, sides_of = defaultdict(Counter), {}
        rows = await _HELD.run(self._locked.connection, auction_id=self._auction.id, market_id=self._locked.market.id)
        for trader_id, sides, side, commodity_id, orders in rows:
            sides_of[trader_id] = sides
            if side in sides:
                self._held[BookSide(side, commodity_id)][trader_id] = orders
                self._held[BookSide(side, ALL_COMMODITIES)][trader_id] += orders
        self._permitted.update(side for sides in sides_of.values() for side in sides)
        return self._held


class BookRoom:
    """The room as a batch's submissions have left it."""

    def __init__(self, stored: StoredRoom, now: dict[BookSide, Room]) -> None:
        self._stored, self._now = stored, now

    def copy(self) -> "BookRoom":
        return BookRoom(self._stored, dict(self._now))

    async def of(self, book_side: BookSide) -> Room:
        if book_side not in self._now:
            self._now[book_side] = await self._stored.of(book_side)
        return self._now[book_side]

    async def after(
        self, risk: RiskCheck, options: Sequence[Option], replaced: Sequence[Option], *, checked: bool
    ) -> dict[BookSide, Room]:
        """The sides that a member's new revision would change. If `checked`, it is refused where it does not fit."""
        changes: Counter[BookSide] = Counter()
        for some, change in ((options, 1), (replaced, -1)):
            for option in some:
                changes[option.book_side] += change
                if len(risk.commodities) > 1:
                    changes[BookSide(option.book_side.side, ALL_COMMODITIES)] += change
        changed = {}
        for book_side, change in changes.items():
            if change:
                room = await self.of(book_side)
                held = _places_held(risk, book_side) if room.kept_each else 0
                for count in range(change if checked else 0):
                    room.after(held, count, permitted=True).check(held + count)
                changed[book_side] = room.after(held, change, permitted=book_side.side in risk.membership.sides)
        return changed

    def update(self, changed: dict[BookSide, Room]) -> None:
        self._now |= changed


def _places_held(risk: RiskCheck, book_side: BookSide) -> int:
    if book_side.commodity_id != ALL_COMMODITIES:
        return risk.places_held(book_side)
    return sum(risk.places_held(each) for each in risk.exposure if each.side == book_side.side)
