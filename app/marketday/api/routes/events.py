"""A market's log, as a list and as a stream."""

import asyncio
import json
import time
from typing import Annotated
from uuid import UUID

from fastapi import Query, WebSocket, WebSocketDisconnect, status

from marketday.api.access import Anyone, authenticate
from marketday.api.bodies import new_router
from marketday.api.parameters import After
from marketday.api.services import Exchange, Services
from marketday.clearing.faults import Fault
from marketday.db.connection import database_time, is_outage
from marketday.db.paging import Page
from marketday.db.signals import wait_for
from marketday.exchange.callers import access_topic
from marketday.exchange.events.feed import MOST_EVENTS, Event, read_events
from marketday.exchange.events.types import EventType, topic
from marketday.exchange.sealing import Sight, sight_of

router = new_router("Events")

HEARTBEAT_SECONDS = 15
_RECHECK_SECONDS = 60  # A sign-in that runs out sends no signal.
_SEND_SECONDS = 10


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
        sight = await sight_of(connection, caller, market_id)
        events = await read_events(connection, sight, after, limit, kind, newest_first, before)
    return Page(items=events, next=str(events[-1].seq) if len(events) == limit else None)


@router.websocket("/markets/{market_id}/stream")
async def stream_events(
    socket: WebSocket, market_id: UUID, caller: Anyone, exchange: Exchange, after: After = 0
) -> None:
    async with exchange.database.reading() as connection:
        sight = await sight_of(connection, caller, market_id)
    await socket.accept()
    sending = asyncio.create_task(_send_until_closed(socket, exchange, sight, after))
    listening = asyncio.create_task(_wait_for_goodbye(socket))
    try:
        done, _ = await asyncio.wait([sending, listening], return_when=asyncio.FIRST_COMPLETED)
        done.pop().result()
    finally:
        sending.cancel()
        listening.cancel()


async def _wait_for_goodbye(socket: WebSocket) -> None:
    while (await socket.receive())["type"] != "websocket.disconnect":
        pass


async def _send_until_closed(socket: WebSocket, exchange: Services, sight: Sight, after: int) -> None:
    try:
        await _follow_log(socket, exchange, sight, after)
    except (WebSocketDisconnect, _NotReading):
        pass
    except Fault as fault:
        await socket.close(status.WS_1008_POLICY_VIOLATION, fault.code)
    except Exception as error:
        if not is_outage(error):
            raise
        await socket.close(status.WS_1013_TRY_AGAIN_LATER, "unavailable")


async def _follow_log(socket: WebSocket, exchange: Services, sight: Sight, after: int) -> None:
    """Past and live events come from one query after one cursor, so there is no seam at which to lose or repeat one.

    Nothing is queued for a slow reader: its cursor just falls behind.
    """
    caller, market_id = sight.caller, sight.market.id
    access = [
        access_topic(subject)
        for subject in (caller.credential_id, caller.user_id, caller.trader_id, market_id)
        if subject
    ]
    news = [topic(market_id, "all"), topic(market_id, caller.trader_id or "staff")]
    with exchange.signals.subscribe(*access) as in_doubt, exchange.signals.subscribe(*access, *news) as woken:
        check_at = beat_at = 0.0
        while True:
            woken.clear()
            if in_doubt.is_set() or time.monotonic() >= check_at:
                in_doubt.clear()
                check_at = time.monotonic() + _RECHECK_SECONDS
                caller = await authenticate(socket, exchange)
                async with exchange.database.reading() as connection:
                    sight = await sight_of(connection, caller, market_id)
            async with exchange.database.reading() as connection:
                events = await read_events(connection, sight, after)
            if in_doubt.is_set():
                continue
            for event in events:
                await _send(socket, event.model_dump_json())
                after = event.seq
            if len(events) == MOST_EVENTS:
                continue
            if time.monotonic() >= beat_at:
                beat_at = time.monotonic() + HEARTBEAT_SECONDS
                async with exchange.database.reading() as connection:
                    now = await database_time(connection)
                await _send(socket, json.dumps({"type": "heartbeat", "server_time": now.isoformat()}))
            await wait_for(woken, beat_at - time.monotonic())


class _NotReading(Exception):
    """The client has stopped taking what we send."""


async def _send(socket: WebSocket, text: str) -> None:
    try:
        async with asyncio.timeout(_SEND_SECONDS):
            await socket.send_text(text)
    except TimeoutError:
        raise _NotReading from None
