"""A worker: keeps time, and takes jobs from the queue."""

import asyncio
from collections.abc import Callable
from datetime import timedelta

import structlog
from pgqueuer import QueueManager

from marketday.db.connection import Database, database_time, open_database
from marketday.db.pulse import keep_pulse
from marketday.db.signals import Signals, wait_for
from marketday.jobs.handlers import Workshop, register_all
from marketday.jobs.health import QueueWatch, WatchedQueries
from marketday.jobs.processes import Processes
from marketday.jobs.timekeeper import keep_time
from marketday.settings import Settings

TAKEOVER = timedelta(seconds=5)
"""How long a job's worker may be silent before another takes the job."""

_POLL = timedelta(seconds=1)
_RECONNECT_SECONDS = 0.5

log = structlog.get_logger()


async def work(
    settings: Settings, database_url: str, stop: asyncio.Event, watch: QueueWatch, ready: Callable[[], None]
) -> None:
    """Run until `stop` is set, then finish the jobs in hand."""
    processes = Processes(database_url)
    async with (
        open_database(database_url, pool_size=5) as database,
        open_database(database_url, pool_size=5) as outreach,
        asyncio.TaskGroup() as tasks,
    ):
        signals = Signals(database)
        background = [tasks.create_task(signals.listen()), tasks.create_task(keep_time(database, signals))]
        await processes.run(_warm_up)
        ready()
        with keep_pulse(database, outreach):
            while not stop.is_set():
                try:
                    await _take_jobs(Workshop(settings, database, processes, outreach), stop, watch)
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


async def _take_jobs(workshop: Workshop, stop: asyncio.Event, watch: QueueWatch) -> None:
    connection = await workshop.database.connect_directly()
    queue = QueueManager(WatchedQueries(connection, watch))
    register_all(queue, workshop)
    stopping = asyncio.create_task(stop.wait())
    stopping.add_done_callback(lambda _: queue.shutdown.set())
    try:
        await queue.run(dequeue_timeout=_POLL, heartbeat_timeout=TAKEOVER, shutdown_on_listener_failure=True)
    finally:
        watch.lost()
        stopping.cancel()
        connection.terminate()
