"""The job that compares pricing rules."""

from datetime import timedelta
from uuid import UUID

import structlog
from pgqueuer import Job, QueueManager, RetryRequested

from marketday.db.connection import is_outage
from marketday.exchange.aftermath.results.comparisons import COMPARE_JOB, give_up_comparison, run_comparison
from marketday.jobs.handlers import JobContext
from marketday.jobs.processes import AllBusy
from marketday.jobs.retrying import payload_of

log = structlog.get_logger()


def register(queue: QueueManager, context: JobContext) -> None:
    @queue.entrypoint(COMPARE_JOB, concurrency_limit=1)  # In the whole exchange, so it takes one process at most.
    async def compare_rules(job: Job) -> None:
        auction_id = UUID(payload_of(job).split()[0])
        try:
            await context.processes.run(run_comparison, auction_id, context.settings.solver_seconds)
        except AllBusy:
            raise RetryRequested from None
        except Exception as error:
            log.exception("a comparison was cut short", auction_id=str(auction_id))
            if is_outage(error):
                raise RetryRequested(timedelta(seconds=1)) from None
            await give_up_comparison(context.database, auction_id)
