"""Every error, as an RFC 9457 problem."""

import json
from http import HTTPStatus

import structlog
from fastapi import FastAPI, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, ConfigDict
from starlette.exceptions import HTTPException
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from marketday.api.language import language_of
from marketday.clearing.faults import Fault
from marketday.clearing.reading import first_fault
from marketday.db.connection import is_outage
from marketday.exchange.foundation import refusals
from marketday.languages.phrase import Phrase
from marketday.languages.translation import translate
from marketday.sheets.faults_and_notes import FaultyRows

MEDIA_TYPE = "application/problem+json"

_STATUS: dict[type[Fault], int] = {
    refusals.Unauthenticated: 401,
    refusals.Forbidden: 403,
    refusals.NotFound: 404,
    refusals.Conflict: 409,
    refusals.Stale: 412,
    refusals.TooLarge: 413,
    Fault: 422,
    refusals.Throttled: 429,
    refusals.Unavailable: 503,
}
_HTTP_DETAILS = {
    HTTPStatus.NOT_FOUND: Phrase("There is nothing at this address."),
    HTTPStatus.METHOD_NOT_ALLOWED: Phrase("This address does not take this method."),
}
_ANY_HTTP_DETAIL = Phrase("This request cannot be answered as it was sent.")

log = structlog.get_logger()


class Problem(BaseModel):
    model_config = ConfigDict(json_schema_serialization_defaults_required=True, use_attribute_docstrings=True)

    type: str = "about:blank"
    title: str
    status: int
    code: str
    """Stable, for programs."""
    detail: str
    """What happened and what to do, for people."""
    field: str | None
    """The field at fault, as a path such as `rules.price_tick`."""
    facts: dict[str, str] = {}
    """The figures in `detail`, for the codes that document some."""


def problem_response(fault: Fault, language: str, status: int | None = None) -> Response:
    status = status or next(_STATUS[kind] for kind in type(fault).__mro__ if kind in _STATUS)
    headers = {"Content-Language": language}
    if status == HTTPStatus.UNAUTHORIZED:
        headers["WWW-Authenticate"] = "Bearer"
    if isinstance(fault, refusals.Throttled | refusals.Unavailable):
        headers["Retry-After"] = str(getattr(fault, "retry_seconds", 1))
    problem = Problem(
        title=HTTPStatus(status).phrase,
        status=status,
        code=fault.code,
        detail=translate(fault.detail, language),
        field=fault.field,
        facts=fault.facts,
    )
    body = dict(problem)
    if isinstance(fault, FaultyRows):
        rows = [row._asdict() | {"detail": translate(row.detail, language)} for row in fault.faults]
        body |= {"faults": rows, "fault_count": fault.count}
    return Response(json.dumps(body), status, headers, MEDIA_TYPE)


async def _answer(connection: HTTPConnection, error: Exception) -> Response:
    language = language_of(connection)
    if isinstance(error, RequestValidationError):
        fault = first_fault(list(error.errors()))
        return problem_response(Fault(fault.code, fault.detail, *fault.place[1:] or fault.place), language)
    if isinstance(error, HTTPException):
        status = HTTPStatus(error.status_code)
        detail = _HTTP_DETAILS.get(status, _ANY_HTTP_DETAIL).in_english(f"{status.description}.")
        response = problem_response(Fault(status.name.lower(), detail), language, status)
        response.headers.update(error.headers or {})
        return response
    assert isinstance(error, Fault)
    return problem_response(error, language)


class _LastResort:
    """Answers for any other exception. A handler for `Exception` would raise it again, and drop the connection."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answering = scope["type"] != "http"

        async def watched_send(message: Message) -> None:
            nonlocal answering
            answering = True
            await send(message)

        try:
            await self._app(scope, receive, watched_send)
        except Exception as error:
            if answering:
                raise
            language = language_of(HTTPConnection(scope))
            if is_outage(error):
                detail = Phrase("The exchange cannot reach its database. Send the same request again in a moment.")
                response = problem_response(refusals.Unavailable("unavailable", detail), language)
            else:
                log.exception("request failed")
                detail = Phrase("Something went wrong on our side.")
                response = problem_response(Fault("internal_error", detail), language, 500)
            await response(scope, receive, send)


def answer_with_problems(app: FastAPI) -> None:
    for kind in (Fault, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _answer)
    app.add_middleware(_LastResort)
