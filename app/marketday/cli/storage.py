"""The database that a command works on."""

import asyncio
import logging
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
from marketday.db.pooler import require_own_sessions
from marketday.db.url import EXAMPLE, BadDatabaseUrl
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
        except BadDatabaseUrl as error:
            fail(f"MARKETDAY_DATABASE_URL: {error}", BAD_INPUT)
        except UnusableDatabase as error:
            fail(str(error))
        except DBAPIError as error:
            fail(f"Cannot use the database: {error.orig}")
        except asyncpg.TargetServerAttributeNotMatched:
            fail("Cannot open the database: no host takes writes, or fits target_session_attrs.")
        except (OSError, asyncpg.PostgresError) as error:
            fail(f"Cannot open the database: {str(error) or 'it did not answer'}")
        yield url


async def _prepare(url: str, prepare: Callable[[Database], Awaitable[None]]) -> None:
    async with open_database(url) as database:
        for warning in database.url.warnings:
            logging.getLogger(__name__).warning(warning)  # On standard error, also where no log has been started.
        try:
            await require_own_sessions(database)  # It is also the first to connect, with the driver's own errors.
        except OSError:  # A certificate that fails its check is a ValueError too.
            raise
        except (asyncpg.ClientConfigurationError, asyncpg.UndefinedObjectError) as error:
            raise BadDatabaseUrl(f"{error.args[0]}.") from None
        except (ValueError, OverflowError):  # These may quote a password.
            raise BadDatabaseUrl(EXAMPLE) from None
        await prepare(database)


def in_transaction(url: str, work: Callable[[Connection], Awaitable[T]]) -> T:
    async def run() -> T:
        async with open_database(url) as database, database.transaction() as connection:
            return await work(connection)

    return asyncio.run(run())
