"""Connections to Postgres."""

from collections.abc import AsyncIterator, Iterable, Sequence
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from datetime import datetime
from typing import TYPE_CHECKING, Any, cast

import asyncpg
from sqlalchemy import Table, exc, func, select
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

if TYPE_CHECKING:
    DriverConnection = asyncpg.Connection[asyncpg.Record]
else:
    DriverConnection = asyncpg.Connection

Connection = AsyncConnection

CONNECT_SECONDS = 5
_SERVER_SETTINGS = {
    "application_name": "marketday",
    "timezone": "UTC",
    "synchronous_commit": "on",  # An acknowledged order must be on disk, whatever the server's default.
    "default_transaction_isolation": "read committed",  # What is read after a market's lock must be current.
    "idle_in_transaction_session_timeout": "30s",  # A frozen process must not keep that lock.
    "jit": "off",
}
_OUTAGES = (
    OSError,
    exc.TimeoutError,
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    asyncpg.TooManyConnectionsError,
)


class Database:
    """A pool of connections to the Postgres at `url`, which is in libpq's form."""

    def __init__(self, url: str, pool_size: int = 10) -> None:
        self.url = url
        self._engine = create_async_engine(
            "postgresql+asyncpg://",
            async_creator=self.connect_directly,
            pool_size=pool_size,
            max_overflow=0,
            pool_timeout=10,
            hide_parameters=True,
        )
        self._autocommit = self._engine.execution_options(isolation_level="AUTOCOMMIT")

    async def connect_directly(self) -> DriverConnection:
        """A connection outside the pool, for listening."""
        return await asyncpg.connect(self.url, timeout=CONNECT_SECONDS, server_settings=_SERVER_SETTINGS)

    def transaction(self) -> AbstractAsyncContextManager[Connection]:
        """Commits when the block ends, or rolls back if it raises."""
        return self._engine.begin()

    def reading(self) -> AbstractAsyncContextManager[Connection]:
        """Each statement stands alone, which saves two round trips."""
        return self._autocommit.connect()

    async def close(self) -> None:
        await self._engine.dispose()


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
    """The asyncpg connection underneath. It is inside the transaction only once a statement has run there."""
    return cast(DriverConnection, (await connection.get_raw_connection()).driver_connection)


async def copy_rows(connection: Connection, table: Table, rows: Iterable[Sequence[Any]]) -> None:
    """Insert many rows at once. Each has a value for every column, in the table's order."""
    driver = await driver_of(connection)
    await driver.copy_records_to_table(table.name, records=rows, columns=table.columns.keys())


def is_outage(error: BaseException | None) -> bool:
    """Whether the database is out of reach, as opposed to refusing a statement."""
    while error is not None:
        if isinstance(error, _OUTAGES) or (isinstance(error, exc.DBAPIError) and error.connection_invalidated):
            return True
        error = error.__cause__
    return False
