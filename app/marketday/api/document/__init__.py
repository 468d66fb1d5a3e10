"""The OpenAPI document: what FastAPI derives from the routes, and what it cannot know."""

import json
from typing import Any

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi
from fastapi.routing import APIRoute

from marketday.api.access import COOKIE, CSRF_HEADER, needs_caller
from marketday.api.document.examples import add_examples
from marketday.api.document.refusals import REFUSALS, add_refusals
from marketday.api.document.unions import tag_unions
from marketday.api.routes import all_routers

_INTRODUCTION = """\
Send an API key as `Authorization: Bearer KEY`. Prices, quantities and amounts are exact: they come as decimal \
strings, and may be sent as strings or numbers. Times are ISO 8601 with an offset.

A list is `{"items": [...], "next": cursor}`; while `next` is not null, send it as `cursor` for more. Every refusal is \
an RFC 9457 problem, with a stable `code` and the `field` at fault.

An order has the shape of its auction's `rules.format`: the schema with that format's name and then `Terms`.

The WebSocket `/api/v1/markets/{market_id}/stream?after=N` sends the events of `list_events`, past and then live, with \
no gap or repeat. Between them comes `{"type": "heartbeat", "server_time": ...}`."""


def describe(app: FastAPI) -> dict[str, Any]:
    document = get_openapi(
        title=app.title, version=app.version, summary=app.summary, description=_INTRODUCTION, routes=app.routes
    )
    document["components"]["responses"] = REFUSALS
    document["components"]["securitySchemes"] = {
        "key": {"type": "http", "scheme": "bearer", "description": "An API key."},
        "sign_in": {
            "type": "apiKey",
            "in": "cookie",
            "name": COOKIE,
            "description": f"A browser's sign-in. A request that changes something also needs `{CSRF_HEADER}`.",
        },
    }
    document["security"] = [{"key": []}, {"sign_in": []}]
    routes = (route for router in all_routers() for route in router.routes if isinstance(route, APIRoute))
    open_routes = {route.name for route in routes if not needs_caller(route.dependant)}
    for path in document["paths"].values():
        for method, operation in path.items():
            operation["summary"] = operation["summary"].capitalize()
            if operation["operationId"] in open_routes:
                operation["security"] = []
            add_refusals(method, operation)
    tag_unions(document)
    add_examples(document)
    _drop_unused_schemas(document)
    return document


def _drop_unused_schemas(document: dict[str, Any]) -> None:
    """A model that is documented as a union of formats leaves its own schema behind."""
    schemas, text = document["components"]["schemas"], json.dumps(document)
    for name in [name for name in schemas if f'"#/components/schemas/{name}"' not in text]:
        del schemas[name]
