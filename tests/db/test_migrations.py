"""The migrations build exactly the tables that the code describes."""

import asyncio

import pytest
from alembic import command
from sqlalchemy import text

from marketday.db.connection import open_database
from marketday.db.embedded.server import embedded_postgres
from marketday.db.migrate import UnusableDatabase, alembic_config, migrate
from marketday.db.tables import whole_schema
from tests.harness.coroutines import run_coroutine

# Alembic compares neither check constraints nor the conditions of partial indexes, so Postgres describes them.
DEFINITIONS = """
    SELECT conname || pg_get_constraintdef(c.oid) FROM pg_constraint c JOIN pg_class t ON t.oid = conrelid
    WHERE connamespace = current_schema()::regnamespace AND relname = ANY(:tables)
    UNION SELECT replace(indexdef, current_schema() || '.', '') FROM pg_indexes
    WHERE schemaname = current_schema() AND tablename = ANY(:tables)
"""


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    async def migrate_together(url):
        async with open_database(url) as first, open_database(url) as second:
            await asyncio.gather(migrate(first), migrate(second))

    with embedded_postgres(tmp_path_factory.mktemp("data")) as url:
        run_coroutine(migrate_together(url))
        yield url


def test_tables_and_migrations_agree(url):
    def compare(connection):
        config, tables = alembic_config(), {"tables": list(whole_schema().tables)}
        config.attributes["connection"] = connection
        command.check(config)
        migrated = set(connection.scalars(text(DEFINITIONS), tables))
        connection.execute(text("CREATE SCHEMA described"))
        connection.execute(text("SET LOCAL search_path = described"))
        whole_schema().create_all(connection, checkfirst=False)
        assert migrated == set(connection.scalars(text(DEFINITIONS), tables))

    async def run():
        async with open_database(url) as database, database.transaction() as connection:
            await connection.run_sync(compare)

    run_coroutine(run())


def test_newer_database_is_refused(url):
    async def run():
        async with open_database(url) as database:
            async with database.transaction() as connection:
                await connection.execute(text("UPDATE alembic_version SET version_num = version_num || 'x'"))
            with pytest.raises(UnusableDatabase, match="newer Marketday"):
                await migrate(database)
            async with database.transaction() as connection:
                await connection.execute(text("UPDATE alembic_version SET version_num = rtrim(version_num, 'x')"))

    run_coroutine(run())
