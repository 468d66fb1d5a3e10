"""Child processes for work that computes, so that the worker's own loop keeps time and sends heartbeats."""

import asyncio
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Coroutine
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import cache
from typing import Any, Concatenate, ParamSpec

from marketday.db.connection import Database, driver_of
from marketday.db.lost_connections import end_abandoned_sessions
from marketday.db.outages import is_outage, time_limit_met
from marketday.logs import start_logging
from marketday.settings import Settings

Arguments = ParamSpec("Arguments")
Work = Callable[Concatenate[Database, Arguments], Coroutine[Any, Any, None]]

_WAIT_FOR_ONE_SECONDS = 1


class ProcessDied(Exception):
    """The process doing the work ended without a word, as when it runs out of memory."""


class TimeLimitMet(Exception):
    """Postgres ended the work. The message is the name of the setting, such as `statement_timeout`."""


class AllBusy(Exception):
    """No process came free, so the work was not begun. Another worker may have one."""


class _Child:
    """A pool of one, so that its death fails its own job and no other."""

    def __init__(self) -> None:
        self.pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _set_up)
        self._pid = self.pool.submit(os.getpid)

    def kill(self) -> None:
        self._pid.add_done_callback(self._kill_once_started)

    def _kill_once_started(self, pid: Future[int]) -> None:
        with suppress(BrokenProcessPool, ProcessLookupError):
            os.kill(pid.result(), signal.SIGKILL)


class Processes:
    def __init__(self, database_url: str, most: int) -> None:
        self._database_url = database_url
        self._idle: list[_Child] = []
        self._slots = asyncio.Semaphore(most)

    async def run(self, work: Work[Arguments], *arguments: Arguments.args, **named: Arguments.kwargs) -> None:
        """Run a module-level coroutine function in a child, which gives it a database. Cancelling kills the child."""
        try:
            await asyncio.wait_for(self._slots.acquire(), _WAIT_FOR_ONE_SECONDS)
        except TimeoutError:
            raise AllBusy from None
        try:
            await self._run_in(self._idle.pop() if self._idle else _Child(), work, arguments, named)
        finally:
            self._slots.release()

    async def _run_in(self, child: _Child, *call: Any) -> None:
        try:
            await asyncio.wrap_future(child.pool.submit(_run, self._database_url, *call))
        except BrokenProcessPool:
            raise ProcessDied from None
        except asyncio.CancelledError:
            child.kill()
            raise
        except Exception:
            self._idle.append(child)
            raise
        self._idle.append(child)

    def close(self) -> None:
        for child in self._idle:
            child.pool.shutdown()


def _set_up() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Markets clear side by side instead.
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The worker decides when its children stop.
    start_logging(Settings().log_level)
    threading.Thread(target=_die_with_parent, daemon=True).start()


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@cache
def _loop_and_database(url: str) -> tuple[asyncio.Runner, Database]:
    return asyncio.Runner(), Database(url, pool_size=1)


def _run(url: str, work: Work[...], arguments: tuple[Any, ...], named: dict[str, Any]) -> None:
    loop, database = _loop_and_database(url)
    try:
        loop.run(work(database, *arguments, **named))
    except Exception as error:
        # An error's cause, by which it is known, would be lost on the way to the worker.
        if setting := time_limit_met(error):
            raise TimeLimitMet(setting) from error
        if is_outage(error):
            with suppress(Exception):
                loop.run(_leave_no_lock(database))
            raise ConnectionError from error
        raise


async def _leave_no_lock(database: Database) -> None:
    """A child has no heartbeat to do this, and the next attempt would wait for the session that this one lost."""
    async with database.reading() as connection:
        await end_abandoned_sessions(await driver_of(connection))
