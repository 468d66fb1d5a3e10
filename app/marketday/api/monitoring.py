"""`/healthz`, `/readyz` and `/metrics`, which lie outside the API's prefix."""

import asyncio
import time
from typing import get_args

from fastapi import FastAPI, Response
from prometheus_client import CONTENT_TYPE_LATEST, Gauge, Histogram, generate_latest
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from marketday.api.access import Staff
from marketday.api.services import Exchange
from marketday.exchange.foundation.refusals import Unavailable
from marketday.exchange.running.health import read_health, takes_writes
from marketday.exchange.state.auction import Status

_READY_SECONDS = 3

_REQUESTS = Histogram("marketday_request_seconds", "Time to the start of an answer.", ["operation", "status"])
_SOCKETS = Gauge("marketday_open_streams", "WebSocket connections to this process.")
_AUCTIONS = Gauge("marketday_auctions", "Unfinished auctions in the whole exchange.", ["status"])
_OVERDUE = Gauge("marketday_overdue_seconds", "The longest that a round is overdue to be opened or cleared.")
_JOBS = Gauge("marketday_jobs", "Jobs waiting or running in the whole exchange.")


async def _alive() -> dict[str, str]:
    return {"status": "ok"}


async def _ready(exchange: Exchange) -> dict[str, str]:
    async with asyncio.timeout(_READY_SECONDS), exchange.database.reading() as connection:
        if not await takes_writes(connection):
            raise Unavailable("unavailable", "The database is read-only, so the exchange can take no orders.")
    return {"status": "ok"}


async def _metrics(_: Staff, exchange: Exchange) -> Response:
    async with exchange.database.reading() as connection:
        health = await read_health(connection)
    for status in set(get_args(Status)) - {"ended", "cancelled"}:
        _AUCTIONS.labels(status).set(health.auctions.get(status, 0))
    _OVERDUE.set(health.overdue_seconds)
    _JOBS.set(health.jobs)
    return Response(generate_latest(), media_type=CONTENT_TYPE_LATEST)


class _Measuring:
    """Labels a request by its route's name. Its path would hold ids, and an order's id is the trader's secret."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        started = time.perf_counter()

        async def timed_send(message: Message) -> None:
            if message["type"] == "http.response.start":
                operation = getattr(scope.get("route"), "name", "other")
                _REQUESTS.labels(operation, message["status"]).observe(time.perf_counter() - started)
            await send(message)

        if scope["type"] == "websocket":
            with _SOCKETS.track_inprogress():
                await self._app(scope, receive, send)
        else:
            await self._app(scope, receive, timed_send)


def add_monitoring(app: FastAPI) -> None:
    for name, endpoint in (("healthz", _alive), ("readyz", _ready), ("metrics", _metrics)):
        app.add_api_route(f"/{name}", endpoint, name=name, include_in_schema=False)
    app.add_middleware(_Measuring)
