"""Reading request bodies: within a limit, in their sender's turn, and with JSON numbers kept exact."""

import re
from collections.abc import Callable, Coroutine
from itertools import accumulate
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.routing import APIRoute

from marketday.api.access import needs_caller, recognise
from marketday.api.fair_use import Lane
from marketday.api.language import language_of, sentence_fields, translate_answer
from marketday.api.services import services_of
from marketday.clearing.faults import Fault
from marketday.clearing.reading import read_json
from marketday.exchange.foundation.refusals import TooLarge
from marketday.languages.phrase import Phrase
from marketday.sheets.limits import MAX_BYTES as MAX_FILE_BYTES

MAX_JSON_BYTES = 2**20
MAX_NESTING = 16

_LANES: dict[str, Lane] = {
    "put_order": "order",
    "withdraw_order": "order",
    "put_orders": "many_orders",
    "import_orders": "many_orders",
}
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
        detail = Phrase("This request may hold at most {megabytes} MB.", megabytes=most_bytes // 2**20)
        raise TooLarge("body_too_large", detail)


def parse_json(request: Request, content: bytes) -> Any:
    if not request.headers.get("content-type", "").lower().startswith("application/json"):
        raise Fault("not_json", Phrase("Send the body as JSON, with the header Content-Type: application/json."))
    brackets = _ALL_BUT_BRACKETS.sub(b"", content)
    if len(brackets) > MAX_NESTING and max(accumulate(1 if each in b"[{" else -1 for each in brackets)) > MAX_NESTING:
        raise Fault("invalid_json", Phrase("JSON may be nested at most {most} deep.", most=MAX_NESTING))
    return read_json(content)


class _ReadRequest(Request):
    """A request whose JSON body we have read ourselves. FastAPI's reader would turn 4.2 into a float."""

    content = b""
    parsed: Any

    async def body(self) -> bytes:
        return self.content

    async def json(self) -> Any:
        return self.parsed


class _Route(APIRoute):
    """Recognises the caller, reads the body, waits for the caller's turn, and only then does the work."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle, is_guarded = super().get_route_handler(), needs_caller(self.dependant)
        takes_file = "requestBody" in (self.openapi_extra or {})
        lane: Lane = "read" if "GET" in (self.methods or ()) else _LANES.get(self.name, "change")
        sentences = set(sentence_fields(self.response_model))

        async def handle_in_turn(incoming: Request) -> Response:
            request, exchange = _ReadRequest(incoming.scope, incoming.receive), await services_of(incoming)
            caller = await recognise(request, exchange) if is_guarded else None
            if self.body_field or takes_file:
                request.content = await read_body(incoming, MAX_FILE_BYTES if takes_file else MAX_JSON_BYTES)
            async with exchange.queues.turn(caller, lane, len(request.content)):
                if self.body_field and request.content:
                    request.parsed = parse_json(request, request.content)
                response = await handle(request)
                if sentences:
                    translate_answer(response, sentences, language_of(request))
                return response

        return handle_in_turn


def new_router(tag: str) -> APIRouter:
    return APIRouter(route_class=_Route, tags=[tag])
