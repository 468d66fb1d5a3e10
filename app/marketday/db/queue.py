"""PgQueuer's queue: putting work on it inside our own transaction, and keeping its log short."""

from collections.abc import Collection
from datetime import timedelta

from pgqueuer import AsyncpgDriver, Queries
from sqlalchemy import ColumnElement, column, exists, table, text

from marketday.db.connection import Connection, driver_of

_JOBS = table("pgqueuer", column("id"))


async def enqueue(connection: Connection, job: str, payload: str, wait: timedelta | None = None) -> None:
    """Queue a job, unless the same one is already waiting or running. `wait` is from the transaction's start."""
    queries = Queries(AsyncpgDriver(await driver_of(connection)))
    await queries.enqueue(job, payload.encode(), execute_after=wait, dedupe_key=f"{job} {payload}", on_conflict="skip")


async def enqueue_each(connection: Connection, job: str, payloads: Collection[tuple[str, timedelta]]) -> None:
    """Queue a job for each payload and wait, even if the same one is running: that may have looked too early."""
    if payloads:
        await Queries(AsyncpgDriver(await driver_of(connection))).enqueue(
            [job] * len(payloads),
            [payload.encode() for payload, _ in payloads],
            priority=[0] * len(payloads),
            execute_after=[wait for _, wait in payloads],
        )


def is_in_queue(job_id: ColumnElement[int]) -> ColumnElement[bool]:
    """Whether the job is waiting or running."""
    return exists().where(_JOBS.c.id == job_id).correlate_except(_JOBS)


async def forget_old_jobs(connection: Connection) -> None:
    """PgQueuer logs each step of every job, and never deletes any."""
    await connection.execute(text("DELETE FROM pgqueuer_log WHERE created < now() - interval '1 day'"))
