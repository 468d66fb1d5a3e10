"""The jobs that turn events and disputes into notices and webhook deliveries."""

from pgqueuer import Job, QueueManager

from marketday.exchange.aftermath.contracts.disputes import DISPUTE_JOB, MarkKey
from marketday.exchange.aftermath.notices.disputes import issue_dispute_notices
from marketday.exchange.aftermath.notices.issuing import REMIND_JOB, issue_notices, remind
from marketday.exchange.aftermath.webhooks.deliveries import queue_deliveries
from marketday.exchange.state.relay import RELAY_JOB, EventRange
from marketday.jobs.handlers import JobContext
from marketday.jobs.retrying import retrying


def register(queue: QueueManager, context: JobContext) -> None:
    database, mail = context.outreach, context.settings.sends_mail

    @queue.entrypoint(RELAY_JOB, concurrency_limit=4)
    async def relay(job: Job) -> None:
        with retrying(job) as payload:
            await queue_deliveries(database, EventRange.parse(payload))
            await issue_notices(database, EventRange.parse(payload), mail=mail)

    @queue.entrypoint(REMIND_JOB, concurrency_limit=2)
    async def remind_of_deadline(job: Job) -> None:
        with retrying(job) as payload:
            await remind(database, EventRange.parse(payload), mail=mail)

    @queue.entrypoint(DISPUTE_JOB, concurrency_limit=2)
    async def tell_of_dispute(job: Job) -> None:
        with retrying(job) as payload:
            await issue_dispute_notices(database, MarkKey.parse(payload), mail=mail)
