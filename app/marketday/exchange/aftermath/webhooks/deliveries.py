"""Deliveries: one event for one webhook, as its owner may see it, with what came of sending it."""

import json
from collections.abc import AsyncIterator, Sequence
from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from sqlalchemy import func, select, update
from sqlalchemy.dialects.postgresql import insert

from marketday.db.connection import Connection, Database, database_time
from marketday.db.paging import AnyRow, Page, Paging
from marketday.db.tables.markets import events
from marketday.db.tables.webhooks import deliveries, webhooks
from marketday.exchange.aftermath.feed.events import MOST_EVENTS, Event, read_events
from marketday.exchange.aftermath.webhooks.webhook import find_webhook, wake_sender
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import Conflict, NotFound, not_found
from marketday.exchange.foundation.views import View
from marketday.exchange.state.relay import MAY_WANT, EventRange, interest_in
from marketday.exchange.state.sealing import Visibility, visibility_of
from marketday.languages.phrase import Phrase

DeliveryStatus = Literal["pending", "delivered", "failed"]
Failure = Literal[
    "address_refused", "unreachable", "tls_failed", "timed_out", "redirected", "bad_status", "secret_unreadable"
]

TEST_TYPE = "webhook.test"


class Delivery(View):
    id: UUID
    """Sent as `webhook-id`, the same on every attempt."""
    type: str
    body: str
    status: DeliveryStatus
    attempts: int
    attempted_at: datetime | None
    due_at: datetime | None
    """When the next attempt is due."""
    response_status: int | None
    failure: Failure | None
    """Why the last attempt failed."""
    created_at: datetime


async def queue_deliveries(database: Database, event_range: EventRange) -> None:
    """Harmless to run twice: a webhook has one delivery for an event."""
    written = select(events.c.type, events.c.trader_id).distinct()
    async with database.reading() as connection:
        kinds = await connection.execute(
            written.where(events.c.market_id == event_range.market_id, events.c.seq.between(*event_range[1:]))
        )
        interest = interest_in([(kind, trader_id) for kind, trader_id in kinds])
        candidates = (await connection.execute(select(webhooks).where(MAY_WANT), interest)).all()
    for webhook in candidates:
        async with database.transaction() as connection:
            await _queue_for(connection, webhook, event_range)


async def _queue_for(connection: Connection, webhook: AnyRow, event_range: EventRange) -> None:
    owner = Caller("trader" if webhook.trader_id else "operator", "webhook", webhook.id, webhook.trader_id)
    try:
        visibility = await visibility_of(connection, owner, event_range.market_id)
    except NotFound:
        return
    still_there = select(webhooks.c.id).where(webhooks.c.id == webhook.id).with_for_update(read=True, key_share=True)
    if not await connection.scalar(still_there):
        return
    async for seen in _pages_of(connection, visibility, event_range):
        rows = [
            {"webhook_id": webhook.id, **_delivery_of(event, event_range.market_id)}
            for event in seen
            if event.at >= webhook.created_at and (webhook.event_types is None or event.type in webhook.event_types)
        ]
        if rows:
            await connection.execute(insert(deliveries).on_conflict_do_nothing(), rows)
            await wake_sender(connection, webhook.id)


async def _pages_of(
    connection: Connection, visibility: Visibility, event_range: EventRange
) -> AsyncIterator[Sequence[Event]]:
    after = event_range.first_seq - 1
    while after < event_range.last_seq:
        page = await read_events(connection, visibility, after, min(MOST_EVENTS, event_range.last_seq - after))
        if not page:
            return
        yield [event for event in page if event.seq <= event_range.last_seq]
        after = page[-1].seq


def _delivery_of(event: Event, market_id: UUID) -> dict[str, Any]:
    fields = event.model_dump(mode="json")
    body = {"type": fields.pop("type"), "timestamp": fields.pop("at"), "market_id": str(market_id), **fields}
    return {
        "market_id": market_id,
        "seq": event.seq,
        "type": body["type"],
        "body": json.dumps(body),
        "due_at": event.at,
    }


async def list_deliveries(
    connection: Connection, caller: Caller, webhook_id: UUID, paging: Paging, status: DeliveryStatus | None
) -> Page[Delivery]:
    """Newest first."""
    await find_webhook(connection, caller, webhook_id)
    query = select(deliveries).where(deliveries.c.webhook_id == webhook_id)
    if status:
        query = query.where(deliveries.c.status == status)
    key = [deliveries.c.created_at, deliveries.c.id]
    return await paging.fetch(connection, query, key, Delivery.model_validate, descending=True)


async def send_test(connection: Connection, caller: Caller, webhook_id: UUID) -> Delivery:
    await _require_enabled(connection, caller, webhook_id)
    now = await database_time(connection)
    body = json.dumps({"type": TEST_TYPE, "timestamp": now.isoformat(), "data": {"webhook_id": str(webhook_id)}})
    made = await connection.execute(
        insert(deliveries).values(webhook_id=webhook_id, type=TEST_TYPE, body=body, due_at=now).returning(deliveries)
    )
    await wake_sender(connection, webhook_id)
    return Delivery.model_validate(made.one())


async def send_again(connection: Connection, caller: Caller, webhook_id: UUID, delivery_id: UUID) -> Delivery:
    await _require_enabled(connection, caller, webhook_id)
    statement = update(deliveries).where(deliveries.c.id == delivery_id, deliveries.c.webhook_id == webhook_id)
    changed = await connection.execute(statement.values(status="pending", due_at=func.now()).returning(deliveries))
    if (row := changed.first()) is None:
        raise not_found("delivery")
    await wake_sender(connection, webhook_id)
    return Delivery.model_validate(row)


async def _require_enabled(connection: Connection, caller: Caller, webhook_id: UUID) -> None:
    if not (await find_webhook(connection, caller, webhook_id, lock=True)).enabled:
        raise Conflict("webhook_disabled", Phrase("This webhook is switched off. Switch it on first."))
