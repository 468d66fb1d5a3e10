"""Sending a market's log down a WebSocket."""

import asyncio
import json
import time
from collections.abc import Hashable, Iterator
from contextlib import contextmanager

from fastapi import WebSocket, WebSocketDisconnect, status

from marketday.api.access import authenticate
from marketday.api.services import Services
from marketday.clearing.faults import Fault
from marketday.db.connection import is_outage
from marketday.db.signals import wait_for
from marketday.exchange.aftermath.feed.streams import Cursor
from marketday.exchange.foundation.callers import access_topic
from marketday.exchange.foundation.refusals import throttled
from marketday.exchange.state.event_types import topic
from marketday.exchange.state.sealing import Visibility, visibility_of
from marketday.languages.phrase import Phrase

HEARTBEAT_SECONDS = 15
_RECHECK_SECONDS = 60  # A sign-in that runs out sends no signal.
_SEND_SECONDS = 10


class _NotReading(Exception):
    """The client has stopped taking what we send."""


async def stream_log(socket: WebSocket, exchange: Services, visibility: Visibility, after: int) -> None:
    with _counted(exchange, visibility.caller.counted_as):
        await socket.accept()
        sending = asyncio.create_task(_send_until_closed(socket, exchange, Cursor(visibility, after)))
        listening = asyncio.create_task(_wait_for_goodbye(socket))
        try:
            done, _ = await asyncio.wait([sending, listening], return_when=asyncio.FIRST_COMPLETED)
            done.pop().result()
        finally:
            sending.cancel()
            listening.cancel()


@contextmanager
def _counted(exchange: Services, holder: Hashable) -> Iterator[None]:
    counts, limits = exchange.open_streams, exchange.settings
    if counts[holder] >= limits.max_streams_per_caller or counts[None] >= limits.max_streams:
        raise throttled("too_many_streams", Phrase("Too many streams are open. Close one, or try again later."), 5)
    counts.update([holder, None])
    try:
        yield
    finally:
        counts.subtract([holder, None])
        if not counts[holder]:
            del counts[holder]


async def _wait_for_goodbye(socket: WebSocket) -> None:
    while (await socket.receive())["type"] != "websocket.disconnect":
        pass


async def _send_until_closed(socket: WebSocket, exchange: Services, cursor: Cursor) -> None:
    try:
        await _follow_log(socket, exchange, cursor)
    except (WebSocketDisconnect, _NotReading):
        pass
    except Fault as fault:
        await socket.close(status.WS_1008_POLICY_VIOLATION, fault.code)
    except Exception as error:
        if not is_outage(error):
            raise
        await socket.close(status.WS_1013_TRY_AGAIN_LATER, "unavailable")


async def _follow_log(socket: WebSocket, exchange: Services, cursor: Cursor) -> None:
    """Past and live events are read from the table after one cursor, so there is no seam at which to lose one.

    Nothing is queued for a slow reader: its cursor just falls behind.
    """
    caller, market_id = cursor.visibility.caller, cursor.visibility.market.id
    subjects = (caller.credential_id, caller.user_id, caller.trader_id, market_id)
    access = [access_topic(subject) for subject in subjects if subject]
    topics = [topic(market_id, "all"), topic(market_id, caller.trader_id or "staff"), *access]
    with exchange.signals.subscribe(*access) as in_doubt, exchange.signals.subscribe(*topics) as woken:
        check_at = beat_at = 0.0
        while True:
            woken.clear()
            if in_doubt.is_set() or time.monotonic() >= check_at:
                in_doubt.clear()
                check_at = time.monotonic() + _RECHECK_SECONDS
                caller = await authenticate(socket, exchange)
                async with exchange.database.reading() as connection:
                    cursor = cursor._replace(visibility=await visibility_of(connection, caller, market_id))
            news = await exchange.news.ask(cursor)
            if in_doubt.is_set():
                continue
            cursor = news.next
            for event in news.events:
                await _send(socket, event.model_dump_json())
            if cursor.caught_up:
                if time.monotonic() >= beat_at:
                    beat_at = time.monotonic() + HEARTBEAT_SECONDS
                    await _send(socket, json.dumps({"type": "heartbeat", "server_time": news.server_time.isoformat()}))
                await wait_for(woken, beat_at - time.monotonic())


async def _send(socket: WebSocket, text: str) -> None:
    try:
        async with asyncio.timeout(_SEND_SECONDS):
            await socket.send_text(text)
    except TimeoutError:
        raise _NotReading from None
