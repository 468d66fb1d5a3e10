"""Telling a lost connection from a slow statement, and ending what a lost one leaves on the server.

No time limit can tell them apart, so the server is asked, over a new connection. If we wait for the server while it
waits for us, or no longer knows us, and no byte moves, then the connection is lost.
"""

import asyncio
from collections import Counter
from collections.abc import Callable, Collection
from contextlib import suppress

import structlog

from marketday.db.driver import DriverConnection, connect
from marketday.db.session_names import family_name, is_abandoned
from marketday.db.url import DatabaseUrl

_LOOK_SECONDS = 1
_LOOKS_TO_BE_SURE = 2  # At one look, an answer may just be on its way.
_NAME = "split_part(application_name, ' ', 3)"
_OURS = "usename = current_user AND starts_with(application_name, 'marketday ' || $1 || ' ')"
_SESSIONS = f"SELECT {_NAME}, wait_event_type IS DISTINCT FROM 'Client' FROM pg_stat_activity WHERE {_OURS}"
_END = f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE {_OURS} AND {_NAME} = ANY($2)"

log = structlog.get_logger()


async def watch_for_lost(url: DatabaseUrl, connections: Callable[[], Collection[DriverConnection]]) -> None:
    """Run until cancelled. It sends nothing unless a statement has heard nothing for a second."""
    before: dict[DriverConnection, tuple[int, ...]] = {}
    looks: Counter[tuple[DriverConnection, tuple[int, ...]]] = Counter()
    while True:
        await asyncio.sleep(_LOOK_SECONDS)
        now = {each: traffic for each in connections() if (traffic := each.traffic_while_waiting()) is not None}
        stalled, before = now.items() & before.items(), now
        working = await _working_sessions(url) if stalled else None
        if working is None:
            looks.clear()
            continue
        looks = Counter({stall: looks[stall] + 1 for stall in stalled if stall[0].name not in working})
        for (connection, traffic), count in looks.items():
            if count >= _LOOKS_TO_BE_SURE and connection.traffic_while_waiting() == traffic:
                log.warning("a connection to the database was lost")
                connection.terminate()


async def _working_sessions(url: DatabaseUrl) -> set[str] | None:
    """Those that compute, or wait for a lock or a disk. None if the server cannot say."""
    with suppress(Exception):  # If the whole server is silent, the heartbeat acts on that.
        asking = await connect(url, "watch")
        try:
            async with asyncio.timeout(url.connect_seconds):
                if not await asking.fetchval("SELECT pg_is_in_recovery()"):  # A standby knows no primary's sessions.
                    return {name for name, working in await asking.fetch(_SESSIONS, family_name()) if working}
        finally:
            asking.terminate()
    return None


async def end_abandoned_sessions(connection: DriverConnection) -> None:
    """The server never hears that a lost connection was closed, so its session would keep its market's lock."""
    if abandoned := [name for name, _ in await connection.fetch(_SESSIONS, family_name()) if is_abandoned(name)]:
        await connection.execute(_END, family_name(), abandoned)
