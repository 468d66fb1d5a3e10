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
from marketday.exchange.aftermath.results.trader_fills import TraderFills, read_trader_fills
from marketday.exchange.foundation.views import Hex, View
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.sealing import Visibility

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


class Event(View):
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
    visibility: Visibility,
    after: int,
    limit: int = MOST_EVENTS,
    kind: EventType | None = None,
    newest_first: bool = False,
    before: int | None = None,
) -> list[Event]:
    found = await read_without_fills(connection, visibility, after, limit, kind, newest_first, before)
    [with_fills] = await add_own_fills(connection, [(visibility, found)])
    return with_fills


async def add_own_fills(connection: Connection, pages: Sequence[tuple[Visibility, list[Event]]]) -> list[list[Event]]:
    """Give each trader's `round.cleared` events their own fills, so that thousands need not each ask at once."""

    def share(visibility: Visibility, event: Event) -> TraderFills | None:
        if event.type is EventType.ROUND_CLEARED and visibility.caller.trader_id:
            return TraderFills(visibility.caller.trader_id, UUID(event.data["auction_id"]), event.data["round"])
        return None

    wanted = {each for visibility, page in pages for event in page if (each := share(visibility, event))}
    fills = await read_trader_fills(connection, wanted) if wanted else {}

    def completed(visibility: Visibility, event: Event) -> Event:
        if (each := share(visibility, event)) is None or each not in fills:
            return event
        return event.model_copy(update={"data": event.data | {"fills": fills[each]}})

    return [[completed(visibility, event) for event in page] for visibility, page in pages]


async def read_without_fills(
    connection: Connection,
    visibility: Visibility,
    after: int,
    limit: int = MOST_EVENTS,
    kind: EventType | None = None,
    newest_first: bool = False,
    before: int | None = None,
) -> list[Event]:
    query = select(events, _TOTALS).where(visibility.events(), events.c.seq > after)
    if before:
        query = query.where(events.c.seq < before)
    if kind:
        query = query.where(events.c.type == kind.value, _where_to_look(visibility, kind))
    rows = await connection.execute(query.order_by(events.c.seq.desc() if newest_first else events.c.seq).limit(limit))
    return [_as_seen(visibility, row) for row in rows]


def _where_to_look(visibility: Visibility, kind: EventType) -> ColumnElement[bool]:
    """Follows from the type and the visibility, and lets an index find the events without reading the whole log."""
    if kind.audience != "trader":
        return events.c.trader_id.is_(None)
    return true() if visibility.caller.is_staff else events.c.trader_id == visibility.caller.trader_id


def _as_seen(visibility: Visibility, row: AnyRow) -> Event:
    data = row.data | visibility.prices(row.totals) if row.totals else row.data
    actor = row.actor if visibility.caller.is_staff or row.trader_id else None
    return Event.model_validate(row._asdict() | {"data": data, "actor": actor})
