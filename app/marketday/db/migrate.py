"""Bring a database's schema up to date."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, func, select

from marketday.db.connection import Database

_MIGRATION_LOCK = int.from_bytes(b"marketda")
_OLDEST_POSTGRES = 15


class UnusableDatabase(Exception):
    """The message says what to do about it."""


def alembic_config() -> Config:
    package = Path(__file__).parents[1]
    shipped, in_checkout = package / "migrations", package.parents[1] / "migrations"
    config = Config()
    config.set_main_option("script_location", str(shipped if shipped.is_dir() else in_checkout).replace("%", "%%"))
    return config


async def migrate(database: Database) -> None:
    """All migrations run in one transaction under a lock, so processes that start together take turns."""
    async with database.transaction() as connection:
        await connection.run_sync(upgrade)


def upgrade(connection: Connection, revision: str = "head") -> None:
    _check_postgres(connection)
    connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
    check_known(current_revision(connection), "database")
    config = alembic_config()
    config.attributes["connection"] = connection
    command.upgrade(config, revision)


def _check_postgres(connection: Connection) -> None:
    if (connection.dialect.server_version_info or ()) < (_OLDEST_POSTGRES,):
        raise UnusableDatabase(f"This Postgres is too old. Use version {_OLDEST_POSTGRES} or later.")
    if (encoding := connection.scalar(select(func.getdatabaseencoding()))) != "UTF8":
        raise UnusableDatabase(
            f"This database stores text as {encoding}. Make one with `createdb --encoding=UTF8 --template=template0`."
        )


def current_revision(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


def check_known(revision: str | None, what: str) -> None:
    known = {script.revision for script in ScriptDirectory.from_config(alembic_config()).walk_revisions()}
    if revision and revision not in known:
        raise UnusableDatabase(
            f"This {what} comes from a newer Marketday (schema {revision}). Upgrade Marketday, or restore a backup "
            "that this version made."
        )
