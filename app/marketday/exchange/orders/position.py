"""A trader's running totals on one side of one auction."""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple
from uuid import UUID

from marketday.clearing import engine
from marketday.clearing.book import Rules, Side, Terms
from marketday.clearing.format import Extent
from marketday.db.bulk import BulkWrite
from marketday.db.connection import Connection
from marketday.db.tables.orders import positions
from marketday.db.upsert import upsert
from marketday.exchange.orders.order import StoredOrder


class Position(NamedTuple):
    orders: int = 0
    quantity: Decimal = Decimal(0)
    most_owed: Decimal = Decimal(0)
    keenest_price: Decimal | None = None
    """No live order is keener. A withdrawal leaves it as it was, so it is a bound and may not be reached."""

    def plus(self, side: Side, extent: Extent) -> "Position":
        keener = max if side == "buy" else min
        keenest = extent.limit_price if self.keenest_price is None else keener(self.keenest_price, extent.limit_price)
        return Position(self.orders + 1, self.quantity + extent.quantity, self.most_owed + extent.most_owed, keenest)

    def minus(self, extent: Extent) -> "Position":
        keenest = self.keenest_price if self.orders > 1 else None
        return Position(self.orders - 1, self.quantity - extent.quantity, self.most_owed - extent.most_owed, keenest)


_STORE = BulkWrite(
    positions.c["auction_id", "trader_id", "side", *Position._fields],
    lambda sent: upsert(positions).from_select(sent.c.keys(), sent),
)


def terms_of(rules: Rules, order: StoredOrder) -> Terms:
    terms: Terms = engine.format_of(rules).terms_model.model_validate(order.terms)
    return terms


def extent_left(rules: Rules, terms: Terms, filled: Decimal) -> Extent:
    """An order's extent, less what it has already traded, which is now in contracts."""
    whole = engine.format_of(rules).extent(rules, terms)
    owed = max(whole.most_owed - whole.limit_price * filled, Decimal(0))
    return Extent(whole.limit_price, whole.quantity - filled, owed)


async def store_positions(connection: Connection, auction_id: UUID, held: Mapping[tuple[UUID, Side], Position]) -> None:
    await _STORE.run(connection, [(auction_id, *holder, *position) for holder, position in held.items()])
