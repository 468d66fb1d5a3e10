"""One asyncpg connection: opening it, and knowing whether it still waits, still answers and can still write."""

import asyncio
import socket
import struct
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

import asyncpg

from marketday.db.session_names import family_name, give_up_name, take_name
from marketday.db.url import DatabaseUrl

if TYPE_CHECKING:
    _Connection = asyncpg.Connection[asyncpg.Record]
else:
    _Connection = asyncpg.Connection

_SERVER_SETTINGS = {
    "timezone": "UTC",
    "synchronous_commit": "on",  # An acknowledged order must be on disk, whatever the server's default.
    "default_transaction_isolation": "read committed",  # What is read after a market's lock must be current.
    "idle_in_transaction_session_timeout": "120s",  # A backstop: see `heartbeat` for frozen processes.
    "jit": "off",
}
# A statement sets them, as PgBouncer refuses them in the start-up message. `remote_apply` is stronger than `on`.
_SET_UP = """
    SELECT current_setting('transaction_read_only'), count(set_config(name, value, false))
    FROM unnest($1::text[], $2::text[]) AS wanted (name, value)
    WHERE (name, current_setting('synchronous_commit')) <> ('synchronous_commit', 'remote_apply')
"""
_CLOSE_SECONDS = 1
_TCP_INFO = struct.Struct("120xQQ")  # Linux's `tcp_info`, up to `tcpi_bytes_acked` and `tcpi_bytes_received`.
# Not `copy_out`: a backup that waits for its disk would look like one that waits for a lost answer.
_ROUND_TRIPS = {"query", "prepare", "bind", "execute", "bind_execute", "bind_execute_many", "copy_in"}
_ROUND_TRIPS |= {"close_portal", "close_statement"}


class _NotingProtocol:
    """Stands before asyncpg's protocol, which every statement passes through, whoever sends it."""

    def __init__(self, protocol: object) -> None:
        self._protocol = protocol
        self.waiting, self.answered_at, self.read_only = False, time.monotonic(), False

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._protocol, name)
        if name in _ROUND_TRIPS:
            found = partial(self._round_trip, found)
        if callable(found):
            setattr(self, name, found)  # So that it is looked up only once.
        return found

    async def _round_trip(self, send: Callable[..., Awaitable[object]], *arguments: object, **named: object) -> object:
        self.waiting = True
        try:
            return await send(*arguments, **named)
        except asyncpg.ReadOnlySQLTransactionError:
            self.read_only = True
            raise
        finally:
            self.waiting, self.answered_at = False, time.monotonic()


class DriverConnection(_Connection):
    name: str
    """See `session_names`."""

    def __init__(self, protocol: object, transport: asyncio.Transport, *rest: Any) -> None:
        self._noted = _NotingProtocol(protocol)
        super().__init__(self._noted, transport, *rest)  # type: ignore[arg-type]
        held = transport.get_extra_info("socket")
        self._tcp: socket.socket | None = None if held.family == socket.AF_UNIX else held
        self._reported_at_first = self._reported_mode()
        self.opened_at = time.monotonic()

    @property
    def is_over_tcp(self) -> bool:
        return self._tcp is not None

    @property
    def idle_seconds(self) -> float:
        return time.monotonic() - self._noted.answered_at

    @property
    def may_be_read_only(self) -> bool:
        """From what the server has already said, so it costs no round trip."""
        return self._noted.read_only or self._reported_mode() != self._reported_at_first

    def traffic_while_waiting(self) -> tuple[int, ...] | None:
        """The bytes that have passed each way so far, if a statement is waiting for its answer over TCP."""
        if self._tcp is None or not self._noted.waiting or self.is_closed():
            return None
        try:
            return _TCP_INFO.unpack(self._tcp.getsockopt(socket.IPPROTO_TCP, socket.TCP_INFO, _TCP_INFO.size))
        except (OSError, struct.error):
            return ()

    async def ping(self, seconds: float) -> None:
        """Raises if there is no answer in time."""
        self._noted.read_only = await self.fetchval("SHOW transaction_read_only", timeout=seconds) == "on"

    async def close(self, *, timeout: float | None = None) -> None:  # noqa: ASYNC109 (it is asyncpg's)
        """Never waits long for a server that may be gone. The connection ends either way."""
        with suppress(TimeoutError):
            await super().close(timeout=min(timeout or _CLOSE_SECONDS, _CLOSE_SECONDS))

    async def _set_up(self, url: DatabaseUrl, label: str) -> None:
        if self._tcp:
            for level, option, value in url.socket_options:
                self._tcp.setsockopt(level, option, value)
        self.name = name = take_name()
        self.add_termination_listener(lambda _: give_up_name(name))
        full_name = f"marketday {family_name()} {name} {label} {url.application_name}".rstrip()
        settings = [*url.server_settings.items(), *_SERVER_SETTINGS.items(), ("application_name", full_name)]
        self._noted.read_only = await self.fetchval(_SET_UP, *zip(*settings, strict=True)) == "on"

    def _reported_mode(self) -> tuple[object, object]:
        reported = self.get_settings()
        return getattr(reported, "default_transaction_read_only", None), getattr(reported, "in_hot_standby", None)


async def connect(url: DatabaseUrl, label: str = "work", seconds: float | None = None) -> DriverConnection:
    """Tries all of the URL's hosts at once, and keeps the first that fits. `label` is one word."""
    attempts = [asyncio.create_task(_connect_to(each, url, label)) for each in url.for_each_host]
    chosen, errors = None, []
    try:
        async with asyncio.timeout(seconds or url.connect_seconds):
            for attempt in asyncio.as_completed(attempts):
                try:
                    chosen = await attempt
                except Exception as error:
                    errors.append(error)
                else:
                    return chosen
        raise errors[0]
    finally:
        for task in attempts:
            task.cancel()
            task.add_done_callback(partial(_close_unless, chosen))


async def _connect_to(host_url: str, url: DatabaseUrl, label: str) -> DriverConnection:
    connection = await asyncpg.connect(host_url, connection_class=DriverConnection, timeout=url.connect_seconds)
    try:
        await connection._set_up(url, label)
    except BaseException:
        connection.terminate()
        raise
    return connection


def _close_unless(chosen: DriverConnection | None, attempt: asyncio.Task[DriverConnection]) -> None:
    if not attempt.cancelled() and not attempt.exception() and attempt.result() is not chosen:
        attempt.result().terminate()
