"""Members: the traders admitted to a market, and on what terms."""

from collections.abc import Mapping
from typing import Annotated
from uuid import UUID

from pydantic import AfterValidator, Field
from sqlalchemy import ARRAY, Uuid, any_, delete, exists, literal, select

from marketday.clearing.book import MAX_ORDERS, Side
from marketday.clearing.faults import Fault
from marketday.clearing.values import Model, Name, NonNegative
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, Page, Paging
from marketday.db.statements import upsert
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import members
from marketday.db.tables.orders import positions
from marketday.db.tables.people import traders
from marketday.db.tables.rounds import quotes
from marketday.db.tables.simulation import simulated_traders
from marketday.exchange.foundation.callers import access_topic
from marketday.exchange.foundation.refusals import Conflict, not_found
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.groups import GroupSpellings
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.market import Membership
from marketday.exchange.state.practice import not_for_real_markets
from marketday.languages.phrase import Phrase


class MemberTerms(Model):
    sides: Annotated[list[Side], Field(max_length=2), AfterValidator(lambda sides: sorted(set(sides)))]
    """Empty for a member who only watches or carries."""
    group: Name | None = None
    max_quantity: NonNegative | None = None
    """The most that the member's live orders on one side of an auction may add up to."""
    max_orders: Annotated[int, Field(ge=0, le=MAX_ORDERS, strict=True)] | None = None
    """The most live orders that the member may have in an auction."""
    credit_limit: NonNegative | None = None
    """The most that the member may owe in this market, on live bids and unpaid contracts."""


class Member(Membership):
    trader_id: UUID
    name: str


async def set_member(locked: LockedMarket, trader_id: UUID, terms: MemberTerms) -> Member:
    """New terms bind the next order. Those already placed stand."""
    [outcome] = await set_members(locked, {trader_id: terms})
    if isinstance(outcome, Fault):
        raise outcome
    return outcome


async def set_members(locked: LockedMarket, wanted: Mapping[UUID, MemberTerms]) -> list[Member | Fault]:
    """Each trader in turn becomes a member or gets its refusal, in a few statements for any number of them."""
    own = (members.c.market_id == locked.market.id) & (members.c.trader_id == traders.c.id)
    simulated = exists().where(simulated_traders.c.trader_id == traders.c.id).label("simulated")
    query = select(*traders.c["id", "name"], members.c.group, simulated).outerjoin_from(traders, members, own)
    named = traders.c.id == any_(literal(list(wanted), ARRAY(Uuid)))
    known = {row.id: row for row in await locked.connection.execute(query.where(named))}
    spellings = await GroupSpellings.load(locked)
    outcomes: list[Member | Fault] = []
    for trader_id, terms in wanted.items():
        try:
            outcomes.append(_admit(locked, known.get(trader_id), terms, spellings))
        except Fault as fault:
            outcomes.append(fault)
        await locked.pause()
    admitted = [each.trader_id for each in outcomes if isinstance(each, Member)]
    if rows := [{"market_id": locked.market.id, "trader_id": each, **dict(wanted[each])} for each in admitted]:
        await locked.connection.execute(upsert(members), rows)
    return outcomes


def _admit(locked: LockedMarket, trader: AnyRow | None, terms: MemberTerms, spellings: GroupSpellings) -> Member:
    if trader is None:
        raise not_found("trader")
    if trader.simulated and not locked.market.practice:
        raise not_for_real_markets()
    if trader.id == locked.market.owner_id:
        detail = Phrase("This trader owns the market and knows its reserve, so it cannot be a member.")
        raise Fault("owner_cannot_bid", detail)
    spellings.move(trader.group, terms.group)
    locked.topics.add(access_topic(trader.id))
    locked.record(EventType.MEMBER_SET, terms.model_dump(mode="json"), trader.id)
    return Member(trader_id=trader.id, name=trader.name, **dict(terms))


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
        detail = Phrase("This member has live orders. Void them, or wait for the auction to end.")
        raise Conflict("member_has_orders", detail)
    has_quotes = exists().where(
        auctions.c.market_id == locked.market.id,
        auctions.c.finished_at.is_(None),
        quotes.c.auction_id == auctions.c.id,
        quotes.c.trader_id == trader_id,
        quotes.c.status == "live",
    )
    if await locked.connection.scalar(select(has_quotes)):
        detail = Phrase("This member has quoted freight. Void that, or wait for the auction's end.")
        raise Conflict("member_has_quotes", detail)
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
