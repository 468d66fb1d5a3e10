"""Reading a market's log."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any
from uuid import UUID

from sqlalchemy import ColumnElement, Uuid, and_, case, cast, select, true

from marketday.db.connection import Connection
from marketday.db.paging import AnyRow
from marketday.db.tables.auctions import rounds
from marketday.db.tables.markets import events
from marketday.exchange.events.types import EventType
from marketday.exchange.records import Hex, Record
from marketday.exchange.results.shares import Share, read_shares
from marketday.exchange.sealing import Sight

MOST_EVENTS = 1000

# Totals are joined on when read. In the log itself they could not be kept from members of a private market.
_IS_CLEARED = events.c.type == EventType.ROUND_CLEARED.value
_TOTALS = case(
    (
        _IS_CLEARED,
        select(rounds.c.totals)
        .where(
            and_(
                rounds.c.auction_id == cast(events.c.data["auction_id"].astext, Uuid),
                rounds.c.number == events.c.data["round"].as_integer(),
            )
        )
        .scalar_subquery(),
    )
).label("totals")


class Event(Record):
    seq: int
    """Rises by one in the whole log, so a caller who sees only part of it sees jumps."""
    type: EventType
    at: datetime
    data: dict[str, Any]
    trader_id: UUID | None
    """The trader whom it concerns, if only one."""
    actor: str | None
    """The operator who caused it. A trader is told only on the events that concern it alone."""
    hash: Hex


async def read_events(
    connection: Connection,
    sight: Sight,
    after: int,
    limit: int = MOST_EVENTS,
    kind: EventType | None = None,
    newest_first: bool = False,
    before: int | None = None,
) -> list[Event]:
    found = await read_without_fills(connection, sight, after, limit, kind, newest_first, before)
    [with_fills] = await add_own_fills(connection, [(sight, found)])
    return with_fills


async def add_own_fills(connection: Connection, pages: Sequence[tuple[Sight, list[Event]]]) -> list[list[Event]]:
    """Give each trader's `round.cleared` events their own fills, so that thousands need not each ask at once."""

    def share(sight: Sight, event: Event) -> Share | None:
        if event.type is EventType.ROUND_CLEARED and sight.caller.trader_id:
            return Share(sight.caller.trader_id, UUID(event.data["auction_id"]), event.data["round"])
        return None

    wanted = {each for sight, page in pages for event in page if (each := share(sight, event))}
    fills = await read_shares(connection, wanted) if wanted else {}

    def completed(sight: Sight, event: Event) -> Event:
        if (each := share(sight, event)) is None or each not in fills:
            return event
        return event.model_copy(update={"data": event.data | {"fills": fills[each]}})

    return [[completed(sight, event) for event in page] for sight, page in pages]


async def read_without_fills(
    connection: Connection,
    sight: Sight,
    after: int,
    limit: int = MOST_EVENTS,
    kind: EventType | None = None,
    newest_first: bool = False,
    before: int | None = None,
) -> list[Event]:
    query = select(events, _TOTALS).where(sight.events(), events.c.seq > after)
    if before:
        query = query.where(events.c.seq < before)
    if kind:
        query = query.where(events.c.type == kind.value, _where_to_look(sight, kind))
    rows = await connection.execute(query.order_by(events.c.seq.desc() if newest_first else events.c.seq).limit(limit))
    return [_as_seen(sight, row) for row in rows]


def _where_to_look(sight: Sight, kind: EventType) -> ColumnElement[bool]:
    """Follows from the type and the sight, and lets an index find the events without reading the whole log."""
    if kind.audience != "trader":
        return events.c.trader_id.is_(None)
    return true() if sight.caller.is_staff else events.c.trader_id == sight.caller.trader_id


def _as_seen(sight: Sight, row: AnyRow) -> Event:
    data = row.data | sight.prices(row.totals) if row.totals else row.data
    actor = row.actor if sight.caller.is_staff or row.trader_id else None
    return Event.model_validate(row._asdict() | {"data": data, "actor": actor})
