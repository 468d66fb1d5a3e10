"""Child processes for work that computes, so that the worker's own loop keeps time and sends heartbeats."""

import asyncio
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Coroutine
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from typing import Any, Concatenate, ParamSpec

from marketday.db.connection import Database
from marketday.logs import start_logging
from marketday.settings import Settings

Arguments = ParamSpec("Arguments")
Work = Callable[Concatenate[Database, Arguments], Coroutine[Any, Any, None]]

MOST_PROCESSES = 4


class ProcessDied(Exception):
    """The process doing the work ended without a word, as when it runs out of memory."""


class Processes:
    """Each child is a pool of one, so that its death fails its own job and no other."""

    def __init__(self, database_url: str) -> None:
        self._database_url = database_url
        self._idle: list[ProcessPoolExecutor] = []
        self._slots = asyncio.Semaphore(MOST_PROCESSES)

    async def run(self, work: Work[Arguments], *arguments: Arguments.args, **named: Arguments.kwargs) -> None:
        """Run a module-level coroutine function in a child, which gives it a database."""
        async with self._slots:
            child = (
                self._idle.pop()
                if self._idle
                else ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _set_up)
            )
            alive = True
            try:
                await asyncio.wrap_future(child.submit(_run, self._database_url, work, arguments, named))
            except BrokenProcessPool:
                alive = False
                raise ProcessDied from None
            finally:
                if alive:
                    self._idle.append(child)

    def close(self) -> None:
        for child in self._idle:
            child.shutdown()


def _set_up() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Markets clear side by side instead.
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The worker decides when its children stop.
    gc.set_threshold(100_000)  # Or the collector walks a large book over and over while it is being built.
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
    loop.run(work(database, *arguments, **named))
