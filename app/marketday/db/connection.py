"""Pools of connections to Postgres."""

import asyncio
import time
from collections.abc import AsyncIterator, Iterable, Sequence
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from datetime import datetime
from typing import Any, cast

from sqlalchemy import Table, event, exc, func, select
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

from marketday.db.driver import DriverConnection as DriverConnection
from marketday.db.driver import connect
from marketday.db.lost_connections import watch_for_lost
from marketday.db.outages import is_outage as is_outage
from marketday.db.url import CONNECT_SECONDS, read_url

Connection = AsyncConnection

_TRUSTED_SECONDS = 1  # A connection that has answered this recently is used without a ping.
_PING_SECONDS = 1


class Database:
    """A pool of connections to the Postgres at `url`, which is in libpq's form."""

    def __init__(self, url: str, pool_size: int = 10) -> None:
        self.url = read_url(url)
        self._engine = create_async_engine(
            "postgresql+asyncpg://",
            async_creator=self.connect_directly,
            pool_size=pool_size,
            max_overflow=0,
            pool_timeout=CONNECT_SECONDS * 2,
            hide_parameters=True,
        )
        self._autocommit = self._engine.execution_options(isolation_level="AUTOCOMMIT")
        self._open: set[DriverConnection] = set()
        self._resting: set[DriverConnection] = set()
        self._watch: asyncio.Task[None] | None = None
        event.listen(self._engine.sync_engine, "checkout", self._replace_if_unfit)
        event.listen(self._engine.sync_engine, "checkin", self._note_resting)

    async def connect_directly(self) -> DriverConnection:
        """A connection outside the pool, for listening."""
        connection = await connect(self.url)
        self._open = {each for each in self._open if not each.is_closed()} | {connection}
        self._resting &= self._open
        if connection.is_over_tcp and not self._watch:
            self._watch = asyncio.create_task(watch_for_lost(self.url, lambda: self._open))
        return connection

    def drop_connections(self) -> None:
        """Fail whatever is waiting on a database that has fallen silent."""
        for connection in self._open:
            connection.terminate()

    def transaction(self) -> AbstractAsyncContextManager[Connection]:
        """Commits when the block ends, or rolls back if it raises."""
        return self._engine.begin()

    def reading(self) -> AbstractAsyncContextManager[Connection]:
        """Each statement stands alone, which saves two round trips."""
        return self._autocommit.connect()

    async def close(self) -> None:
        if self._watch:
            self._watch.cancel()
        await asyncio.gather(*(each.close() for each in self._resting), return_exceptions=True)  # Side by side.
        await self._engine.dispose()

    def _note_resting(self, pooled: Any, _record: object) -> None:
        if pooled is not None:
            self._resting.add(pooled.driver_connection)

    def _replace_if_unfit(self, pooled: Any, _record: object, _proxy: object) -> None:
        """A busy connection costs no round trip here."""
        connection: DriverConnection = pooled.driver_connection
        if connection in self._resting:  # Otherwise it is new.
            self._resting.discard(connection)
            if not connection.is_closed() and connection.idle_seconds > _TRUSTED_SECONDS:
                pooled.run_async(self._ping)
            # A read-only one is kept for a moment, so that reads go on while no server takes writes.
            young = time.monotonic() - connection.opened_at < _TRUSTED_SECONDS
            if not connection.is_closed() and connection.may_be_read_only and not young:
                connection.terminate()
        if connection.is_closed():
            raise exc.DisconnectionError

    async def _ping(self, connection: DriverConnection) -> None:
        try:
            await connection.ping(_PING_SECONDS)
        except Exception:
            # The other idle ones have likely gone the same way, and each would keep a caller waiting.
            for each in (connection, *self._resting):
                each.terminate()


@asynccontextmanager
async def open_database(url: str, pool_size: int = 10) -> AsyncIterator[Database]:
    database = Database(url, pool_size)
    try:
        yield database
    finally:
        await database.close()


async def database_time(connection: Connection) -> datetime:
    """The one clock that every process of an exchange shares."""
    now: datetime = (await connection.execute(select(func.clock_timestamp()))).scalar_one()
    return now


async def driver_of(connection: Connection) -> DriverConnection:
    """The asyncpg connection underneath, inside the transaction if there is one."""
    assert connection.sync_connection is not None
    driver = cast(DriverConnection, connection.sync_connection.connection.driver_connection)
    if driver.is_closed():  # The driver's own error for this is the one that it gives for any misuse.
        raise ConnectionResetError
    if not driver.is_in_transaction() and "isolation_level" not in connection.sync_connection.get_execution_options():
        await connection.exec_driver_sql("SELECT")  # SQLAlchemy sends BEGIN only with its first statement.
    return driver


async def copy_rows(
    connection: Connection, table: Table, rows: Iterable[Sequence[Any]], columns: Sequence[str] = ()
) -> None:
    """Insert many rows at once. Each has a value for every one of `columns`, or else of the table's, in order."""
    driver = await driver_of(connection)
    await driver.copy_records_to_table(table.name, records=rows, columns=columns or table.columns.keys())
