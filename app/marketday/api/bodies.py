"""Reading request bodies: within a limit, and with JSON numbers kept exact."""

import re
from collections.abc import Callable, Coroutine
from itertools import accumulate
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.routing import APIRoute

from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_json
from marketday.exchange.refusals import TooLarge

MAX_JSON_BYTES = 2**20
MAX_NESTING = 16

_ALL_BUT_BRACKETS = re.compile(rb'"(?:[^"\\]++|\\.)*+"?|[^][{}"]++', re.DOTALL)


async def read_body(request: Request, most_bytes: int) -> bytes:
    _check_size(int(request.headers.get("content-length", 0)), most_bytes)
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        _check_size(len(body), most_bytes)
    return bytes(body)


def _check_size(size: int, most_bytes: int) -> None:
    if size > most_bytes:
        raise TooLarge("body_too_large", f"This request may hold at most {most_bytes // 2**20} MB.")


def parse_json(request: Request, content: bytes) -> Any:
    if not request.headers.get("content-type", "").lower().startswith("application/json"):
        raise Fault("not_json", "Send the body as JSON, with the header Content-Type: application/json.")
    brackets = _ALL_BUT_BRACKETS.sub(b"", content)
    if len(brackets) > MAX_NESTING and max(accumulate(1 if each in b"[{" else -1 for each in brackets)) > MAX_NESTING:
        raise Fault("invalid_json", f"JSON may be nested at most {MAX_NESTING} deep.")
    return read_json(content)


class _ReadRequest(Request):
    """A request whose JSON body we have read ourselves. FastAPI's reader would turn 4.2 into a float."""

    content: bytes
    parsed: Any

    async def body(self) -> bytes:
        return self.content

    async def json(self) -> Any:
        return self.parsed


class _ExactRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def read_then_handle(incoming: Request) -> Response:
            request = _ReadRequest(incoming.scope, incoming.receive)
            request.content = await read_body(incoming, MAX_JSON_BYTES)
            if request.content:
                request.parsed = parse_json(request, request.content)
            return await handle(request)

        return read_then_handle if self.body_field else handle


def new_router(tag: str) -> APIRouter:
    return APIRouter(route_class=_ExactRoute, tags=[tag])
