"""The job that clears a round."""

from datetime import timedelta

import structlog
from pgqueuer import Job, QueueManager, RetryRequested

from marketday.db.connection import is_outage
from marketday.exchange.auctions.closing import CLEAR_JOB, Clearing
from marketday.exchange.results.clearing import clear_round, halt
from marketday.jobs.handlers import Workshop

_MOST_TRIES = 5

log = structlog.get_logger()


def register(queue: QueueManager, workshop: Workshop) -> None:
    @queue.entrypoint(CLEAR_JOB)
    async def clear(job: Job) -> None:
        clearing = Clearing.parse((job.payload or b"").decode())
        try:
            await workshop.processes.run(clear_round, clearing, workshop.settings.solver_seconds)
        except Exception as error:
            log.exception("clearing was cut short", auction_id=str(clearing.auction_id))
            if is_outage(error) or job.attempts + 1 < _MOST_TRIES:
                raise RetryRequested(timedelta(seconds=0.25)) from None
            fault = f"The clearing was cut short {_MOST_TRIES} times. The worker may be out of memory: see its log."
            await halt(workshop.database, clearing, fault)
