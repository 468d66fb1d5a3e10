"""Room in the book. Places are kept for each member's first orders, so that no member can fill a side."""

from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy import Uuid, bindparam, func, select, true

from marketday.clearing import engine
from marketday.clearing.book import Side
from marketday.clearing.faults import Fault
from marketday.clearing.format import book_full_fault
from marketday.db.statements import Prepared
from marketday.db.tables.markets import members
from marketday.db.tables.orders import positions
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lock import LockedMarket
from marketday.languages.phrase import Phrase

MOST_KEPT_EACH = 10
MOST_KEPT = 10_000
"""For all members together. A book with more room than this need not count its members."""

_AUCTION = bindparam("auction_id", type_=Uuid)
_TAKEN = Prepared(
    select(positions.c.side, func.sum(positions.c.orders))
    .where(positions.c.auction_id == _AUCTION)
    .group_by(positions.c.side)
)
_PERMITTED = func.unnest(members.c.sides).table_valued("side").render_derived()
_HELD = func.coalesce(positions.c.orders, 0).label("held")
_MEMBERS_BY_ORDERS_HELD = Prepared(
    select(_PERMITTED.c.side, _HELD, func.count())
    .select_from(members.join(_PERMITTED, true()))
    .outerjoin(
        positions,
        (positions.c.auction_id == _AUCTION)
        & (positions.c.trader_id == members.c.trader_id)
        & (positions.c.side == _PERMITTED.c.side),
    )
    .where(members.c.market_id == bindparam("market_id", type_=Uuid))
    .group_by(_PERMITTED.c.side, _HELD)
)


class Room(NamedTuple):
    """One side of a book."""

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
        """Once a member who held so many orders has added or removed one."""
        freed = max(self.kept_each - held - change, 0) - max(self.kept_each - held, 0) if permitted else 0
        return Room(self.side, self.limit, self.taken + change, self.members, self.kept_each, self.kept + freed)

    def surely_holds(self, orders: int) -> bool:
        """Whether a side with this many orders leaves every kept place free, whoever holds them."""
        return orders + min(self.members * self.kept_each, MOST_KEPT) <= self.limit


async def load_room(locked: LockedMarket, auction: Auction, arriving: int) -> dict[Side, Room]:
    market_format, taken = engine.format_of(auction.rules), {"buy": 0, "sell": 0}
    for side, count in await _TAKEN.run(locked.connection, auction_id=auction.id):
        taken[side] = count
    sides: tuple[Side, ...] = ("buy", "sell")
    room = {side: Room(side, market_format.max_orders(auction.rules, side), taken[side]) for side in sides}
    # Both sides are added up, since an operator's answer must not depend on which side a sealed order is on.
    if sum(taken.values()) + arriving + MOST_KEPT <= min(each.limit for each in room.values()):
        return room
    rows = await _MEMBERS_BY_ORDERS_HELD.run(locked.connection, auction_id=auction.id, market_id=locked.market.id)
    return {
        side: Room.shared_by(side, each.limit, each.taken, {held: count for of, held, count in rows if of == side})
        for side, each in room.items()
    }
