"""Refusing a pooler in transaction mode, through which settings and `LISTEN` would be lost without an error."""

from contextlib import AsyncExitStack

import asyncpg

from marketday.db.connection import Database
from marketday.db.migrate import UnusableDatabase


async def require_own_sessions(database: Database) -> None:
    """Two connections must have a session each, and keep it."""
    async with AsyncExitStack() as stack:
        try:
            both = []
            for _ in range(2):
                both.append(await database.connect_directly())
                stack.push_async_callback(both[-1].close)
            sessions = [await each.fetchval("SELECT pg_backend_pid()") for each in both * 2]
            if sessions[0] != sessions[1] and sessions[:2] == sessions[2:]:
                return
        except (asyncpg.DuplicatePreparedStatementError, asyncpg.InvalidSQLStatementNameError):
            pass
    raise UnusableDatabase(
        "This URL leads to a pooler in transaction mode, which Marketday cannot use. "
        "Connect directly, or set pool_mode = session."
    )
