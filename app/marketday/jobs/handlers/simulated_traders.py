"""The job that sends simulated traders' orders."""

from uuid import UUID

from pgqueuer import Job, QueueManager

from marketday.exchange.state.practice import BIDDING_JOB
from marketday.jobs.handlers import JobContext
from marketday.jobs.retrying import retrying
from marketday.simulation.traders.bidding import send_orders

_MOST_TRIES = 5


def register(queue: QueueManager, context: JobContext) -> None:
    @queue.entrypoint(BIDDING_JOB, concurrency_limit=2)
    async def send_simulated_orders(job: Job) -> None:
        with retrying(job, most_tries=_MOST_TRIES) as payload:
            await send_orders(context.outreach, UUID(payload.split()[0]))
