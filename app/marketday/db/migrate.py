"""Bring a database's schema up to date."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, func, select

from marketday.db.connection import Database

_MIGRATION_LOCK = int.from_bytes(b"marketda")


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
        await connection.execute(select(func.pg_advisory_xact_lock(_MIGRATION_LOCK)))
        await connection.run_sync(_upgrade)


def _upgrade(connection: Connection) -> None:
    config = alembic_config()
    current = MigrationContext.configure(connection).get_current_revision()
    if current and current not in {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}:
        raise UnusableDatabase(
            f"This database was last used by a newer Marketday (schema {current}). Upgrade Marketday, or restore a "
            "backup that this version made."
        )
    config.attributes["connection"] = connection
    command.upgrade(config, "head")
