"""The settings that operators choose for the whole exchange, as opposed to those that its server starts with."""

from pydantic import StrictBool
from sqlalchemy import select, update

from marketday.clearing.values import Model
from marketday.db.connection import Connection
from marketday.db.signals import signal
from marketday.db.tables.people import users
from marketday.db.tables.safeguards import exchange_settings
from marketday.exchange.foundation.callers import Caller, access_topic
from marketday.exchange.foundation.people.actions import record_action


class ExchangeSettings(Model):
    operators_need_second_factor: StrictBool
    """An operator who has none can do nothing but set one up. API keys are not affected."""


async def read_settings(connection: Connection) -> ExchangeSettings:
    row = (await connection.execute(select(exchange_settings))).one()
    return ExchangeSettings.model_validate(row, from_attributes=True)


async def change_settings(connection: Connection, operator: Caller, settings: ExchangeSettings) -> None:
    await connection.execute(update(exchange_settings).values(dict(settings)))
    await record_action(connection, operator, "settings.changed", None, **dict(settings))
    operators = await connection.scalars(select(users.c.id).where(users.c.role == "operator"))
    await signal(connection, map(access_topic, operators))
