"""Making, changing, copying and listing markets."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any
from uuid import UUID

from sqlalchemy import column, func, insert, select
from sqlalchemy.dialects.postgresql import JSONB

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
from marketday.exchange.running.assortment import check_deficit, read_commodities
from marketday.exchange.state.commodities import MAIN, Commodity, CommodityRules, NewCommodity
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.groups import check_named_groups
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.market import Market, MarketChange, MarketCopy, NewMarket, SeenMarket
from marketday.exchange.state.members import MemberTerms, set_members
from marketday.exchange.state.practice import IS_REAL_MEMBER, check_real_trader
from marketday.exchange.state.sealing import Visibility, visibility_of, visible_markets
from marketday.exchange.trading.carry_over import check_rules_may_change
from marketday.languages.phrase import Phrase


async def create_market(connection: Connection, operator: Caller, new: NewMarket) -> UUID:
    return await _add_market(connection, operator, new, minor_unit(new.currency))


async def _add_market(connection: Connection, operator: Caller, new: NewMarket, minor: Decimal) -> UUID:
    commodities = _checked_commodities(new.rules, _given_commodities(new), new.accept_deficit)
    new.rounds.check(new.rules)
    if new.owner_id:
        if not engine.capability(new.rules, Owner):
            detail = Phrase("A {format} market has no owner. Leave this out.", format=new.rules.format)
            raise Fault("invalid_value", detail, "owner_id")
        await find_trader(connection, operator, new.owner_id, "owner_id")
        if not new.practice:
            await check_real_trader(connection, new.owner_id, "owner_id")
    values = new.model_dump(mode="json", exclude={"accept_deficit", "commodity", "unit", "commodities"})
    values |= {"owner_id": new.owner_id, "minor_unit": minor}
    values["commodities"] = [each.model_dump(mode="json") for each in commodities]
    market_id: UUID = (await connection.execute(insert(markets).values(values).returning(markets.c.id))).scalar_one()
    async with lock_market(connection, market_id, operator) as locked:
        locked.record(EventType.MARKET_CREATED, {"name": new.name})
        await schedule.plan_next(locked)
    return market_id


def _given_commodities(new: NewMarket) -> Sequence[NewCommodity]:
    for name in ("commodity", "unit"):
        if new.commodities and getattr(new, name):
            raise Fault("invalid_value", Phrase("Give commodities, or commodity and unit, but not both."), name)
        if not new.commodities and not getattr(new, name):
            raise Fault("missing_field", Phrase("Give commodity and unit, or else commodities."), name)
    return new.commodities or [NewCommodity(id=MAIN, name=new.commodity, unit=new.unit)]


def _checked_commodities(
    rules: Rules, given: Sequence[NewCommodity | Commodity], accept_deficit: bool
) -> list[Commodity]:
    try:
        commodities = read_commodities(rules, given)
    except Fault as fault:
        raise fault.within("commodities") from None
    for in_use in (rules, *CommodityRules(rules, commodities).distinct()):
        check_deficit(in_use, accept_deficit)
    return commodities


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
            commodities = _checked_commodities(change.rules, locked.market.commodities, change.accept_deficit)
            await check_named_groups(locked, CommodityRules(change.rules, commodities).distinct())
        (change.rounds or locked.market.rounds).check(change.rules or locked.market.rules)
        if values.keys() & {"rules", "commission_rate"}:
            await check_rules_may_change(locked)
        if values:
            await locked.change(**values)
            locked.record(EventType.MARKET_CHANGED, {"fields": sorted(values)})
        if "disclosure" in values:
            locked.topics.add(access_topic(market_id))
        if values.keys() & {"rules", "rounds", "commission_rate", "delivery", "settlement"}:
            await schedule.apply_rules(locked)
        if "calendar" in values:
            await schedule.plan_afresh(locked)


async def copy_market(connection: Connection, operator: Caller, market_id: UUID, copy: MarketCopy) -> UUID:
    """The same rules, calendar and members, with no history and no simulated traders."""
    original = (await visibility_of(connection, operator, market_id)).market
    fields = {name: value for name, value in original if name in NewMarket.model_fields}
    # Not validated again: a market goes on when its currency, or its time zone, is no longer open to new ones.
    fields |= {"name": copy.name, "practice": copy.practice, "commodities": _commodities_of_copy(original, copy)}
    new = NewMarket.model_construct(**fields, accept_deficit=True)
    minor = (await connection.execute(select(markets.c.minor_unit).where(markets.c.id == market_id))).scalar_one()
    copy_id = await _add_market(connection, operator, new, minor)
    async with lock_market(connection, copy_id, operator) as locked:
        rows = await connection.execute(select(members).where(members.c.market_id == market_id, IS_REAL_MEMBER))
        copied = {row.trader_id: MemberTerms.model_validate(row, from_attributes=True) for row in rows}
        for outcome in await set_members(locked, copied):
            if isinstance(outcome, Fault):
                raise outcome
    return copy_id


def _commodities_of_copy(original: Market, copy: MarketCopy) -> list[NewCommodity]:
    renamed = {field: value for field, value in (("name", copy.commodity), ("unit", copy.unit)) if value}
    if renamed and (copy.commodities or len(original.commodities) > 1):
        detail = Phrase("This is for a market of one product. Give commodities instead.")
        raise Fault("invalid_value", detail, "commodity" if copy.commodity else "unit")
    return copy.commodities or [NewCommodity(**dict(each) | renamed) for each in original.commodities]


async def announce(connection: Connection, operator: Caller, market_id: UUID, text: str) -> None:
    async with lock_market(connection, market_id, operator) as locked:
        locked.record(EventType.ANNOUNCEMENT, {"text": text})


async def list_markets(connection: Connection, caller: Caller, paging: Paging, search: str | None) -> Page[SeenMarket]:
    query = visible_markets(caller)
    if search:
        each = func.jsonb_array_elements(markets.c.commodities).table_valued(column("value", JSONB))
        named = (markets.c.name + " " + each.c.value["name"].astext).icontains(search, autoescape=True)
        query = query.where(select(each).where(named).exists())
    key = [markets.c.name, markets.c.id]
    return await paging.fetch(connection, query, key, lambda row: Visibility.from_row(caller, row).seen_market())
