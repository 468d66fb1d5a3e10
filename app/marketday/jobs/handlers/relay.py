"""The jobs that turn events and disputes into notices and webhook deliveries."""

from pgqueuer import Job, QueueManager

from marketday.exchange.events.relay import RELAY_JOB, Stretch
from marketday.exchange.notices.disputes import DISPUTE_JOB, MarkKey, issue_dispute_notices
from marketday.exchange.notices.issuing import REMIND_JOB, issue_notices, remind
from marketday.exchange.webhooks.deliveries import queue_deliveries
from marketday.jobs.handlers import Workshop
from marketday.jobs.retrying import retrying


def register(queue: QueueManager, workshop: Workshop) -> None:
    database, mail = workshop.outreach, workshop.settings.sends_mail

    @queue.entrypoint(RELAY_JOB, concurrency_limit=4)
    async def relay(job: Job) -> None:
        with retrying(job) as payload:
            await queue_deliveries(database, Stretch.parse(payload))
            await issue_notices(database, Stretch.parse(payload), mail=mail)

    @queue.entrypoint(REMIND_JOB, concurrency_limit=2)
    async def remind_of_deadline(job: Job) -> None:
        with retrying(job) as payload:
            await remind(database, Stretch.parse(payload), mail=mail)

    @queue.entrypoint(DISPUTE_JOB, concurrency_limit=2)
    async def tell_of_dispute(job: Job) -> None:
        with retrying(job) as payload:
            await issue_dispute_notices(database, MarkKey.parse(payload), mail=mail)
