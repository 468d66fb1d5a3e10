"""The append-only log of what is done to accounts, keys and settings. What is done in a market is in its own log."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from pydantic_core import to_jsonable_python
from sqlalchemy import insert, select

from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, Page, Paging
from marketday.db.queue import enqueue
from marketday.db.tables.people import traders
from marketday.db.tables.safeguards import actions
from marketday.exchange.foundation.callers import Caller, Role
from marketday.exchange.foundation.views import View

ActionType = Literal[
    "exchange.changed",
    "invitation.created",
    "invitation.revoked",
    "invitation.accepted",
    "invoices.issued",
    "key.created",
    "key.revoked",
    "password.link_made",
    "password.reset",
    "second_factor.reset",
    "settings.changed",
    "signing_key.rotated",
    "trader.changed",
    "trader.suspended",
    "trader.restored",
    "user.suspended",
    "user.restored",
    "webhook.created",
    "webhook.changed",
    "webhook.removed",
]

ALERT_JOB = "alert_of_action"
_WAYS_IN: tuple[ActionType, ...] = ("key.created", "invitation.created", "password.link_made", "second_factor.reset")
"""With these an operator could act as a trader, so its users are alerted. So they are when its bank account changes."""


class Action(View):
    id: UUID
    type: ActionType
    actor: str | None
    """The name of the user or key that did it. Null at the server's command line."""
    actor_role: Role | None
    actor_id: UUID | None
    """That user or key. Traders are not told."""
    trader_id: UUID | None
    """The trader whom it concerns, and who may read it."""
    trader_name: str | None
    data: dict[str, Any]
    created_at: datetime


async def record_action(
    connection: Connection, actor: Caller | None, kind: ActionType, trader_id: UUID | None, /, **data: object
) -> None:
    """The trader whom it concerns can read `data`, which must hold no secret."""
    who = actor and {"actor": actor.name, "actor_role": actor.role, "actor_id": actor.user_id or actor.credential_id}
    stored = to_jsonable_python(data)
    logged = insert(actions).values(type=kind, trader_id=trader_id, data=stored, **who or {}).returning(actions.c.id)
    action_id = await connection.scalar(logged)
    opens_an_account = kind in _WAYS_IN and trader_id and (actor is None or actor.is_staff)
    if opens_an_account or "bank_account" in stored.get("fields", ()):
        await enqueue(connection, ALERT_JOB, str(action_id))


async def list_actions(connection: Connection, caller: Caller, paging: Paging, trader_id: UUID | None) -> Page[Action]:
    """Newest first."""
    query = select(actions, traders.c.name.label("trader_name")).select_from(actions.outerjoin(traders))
    if not caller.is_staff:
        query = query.where(actions.c.trader_id == caller.trader_id)
    if trader_id:
        query = query.where(actions.c.trader_id == trader_id)

    def seen(row: AnyRow) -> Action:
        return Action.model_validate(row._asdict() | ({} if caller.is_staff else {"actor_id": None}))

    return await paging.fetch(connection, query, [actions.c.created_at, actions.c.id], seen, descending=True)
