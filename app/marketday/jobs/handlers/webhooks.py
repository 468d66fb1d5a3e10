"""The job that sends what is due to one webhook."""

import time
from uuid import UUID

from pgqueuer import Job, QueueManager, RetryRequested

from marketday.exchange.aftermath.webhooks.sending import Sender
from marketday.exchange.aftermath.webhooks.webhook import SEND_JOB
from marketday.jobs.handlers import JobContext
from marketday.jobs.posting import guarded_session, post
from marketday.jobs.retrying import retrying

_SPELL_SECONDS = 3


def register(queue: QueueManager, context: JobContext) -> None:
    settings = context.settings

    @queue.entrypoint(SEND_JOB, concurrency_limit=100)
    async def send_to_webhook(job: Job) -> None:
        if not settings.send_webhooks:
            return
        with retrying(job) as payload:
            sender = Sender(context.outreach, UUID(payload.split()[0]), job.id, settings.webhook_retry_seconds)
            until = time.monotonic() + _SPELL_SECONDS
            async with guarded_session(settings.webhook_allowed_networks) as session:
                while time.monotonic() < until:
                    if (parcel := await sender.next_parcel()) is None:
                        return
                    await sender.record(parcel, await post(session, parcel))
        raise RetryRequested  # Go back in the queue, so that other webhooks get a go and the worker can stop.
