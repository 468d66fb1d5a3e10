"""Making, changing, copying and listing markets."""

from decimal import Decimal
from typing import Any
from uuid import UUID

from sqlalchemy import insert, select

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.clearing.capabilities import Owner
from marketday.clearing.faults import Fault
from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.tables.markets import markets, members
from marketday.exchange.foundation.callers import Caller, access_topic
from marketday.exchange.foundation.money import minor_unit
from marketday.exchange.foundation.people.traders import find_trader
from marketday.exchange.running import schedule
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.groups import check_named_groups
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.market import MarketChange, MarketCopy, NewMarket, SeenMarket
from marketday.exchange.state.members import MemberTerms, set_members
from marketday.exchange.state.practice import IS_REAL_MEMBER, check_real_trader
from marketday.exchange.state.sealing import Visibility, visibility_of, visible_markets
from marketday.exchange.trading.carry_over import check_rules_may_change
from marketday.languages.phrase import Phrase


async def create_market(connection: Connection, operator: Caller, new: NewMarket) -> UUID:
    return await _add_market(connection, operator, new, minor_unit(new.currency))


async def _add_market(connection: Connection, operator: Caller, new: NewMarket, minor: Decimal) -> UUID:
    _check_deficit(new.rules, new.accept_deficit)
    new.rounds.check(new.rules)
    if new.owner_id:
        if not engine.capability(new.rules, Owner):
            detail = Phrase("A {format} market has no owner. Leave this out.", format=new.rules.format)
            raise Fault("invalid_value", detail, "owner_id")
        await find_trader(connection, operator, new.owner_id, "owner_id")
        if not new.practice:
            await check_real_trader(connection, new.owner_id, "owner_id")
    values = new.model_dump(mode="json", exclude={"accept_deficit"}) | {"owner_id": new.owner_id}
    values["minor_unit"] = minor
    market_id: UUID = (await connection.execute(insert(markets).values(values).returning(markets.c.id))).scalar_one()
    async with lock_market(connection, market_id, operator) as locked:
        locked.record(EventType.MARKET_CREATED, {"name": new.name})
        await schedule.plan_next(locked)
    return market_id


async def change_market(connection: Connection, operator: Caller, market_id: UUID, change: MarketChange) -> None:
    values: dict[str, Any] = change.model_dump(mode="json", include=change.model_fields_set - {"accept_deficit"})
    for name, value in values.items():
        if value is None and name != "calendar":
            raise Fault("invalid_value", Phrase("This cannot be null. Leave it out to keep it as it is."), name)
    async with lock_market(connection, market_id, operator) as locked:
        values = {
            name: value for name, value in values.items() if getattr(change, name) != getattr(locked.market, name)
        }
        if change.rules and "rules" in values:
            if change.rules.format != locked.market.rules.format:
                detail = Phrase("A market keeps its format. Make a new market instead.")
                raise Fault("format_fixed", detail, "rules", "format")
            _check_deficit(change.rules, change.accept_deficit)
            await check_named_groups(locked, change.rules)
        (change.rounds or locked.market.rounds).check(change.rules or locked.market.rules)
        if values.keys() & {"rules", "commission_rate"}:
            await check_rules_may_change(locked)
        if values:
            await locked.change(**values)
            locked.record(EventType.MARKET_CHANGED, {"fields": sorted(values)})
        if "disclosure" in values:
            locked.topics.add(access_topic(market_id))
        if values.keys() & {"rules", "rounds", "commission_rate"}:
            await schedule.apply_rules(locked)
        if "calendar" in values:
            await schedule.plan_afresh(locked)


async def copy_market(connection: Connection, operator: Caller, market_id: UUID, copy: MarketCopy) -> UUID:
    """The same rules, calendar and members, with no history and no simulated traders."""
    original = (await visibility_of(connection, operator, market_id)).market
    fields = {name: value for name, value in original if name in NewMarket.model_fields}
    # Not validated again: a market goes on when its currency, or its time zone, is no longer open to new ones.
    new = NewMarket.model_construct(**(fields | copy.model_dump(exclude_none=True)), accept_deficit=True)
    minor = (await connection.execute(select(markets.c.minor_unit).where(markets.c.id == market_id))).scalar_one()
    copy_id = await _add_market(connection, operator, new, minor)
    async with lock_market(connection, copy_id, operator) as locked:
        rows = await connection.execute(select(members).where(members.c.market_id == market_id, IS_REAL_MEMBER))
        copied = {row.trader_id: MemberTerms.model_validate(row, from_attributes=True) for row in rows}
        for outcome in await set_members(locked, copied):
            if isinstance(outcome, Fault):
                raise outcome
    return copy_id


async def announce(connection: Connection, operator: Caller, market_id: UUID, text: str) -> None:
    async with lock_market(connection, market_id, operator) as locked:
        locked.record(EventType.ANNOUNCEMENT, {"text": text})


async def list_markets(connection: Connection, caller: Caller, paging: Paging, search: str | None) -> Page[SeenMarket]:
    query = visible_markets(caller)
    if search:
        query = query.where((markets.c.name + " " + markets.c.commodity).icontains(search, autoescape=True))
    key = [markets.c.name, markets.c.id]
    return await paging.fetch(connection, query, key, lambda row: Visibility.from_row(caller, row).seen_market())


def _check_deficit(rules: Rules, accepted: bool) -> None:
    if engine.format_of(rules).allows_deficit(rules) and not accepted:
        detail = Phrase(
            "Under these rules the operator can pay out more than it takes in. Accept that, or choose others."
        )
        raise Fault("deficit_not_accepted", detail, "accept_deficit")
