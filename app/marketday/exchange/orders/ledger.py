"""Intake's reads and writes: a fixed number of statements for a batch of any size."""

import asyncio
from collections import Counter
from collections.abc import Mapping, Sequence
from decimal import Decimal
from uuid import UUID

from sqlalchemy import ARRAY, Text, Uuid, any_, bindparam, func, select, true, tuple_, union_all

from marketday.clearing.book import Side
from marketday.db.bulk import insert_rows
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import members
from marketday.db.tables.orders import orders, positions, revisions
from marketday.db.tables.results import contracts
from marketday.db.upsert import upsert
from marketday.exchange.auctions.auction import Auction
from marketday.exchange.events.types import EventType
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.markets.market import Membership
from marketday.exchange.orders.account import Account
from marketday.exchange.orders.order import StoredOrder
from marketday.exchange.orders.position import Position, store_positions
from marketday.exchange.orders.submission import Submission

_REVISIONS_A_TURN = 500
"""After so many, a large import lets the process serve its other markets."""

_MARKET, _AUCTION = bindparam("market_id", type_=Uuid), bindparam("auction_id", type_=Uuid)
_TRADERS, _ORDER_IDS = bindparam("trader_ids", type_=ARRAY(Uuid)), bindparam("order_ids", type_=ARRAY(Text))

_MEMBERS = (
    select(members, positions.c.side, *(positions.c[name] for name in Position._fields))
    .outerjoin(positions, (positions.c.auction_id == _AUCTION) & (positions.c.trader_id == members.c.trader_id))
    .where(members.c.market_id == _MARKET, members.c.trader_id == any_(_TRADERS))
)
_NAMED = func.unnest(_TRADERS, _ORDER_IDS).table_valued("trader_id", "order_id").render_derived()
# One index probe for each name. As a plain join it would be planned on stale statistics, and scan a filling round.
_NAMED_ORDER = (
    select(orders)
    .where(orders.c.auction_id == _AUCTION, tuple_(orders.c.trader_id, orders.c.order_id) == tuple_(*_NAMED.c))
    .limit(1)
    .lateral()
)
_NAMED_ORDERS = select(_NAMED_ORDER).select_from(_NAMED).join(_NAMED_ORDER, true())
_OWED_ELSEWHERE = union_all(
    select(contracts.c.buyer_id, func.sum(contracts.c.buy_amount))
    .where(contracts.c.market_id == _MARKET, contracts.c.buyer_id == any_(_TRADERS), contracts.c.settled_at.is_(None))
    .group_by(contracts.c.buyer_id),
    select(positions.c.trader_id, positions.c.most_owed)
    .join(auctions)
    .where(auctions.c.market_id == _MARKET, auctions.c.finished_at.is_(None), auctions.c.id != _AUCTION)
    .where(positions.c.trader_id == any_(_TRADERS)),
)
_BOOK_SIZE = (
    select(positions.c.side, func.sum(positions.c.orders))
    .where(positions.c.auction_id == _AUCTION)
    .group_by(positions.c.side)
)
_PUT_ORDER, _ORDER_COLUMNS = upsert(orders), orders.columns.keys()


async def load_accounts(
    locked: LockedMarket, auction: Auction, submissions: Sequence[Submission]
) -> dict[UUID, Account]:
    """The accounts of those senders who are members, each with the orders that the batch names."""
    names = [(each.trader_id, instruction.order_id) for each in submissions for instruction in each.instructions]
    accounts = await load_members(locked, auction, list({each.trader_id for each in submissions}))
    named = {
        "auction_id": auction.id,
        "trader_ids": [name[0] for name in names],
        "order_ids": [name[1] for name in names],
    }
    for row in await locked.connection.execute(_NAMED_ORDERS, named):
        if account := accounts.get(row.trader_id):
            account.orders[row.order_id] = StoredOrder.from_row(row)
    return accounts


async def load_members(locked: LockedMarket, auction: Auction, trader_ids: list[UUID]) -> dict[UUID, Account]:
    place = {"market_id": locked.market.id, "auction_id": auction.id}
    accounts: dict[UUID, Account] = {}
    for row in await locked.connection.execute(_MEMBERS, place | {"trader_ids": trader_ids}):
        account = accounts.setdefault(row.trader_id, Account(auction.rules, Membership.model_validate(row)))
        if row.side:
            account.positions[row.side] = Position(row.orders, row.quantity, row.most_owed, row.keenest_price)
    if on_credit := [trader for trader, account in accounts.items() if account.membership.credit_limit is not None]:
        for trader_id, owed in await locked.connection.execute(_OWED_ELSEWHERE, place | {"trader_ids": on_credit}):
            accounts[trader_id].owed_elsewhere += Decimal(owed)
    return accounts


async def load_orders(locked: LockedMarket, auction: Auction, trader_id: UUID) -> list[StoredOrder]:
    query = select(orders).where(
        orders.c.auction_id == auction.id, orders.c.trader_id == trader_id, orders.c.status == "live"
    )
    return [StoredOrder.from_row(row) for row in await locked.connection.execute(query)]


async def count_orders(locked: LockedMarket, auction: Auction) -> Counter[Side]:
    return Counter(dict((await locked.connection.execute(_BOOK_SIZE, {"auction_id": auction.id})).all()))


async def write_revisions(
    locked: LockedMarket,
    auction: Auction,
    revised: Sequence[StoredOrder],
    accounts: Mapping[UUID, Account],
    reason: str | None = None,
) -> None:
    """Log each revision's receipt, keep the revision, and make it its order's latest."""
    if not revised:
        return
    rows = []
    for count, order in enumerate(revised, 1):
        if count % _REVISIONS_A_TURN == 0:
            await asyncio.sleep(0)
        data = auction.reference | {
            "book_id": str(order.book_id),
            "revision": order.revision,
            "receipt": order.receipt.hex(),
        }
        # A group can bear on the result and is no part of the receipt, so the log binds it.
        data |= {name: value for name, value in (("group", order.group), ("reason", reason)) if value}
        seq = locked.record(_event_type(order), data, order.trader_id, order.entered_by)
        rows.append(order.as_row() | {"seq": seq, "round": auction.round})
    await insert_rows(locked.connection, revisions, rows)
    latest = {row["book_id"]: row for row in rows}.values()
    await insert_rows(locked.connection, orders, [row for row in latest if row["revision"] == 1])
    if amended := [{name: row[name] for name in _ORDER_COLUMNS} for row in latest if row["revision"] > 1]:
        await locked.connection.execute(_PUT_ORDER, amended)
    traders = {order.trader_id for order in revised}
    held = {(trader, side): position for trader in traders for side, position in accounts[trader].positions.items()}
    await store_positions(locked.connection, auction.id, held)


def _event_type(order: StoredOrder) -> EventType:
    if order.status == "live":
        return EventType.ORDER_PLACED if order.revision == 1 else EventType.ORDER_AMENDED
    return EventType.ORDER_WITHDRAWN if order.status == "withdrawn" else EventType.ORDER_VOIDED
