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
from marketday.exchange.callers import Caller
from marketday.exchange.events.feed import MOST_EVENTS, Event, read_events
from marketday.exchange.events.relay import MAY_WANT, Stretch, interest_in
from marketday.exchange.records import Record
from marketday.exchange.refusals import Conflict, NotFound, not_found
from marketday.exchange.sealing import Sight, sight_of
from marketday.exchange.webhooks.webhook import find_webhook, wake_sender
from marketday.languages.phrase import Phrase

DeliveryStatus = Literal["pending", "delivered", "failed"]
Failure = Literal["address_refused", "unreachable", "tls_failed", "timed_out", "redirected", "bad_status"]

TEST_TYPE = "webhook.test"


class Delivery(Record):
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


async def queue_deliveries(database: Database, stretch: Stretch) -> None:
    """Harmless to run twice: a webhook has one delivery for an event."""
    written = select(events.c.type, events.c.trader_id).distinct()
    async with database.reading() as connection:
        kinds = await connection.execute(
            written.where(events.c.market_id == stretch.market_id, events.c.seq.between(*stretch[1:]))
        )
        interest = interest_in([(kind, trader_id) for kind, trader_id in kinds])
        candidates = (await connection.execute(select(webhooks).where(MAY_WANT), interest)).all()
    for webhook in candidates:
        async with database.transaction() as connection:
            await _queue_for(connection, webhook, stretch)


async def _queue_for(connection: Connection, webhook: AnyRow, stretch: Stretch) -> None:
    owner = Caller("trader" if webhook.trader_id else "operator", "webhook", webhook.id, webhook.trader_id)
    try:
        sight = await sight_of(connection, owner, stretch.market_id)
    except NotFound:
        return
    still_there = select(webhooks.c.id).where(webhooks.c.id == webhook.id).with_for_update(read=True, key_share=True)
    if not await connection.scalar(still_there):
        return
    async for seen in _pages_of(connection, sight, stretch):
        rows = [
            {"webhook_id": webhook.id, **_delivery_of(event, stretch.market_id)}
            for event in seen
            if event.at >= webhook.created_at and (webhook.event_types is None or event.type in webhook.event_types)
        ]
        if rows:
            await connection.execute(insert(deliveries).on_conflict_do_nothing(), rows)
            await wake_sender(connection, webhook.id)


async def _pages_of(connection: Connection, sight: Sight, stretch: Stretch) -> AsyncIterator[Sequence[Event]]:
    after = stretch.first_seq - 1
    while after < stretch.last_seq:
        page = await read_events(connection, sight, after, min(MOST_EVENTS, stretch.last_seq - after))
        if not page:
            return
        yield [event for event in page if event.seq <= stretch.last_seq]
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
