"""Adding simulated traders to a practice market, listing them and stopping them."""

from datetime import timedelta
from typing import Annotated
from uuid import UUID

from pydantic import Field
from sqlalchemy import func, insert, select, update

from marketday.clearing import engine
from marketday.clearing.faults import Fault, placed_detail
from marketday.db.connection import Connection
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import members
from marketday.db.tables.people import traders
from marketday.db.tables.simulation import simulated_traders
from marketday.exchange.foundation.people.traders import NewTrader, create_trader
from marketday.exchange.foundation.refusals import Conflict, not_found
from marketday.exchange.state.auction import auctions_where
from marketday.exchange.state.commodities import CommodityRules
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.members import MemberTerms, set_member
from marketday.exchange.state.practice import not_for_real_markets, wake_simulated_traders
from marketday.languages.phrase import Phrase
from marketday.simulation.strategies import SELLERS_ONLY
from marketday.simulation.traders.shopping import ShoppingList
from marketday.simulation.traders.terms import FirstAuction, Habits, Json

MAX_SIMULATED_TRADERS = 200

_PLACES = ("Amber", "Bramble", "Clover", "Dewy", "Elder", "Foxglove", "Gorse", "Heron", "Ivy", "Juniper", "Kestrel")
_LANDS = ("Hollow", "Ridge", "Meadow", "Brook", "Vale", "Cross", "Heath")
_BUSINESSES = {"sell": ("Farm", "Growers", "Co-op"), "buy": ("Traders", "Wholesale", "Stores")}


class NewSimulatedTraders(Habits):
    count: Annotated[int, Field(ge=1, le=50, strict=True)] = 1


class SimulatedTrader(Habits):
    trader_id: UUID
    name: str


async def add_traders(locked: LockedMarket, new: NewSimulatedTraders) -> list[SimulatedTrader]:
    connection, market = locked.connection, locked.market
    if not market.practice:
        raise not_for_real_markets()
    habits = Habits.model_validate(new.model_dump(exclude={"count"}))
    _check_habits(locked, habits)
    if len(await active_traders(connection, market.id)) + new.count > MAX_SIMULATED_TRADERS:
        detail = Phrase(
            "A market has at most {count} simulated traders. Add fewer, or stop some first.",
            count=MAX_SIMULATED_TRADERS,
        )
        raise Conflict("too_many_simulated_traders", detail, "count")
    made_before = (await connection.execute(select(func.count()).select_from(simulated_traders))).scalar_one()
    added = []
    for number in range(made_before, made_before + new.count):
        trader = await create_trader(connection, NewTrader(name=_name(habits, number)))
        row = {"trader_id": trader.id, "market_id": market.id, "habits": habits.model_dump(mode="json"), "active": True}
        await connection.execute(insert(simulated_traders).values(row))
        await set_member(locked, trader.id, MemberTerms(sides=[habits.side]))
        added.append(SimulatedTrader(trader_id=trader.id, name=trader.name, **dict(habits)))
    for auction in await auctions_where(locked, auctions.c.status == "open"):
        await wake_simulated_traders(locked, auction.id)
    return added


def _check_habits(locked: LockedMarket, habits: Habits) -> None:
    """Refuse now what would otherwise only show as refused orders."""
    market = locked.market
    rules, first_auction = market.commodity_rules, FirstAuction(1, locked.now, timedelta(1))
    for field, named in (("commodities", habits.commodities or ()), ("typical_prices", habits.typical_prices)):
        if unknown := next((each for each in named if each not in rules), None):
            detail = Phrase("This market has no product {name}. Check its spelling.", name=repr(unknown))
            raise Fault("unknown_commodity", detail, field)
    trial = ShoppingList("trial", habits, market.commodities, rules, first_auction)
    if not any(habits.side in engine.sides_of(rules[each.id]) for each in trial.wanted):
        if habits.side == "buy":
            raise Fault("wrong_side", Phrase("This market takes no orders to buy. Choose the other side."), "side")
        raise Fault("wrong_side", Phrase("This market takes no orders to sell. Choose the other side."), "side")
    if habits.side == "buy" and habits.strategy in SELLERS_ONLY:
        raise Fault("sellers_only", Phrase("This strategy is for sellers. Choose another."), "strategy")
    usual = rules[trial.wanted[0].id] if len(trial.wanted) == 1 else rules.shared
    usual.check_price(habits.typical_price, "typical_price")
    usual.check_quantity(habits.typical_quantity, "typical_quantity")
    for commodity_id, price in habits.typical_prices.items():
        rules[commodity_id].check_price(price, "typical_prices", commodity_id)
    if habits.near:
        habits.near.check("near")
    for commodity in trial.wanted:
        if habits.side in engine.sides_of(rules[commodity.id]):
            _check_order(rules, trial.plain_order(commodity.id))


def _check_order(rules: CommodityRules, terms: Json) -> None:
    try:
        rules.read_terms(terms)
    except Fault as fault:
        if fault.field == "location":
            detail = Phrase("This market charges freight by distance. Give a place.")
            raise Fault("missing_field", detail, "near") from None
        detail = Phrase(
            "The market would refuse their orders. Change the typical price or quantity. {detail}",
            detail=placed_detail(fault),
        )
        raise Fault("orders_would_be_refused", detail) from None


def _name(habits: Habits, number: int) -> str:
    """The lists' lengths share no factor, so a name comes round again only when all have been used."""
    parts = (words[number % len(words)] for words in (_PLACES, _LANDS, _BUSINESSES[habits.side]))
    return f"{' '.join(parts)} (simulated)"


async def active_traders(connection: Connection, market_id: UUID) -> list[SimulatedTrader]:
    """Those that have been neither stopped nor removed as members."""
    is_member = (members.c.trader_id == traders.c.id) & (members.c.market_id == market_id)
    query = (
        select(traders.c.id, traders.c.name, simulated_traders.c.habits)
        .select_from(simulated_traders.join(traders).join(members, is_member))
        .where(simulated_traders.c.market_id == market_id, simulated_traders.c.active)
        .order_by(traders.c.name, traders.c.id)
    )
    return [SimulatedTrader(trader_id=row.id, name=row.name, **row.habits) for row in await connection.execute(query)]


async def stop_trader(locked: LockedMarket, trader_id: UUID) -> None:
    this_one = (simulated_traders.c.trader_id == trader_id) & (simulated_traders.c.market_id == locked.market.id)
    if not (await locked.connection.execute(update(simulated_traders).where(this_one).values(active=False))).rowcount:
        raise not_found("simulated trader")
