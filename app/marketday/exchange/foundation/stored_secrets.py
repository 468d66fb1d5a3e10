"""All the secrets that the database holds encrypted: bringing them under today's key, and saying how they stand."""

from sqlalchemy import select, update

from marketday.db.connection import Connection
from marketday.db.tables.safeguards import second_factors, signing_keys
from marketday.db.tables.webhooks import webhooks
from marketday.exchange.foundation.vault import process_vault
from marketday.exchange.foundation.views import View

_SECRETS = (second_factors.c.secret, webhooks.c.secret, webhooks.c.old_secret, signing_keys.c.secret)


class SecretsState(View):
    """As the server process that answers finds them."""

    encrypted: bool
    """False if it has no secret key, and so stores secrets as they are."""
    unreadable_second_factors: int
    """These were encrypted under a key that it lacks."""
    unreadable_webhooks: int


async def encrypt_all(connection: Connection) -> None:
    """Those that an earlier release stored, and those under an earlier key."""
    for column in _SECRETS:
        for stored in list(await connection.scalars(select(column).where(column.is_not(None)))):
            if renewed := process_vault().renewed(stored):
                await connection.execute(update(column.table).where(column == stored).values({column: renewed}))


async def read_state(connection: Connection) -> SecretsState:
    vault = process_vault()
    factors, hooks = [
        sum(vault.decrypt(stored) is None for stored in await connection.scalars(select(table.c.secret)))
        for table in (second_factors, webhooks)
    ]
    return SecretsState(encrypted=vault.has_key, unreadable_second_factors=factors, unreadable_webhooks=hooks)
