"""Trying a job again later, when it fails."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

import structlog
from pgqueuer import Job, RetryRequested

log = structlog.get_logger()


def payload_of(job: Job) -> str:
    return (job.payload or b"").decode()


@contextmanager
def retrying(job: Job, *, longest_wait_seconds: int = 30, most_tries: int | None = None) -> Iterator[str]:
    """Gives the job's payload. Waits double from a second up to the longest."""
    try:
        yield payload_of(job)
    except Exception:
        if most_tries and job.attempts + 1 >= most_tries:
            log.exception("gave up a job", job=job.entrypoint)
            return
        log.warning("a job failed, and will be tried again", job=job.entrypoint, exc_info=True)
        raise RetryRequested(timedelta(seconds=min(2 ** min(job.attempts, 20), longest_wait_seconds))) from None
