"""The exchange's own name and details, under which its papers are issued."""

from sqlalchemy import select, update

from marketday.db.connection import Connection
from marketday.db.tables.safeguards import exchange_settings
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.actions import record_action
from marketday.exchange.foundation.people.details import Details, DetailsChange


async def read_letterhead(connection: Connection) -> Details:
    return Details.model_validate((await connection.execute(select(exchange_settings))).one())


async def change_letterhead(connection: Connection, operator: Caller, change: DetailsChange) -> Details:
    if values := change.beside(await read_letterhead(connection)):
        await connection.execute(update(exchange_settings).values(values))
        await record_action(connection, operator, "exchange.changed", None, fields=sorted(values))
    return await read_letterhead(connection)
