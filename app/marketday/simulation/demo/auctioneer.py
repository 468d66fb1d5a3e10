"""Keeps an auction open in each sample market, and closes it soon after a visitor's order, so that nobody waits."""

import asyncio
from datetime import timedelta
from uuid import UUID

import structlog
from sqlalchemy import func, select

from marketday.db.connection import Database, open_database
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import events
from marketday.exchange.foundation.refusals import Conflict
from marketday.exchange.running import control
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lookup import lock_auction
from marketday.simulation.demo.setting_up import Demo, open_auction

_LOOK_SECONDS = 1
_GRACE = timedelta(seconds=6)
"""From a visitor's last order to the close: long enough to read its receipt."""
_WHY = control.Intervention(reason="In the demo, a round closes a few seconds after you send an order.")

log = structlog.get_logger()


async def run_auctions(database_url: str, demo: Demo) -> None:
    """Run until cancelled."""
    async with open_database(database_url, pool_size=1) as database:
        while True:
            try:
                await _open_where_idle(database, demo)
                await _close_where_visited(database, demo)
            except Conflict:
                pass  # The deadline, or the visiting operator, got there first.
            except Exception:
                log.exception("the demo's auctioneer failed, and will look again")
            await asyncio.sleep(_LOOK_SECONDS)


async def _open_where_idle(database: Database, demo: Demo) -> None:
    async with database.reading() as connection:
        busy = set(await connection.scalars(select(auctions.c.market_id).where(auctions.c.finished_at.is_(None))))
    for market_id in demo.markets.keys() - busy:
        await open_auction(database, market_id, timedelta(seconds=demo.markets[market_id].open_seconds))


async def _close_where_visited(database: Database, demo: Demo) -> None:
    for auction_id in await _visited(database, demo):
        async with lock_auction(database, demo.people.operator, auction_id) as (locked, auction):
            if auction.status == "open" and auction.round == 1:
                await control.close(locked, auction, _WHY)


async def _visited(database: Database, demo: Demo) -> list[UUID]:
    """The first rounds in which a visitor has sent an order, and has since let it be."""
    query = (
        select(auctions.c.id)
        .join(events, (events.c.market_id == auctions.c.market_id) & (events.c.at >= auctions.c.opens_at))
        .where(auctions.c.market_id.in_(demo.markets), auctions.c.finished_at.is_(None))
        .where(auctions.c.status == "open", auctions.c.round == 1)
        .where(events.c.trader_id.in_([demo.people.trader_id("grower"), demo.people.trader_id("procurer")]))
        .where(events.c.type.in_([EventType.ORDER_PLACED, EventType.ORDER_AMENDED]))
        .group_by(auctions.c.id)
        .having(func.max(events.c.at) < func.clock_timestamp() - _GRACE)
    )
    async with database.reading() as connection:
        return list(await connection.scalars(query))
