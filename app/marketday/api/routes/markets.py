"""Markets and their members."""

from itertools import islice
from uuid import UUID

from marketday.api.access import Anyone, Operator, Staff
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages, Search
from marketday.api.services import Exchange
from marketday.clearing.values import Model, Text
from marketday.db.connection import database_time
from marketday.db.paging import Page
from marketday.exchange.foundation.calendar import Calendar
from marketday.exchange.running import administration
from marketday.exchange.running.schedule import NewAuction
from marketday.exchange.state import members
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.market import MarketChange, MarketCopy, NewMarket, SeenMarket, Timezone
from marketday.exchange.state.sealing import visibility_of
from marketday.zones import zone_named

router = new_router("Markets")

_PREVIEWED_AUCTIONS = 10


class Announcement(Model):
    text: Text


class CalendarDraft(Model):
    calendar: Calendar
    timezone: Timezone


@router.post("/markets", status_code=201)
async def create_market(new: NewMarket, operator: Operator, exchange: Exchange) -> SeenMarket:
    async with exchange.database.transaction() as connection:
        market_id = await administration.create_market(connection, operator, new)
        return (await visibility_of(connection, operator, market_id)).seen_market()


@router.get("/markets")
async def list_markets(caller: Anyone, paging: Pages, exchange: Exchange, search: Search = None) -> Page[SeenMarket]:
    async with exchange.database.reading() as connection:
        return await administration.list_markets(connection, caller, paging, search)


@router.get("/markets/{market_id}")
async def get_market(market_id: UUID, caller: Anyone, exchange: Exchange) -> SeenMarket:
    async with exchange.database.reading() as connection:
        return (await visibility_of(connection, caller, market_id)).seen_market()


@router.patch("/markets/{market_id}")
async def change_market(market_id: UUID, change: MarketChange, operator: Operator, exchange: Exchange) -> SeenMarket:
    async with exchange.database.transaction() as connection:
        await administration.change_market(connection, operator, market_id, change)
        return (await visibility_of(connection, operator, market_id)).seen_market()


@router.post("/markets/{market_id}/copy", status_code=201)
async def copy_market(market_id: UUID, copy: MarketCopy, operator: Operator, exchange: Exchange) -> SeenMarket:
    """The same rules, calendar, currency and members, with no history. It may trade another commodity."""
    async with exchange.database.transaction() as connection:
        copy_id = await administration.copy_market(connection, operator, market_id, copy)
        return (await visibility_of(connection, operator, copy_id)).seen_market()


@router.post("/markets/{market_id}/announcements", status_code=204)
async def announce(market_id: UUID, announcement: Announcement, operator: Operator, exchange: Exchange) -> None:
    """Members read it as a `market.announcement` event."""
    async with exchange.database.transaction() as connection:
        await administration.announce(connection, operator, market_id, announcement.text)


@router.post("/calendars/preview")
async def preview_calendar(draft: CalendarDraft, _: Staff, exchange: Exchange) -> Page[NewAuction]:
    """The next auctions that a calendar would give."""
    async with exchange.database.reading() as connection:
        slots = draft.calendar.slots(zone_named(draft.timezone), await database_time(connection))
    return Page(items=[NewAuction(**slot._asdict()) for slot in islice(slots, _PREVIEWED_AUCTIONS)], next=None)


@router.get("/markets/{market_id}/members")
async def list_members(
    market_id: UUID, caller: Staff, paging: Pages, exchange: Exchange, search: Search = None
) -> Page[members.Member]:
    async with exchange.database.reading() as connection:
        await visibility_of(connection, caller, market_id)
        return await members.list_members(connection, market_id, paging, search)


@router.put("/markets/{market_id}/members/{trader_id}")
async def set_member(
    market_id: UUID, trader_id: UUID, terms: members.MemberTerms, operator: Operator, exchange: Exchange
) -> members.Member:
    async with exchange.database.transaction() as connection, lock_market(connection, market_id, operator) as locked:
        return await members.set_member(locked, trader_id, terms)


@router.delete("/markets/{market_id}/members/{trader_id}", status_code=204)
async def remove_member(market_id: UUID, trader_id: UUID, operator: Operator, exchange: Exchange) -> None:
    async with exchange.database.transaction() as connection, lock_market(connection, market_id, operator) as locked:
        await members.remove_member(locked, trader_id)
