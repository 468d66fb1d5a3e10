"""A worker's `/healthz` and `/readyz`. Its own loop answers them, so a frozen worker answers neither."""

import socket
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from aiohttp import web
from pgqueuer import AsyncpgDriver, Job, Queries

from marketday.db.connection import DriverConnection

_PATIENCE_SECONDS = 5  # A worker looks at the queue every second.


class QueueWatch:
    """Knows whether the worker is taking jobs, by when the queue last answered it."""

    def __init__(self) -> None:
        self._good_until = 0.0

    def answered(self) -> None:
        self._good_until = time.monotonic() + _PATIENCE_SECONDS

    def lost(self) -> None:
        self._good_until = 0.0

    @property
    def taking_jobs(self) -> bool:
        return time.monotonic() < self._good_until


class WatchedQueries(Queries):
    def __init__(self, connection: DriverConnection, watch: QueueWatch) -> None:
        super().__init__(AsyncpgDriver(connection))
        self._watch = watch

    async def dequeue(self, *arguments: Any, **named: Any) -> list[Job]:
        jobs = await super().dequeue(*arguments, **named)
        self._watch.answered()
        return jobs


@asynccontextmanager
async def answering_health_checks(listener: socket.socket, watch: QueueWatch) -> AsyncIterator[None]:
    async def alive(_request: web.Request) -> web.Response:
        return web.json_response({"status": "ok"})

    async def ready(request: web.Request) -> web.Response:
        return await alive(request) if watch.taking_jobs else web.json_response({"status": "unavailable"}, status=503)

    app = web.Application()
    app.add_routes([web.get("/healthz", alive), web.get("/readyz", ready)])
    runner = web.AppRunner(app, access_log=None)
    await runner.setup()
    try:
        await web.SockSite(runner, listener).start()
        yield
    finally:
        await runner.cleanup()
