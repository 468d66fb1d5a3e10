"""A market's log, as a list and as a stream."""

from typing import Annotated
from uuid import UUID

from fastapi import Query, WebSocket

from marketday.api.access import Anyone
from marketday.api.bodies import new_router
from marketday.api.parameters import After
from marketday.api.services import Exchange
from marketday.api.streaming import stream_log
from marketday.db.paging import Page
from marketday.exchange.aftermath.feed.events import MOST_EVENTS, Event, read_events
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.sealing import visibility_of

router = new_router("Events")


@router.get("/markets/{market_id}/events")
async def list_events(
    market_id: UUID,
    caller: Anyone,
    exchange: Exchange,
    after: After = 0,
    limit: Annotated[int, Query(ge=1, le=MOST_EVENTS)] = MOST_EVENTS,
    kind: Annotated[EventType | None, Query(alias="type")] = None,
    newest_first: bool = False,
    before: Annotated[int | None, Query(ge=1, lt=2**63, description="Only events with a lower `seq`.")] = None,
) -> Page[Event]:
    """The events that the caller may see. `next` is the following page's `after` or, newest first, its `before`."""
    async with exchange.database.reading() as connection:
        visibility = await visibility_of(connection, caller, market_id)
        events = await read_events(connection, visibility, after, limit, kind, newest_first, before)
    return Page(items=events, next=str(events[-1].seq) if len(events) == limit else None)


@router.websocket("/markets/{market_id}/stream")
async def stream_events(
    socket: WebSocket, market_id: UUID, caller: Anyone, exchange: Exchange, after: After = 0
) -> None:
    async with exchange.database.reading() as connection:
        visibility = await visibility_of(connection, caller, market_id)
    await stream_log(socket, exchange, visibility, after)
