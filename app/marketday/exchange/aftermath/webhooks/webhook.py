"""Making, changing and removing webhooks. A trader has its own, and the operators share the exchange's."""

import base64
import secrets
from datetime import datetime, timedelta
from typing import Annotated
from uuid import UUID

from pydantic import AfterValidator, Field, StrictBool
from sqlalchemy import ColumnElement, delete, func, insert, select, update
from yarl import URL

from marketday.clearing.values import Model
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, Page, Paging
from marketday.db.queue import enqueue_each
from marketday.db.tables.webhooks import webhooks
from marketday.exchange.aftermath.webhooks.guard import Target
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.actions import ActionType, record_action
from marketday.exchange.foundation.people.standing import maker_behind, require_standing
from marketday.exchange.foundation.refusals import Conflict, not_found
from marketday.exchange.foundation.vault import process_vault
from marketday.exchange.foundation.views import View
from marketday.exchange.state.event_types import EventType
from marketday.languages.phrase import Phrase

SEND_JOB = "send_to_webhook"
MOST_WEBHOOKS = 10
OLD_SECRET_LIFETIME = timedelta(days=1)

EventTypes = Annotated[list[EventType], Field(min_length=1, max_length=200), AfterValidator(lambda t: sorted(set(t)))]


class WebhookTerms(Model):
    url: Target
    event_types: EventTypes | None = None
    """Null for every type that the owner may see."""
    enabled: StrictBool = True


class Webhook(View):
    id: UUID
    trader_id: UUID | None
    """Null for one of the operators'."""
    url: str
    event_types: list[EventType] | None
    enabled: bool
    created_at: datetime


class IssuedWebhook(Webhook):
    secret: str
    """Checks signatures. It cannot be shown again."""


async def create_webhook(connection: Connection, caller: Caller, terms: WebhookTerms) -> IssuedWebhook:
    maker_id = await _maker(connection, caller)
    await connection.execute(select(func.pg_advisory_xact_lock(func.hashtext(f"webhooks {caller.trader_id}"))))
    if (await connection.execute(select(func.count()).where(_owned(caller)))).scalar_one() >= MOST_WEBHOOKS:
        detail = Phrase("There can be at most {count} webhooks. Remove one first.", count=MOST_WEBHOOKS)
        raise Conflict("too_many_webhooks", detail)
    statement = insert(webhooks).values(
        trader_id=caller.trader_id, maker_id=maker_id, secret=_new_secret(), **terms.model_dump(mode="json")
    )
    webhook = _issued((await connection.execute(statement.returning(webhooks))).one())
    await _log(connection, caller, "webhook.created", webhook)
    return webhook


async def find_webhook(connection: Connection, caller: Caller, webhook_id: UUID, *, lock: bool = False) -> Webhook:
    query = select(webhooks).where(webhooks.c.id == webhook_id, _owned(caller))
    if (row := (await connection.execute(query.with_for_update(key_share=True) if lock else query)).first()) is None:
        raise not_found("webhook")
    return Webhook.model_validate(row)


async def list_webhooks(connection: Connection, caller: Caller, paging: Paging) -> Page[Webhook]:
    query = select(webhooks).where(_owned(caller))
    return await paging.fetch(connection, query, [webhooks.c.created_at, webhooks.c.id], Webhook.model_validate)


async def change_webhook(connection: Connection, caller: Caller, webhook_id: UUID, terms: WebhookTerms) -> Webhook:
    """Deliveries that are waiting go to the new URL."""
    maker_id = await _maker(connection, caller)
    await _change(connection, caller, webhook_id, maker_id=maker_id, **terms.model_dump(mode="json"))
    await wake_sender(connection, webhook_id)
    return await find_webhook(connection, caller, webhook_id)


async def replace_secret(connection: Connection, caller: Caller, webhook_id: UUID) -> IssuedWebhook:
    """For a while both secrets sign, so that the receiver can change over without missing anything."""
    old = {"old_secret": webhooks.c.secret, "old_secret_until": func.now() + OLD_SECRET_LIFETIME}
    return await _change(connection, caller, webhook_id, secret=_new_secret(), **old)


async def remove_webhook(connection: Connection, caller: Caller, webhook_id: UUID) -> None:
    webhook = await find_webhook(connection, caller, webhook_id, lock=True)
    await connection.execute(delete(webhooks).where(webhooks.c.id == webhook_id))
    await _log(connection, caller, "webhook.removed", webhook)


async def wake_sender(connection: Connection, webhook_id: UUID) -> None:
    await enqueue_each(connection, SEND_JOB, [(str(webhook_id), timedelta())])


async def _change(connection: Connection, caller: Caller, webhook_id: UUID, **values: object) -> IssuedWebhook:
    statement = update(webhooks).where(webhooks.c.id == webhook_id, _owned(caller)).values(values)
    if (row := (await connection.execute(statement.returning(webhooks))).first()) is None:
        raise not_found("webhook")
    webhook = _issued(row)
    await _log(connection, caller, "webhook.changed", webhook)
    return webhook


async def _maker(connection: Connection, caller: Caller) -> UUID | None:
    maker_id = await maker_behind(connection, caller)
    await require_standing(connection, trader_id=caller.trader_id)
    return maker_id


def _owned(caller: Caller) -> ColumnElement[bool]:
    return webhooks.c.trader_id == caller.trader_id


def _new_secret() -> str:
    return process_vault().encrypt("whsec_" + base64.b64encode(secrets.token_bytes(32)).decode())


def _issued(row: AnyRow) -> IssuedWebhook:
    return IssuedWebhook.model_validate(row._asdict() | {"secret": process_vault().decrypt(row.secret) or ""})


async def _log(connection: Connection, caller: Caller, kind: ActionType, webhook: Webhook) -> None:
    """Only the host, since the rest of a URL often holds a secret."""
    await record_action(connection, caller, kind, webhook.trader_id, webhook_id=webhook.id, host=URL(webhook.url).host)
