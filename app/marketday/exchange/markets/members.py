"""Members: the traders admitted to a market, and on what terms."""

from typing import Annotated
from uuid import UUID

from pydantic import AfterValidator, Field
from sqlalchemy import delete, exists, select

from marketday.clearing.book import Side
from marketday.clearing.faults import Fault
from marketday.clearing.values import Model, Name, NonNegative
from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import members
from marketday.db.tables.orders import positions
from marketday.db.tables.people import traders
from marketday.db.tables.rounds import quotes
from marketday.db.upsert import upsert
from marketday.exchange.callers import access_topic
from marketday.exchange.events.types import EventType
from marketday.exchange.markets.groups import check_spelling
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.markets.market import Membership
from marketday.exchange.markets.practice import check_real_trader
from marketday.exchange.refusals import Conflict, not_found


class MemberTerms(Model):
    sides: Annotated[list[Side], Field(max_length=2), AfterValidator(lambda sides: sorted(set(sides)))]
    """Empty for a member who only watches or carries."""
    group: Name | None = None
    max_quantity: NonNegative | None = None
    """The most that the member's live orders on one side of an auction may add up to."""
    credit_limit: NonNegative | None = None
    """The most that the member may owe in this market, on live bids and unpaid contracts."""


class Member(Membership):
    trader_id: UUID
    name: str


async def set_member(locked: LockedMarket, trader_id: UUID, terms: MemberTerms) -> Member:
    """New terms bind the next order. Those already placed stand."""
    name = await locked.connection.scalar(select(traders.c.name).where(traders.c.id == trader_id))
    if name is None:
        raise not_found("trader")
    if not locked.market.practice:
        await check_real_trader(locked.connection, trader_id)
    if trader_id == locked.market.owner_id:
        raise Fault("owner_cannot_bid", "This trader owns the market and knows its reserve, so it cannot be a member.")
    if terms.group:
        await check_spelling(locked, trader_id, terms.group)
    await locked.connection.execute(
        upsert(members).values(market_id=locked.market.id, trader_id=trader_id, **dict(terms))
    )
    locked.topics.add(access_topic(trader_id))
    locked.record(EventType.MEMBER_SET, terms.model_dump(mode="json"), trader_id)
    return Member(trader_id=trader_id, name=name, **dict(terms))


async def remove_member(locked: LockedMarket, trader_id: UUID) -> None:
    """A member with live orders or quotes stays, since they could no longer see or withdraw them."""
    has_orders = exists().where(
        auctions.c.market_id == locked.market.id,
        auctions.c.finished_at.is_(None),
        positions.c.auction_id == auctions.c.id,
        positions.c.trader_id == trader_id,
        positions.c.orders > 0,
    )
    if await locked.connection.scalar(select(has_orders)):
        raise Conflict("member_has_orders", "This member has live orders. Void them, or wait for the auction to end.")
    has_quotes = exists().where(
        auctions.c.market_id == locked.market.id,
        auctions.c.finished_at.is_(None),
        quotes.c.auction_id == auctions.c.id,
        quotes.c.trader_id == trader_id,
        quotes.c.status == "live",
    )
    if await locked.connection.scalar(select(has_quotes)):
        raise Conflict("member_has_quotes", "This member has quoted freight. Void that, or wait for the auction's end.")
    removed = await locked.connection.execute(
        delete(members).where(members.c.market_id == locked.market.id, members.c.trader_id == trader_id)
    )
    if not removed.rowcount:
        raise not_found("member")
    locked.topics.add(access_topic(trader_id))
    locked.record(EventType.MEMBER_REMOVED, {}, trader_id)


async def list_members(connection: Connection, market_id: UUID, paging: Paging, search: str | None) -> Page[Member]:
    query = select(members, traders.c.name).join(traders).where(members.c.market_id == market_id)
    if search:
        query = query.where(traders.c.name.icontains(search, autoescape=True))
    return await paging.fetch(connection, query, [traders.c.name, members.c.trader_id], Member.model_validate)
