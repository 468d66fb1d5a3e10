"""Checks that a user or trader is not suspended.

Each holds the row until its transaction ends. So a suspension either comes first and is seen here, or comes after
and ends whatever the transaction made.
"""

from uuid import UUID

from sqlalchemy import select

from marketday.db.connection import Connection
from marketday.db.tables.people import api_keys, traders, users
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import Forbidden
from marketday.languages.phrase import Phrase

_USER_SUSPENDED = Phrase("This user is suspended. Only an operator can restore them.")
_TRADER_SUSPENDED = Phrase("This trader is suspended. Only an operator can restore them.")


async def require_standing(
    connection: Connection, *, user_id: UUID | None = None, trader_id: UUID | None = None
) -> None:
    for detail, table, row_id in ((_USER_SUSPENDED, users, user_id), (_TRADER_SUSPENDED, traders, trader_id)):
        since = select(table.c.suspended_at).where(table.c.id == row_id).with_for_update(read=True)
        if row_id and await connection.scalar(since):
            raise Forbidden("suspended", detail)


async def maker_behind(connection: Connection, caller: Caller | None) -> UUID | None:
    """The user who answers for what the caller makes, and whose suspension ends it. For a key, that is its maker."""
    if caller is None:
        return None
    of_key = select(api_keys.c.user_id).where(api_keys.c.id == caller.credential_id)
    user_id: UUID | None = caller.user_id or await connection.scalar(of_key)
    await require_standing(connection, user_id=user_id)
    return user_id
