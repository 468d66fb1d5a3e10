"""Filling the demo's database: people, markets, past auctions and open ones."""

from datetime import timedelta
from typing import NamedTuple
from uuid import UUID

from marketday.clearing import engine
from marketday.clearing.capabilities import Owner
from marketday.clearing.reading import read_model
from marketday.db.connection import Connection, Database, open_database
from marketday.exchange.aftermath.ending import after_end
from marketday.exchange.running.administration import change_market, create_market
from marketday.exchange.running.clearing import clear_round
from marketday.exchange.running.closing import ClearingAttempt, close_round
from marketday.exchange.running.schedule import NewAuction, create_auction
from marketday.exchange.state.auction import load_auction
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.market import MarketChange, NewMarket
from marketday.exchange.state.members import MemberTerms, set_member
from marketday.simulation.demo.markets import REGION, SAMPLES, WEEKLY_SALE, SampleMarket
from marketday.simulation.demo.past_clock import database_in_the_past, set_clock_back
from marketday.simulation.demo.past_weeks import fill_in_details, follow_up, send_visitors_orders
from marketday.simulation.demo.people import DemoUsers, create_demo_users
from marketday.simulation.traders.bidding import send_orders
from marketday.simulation.traders.roster import NewSimulatedTraders, add_traders

_PAST_AUCTIONS = 5
_PAST_LENGTH = timedelta(hours=1)


class Demo(NamedTuple):
    people: DemoUsers
    markets: dict[UUID, SampleMarket]


async def set_up_demo(database_url: str) -> Demo:
    async with database_in_the_past(database_url) as database:
        earliest = max(max(_days_ago(sample)) for sample in SAMPLES)
        await set_clock_back(database, timedelta(days=earliest + 1))
        async with database.transaction() as connection:
            people = await create_demo_users(connection)
            markets = {await _create(connection, people, sample): sample for sample in SAMPLES}
        await _live_through_the_past(database, Demo(people, markets), earliest)
    async with open_database(database_url) as database:
        for market_id, sample in markets.items():
            if sample.rounds:
                await _start_rounds(database, people, market_id, sample)
            else:
                await open_auction(database, market_id, timedelta(seconds=sample.open_seconds))
    return Demo(people, markets)


def _days_ago(sample: SampleMarket) -> list[int]:
    """The last was yesterday."""
    return [1 + count * sample.days_apart for count in range(_PAST_AUCTIONS)]


async def _live_through_the_past(database: Database, demo: Demo, earliest: int) -> None:
    sales: dict[int, UUID] = {}
    for days in range(earliest, 0, -1):
        held = {market_id: sample for market_id, sample in demo.markets.items() if days in _days_ago(sample)}
        await set_clock_back(database, timedelta(days=days) + _PAST_LENGTH)
        opened = {market_id: await open_auction(database, market_id, _PAST_LENGTH) for market_id in held}
        for market_id, auction_id in opened.items():
            await send_orders(database, auction_id)
            if held[market_id] is WEEKLY_SALE:
                await send_visitors_orders(database, demo.people, auction_id)
                sales[days] = auction_id
        await set_clock_back(database, timedelta(days=days))
        for market_id, auction_id in opened.items():
            await _clear_in_line(database, market_id, auction_id)
        for week, (days_ago, auction_id) in enumerate(sales.items()):
            await follow_up(database, demo.people, auction_id, week, days_ago - days)


async def _start_rounds(database: Database, people: DemoUsers, market_id: UUID, sample: SampleMarket) -> None:
    """Round 1 is closed at once, so that a newcomer finds the later ones under way."""
    async with database.transaction() as connection:
        await change_market(connection, people.operator, market_id, read_model(MarketChange, {"rounds": sample.rounds}))
    auction_id = await open_auction(database, market_id, timedelta(seconds=sample.open_seconds))
    await send_orders(database, auction_id)
    await _close(database, market_id, auction_id)


async def _close(database: Database, market_id: UUID, auction_id: UUID) -> None:
    async with database.transaction() as connection, lock_market(connection, market_id) as locked:
        await close_round(locked, await load_auction(locked, auction_id))


async def _create(connection: Connection, people: DemoUsers, sample: SampleMarket) -> UUID:
    """The grower sells in every market. The procurer buys, as a member or as a tender's owner."""
    new = read_model(NewMarket, sample.market)
    if engine.capability(new.rules, Owner):
        new = new.model_copy(update={"owner_id": people.trader_id("procurer")})
    market_id = await create_market(connection, people.operator, new)
    async with lock_market(connection, market_id, people.operator) as locked:
        await set_member(locked, people.trader_id("grower"), MemberTerms(sides=["sell"]))
        if not new.owner_id:
            await set_member(locked, people.trader_id("procurer"), MemberTerms(sides=["buy"]))
        for group in sample.trader_groups:
            habits = vars(group) | {"typical_price": sample.typical_price, "near": REGION}
            habits["typical_prices"] = sample.typical_prices or {}
            await add_traders(locked, read_model(NewSimulatedTraders, habits))
    if sample is WEEKLY_SALE:
        await fill_in_details(connection, people.operator, market_id)
    return market_id


async def open_auction(database: Database, market_id: UUID, length: timedelta) -> UUID:
    async with database.transaction() as connection, lock_market(connection, market_id) as locked:
        return (await create_auction(locked, NewAuction(closes_at=locked.now + length))).id


async def _clear_in_line(database: Database, market_id: UUID, auction_id: UUID) -> None:
    """What the worker would do."""
    await _close(database, market_id, auction_id)
    attempt = ClearingAttempt(auction_id, round=1, attempt=1)
    await clear_round(database, attempt, engine.DEFAULT_SOLVER_SECONDS, after_end)
