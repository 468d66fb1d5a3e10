"""Trying a job again later, when it fails."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

import structlog
from pgqueuer import Job, RetryRequested

_LONGEST_WAIT_SECONDS = 1800

log = structlog.get_logger()


@contextmanager
def retrying(job: Job, most_tries: int | None = None) -> Iterator[str]:
    """Gives the job's payload. Waits double from a second up to half an hour."""
    try:
        yield (job.payload or b"").decode()
    except Exception:
        if most_tries and job.attempts + 1 >= most_tries:
            log.exception("gave up a job", job=job.entrypoint)
            return
        log.warning("a job failed, and will be tried again", job=job.entrypoint, exc_info=True)
        raise RetryRequested(timedelta(seconds=min(2 ** min(job.attempts, 20), _LONGEST_WAIT_SECONDS))) from None
