"""A worker: keeps time, and takes jobs from the queue."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from datetime import timedelta

import structlog
from pgqueuer import QueueManager

from marketday.db.connection import Connection, Database, database_time, open_database
from marketday.db.heartbeat import keep_heartbeat
from marketday.db.queue import forget_old_jobs
from marketday.db.signals import Signals, wait_for
from marketday.exchange.aftermath.webhooks.sending import wake_forgotten_senders
from marketday.jobs.handlers import JobContext, register_all
from marketday.jobs.health import QueueWatch, WatchedQueries
from marketday.jobs.processes import Processes
from marketday.jobs.timekeeper import keep_time
from marketday.settings import Settings

TAKEOVER = timedelta(seconds=5)
"""How long a job's worker may be silent before another takes the job."""

_POLL = timedelta(seconds=1)
_RECONNECT_SECONDS = 0.5
_TIDY_EVERY_SECONDS = 3600
_WAKE_SENDERS_EVERY_SECONDS = 30

log = structlog.get_logger()


async def work(
    settings: Settings, database_url: str, stop: asyncio.Event, watch: QueueWatch, ready: Callable[[], None]
) -> None:
    """Run until `stop` is set, then finish the jobs in hand."""
    processes = Processes(database_url, settings.clearing_processes)
    async with (
        open_database(database_url, pool_size=5) as database,
        open_database(database_url, pool_size=5) as outreach,
        asyncio.TaskGroup() as tasks,
    ):
        signals = Signals(database)
        chores = [
            signals.listen(),
            keep_time(database, signals),
            _repeat(outreach, forget_old_jobs, _TIDY_EVERY_SECONDS),
        ]
        if settings.send_webhooks:
            chores.append(_repeat(outreach, wake_forgotten_senders, _WAKE_SENDERS_EVERY_SECONDS))
        background = [tasks.create_task(each) for each in chores]
        await processes.run(_warm_up)
        ready()
        with keep_heartbeat(database, outreach):
            while not stop.is_set():
                try:
                    await _take_jobs(JobContext(settings, database, processes, outreach), stop, watch)
                except Exception as error:
                    log.warning("lost the job queue", error=type(error).__name__)
                    await wait_for(stop, _RECONNECT_SECONDS)
        for task in background:
            task.cancel()
    processes.close()


async def _warm_up(database: Database) -> None:
    """Have a child load this module, and so the engine, and connect now, and not when the first round closes."""
    async with database.reading() as connection:
        await database_time(connection)


async def _repeat(database: Database, chore: Callable[[Connection], Awaitable[None]], seconds: float) -> None:
    while True:
        with suppress(Exception):  # It can wait for the next time.
            async with database.transaction() as connection:
                await chore(connection)
        await asyncio.sleep(seconds)


async def _take_jobs(context: JobContext, stop: asyncio.Event, watch: QueueWatch) -> None:
    connection = await context.database.connect_directly()
    queue = QueueManager(WatchedQueries(connection, watch))
    register_all(queue, context)
    stopping = asyncio.create_task(stop.wait())
    stopping.add_done_callback(lambda _: queue.shutdown.set())
    running = asyncio.create_task(
        queue.run(
            dequeue_timeout=_POLL,
            heartbeat_timeout=TAKEOVER,
            shutdown_on_listener_failure=True,
            log_aggregation_interval=timedelta(0),  # Nothing reads its statistics.
        )
    )
    try:
        while not (running.done() or connection.is_closed()):
            await asyncio.wait([running], timeout=_RECONNECT_SECONDS)
        if not running.done():
            raise ConnectionResetError
        running.result()
    finally:
        watch.lost()
        stopping.cancel()
        connection.terminate()
        await _abandon(running)


async def _abandon(running: asyncio.Task[None]) -> None:
    """Without a connection the jobs in hand send no heartbeat, so they will be taken again.

    PgQueuer would wait for them all the same, even once cancelled, and a slow one would hold up every market.
    """
    while running.cancel():
        await asyncio.wait([running], timeout=0.05)
    if not running.cancelled():
        running.exception()  # It has been dealt with, and asyncio need not report it.
