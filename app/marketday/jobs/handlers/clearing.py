"""The job that clears a round."""

import asyncio
from collections import Counter
from datetime import timedelta

import structlog
from pgqueuer import Job, QueueManager, RetryRequested

from marketday.db.connection import is_outage
from marketday.exchange.aftermath.ending import after_end
from marketday.exchange.running.clearing import clear_round, halt, solver_seconds_granted
from marketday.exchange.running.closing import CLEAR_JOB, ClearingAttempt
from marketday.jobs.handlers import JobContext
from marketday.jobs.processes import AllBusy, TimeLimitMet
from marketday.jobs.retrying import payload_of
from marketday.languages.phrase import Phrase

_MOST_FAILURES = 5

log = structlog.get_logger()


def register(queue: QueueManager, context: JobContext) -> None:
    # The queue's own count of attempts also holds those that met an outage or a busy worker, which must halt nothing.
    failures: Counter[ClearingAttempt] = Counter()

    @queue.entrypoint(CLEAR_JOB)
    async def clear(job: Job) -> None:
        clearing = ClearingAttempt.parse(payload_of(job))
        try:
            await _clear_in_time(context, clearing)
        except AllBusy:
            raise RetryRequested from None
        except Exception as error:
            log.exception("clearing was cut short", auction_id=str(clearing.auction_id))
            if not is_outage(error):
                failures[clearing] += 1
            if failures[clearing] < _MOST_FAILURES:
                raise RetryRequested(timedelta(seconds=0.25)) from None
            fault = Phrase(
                "The clearing was cut short {count} times. {detail}", count=_MOST_FAILURES, detail=_likely_cause(error)
            )
            await halt(context.database, clearing, fault)
        del failures[clearing]


def _likely_cause(error: Exception) -> str:
    if isinstance(error, TimeLimitMet):
        return Phrase(
            "Postgres ended it at its {setting}. Raise that for Marketday's role, restart the worker, and retry.",
            setting=error,
        )
    return Phrase("The worker may be out of memory: see its log.")


async def _clear_in_time(context: JobContext, clearing: ClearingAttempt) -> None:
    """HiGHS looks at its time limit only between steps, and one step can run far past it."""
    settings = context.settings
    solver_seconds = await solver_seconds_granted(context.database, clearing) or settings.solver_seconds
    most_seconds = 2 * solver_seconds + settings.clearing_grace_seconds  # The verifier may have as long again.
    try:
        async with asyncio.timeout(most_seconds) as limit:
            await context.processes.run(clear_round, clearing, solver_seconds, after_end)
    except TimeoutError:
        if not limit.expired():
            raise
        await halt(
            context.database, clearing, Phrase("The clearing ran far past its time, and was ended. Retry with more.")
        )
