"""Reading the log for many streams at once. At a close they all wake together, and mostly for the same events."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import ARRAY, BigInteger, Uuid, bindparam, func, select

from marketday.db.connection import Connection, Database
from marketday.db.gathering import Gatherer
from marketday.db.tables.markets import events, markets
from marketday.exchange.aftermath.feed.events import MOST_EVENTS, Event, add_own_fills, read_without_fills
from marketday.exchange.state.sealing import Visibility

_MOST_TOGETHER = 1000


class Cursor(NamedTuple):
    visibility: Visibility
    after: int
    caught_up: bool = False
    """Whether the read that gave this cursor reached the end of the log."""


class News(NamedTuple):
    events: list[Event]
    next: Cursor
    server_time: datetime


_ASKED = (
    func.unnest(bindparam("trader_ids", type_=ARRAY(Uuid)), bindparam("afters", type_=ARRAY(BigInteger)))
    .table_valued("trader_id", "seq")
    .render_derived()
)
_LAST_OWN = select(func.max(events.c.seq)).where(
    events.c.market_id == bindparam("market_id"), events.c.trader_id == _ASKED.c.trader_id
)
_WITH_OWN_NEWS = select(func.array_agg(_ASKED.c.trader_id)).where(_LAST_OWN.scalar_subquery() > _ASKED.c.seq)
# One statement, so that the log's end and the traders with news of their own are of the same moment.
_HEAD = select(markets.c.last_seq, _WITH_OWN_NEWS.scalar_subquery(), func.clock_timestamp()).where(
    markets.c.id == bindparam("market_id")
)


def news_reader(database: Database) -> Gatherer[Cursor, News]:
    async def read_all(cursors: Sequence[Cursor]) -> list[News]:
        places: defaultdict[UUID, list[int]] = defaultdict(list)
        for place, cursor in enumerate(cursors):
            places[cursor.visibility.market.id].append(place)
        answers: dict[int, News] = {}
        async with database.reading() as connection:
            for market_id, of_market in places.items():
                news = await _read_market(connection, market_id, [cursors[place] for place in of_market])
                answers.update(zip(of_market, news, strict=True))
        return [answers[place] for place in range(len(cursors))]

    return Gatherer(read_all, _MOST_TOGETHER)


async def _read_market(connection: Connection, market_id: UUID, cursors: list[Cursor]) -> list[News]:
    """Traders who are caught up, stand alike in the market and have no news of their own share one read."""
    asked = {"trader_ids": [c.visibility.caller.trader_id for c in cursors], "afters": [c.after for c in cursors]}
    head, with_own_news, now = (await connection.execute(_HEAD, asked | {"market_id": market_id})).one()
    alone = {None, *(with_own_news or ())}
    groups: defaultdict[object, list[int]] = defaultdict(list)
    for place, (visibility, _, caught_up) in enumerate(cursors):
        shares = caught_up and visibility.caller.trader_id not in alone
        groups[(visibility.is_inside, visibility.sees_prices) if shares else place].append(place)

    pages: dict[int, tuple[list[Event], Cursor]] = {}
    for group in groups.values():
        first = min((cursors[place] for place in group), key=lambda cursor: cursor.after)
        found = (
            []
            if first.after >= head
            else await read_without_fills(connection, first.visibility, first.after, before=head + 1)
        )
        end = found[-1].seq if len(found) == MOST_EVENTS else head
        for place in group:
            visibility, after, _ = cursors[place]
            pages[place] = (
                [event for event in found if event.seq > after],
                Cursor(visibility, max(after, end), end == head),
            )

    in_order = [pages[place] for place in range(len(cursors))]
    completed = await add_own_fills(connection, [(cursor.visibility, page) for page, cursor in in_order])
    return [News(page, cursor, now) for page, (_, cursor) in zip(completed, in_order, strict=True)]
