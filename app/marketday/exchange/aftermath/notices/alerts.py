"""Alerts: notices of an action by which someone could act as a trader, or be paid in its place.

They belong to no market, and nobody can turn them off. Harmless to run twice: a user has one alert for an action.
"""

from datetime import datetime
from uuid import UUID

from sqlalchemy import false, select

from marketday.db.connection import Connection, Database
from marketday.db.paging import Page, Paging
from marketday.db.tables.notices import notices
from marketday.db.tables.people import traders, users
from marketday.db.tables.safeguards import actions
from marketday.exchange.aftermath.notices.inbox import add_notices, start_of_transaction
from marketday.exchange.foundation.callers import Role
from marketday.exchange.foundation.people.actions import ActionType
from marketday.exchange.foundation.people.users import IN_GOOD_STANDING
from marketday.exchange.foundation.views import View


class Alert(View):
    id: UUID
    type: ActionType
    """`trader.changed` and `exchange.changed` mean that the bank account has changed."""
    actor: str | None
    """The name of the user or key that did it. Null at the server's command line."""
    actor_role: Role | None
    trader_id: UUID | None
    trader_name: str | None
    created_at: datetime
    read_at: datetime | None


_ALERTS = (
    select(*notices.c["id", "created_at", "read_at"], *actions.c["type", "actor", "actor_role", "trader_id"])
    .add_columns(traders.c.name.label("trader_name"))
    .select_from(notices.join(actions).outerjoin(traders))
)


async def issue_alerts(database: Database, action_id: UUID, *, mail: bool) -> None:
    """To those who were users by then. Operators pay out, so they hear of bank accounts too."""
    async with database.transaction() as connection:
        action = (await connection.execute(select(actions).where(actions.c.id == action_id))).one()
        own = users.c.trader_id == action.trader_id if action.trader_id else false()
        paying = users.c.role == "operator" if "bank_account" in action.data.get("fields", ()) else false()
        readers = select(users.c.id).select_from(users.outerjoin(traders))
        readers = readers.where(IN_GOOD_STANDING, users.c.created_at <= action.created_at, own | paying)
        now = await start_of_transaction(connection)
        alert = {"kind": "alert", "action_id": action_id, "data": {}, "in_app": True, "mail_at": now if mail else None}
        await add_notices(connection, [alert | {"user_id": each} for each in await connection.scalars(readers)], now)


async def list_alerts(connection: Connection, user_id: UUID, paging: Paging) -> Page[Alert]:
    """Newest first."""
    query, key = _ALERTS.where(notices.c.user_id == user_id), [notices.c.created_at, notices.c.id]
    return await paging.fetch(connection, query, key, Alert.model_validate, descending=True)


async def alerts_taken(connection: Connection, user_id: UUID, job_id: int) -> list[Alert]:
    """Those that `take_for_mail` has given to this job, oldest first."""
    taken = _ALERTS.where(notices.c.user_id == user_id, notices.c.mail_job == job_id)
    return [Alert.model_validate(row) for row in await connection.execute(taken.order_by(notices.c.created_at))]
