"""A trader's own orders, and what an operator may know of them."""

from datetime import datetime
from decimal import Decimal, localcontext
from typing import Any
from uuid import UUID

from sqlalchemy import exists, func, select
from sqlalchemy.dialects.postgresql import JSONB, aggregate_order_by

from marketday.clearing.book import Side
from marketday.clearing.values import EXACT, Figure
from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import members
from marketday.db.tables.orders import orders, positions, revisions
from marketday.db.tables.people import traders
from marketday.exchange.foundation.refusals import Forbidden, not_found
from marketday.exchange.foundation.signatures import Receipt, Signer
from marketday.exchange.foundation.views import Hex, View, unless_null
from marketday.exchange.state.auction import AUCTION_COLUMNS, Auction
from marketday.exchange.state.order import OrderStatus, StoredOrder
from marketday.exchange.state.sealing import Visibility, shows_who_bids_on_what
from marketday.exchange.trading.orders.credit import debts_of, overdue_among
from marketday.languages.phrase import Phrase


class Interest(View):
    commodity_id: str
    side: Side


class CommodityInterest(View):
    """How many members have a live order for a commodity, alternatives included. Null in a market of one."""

    commodity_id: str
    buyers: int | None
    sellers: int | None


class Credit(View):
    """What a trader could owe in a market. A bid counts at the most that it could cost."""

    limit: Figure | None
    used_here: Figure
    """By its live orders in this auction."""
    used_elsewhere: Figure
    """By its unpaid contracts, papers and fees, with tax, and its live orders in the market's other auctions."""
    deposit: Figure
    """Paid ahead to the operator, which adds to the limit. What other markets take of it is in `used_elsewhere`."""
    left: Figure | None
    """Null where there is no limit."""
    overdue: bool
    """Whether the market refuses its bids, because a payment is overdue."""


class Participant(View):
    """A member, and how many live orders they have."""

    trader_id: UUID
    name: str
    orders: int
    commodities: list[Interest] | None = unless_null()
    """What they are for, alternatives included. Left out in a market of one commodity."""


class Entry(View):
    """That an order exists, with nothing of its content."""

    book_id: UUID
    trader_id: UUID
    revision: int
    status: OrderStatus
    receipt: Hex
    signed_receipt: str
    placed_at: datetime
    entered_by: str | None


async def find_order(connection: Connection, visibility: Visibility, auction: Auction, order_id: str) -> StoredOrder:
    row = (
        await connection.execute(select(orders).where(visibility.orders(auction), orders.c.order_id == order_id))
    ).first()
    if row is None:
        raise not_found("order")
    return StoredOrder.from_row(row)


async def list_orders(
    connection: Connection,
    visibility: Visibility,
    auction: Auction,
    paging: Paging,
    status: OrderStatus,
    signer: Signer,
) -> Page[dict[str, Any]]:
    query = select(orders).where(visibility.orders(auction), orders.c.status == status)
    return await paging.fetch(
        connection, query, [orders.c.seq], lambda row: StoredOrder.from_row(row).as_json(signer, auction.market_id)
    )


async def list_revisions(
    connection: Connection, auction: Auction, order: StoredOrder, paging: Paging, signer: Signer
) -> Page[dict[str, Any]]:
    """Every revision of an order that the caller has found, oldest first."""
    query = select(revisions).where(revisions.c.book_id == order.book_id)

    def shown(row: Any) -> dict[str, Any]:
        return order.at_revision(row).as_json(signer, auction.market_id)

    return await paging.fetch(connection, query, [revisions.c.revision], shown)


async def list_last_orders(
    connection: Connection, visibility: Visibility, paging: Paging, signer: Signer
) -> Page[dict[str, Any]]:
    """The caller's orders as they stood in the last finished auction in which it had any."""
    took_part = exists().where(
        positions.c.auction_id == auctions.c.id,
        positions.c.trader_id == visibility.caller.trader_id,
        positions.c.orders > 0,
    )
    finished = select(*AUCTION_COLUMNS).where(
        auctions.c.market_id == visibility.market.id, auctions.c.finished_at.is_not(None)
    )
    if (
        row := (
            await connection.execute(finished.where(took_part).order_by(auctions.c.closes_at.desc()).limit(1))
        ).first()
    ) is None:
        return Page(items=[], next=None)
    return await list_orders(connection, visibility, Auction.model_validate(row), paging, "live", signer)


async def read_credit(connection: Connection, visibility: Visibility, auction: Auction) -> Credit:
    """The caller's own. It is made from sealed orders, so nobody else can read it."""
    trader_id, membership = visibility.caller.trader_id, visibility.membership
    if membership is None:
        raise Forbidden("not_a_member", Phrase("Only a member of this market has credit in it."))
    own = select(func.coalesce(func.sum(positions.c.most_owed), 0))
    here = await connection.scalar(own.where(positions.c.auction_id == auction.id, positions.c.trader_id == trader_id))
    assert trader_id
    elsewhere, deposit = (await debts_of(connection, visibility.market, auction, [trader_id]))[trader_id]
    barred = visibility.market.refuse_overdue_bids and await overdue_among(
        connection, visibility.market, [trader_id], auction.server_time
    )
    with localcontext(EXACT):
        here, limit = Decimal(0 if auction.finished_at else here), membership.credit_limit
        left = None if limit is None else max(limit + deposit - here - elsewhere, Decimal(0))
    return Credit(
        limit=limit, used_here=here, used_elsewhere=elsewhere, deposit=deposit, left=left, overdue=bool(barred)
    )


async def list_participants(connection: Connection, auction: Auction, paging: Paging) -> Page[Participant]:
    own = (positions.c.auction_id == auction.id) & (positions.c.trader_id == members.c.trader_id)
    count = select(func.coalesce(func.sum(positions.c.orders - positions.c.alternatives), 0)).where(own)
    query = (
        select(members.c.trader_id, traders.c.name, count.scalar_subquery().label("orders"))
        .join(traders)
        .where(members.c.market_id == auction.market_id)
    )
    if shows_who_bids_on_what(auction):
        interest = func.jsonb_build_object("commodity_id", positions.c.commodity_id, "side", positions.c.side)
        in_order = aggregate_order_by(interest, positions.c.commodity_id, positions.c.side)
        interests = select(func.coalesce(func.jsonb_agg(in_order), func.jsonb_build_array(), type_=JSONB))
        query = query.add_columns(interests.where(own, positions.c.orders > 0).scalar_subquery().label("commodities"))
    return await paging.fetch(connection, query, [traders.c.name, members.c.trader_id], Participant.model_validate)


async def list_interest(connection: Connection, auction: Auction) -> list[CommodityInterest]:
    if not shows_who_bids_on_what(auction):
        return [CommodityInterest(commodity_id=each.id, buyers=None, sellers=None) for each in auction.commodities]
    book_side = positions.c["commodity_id", "side"]
    query = select(*book_side, func.count()).where(positions.c.auction_id == auction.id, positions.c.orders > 0)
    counts = {(row.commodity_id, row.side): row[2] for row in await connection.execute(query.group_by(*book_side))}
    return [
        CommodityInterest(commodity_id=each, buyers=counts.get((each, "buy"), 0), sellers=counts.get((each, "sell"), 0))
        for each in auction.commodity_rules
    ]


async def list_entries(
    connection: Connection, auction: Auction, paging: Paging, trader_id: UUID | None, signer: Signer
) -> Page[Entry]:
    def shown(row: Any) -> Entry:
        taken = Receipt(auction.market_id, auction.id, row.book_id, row.revision, row.receipt.hex(), row.placed_at)
        return Entry(**row._asdict(), signed_receipt=signer.sign_receipt(taken))

    unsealed = (orders.c[name] for name in Entry.model_fields if name != "signed_receipt")
    query = select(orders.c.seq, *unsealed).where(orders.c.auction_id == auction.id)
    if trader_id:
        query = query.where(orders.c.trader_id == trader_id)
    return await paging.fetch(connection, query, [orders.c.seq], shown)
