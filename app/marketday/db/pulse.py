"""Noticing that the database, or another process, has frozen without closing its connections.

Each serving or working process beats once a second on a connection of its own. A beat that goes unanswered means
that the database is silent, so the process drops its connections, and callers get an error instead of waiting. A
beat also ends the open transactions of any process whose own beats have stopped, which frees the markets that it
had locked. The beat has its own thread, so a process that is only busy is never taken for frozen.
"""

import asyncio
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import asyncpg
import structlog

from marketday.db.connection import CONNECT_SECONDS, Database, family_name

_BEAT_SECONDS = 1
_EVICT_THE_FROZEN = """
    SELECT count(pg_terminate_backend(held.pid))
    FROM pg_stat_activity held JOIN pg_stat_activity pulse ON pulse.application_name = held.application_name || ' pulse'
    WHERE held.datname = current_database() AND held.usename = current_user AND held.xact_start IS NOT NULL
        AND held.application_name LIKE 'marketday %' AND held.application_name <> $1
        AND NOT EXISTS (
            SELECT FROM pg_stat_activity beat
            WHERE beat.application_name = pulse.application_name AND beat.state_change > now() - interval '4 seconds'
        )
"""

log = structlog.get_logger()


@contextmanager
def keep_pulse(*databases: Database) -> Iterator[None]:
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


async def _beat(url: str, stop: threading.Event, on_silence: Callable[[], None]) -> None:
    while not stop.is_set():
        with suppress(Exception):  # The beat must outlive any failure, and others meet the same ones for themselves.
            try:
                await _beat_while_connected(url, stop)
            except TimeoutError:
                if not stop.is_set():
                    on_silence()
        await asyncio.sleep(_BEAT_SECONDS)


async def _beat_while_connected(url: str, stop: threading.Event) -> None:
    settings = {"application_name": f"{family_name()} pulse"}
    connection = await asyncpg.connect(url, timeout=CONNECT_SECONDS, server_settings=settings)
    try:
        while not stop.is_set():
            if await connection.fetchval(_EVICT_THE_FROZEN, family_name(), timeout=CONNECT_SECONDS):
                log.warning("ended the transactions of a frozen process")
            await asyncio.sleep(_BEAT_SECONDS)
    finally:
        connection.terminate()
