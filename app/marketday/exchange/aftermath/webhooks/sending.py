"""Working through a webhook's deliveries.

One job at a time has a webhook's turn, and sends one delivery at a time. So a slow receiver holds up only itself,
however much is waiting for it. A job that finds the turn taken can simply end, since the holder gives it up only
after seeing, under the webhook's lock, that nothing is due. A holder that has left the queue holds nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from http import HTTPStatus
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import case, delete, exists, func, or_, select, update

from marketday.db.connection import Connection, Database
from marketday.db.queue import enqueue, is_in_queue
from marketday.db.tables.webhooks import deliveries, webhooks
from marketday.exchange.aftermath.webhooks.deliveries import Failure
from marketday.exchange.aftermath.webhooks.webhook import SEND_JOB
from marketday.exchange.foundation.vault import process_vault

KEPT_FOR = timedelta(days=30)
_TURN_IS_FREE = ~is_in_queue(webhooks.c.sender_job)


class Parcel(NamedTuple):
    id: UUID
    url: str
    body: str
    secrets: list[str]
    """Empty if they were encrypted under a key that this process lacks."""
    attempts: int


class Outcome(NamedTuple):
    response_status: int | None
    failure: Failure | None


async def wake_forgotten_senders(connection: Connection) -> None:
    """A worker that is told to send no webhooks ends their jobs, and so leaves deliveries that nothing would send."""
    due = exists().where(deliveries.c.webhook_id == webhooks.c.id, deliveries.c.due_at <= func.now())
    for webhook_id in await connection.scalars(select(webhooks.c.id).where(webhooks.c.enabled, _TURN_IS_FREE, due)):
        await enqueue(connection, SEND_JOB, str(webhook_id))


@dataclass(frozen=True)
class Sender:
    database: Database
    webhook_id: UUID
    job_id: int
    """A job keeps its id when another worker takes it over, and so its turn."""
    retry_seconds: Sequence[float]

    async def next_parcel(self) -> Parcel | None:
        """What to send now. None if another job has the turn, or nothing is due and the turn has been given up."""
        take_turn = (
            update(webhooks)
            .where(webhooks.c.id == self.webhook_id)
            .where(or_(_TURN_IS_FREE, webhooks.c.sender_job == self.job_id))
            .values(sender_job=self.job_id)
            .returning(webhooks, case((webhooks.c.old_secret_until > func.now(), webhooks.c.old_secret)).label("also"))
        )
        soonest = (
            select(deliveries, (deliveries.c.due_at - func.now()).label("wait"))
            .where(deliveries.c.webhook_id == self.webhook_id, deliveries.c.due_at.is_not(None))
            .order_by(deliveries.c.due_at, deliveries.c.seq)
            .limit(1)
        )
        async with self.database.transaction() as connection:
            if (webhook := (await connection.execute(take_turn)).first()) is None:
                return None
            waiting = (await connection.execute(soonest)).first() if webhook.enabled else None
            if waiting and waiting.wait <= timedelta():
                stored = filter(None, (webhook.secret, webhook.also))
                secrets = list(filter(None, map(process_vault().decrypt, stored)))
                return Parcel(waiting.id, webhook.url, waiting.body, secrets, waiting.attempts)
            if waiting:
                await enqueue(connection, SEND_JOB, f"{self.webhook_id} {waiting.due_at.timestamp()}", waiting.wait)
            await self._give_up_turn(connection)
            return None

    async def record(self, parcel: Parcel, outcome: Outcome) -> None:
        gone = outcome.response_status == HTTPStatus.GONE  # The specification's way for a receiver to unsubscribe.
        status, due_at = "failed" if outcome.failure else "delivered", None
        if outcome.failure and not gone and parcel.attempts < len(self.retry_seconds):
            status, due_at = "pending", func.now() + timedelta(seconds=self.retry_seconds[parcel.attempts])
        attempt = {"attempts": parcel.attempts + 1, "attempted_at": func.now(), "status": status, "due_at": due_at}
        async with self.database.transaction() as connection:
            if gone:
                await connection.execute(update(webhooks).where(webhooks.c.id == self.webhook_id).values(enabled=False))
            await connection.execute(
                update(deliveries).where(deliveries.c.id == parcel.id).values(**attempt, **outcome._asdict())
            )

    async def _give_up_turn(self, connection: Connection) -> None:
        await connection.execute(update(webhooks).where(webhooks.c.id == self.webhook_id).values(sender_job=None))
        old = (deliveries.c.created_at < func.now() - KEPT_FOR) & deliveries.c.due_at.is_(None)
        await connection.execute(delete(deliveries).where(deliveries.c.webhook_id == self.webhook_id, old))
