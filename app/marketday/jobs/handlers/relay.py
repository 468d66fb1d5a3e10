"""The jobs that turn events, marks, papers and actions into notices and webhook deliveries."""

from uuid import UUID

from pgqueuer import Job, QueueManager

from marketday.exchange.aftermath.contracts.news import DELIVERY_JOB, DISPUTE_JOB, DeliveryNews, MarkKey
from marketday.exchange.aftermath.ledger.papers import PAPERS_JOB
from marketday.exchange.aftermath.notices.alerts import issue_alerts
from marketday.exchange.aftermath.notices.issuing import REMIND_JOB, issue_notices, remind
from marketday.exchange.aftermath.notices.marks import issue_delivery_notices, issue_dispute_notices
from marketday.exchange.aftermath.notices.papers import issue_paper_notices
from marketday.exchange.aftermath.webhooks.deliveries import queue_deliveries
from marketday.exchange.foundation.people.actions import ALERT_JOB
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

    @queue.entrypoint(DELIVERY_JOB, concurrency_limit=2)
    async def tell_of_delivery(job: Job) -> None:
        with retrying(job) as payload:
            await issue_delivery_notices(database, DeliveryNews.parse(payload), mail=mail)

    @queue.entrypoint(PAPERS_JOB, concurrency_limit=1)
    async def tell_of_papers(job: Job) -> None:
        with retrying(job) as payload:
            await issue_paper_notices(database, list(map(UUID, payload.split())), mail=mail)

    @queue.entrypoint(ALERT_JOB, concurrency_limit=2)
    async def alert_of_action(job: Job) -> None:
        with retrying(job) as payload:
            await issue_alerts(database, UUID(payload), mail=mail)
