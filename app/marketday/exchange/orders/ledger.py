"""Intake's reads and writes: a fixed number of statements for a batch of any size."""

import asyncio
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
    union_all,
)
from sqlalchemy.dialects.postgresql import distinct_on

from marketday.clearing.book import Side
from marketday.db.bulk import BulkWrite
from marketday.db.prepared import Prepared
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import members
from marketday.db.tables.orders import orders, positions, revisions
from marketday.db.tables.results import contracts
from marketday.db.upsert import upsert
from marketday.exchange.auctions.auction import Auction
from marketday.exchange.events.types import EventType
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.markets.market import Membership
from marketday.exchange.orders.account import NO_POSITIONS, Account
from marketday.exchange.orders.order import StoredOrder
from marketday.exchange.orders.position import Position, store_positions
from marketday.exchange.orders.submission import Submission

_REVISIONS_A_TURN = 500
"""After so many, a large import lets the process serve its other markets."""

_MARKET, _AUCTION = bindparam("market_id", type_=Uuid), bindparam("auction_id", type_=Uuid)
_TRADERS, _ORDER_IDS = bindparam("trader_ids", type_=ARRAY(Uuid)), bindparam("order_ids", type_=ARRAY(Text))

_MEMBERS = Prepared(
    select(
        *members.c["trader_id", "sides", "group", "max_quantity", "credit_limit"],
        *positions.c["side", *Position._fields],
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
_OWED_ELSEWHERE = Prepared(
    union_all(
        select(contracts.c.buyer_id, func.sum(contracts.c.buy_amount))
        .where(
            contracts.c.market_id == _MARKET, contracts.c.buyer_id == any_(_TRADERS), contracts.c.settled_at.is_(None)
        )
        .group_by(contracts.c.buyer_id),
        select(positions.c.trader_id, positions.c.most_owed)
        .join(auctions)
        .where(auctions.c.market_id == _MARKET, auctions.c.finished_at.is_(None), auctions.c.id != _AUCTION)
        .where(positions.c.trader_id == any_(_TRADERS)),
    )
)
_BOOK_SIZE = Prepared(
    select(positions.c.side, func.sum(positions.c.orders))
    .where(positions.c.auction_id == _AUCTION)
    .group_by(positions.c.side)
)


def _keep_and_make_latest(unnested: FromClause) -> Insert:
    sent = select(unnested).cte("sent")
    kept = insert(revisions).from_select(revisions.c.keys(), select(*sent.c[*revisions.c.keys()]))
    latest = (
        select(*sent.c[*orders.c.keys()]).ext(distinct_on(sent.c.book_id)).order_by(sent.c.book_id, sent.c.seq.desc())
    )
    return upsert(orders).from_select(orders.c.keys(), latest).add_cte(kept.cte("kept"))


_WRITE = BulkWrite([*orders.c[*StoredOrder._fields, "seq"], revisions.c.round], _keep_and_make_latest)


async def load_accounts(
    locked: LockedMarket, auction: Auction, submissions: Sequence[Submission]
) -> dict[UUID, Account]:
    """The accounts of those senders who are members, each with the orders that the batch names."""
    accounts = await load_members(locked, auction, list({each.trader_id for each in submissions}))
    named = await _NAMED_ORDERS.run(
        locked.connection,
        auction_id=auction.id,
        trader_ids=[each.trader_id for each in submissions for _ in each.instructions],
        order_ids=[instruction.order_id for each in submissions for instruction in each.instructions],
    )
    for order in map(StoredOrder._make, named):
        if account := accounts.get(order.trader_id):
            account.orders[order.order_id] = order
    return accounts


async def load_members(locked: LockedMarket, auction: Auction, trader_ids: list[UUID]) -> dict[UUID, Account]:
    connection, place = locked.connection, {"market_id": locked.market.id, "auction_id": auction.id}
    accounts: dict[UUID, Account] = {}
    for row in await _MEMBERS.run(connection, trader_ids=trader_ids, **place):
        trader_id, sides, group, max_quantity, credit_limit, side, *position = row
        if (account := accounts.get(trader_id)) is None:
            membership = Membership(sides=sides, group=group, max_quantity=max_quantity, credit_limit=credit_limit)
            account = accounts[trader_id] = Account(auction.rules, membership, dict(NO_POSITIONS), dict(NO_POSITIONS))
        if side:
            account.stored_positions[side] = account.positions[side] = Position(*position)
    if on_credit := [trader for trader, account in accounts.items() if account.membership.credit_limit is not None]:
        for trader_id, owed in await _OWED_ELSEWHERE.run(connection, trader_ids=on_credit, **place):
            accounts[trader_id].owed_elsewhere += owed
    return accounts


async def load_orders(locked: LockedMarket, auction: Auction, trader_id: UUID) -> list[StoredOrder]:
    query = select(orders).where(
        orders.c.auction_id == auction.id, orders.c.trader_id == trader_id, orders.c.status == "live"
    )
    return [StoredOrder.from_row(row) for row in await locked.connection.execute(query)]


async def count_orders(locked: LockedMarket, auction: Auction) -> dict[Side, int]:
    counts: dict[Side, int] = {"buy": 0, "sell": 0}
    for side, count in await _BOOK_SIZE.run(locked.connection, auction_id=auction.id):
        counts[side] = count
    return counts


async def write_revisions(
    locked: LockedMarket,
    auction: Auction,
    revised: Sequence[StoredOrder],
    accounts: Mapping[UUID, Account],
    reason: str | None = None,
) -> None:
    """Log each revision's receipt, keep the revision, and make it its order's latest."""
    rows, reference = [], auction.reference
    for count, order in enumerate(revised, 1):
        if count % _REVISIONS_A_TURN == 0:
            await asyncio.sleep(0)
        data = reference | {
            "book_id": str(order.book_id),
            "revision": order.revision,
            "receipt": order.receipt.hex(),
        }
        # A group can bear on the result and is no part of the receipt, so the log binds it.
        if order.group:
            data["group"] = order.group
        if reason:
            data["reason"] = reason
        seq = locked.record(_event_type(order), data, order.trader_id, order.entered_by)
        rows.append((*order, seq, auction.round))
    await _WRITE.run(locked.connection, rows)
    changed = {
        (trader_id, side): position
        for trader_id, account in accounts.items()
        for side, position in account.positions.items()
        if position != account.stored_positions[side]
    }
    await store_positions(locked.connection, auction.id, changed)


def _event_type(order: StoredOrder) -> EventType:
    if order.status == "live":
        return EventType.ORDER_PLACED if order.revision == 1 else EventType.ORDER_AMENDED
    return EventType.ORDER_WITHDRAWN if order.status == "withdrawn" else EventType.ORDER_VOIDED
