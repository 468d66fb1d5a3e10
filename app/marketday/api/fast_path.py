"""A shorter way to `put_order`, the one route that is called thousands of times a second.

Finding a route and working out its parameters costs FastAPI more than an order costs the exchange. So a request of
the usual form is handed straight to the same function, after the same checks. Any other goes the long way.
"""

import re
from uuid import UUID

from fastapi import Request, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from marketday.api.access import authenticate, may_act
from marketday.api.bodies import MAX_JSON_BYTES, parse_json, read_body
from marketday.api.language import language_of
from marketday.api.problems import problem_response
from marketday.api.routes import orders
from marketday.api.services import services_of
from marketday.clearing.faults import Fault

_UUID = "-".join(f"[0-9a-f]{{{digits}}}" for digits in (8, 4, 4, 4, 12))
[_ROUTE] = (route for route in orders.router.routes if getattr(route, "endpoint", None) is orders.put_order)


class OrderFastPath:
    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self._app = app
        self._path = re.compile(rf"{prefix}/auctions/({_UUID})/orders/([\w.~-]{{1,100}})", re.ASCII)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") == "PUT" and not scope["query_string"] and (ids := self._path.fullmatch(scope["path"])):
            request = Request(scope, receive)
            if int(request.headers.get("content-length", 0)):
                scope["route"] = _ROUTE  # For the metrics.
                try:
                    response = await _put(request, UUID(ids[1]), ids[2])
                except Fault as fault:
                    response = problem_response(fault, language_of(request))
                return await response(scope, receive, send)
        return await self._app(scope, receive, send)


async def _put(request: Request, auction_id: UUID, order_id: str) -> Response:
    exchange = await services_of(request)
    caller = await may_act(await authenticate(request, exchange))
    body = await read_body(request, MAX_JSON_BYTES)
    guards = request.headers.get("if-match"), request.headers.get("if-none-match")
    async with exchange.queues.turn(caller, "order", len(body)):
        return await orders.put_order(auction_id, order_id, parse_json(request, body), caller, exchange, *guards)
