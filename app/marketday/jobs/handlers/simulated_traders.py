"""The job that sends simulated traders' orders."""

from uuid import UUID

from pgqueuer import Job, QueueManager

from marketday.exchange.markets.practice import BIDDING_JOB
from marketday.jobs.handlers import Workshop
from marketday.jobs.retrying import retrying
from marketday.simulation.traders.bidding import send_orders

_MOST_TRIES = 5


def register(queue: QueueManager, workshop: Workshop) -> None:
    @queue.entrypoint(BIDDING_JOB, concurrency_limit=2)
    async def send_simulated_orders(job: Job) -> None:
        with retrying(job, most_tries=_MOST_TRIES) as payload:
            await send_orders(workshop.outreach, UUID(payload.split()[0]))
