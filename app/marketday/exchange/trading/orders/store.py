"""Intake's reads and writes: a fixed number of statements for a batch of any size."""

from collections.abc import Mapping, Sequence
from uuid import UUID

from sqlalchemy import (
    ARRAY,
    FromClause,
    Insert,
    Text,
    Uuid,
    any_,
    bindparam,
    func,
    insert,
    select,
    true,
    tuple_,
)
from sqlalchemy.dialects.postgresql import distinct_on

from marketday.clearing import engine
from marketday.clearing.capabilities import CarryOver
from marketday.db.statements import BulkWrite, Prepared, upsert
from marketday.db.tables.markets import members
from marketday.db.tables.orders import orders, positions, revisions, spent_orders
from marketday.exchange.foundation.hashes import past_digest
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.market import Membership
from marketday.exchange.state.order import StoredOrder
from marketday.exchange.trading.orders.credit import debts_of, overdue_among
from marketday.exchange.trading.orders.risk import BookSide, Exposure, RiskCheck
from marketday.exchange.trading.orders.submission import Instruction

_ORDERS_AT_ONCE = 200

_MARKET, _AUCTION = bindparam("market_id", type_=Uuid), bindparam("auction_id", type_=Uuid)
_TRADERS, _ORDER_IDS = bindparam("trader_ids", type_=ARRAY(Uuid)), bindparam("order_ids", type_=ARRAY(Text))

_MEMBERS = Prepared(
    select(
        *members.c["trader_id", "sides", "group", "max_quantity", "max_orders", "credit_limit"],
        *positions.c["side", "commodity_id", *Exposure._fields],
    )
    .outerjoin(positions, (positions.c.auction_id == _AUCTION) & (positions.c.trader_id == members.c.trader_id))
    .where(members.c.market_id == _MARKET, members.c.trader_id == any_(_TRADERS))
)
_NAMED = func.unnest(_TRADERS, _ORDER_IDS).table_valued("trader_id", "order_id").render_derived()
# One index probe for each name. As a plain join it would be planned on stale statistics, and scan a filling round.
_NAMED_ORDER = (
    select(*orders.c[StoredOrder._fields])
    .where(orders.c.auction_id == _AUCTION, tuple_(orders.c.trader_id, orders.c.order_id) == tuple_(*_NAMED.c))
    .limit(1)
    .lateral()
)
_NAMED_ORDERS = Prepared(select(_NAMED_ORDER).select_from(_NAMED).join(_NAMED_ORDER, true()))
_SPENT_ORDER = (
    select(*((spent_orders if name in ("filled", "fees") else orders).c[name] for name in StoredOrder._fields))
    .join_from(spent_orders, orders)
    .where(spent_orders.c.market_id == _MARKET, spent_orders.c.expires_at >= bindparam("now"))
    .where(tuple_(spent_orders.c.trader_id, spent_orders.c.order_id) == tuple_(*_NAMED.c))
    .limit(1)
    .lateral()
)
_SPENT_ORDERS = Prepared(select(_SPENT_ORDER).select_from(_NAMED).join(_SPENT_ORDER, true()))
_STORE_EXPOSURE = BulkWrite(
    positions.c["auction_id", "trader_id", "side", "commodity_id", *Exposure._fields],
    lambda sent: upsert(positions).from_select(sent.c.keys(), sent),
)


def _keep_and_make_latest(unnested: FromClause) -> Insert:
    sent = select(unnested).cte("sent")
    kept = insert(revisions).from_select(revisions.c.keys(), select(*sent.c[*revisions.c.keys()]))
    latest = (
        select(*sent.c[*orders.c.keys()]).ext(distinct_on(sent.c.book_id)).order_by(sent.c.book_id, sent.c.seq.desc())
    )
    return upsert(orders).from_select(orders.c.keys(), latest).add_cte(kept.cte("kept"))


_WRITE = BulkWrite([*orders.c[*StoredOrder._fields, "seq"], revisions.c.round], _keep_and_make_latest)


async def load_risks(
    locked: LockedMarket, auction: Auction, instructions: Sequence[Instruction]
) -> dict[UUID, RiskCheck]:
    """A risk check for each trader who is a member, with the orders that the instructions name."""
    risks = await load_members(locked, auction, list({each.trader_id for each in instructions}))
    async for some in locked.in_slices(instructions):
        names = {"trader_ids": [each.trader_id for each in some], "order_ids": [each.order_id for each in some]}
        for order in map(StoredOrder._make, await _NAMED_ORDERS.run(locked.connection, auction_id=auction.id, **names)):
            if risk := risks.get(order.trader_id):
                risk.orders[order.order_id] = order
        if engine.capability(auction.rules, CarryOver):
            spent = await _SPENT_ORDERS.run(locked.connection, market_id=locked.market.id, now=locked.now, **names)
            for order in map(StoredOrder._make, spent):
                if (risk := risks.get(order.trader_id)) and order.order_id not in risk.orders:
                    risk.spent[order.order_id] = order
    return risks


async def load_members(locked: LockedMarket, auction: Auction, trader_ids: list[UUID]) -> dict[UUID, RiskCheck]:
    connection, place = locked.connection, {"market_id": locked.market.id, "auction_id": auction.id}
    risks: dict[UUID, RiskCheck] = {}
    for row in await _MEMBERS.run(connection, trader_ids=trader_ids, **place):
        trader_id, sides, group, max_quantity, max_orders, credit_limit, side, commodity_id, *exposure = row
        if (risk := risks.get(trader_id)) is None:
            membership = Membership(
                sides=sides, group=group, max_quantity=max_quantity, max_orders=max_orders, credit_limit=credit_limit
            )
            risk = risks[trader_id] = RiskCheck(auction.commodity_rules, membership, {}, {})
        if side:
            book_side = BookSide(side, commodity_id)
            risk.stored_exposure[book_side] = risk.exposure[book_side] = Exposure(*exposure)
    if on_credit := [trader for trader, risk in risks.items() if risk.membership.credit_limit is not None]:
        for trader_id, standing in (await debts_of(connection, locked.market, auction, on_credit)).items():
            risks[trader_id].owed_elsewhere, risks[trader_id].deposit = standing
    if locked.market.refuse_overdue_bids:
        for trader_id in await overdue_among(connection, locked.market, list(risks), locked.now):
            risks[trader_id].is_overdue = True
    return risks


async def load_orders(locked: LockedMarket, auction: Auction, trader_id: UUID) -> list[StoredOrder]:
    """All of one member's live orders."""
    own = select(*orders.c[StoredOrder._fields]).where(
        orders.c.auction_id == auction.id, orders.c.trader_id == trader_id, orders.c.status == "live"
    )
    found: list[StoredOrder] = []
    async with locked.connection.stream(own) as rows:
        async for some in rows.partitions(_ORDERS_AT_ONCE):
            found += map(StoredOrder._make, some)
            await locked.pause()
    return found


async def store_exposure(
    locked: LockedMarket, auction: Auction, held: Mapping[tuple[UUID, BookSide], Exposure]
) -> None:
    rows = [(auction.id, trader_id, *book_side, *each) for (trader_id, book_side), each in held.items()]
    await _STORE_EXPOSURE.run(locked.connection, rows)


async def write_revisions(
    locked: LockedMarket,
    auction: Auction,
    revised: Sequence[StoredOrder],
    risks: Mapping[UUID, RiskCheck],
    reason: str | None = None,
) -> None:
    """Log each revision's receipt, keep the revision, and make it its order's latest."""
    async for some in locked.in_slices(revised):
        rows = [(*order, _log(locked, auction, order, risks[order.trader_id], reason), auction.round) for order in some]
        await _WRITE.run(locked.connection, rows)
    changed = {
        (trader_id, book_side): exposure
        for trader_id, risk in risks.items()
        for book_side, exposure in risk.exposure.items()
        if exposure != risk.stored_exposure.get(book_side)
    }
    await store_exposure(locked, auction, changed)


def _log(locked: LockedMarket, auction: Auction, order: StoredOrder, risk: RiskCheck, reason: str | None) -> int:
    data = auction.reference | {
        "book_id": str(order.book_id),
        "revision": order.revision,
        "receipt": order.receipt.hex(),
    }
    # A group can bear on the result and is no part of the receipt, so the log binds it.
    if order.group:
        data["group"] = order.group
    if order.order_id in risk.spent:  # And so can what an order that comes back had traded before.
        data["past_digest"] = past_digest(auction.salt, order.book_id, order.filled, order.fees)
    if reason:
        data["reason"] = reason
    return locked.record(_event_type(order), data, order.trader_id, order.entered_by)


def _event_type(order: StoredOrder) -> EventType:
    if order.status == "live":
        return EventType.ORDER_PLACED if order.revision == 1 else EventType.ORDER_AMENDED
    return EventType.ORDER_WITHDRAWN if order.status == "withdrawn" else EventType.ORDER_VOIDED
