"""Running the API in this process, with a worker beside it."""

import asyncio
import contextlib
import gc
import os
import signal
import socket
import sys
from collections.abc import Awaitable, Callable, Iterator

import structlog
import uvicorn
import uvloop
from fastapi import FastAPI

from marketday.api.protocol import BoundedHttp
from marketday.cli.stopping import stop_signals

_SHUTDOWN_SECONDS = 20
_RESTART_SECONDS = 1
_THREAD_TURN_SECONDS = 0.0005
"""While a thread reads a spreadsheet, each step of every request waits this long for the interpreter."""
_LONGEST_SOCKET_MESSAGE = 4096

log = structlog.get_logger()


class _Server(uvicorn.Server):
    @contextlib.contextmanager
    def capture_signals(self) -> Iterator[None]:
        """Uvicorn's own raises the signal again once it has stopped, which would cut our clean-up short."""
        for number in stop_signals():
            signal.signal(number, self.handle_exit)
        yield


def serve_until_stopped(
    app: FastAPI, listener: socket.socket, worker_database_url: str | None, on_ready: Callable[[], Awaitable[None]]
) -> None:
    """On a signal, finish the requests in hand, then stop the worker. `on_ready` is cancelled if it still runs."""
    config = uvicorn.Config(
        app,
        http=BoundedHttp,
        log_config=None,
        access_log=False,  # A path holds an order's id, which its trader may have named after its content.
        server_header=False,
        ws_max_size=_LONGEST_SOCKET_MESSAGE,
        ws_per_message_deflate=False,
        timeout_keep_alive=75,
        timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
    )

    async def run() -> None:
        async with asyncio.TaskGroup() as tasks:
            beside = []
            if worker_database_url:
                worker_ready = asyncio.Event()
                beside.append(tasks.create_task(_keep_a_worker(worker_database_url, worker_ready)))
                await worker_ready.wait()
            beside.append(asyncio.ensure_future(on_ready()))
            await _Server(config).serve([listener])
            for task in beside:
                task.cancel()

    sys.setswitchinterval(_THREAD_TURN_SECONDS)
    gc.freeze()  # What is loaded by now lives for good, so the collector need not walk it between requests.
    uvloop.run(run())


async def _keep_a_worker(database_url: str, ready: asyncio.Event) -> None:
    """Start it again if it dies. It stops when its input closes, which also happens if this process is killed."""
    while True:
        worker = await asyncio.create_subprocess_exec(
            *(sys.executable, "-P", "-m", "marketday.cli.main", "worker", "--attached"),
            env=os.environ | {"MARKETDAY_DATABASE_URL": database_url},
            stdin=asyncio.subprocess.PIPE,
            stdout=asyncio.subprocess.PIPE,
            start_new_session=True,
        )
        assert worker.stdin is not None
        assert worker.stdout is not None
        try:
            await worker.stdout.readline()
            ready.set()
            log.error("the worker stopped", exit_code=await worker.wait())
        finally:
            worker.stdin.close()
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(worker.wait(), _SHUTDOWN_SECONDS)
            if worker.returncode is None:
                worker.kill()
        await asyncio.sleep(_RESTART_SECONDS)
