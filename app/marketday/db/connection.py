"""Connections to Postgres."""

import hashlib
import multiprocessing
from collections.abc import AsyncIterator, Iterable, Sequence
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from datetime import datetime
from typing import TYPE_CHECKING, Any, cast

import asyncpg
from sqlalchemy import Table, event, exc, func, select
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

if TYPE_CHECKING:
    DriverConnection = asyncpg.Connection[asyncpg.Record]
else:
    DriverConnection = asyncpg.Connection

Connection = AsyncConnection

CONNECT_SECONDS = 5
_SERVER_SETTINGS = {
    "timezone": "UTC",
    "synchronous_commit": "on",  # An acknowledged order must be on disk, whatever the server's default.
    "default_transaction_isolation": "read committed",  # What is read after a market's lock must be current.
    "idle_in_transaction_session_timeout": "120s",  # A backstop: see `pulse` for frozen processes.
    "jit": "off",
}
_OUTAGES = (
    OSError,
    exc.TimeoutError,
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    asyncpg.TooManyConnectionsError,
    asyncpg.DiskFullError,
    asyncpg.ReadOnlySQLTransactionError,  # A standby, in the middle of a failover.
    asyncpg.InternalClientError,  # What the driver raises when it is cut off between two statements.
    asyncpg.IdleInTransactionSessionTimeoutError,
)


def family_name() -> str:
    """What Postgres calls the connections of this process and of its children, which inherit its random key."""
    return f"marketday {hashlib.sha256(multiprocessing.current_process().authkey).hexdigest()[:12]}"


class Database:
    """A pool of connections to the Postgres at `url`, which is in libpq's form."""

    def __init__(self, url: str, pool_size: int = 10) -> None:
        self.url = url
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
        event.listen(self._engine.sync_engine, "checkout", _replace_if_closed)

    async def connect_directly(self) -> DriverConnection:
        """A connection outside the pool, for listening."""
        settings = _SERVER_SETTINGS | {"application_name": family_name()}
        connection = await asyncpg.connect(self.url, timeout=CONNECT_SECONDS, server_settings=settings)
        self._open = {each for each in self._open if not each.is_closed()} | {connection}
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
        await self._engine.dispose()


def _replace_if_closed(pooled: Any, _record: object, _proxy: object) -> None:
    """The driver notices a closed socket by itself, so no request need fail on one and no ping is needed."""
    if pooled.driver_connection.is_closed():
        raise exc.DisconnectionError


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


async def copy_rows(connection: Connection, table: Table, rows: Iterable[Sequence[Any]]) -> None:
    """Insert many rows at once. Each has a value for every column, in the table's order."""
    driver = await driver_of(connection)
    await driver.copy_records_to_table(table.name, records=rows, columns=table.columns.keys())


def is_outage(error: BaseException | None) -> bool:
    """Whether the database is out of reach or can take no writes, as opposed to refusing one statement."""
    while error is not None:
        if isinstance(error, _OUTAGES) or (isinstance(error, exc.DBAPIError) and error.connection_invalidated):
            return True
        error = error.__cause__
    return False
