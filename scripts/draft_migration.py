"""Draft a migration from what the tables have and the migrations lack.

    python scripts/draft_migration.py 0007 "Add price alerts"

Read the draft: Alembic misses triggers, and takes a rename for a drop and an add.
"""

import asyncio
import sys
import tempfile
from pathlib import Path

from alembic import command

from marketday.db.connection import open_database
from marketday.db.embedded.server import embedded_postgres
from marketday.db.migrate import alembic_config, migrate


async def draft(url: str, revision: str, message: str) -> None:
    config = alembic_config()
    async with open_database(url) as database:
        await migrate(database)
        async with database.transaction() as connection:
            config.attributes["connection"] = connection.sync_connection
            await connection.run_sync(lambda _: command.revision(config, message, autogenerate=True, rev_id=revision))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as data, embedded_postgres(Path(data)) as url:
        asyncio.run(draft(url, *sys.argv[1:]))
