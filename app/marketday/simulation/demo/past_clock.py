"""A database whose clock runs in the past, so that the demo's history is made by the exchange's own code.

The exchange takes all its time from Postgres's `clock_timestamp`. On these connections one of ours is found first.
"""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import timedelta

from sqlalchemy import text

from marketday.db.connection import Database, open_database

_SET_UP = (
    "CREATE SCHEMA past",
    "CREATE TABLE past.lag AS SELECT interval '0' AS behind",
    """CREATE FUNCTION past.clock_timestamp() RETURNS timestamptz
       LANGUAGE sql AS 'SELECT pg_catalog.clock_timestamp() - behind FROM past.lag'""",
)


@asynccontextmanager
async def database_in_the_past(url: str) -> AsyncIterator[Database]:
    async with open_database(f"{url}{'&' if '?' in url else '?'}search_path=public,past,pg_catalog") as database:
        await _execute(database, *_SET_UP)
        yield database
        # What was queued has been done in line, or is news that nobody needs now.
        await _execute(database, "DROP SCHEMA past CASCADE", "DELETE FROM pgqueuer")


async def set_clock_back(database: Database, behind: timedelta) -> None:
    async with database.transaction() as connection:
        await connection.execute(text("UPDATE past.lag SET behind = :behind"), {"behind": behind})


async def _execute(database: Database, *statements: str) -> None:
    async with database.transaction() as connection:
        for statement in statements:
            await connection.execute(text(statement))
