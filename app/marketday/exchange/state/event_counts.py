"""Counting the events whose number is limited."""

from collections import Counter
from collections.abc import Collection
from datetime import timedelta
from uuid import UUID

from sqlalchemy import ARRAY, Uuid, any_, func, literal, select, text

from marketday.db.tables.markets import COUNTED_EVENTS, events
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket


async def count_of_last_day(
    locked: LockedMarket, kinds: Collection[EventType], trader_ids: Collection[UUID], data: dict[str, str]
) -> Counter[UUID]:
    """For each trader, the written events of these types that hold this data."""
    query = (
        select(events.c.trader_id, func.count())
        .where(events.c.market_id == locked.market.id, text(COUNTED_EVENTS))
        .where(events.c.trader_id == any_(literal(list(trader_ids), ARRAY(Uuid))))
        .where(events.c.at > locked.now - timedelta(days=1), events.c.type.in_(kinds), events.c.data.contains(data))
        .group_by(events.c.trader_id)
    )
    return Counter(dict((await locked.connection.execute(query)).all()))
