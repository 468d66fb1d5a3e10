"""Recognising the caller, by API key or by sign-in cookie, and the roles that routes ask for."""

import hmac
from typing import Annotated, NamedTuple
from urllib.parse import urlsplit
from uuid import UUID

from fastapi import Depends
from fastapi.dependencies.models import Dependant
from starlette.requests import HTTPConnection

from marketday.api.services import Exchange, Services
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.tokens import token_hash
from marketday.exchange.foundation.refusals import Forbidden, Unauthenticated
from marketday.languages.phrase import Phrase

COOKIE = "marketday_sign_in"
CSRF_HEADER = "X-CSRF-Token"


def csrf_token(sign_in_token: str) -> str:
    """Only a page of ours can learn this, and it gives nothing of the cookie away."""
    return token_hash(f"csrf {sign_in_token}").hex()


def server_url(request: HTTPConnection, exchange: Services) -> str:
    return exchange.settings.public_url or str(request.base_url)


def address_of(request: HTTPConnection) -> str:
    return request.client.host if request.client else ""


def check_origin(request: HTTPConnection, exchange: Services) -> None:
    """Refuse what another site's page makes a browser send."""
    if origin := request.headers.get("origin"):
        ours = {request.headers.get("host"), urlsplit(server_url(request, exchange)).netloc}
        if origin.partition("://")[2] not in ours:
            raise Forbidden("wrong_origin", Phrase("This request came from another site."))


def changes_things(request: HTTPConnection) -> bool:
    return request.scope.get("method", "GET") not in ("GET", "HEAD")


async def authenticate(request: HTTPConnection, exchange: Exchange) -> Caller:
    caller = await recognise(request, exchange)
    if caller.needs_second_factor:
        raise Forbidden("second_factor_needed", Phrase("Operators here must use a second factor. Set one up first."))
    return caller


async def recognise(request: HTTPConnection, exchange: Exchange) -> Caller:
    """A request is checked and counted once. A stream checks again and again, which is not its holder's doing."""
    if request.scope["type"] != "http":
        return await _holder_of_credential(request, exchange)
    if "caller" not in request.scope:
        request.scope["caller"] = await _holder_of_credential(request, exchange)
        await exchange.rates.count(request.scope["caller"])
    caller: Caller = request.scope["caller"]
    return caller


async def _holder_of_credential(request: HTTPConnection, exchange: Services) -> Caller:
    scheme, _, secret = request.headers.get("authorization", "").partition(" ")
    if scheme.lower() != "bearer":
        return await _signed_in_user(request, exchange)
    caller = await exchange.key_holders.ask(secret.strip())
    if caller is None:
        raise Unauthenticated("invalid_key", Phrase("This API key is not known, or has been revoked."))
    if caller.read_only and changes_things(request):
        raise Forbidden("read_only_key", Phrase("This API key may only read. Use one that is not read-only."))
    return caller


async def _signed_in_user(request: HTTPConnection, exchange: Services) -> Caller:
    token = request.cookies.get(COOKIE, "")
    caller = await exchange.sign_in_holders.ask(token) if token else None
    if caller is None:
        raise Unauthenticated("not_signed_in", Phrase("Sign in, or send an API key as Authorization: Bearer KEY."))
    if request.scope["type"] == "websocket":
        check_origin(request, exchange)
    elif changes_things(request):
        sent = request.headers.get(CSRF_HEADER, "")
        if not hmac.compare_digest(sent.encode(), csrf_token(token).encode()):
            detail = Phrase("This request lacks its sign-in's token. Reload the page and try again.")
            raise Forbidden("csrf_failed", detail)
    return caller


Anyone = Annotated[Caller, Depends(authenticate)]
Arriving = Annotated[Caller, Depends(recognise)]
"""Also an operator who has yet to set up the second factor that the exchange requires."""


def needs_caller(route: Dependant) -> bool:
    """Whether a route refuses those whom it does not know."""
    return route.call in (authenticate, recognise) or any(map(needs_caller, route.dependencies))


class Person(NamedTuple):
    """A caller who is a user, and not a key."""

    user_id: UUID
    caller: Caller


async def _enrolling(caller: Arriving) -> Person:
    if caller.user_id is None:
        raise Forbidden("forbidden", Phrase("This is for a signed-in user, not an API key."))
    return Person(caller.user_id, caller)


async def _signed_in(caller: Anyone) -> Person:
    return await _enrolling(caller)


async def _staff(caller: Anyone) -> Caller:
    if not caller.is_staff:
        raise Forbidden("forbidden", Phrase("Only operators and observers may read this."))
    return caller


async def _operator(caller: Anyone) -> Caller:
    if caller.role != "operator":
        raise Forbidden("forbidden", Phrase("Only an operator may do this."))
    return caller


async def may_act(caller: Anyone) -> Caller:
    if caller.role == "observer":
        raise Forbidden("forbidden", Phrase("An observer may only read."))
    return caller


Staff = Annotated[Caller, Depends(_staff)]
Operator = Annotated[Caller, Depends(_operator)]
TraderOrOperator = Annotated[Caller, Depends(may_act)]
SignedIn = Annotated[Person, Depends(_signed_in)]
Enrolling = Annotated[Person, Depends(_enrolling)]
