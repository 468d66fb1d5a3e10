"""Putting work on PgQueuer's queue, inside our own transaction."""

from pgqueuer import AsyncpgDriver, Queries

from marketday.db.connection import Connection, driver_of


async def enqueue(connection: Connection, job: str, payload: str) -> None:
    """Queue a job, unless the same one is already waiting or running."""
    queries = Queries(AsyncpgDriver(await driver_of(connection)))
    await queries.enqueue(job, payload.encode(), dedupe_key=f"{job} {payload}", on_conflict="skip")
