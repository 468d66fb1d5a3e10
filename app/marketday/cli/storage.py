"""The database that a command works on."""

import asyncio
from collections.abc import Awaitable, Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TypeVar

import asyncpg
from pydantic import ValidationError
from sqlalchemy.exc import DBAPIError

from marketday.cli.failure import BAD_INPUT, fail
from marketday.db.connection import Connection, Database, open_database
from marketday.db.embedded.server import default_data_folder, embedded_postgres
from marketday.db.migrate import UnusableDatabase, migrate
from marketday.settings import Settings

T = TypeVar("T")


def read_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        fail("\n".join(f"MARKETDAY_{str(e['loc'][0]).upper()}: {e['msg']}." for e in error.errors()), BAD_INPUT)


@contextmanager
def migrated_database(settings: Settings, data: Path | None, *, keep_running: bool = False) -> Iterator[str]:
    with prepared_database(settings, data, migrate, keep_running=keep_running) as url:
        yield url


@contextmanager
def prepared_database(
    settings: Settings, data: Path | None, prepare: Callable[[Database], Awaitable[None]], *, keep_running: bool = False
) -> Iterator[str]:
    """The URL of the external Postgres, or of the embedded one, once `prepare` has run on it."""
    if settings.database_url and data:
        fail("Both --data and MARKETDAY_DATABASE_URL are given. Use one or the other.", BAD_INPUT)
    with ExitStack() as stack:
        try:
            url = settings.database_url or stack.enter_context(
                embedded_postgres(data or default_data_folder(), keep_running=keep_running)
            )
            asyncio.run(_prepare(url, prepare))
        except UnusableDatabase as error:
            fail(str(error))
        except DBAPIError as error:
            fail(f"Cannot use the database: {error.orig}")
        except (OSError, asyncpg.PostgresError) as error:
            fail(f"Cannot open the database: {str(error) or 'it did not answer'}")
        yield url


async def _prepare(url: str, prepare: Callable[[Database], Awaitable[None]]) -> None:
    async with open_database(url) as database:
        try:
            await (await database.connect_directly()).close()  # The driver's own errors say best what is wrong.
        except ValueError:  # But this one may quote a password.
            fail("MARKETDAY_DATABASE_URL: Give a URL such as postgresql://USER@HOST:5432/DATABASE.", BAD_INPUT)
        await prepare(database)


def in_transaction(url: str, work: Callable[[Connection], Awaitable[T]]) -> T:
    async def run() -> T:
        async with open_database(url) as database, database.transaction() as connection:
            return await work(connection)

    return asyncio.run(run())
