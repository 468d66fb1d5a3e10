"""Noticing that the database, or another process, has frozen without closing its connections.

Each serving or working process beats once a second on a connection of its own. If a beat goes unanswered and so does
a new connection, the database is silent. The process then drops its connections, and callers get an error instead of
waiting. A beat also ends the sessions that this process has abandoned, and the open transactions of any process whose
own beats have stopped, which frees the markets that they had locked. The beat has its own thread, so a process that
is only busy is never taken for frozen.
"""

import asyncio
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import structlog

from marketday.db.connection import Database
from marketday.db.driver import DriverConnection, connect
from marketday.db.lost_connections import end_abandoned_sessions
from marketday.db.session_names import family_name
from marketday.db.url import DatabaseUrl

_BEAT_SECONDS = 1
_ANSWER_SECONDS = 2
_SECOND_TRY_SECONDS = 3
_EVICT_THE_FROZEN = """
    WITH session AS (
        SELECT pid, xact_start, state_change, split_part(application_name, ' ', 2) AS family,
            split_part(application_name, ' ', 4) = 'heartbeat' AS is_heartbeat
        FROM pg_stat_activity
        WHERE datname = current_database() AND usename = current_user AND application_name LIKE 'marketday %'
    )
    SELECT count(pg_terminate_backend(pid)) FROM session
    WHERE xact_start IS NOT NULL AND NOT is_heartbeat AND family <> $1 AND family IN (
        SELECT family FROM session WHERE is_heartbeat
        GROUP BY family HAVING max(state_change) <= now() - interval '4 seconds'
    )
"""

log = structlog.get_logger()


@contextmanager
def keep_heartbeat(*databases: Database) -> Iterator[None]:
    """Beat for as long as the block runs. The databases are pools on one Postgres, used by the running loop."""
    loop, stop = asyncio.get_running_loop(), threading.Event()

    def on_silence() -> None:
        log.warning("the database does not answer")
        for database in databases:
            loop.call_soon_threadsafe(database.drop_connections)

    threading.Thread(target=lambda: asyncio.run(_beat(databases[0].url, stop, on_silence)), daemon=True).start()
    try:
        yield
    finally:
        stop.set()


async def _beat(url: DatabaseUrl, stop: threading.Event, on_silence: Callable[[], None]) -> None:
    unanswered = False
    while not stop.is_set():
        seconds, unanswered = _SECOND_TRY_SECONDS if unanswered else None, False
        with suppress(Exception):  # The beat must outlive any failure, and others meet the same ones for themselves.
            try:
                connection = await connect(url, "heartbeat", seconds)
            except TimeoutError:
                if not stop.is_set():
                    on_silence()
                continue
            try:
                await _beat_while_connected(connection, stop)
            except TimeoutError:  # It may be this one connection that is lost.
                unanswered = True
                continue
            finally:
                connection.terminate()
        await asyncio.sleep(_BEAT_SECONDS)


async def _beat_while_connected(connection: DriverConnection, stop: threading.Event) -> None:
    while not stop.is_set():
        async with asyncio.timeout(_ANSWER_SECONDS):
            if await connection.fetchval(_EVICT_THE_FROZEN, family_name()):
                log.warning("ended the transactions of a frozen process")
            await end_abandoned_sessions(connection)
        await asyncio.sleep(_BEAT_SECONDS)
        if connection.may_be_read_only:  # The others will have moved to whichever server takes writes.
            return
