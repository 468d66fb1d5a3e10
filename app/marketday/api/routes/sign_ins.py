"""Signing in and out, and who the caller is."""

from datetime import datetime
from uuid import UUID

from fastapi import Request, Response

from marketday.api.access import COOKIE, Arriving, address_of, check_origin, csrf_token, server_url
from marketday.api.bodies import new_router
from marketday.api.services import Exchange, Services
from marketday.db.connection import database_time
from marketday.exchange.foundation.callers import Caller, Role
from marketday.exchange.foundation.people import sign_ins
from marketday.exchange.foundation.people.traders import find_trader
from marketday.exchange.foundation.people.users import find_user
from marketday.exchange.foundation.refusals import Unauthenticated
from marketday.exchange.foundation.views import View
from marketday.languages.phrase import Phrase

router = new_router("Signing in")


class Me(View):
    role: Role
    name: str
    user_id: UUID | None
    trader_id: UUID | None
    trader_name: str | None
    email: str | None
    has_second_factor: bool
    needs_second_factor: bool
    """If true, everything but setting one up is refused."""
    exchange_sends_mail: bool
    csrf_token: str | None
    """With a sign-in cookie, send this as `X-CSRF-Token` on every request that changes something."""
    server_time: datetime


@router.post("/sign-in")
async def sign_in(credentials: sign_ins.Credentials, request: Request, response: Response, exchange: Exchange) -> Me:
    check_origin(request, exchange)
    token = await sign_ins.sign_in(exchange.database, exchange.throttle, credentials, address_of(request))
    return await let_in(token, request, response, exchange)


@router.get("/sign-in")
async def get_sign_in(request: Request, exchange: Exchange) -> Me | None:
    """Whom the browser's cookie stands for. Null for nobody, as a refusal would put an error in its console."""
    token = request.cookies.get(COOKIE, "")
    caller = await exchange.sign_in_holders.ask(token)
    return await _describe(exchange, caller, token) if caller else None


@router.post("/sign-out", status_code=204)
async def sign_out(caller: Arriving, response: Response, exchange: Exchange) -> None:
    async with exchange.database.transaction() as connection:
        await sign_ins.end_sign_in(connection, caller)
    response.delete_cookie(COOKIE)


@router.get("/me")
async def get_me(caller: Arriving, request: Request, exchange: Exchange) -> Me:
    return await _describe(exchange, caller, request.cookies[COOKIE] if caller.user_id else None)


async def let_in(token: str, request: Request, response: Response, exchange: Services) -> Me:
    """Give the browser the sign-in that has just been started."""
    caller = await exchange.sign_in_holders.ask(token)
    if caller is None:
        raise Unauthenticated("not_signed_in", Phrase("This sign-in has already been ended. Sign in again."))
    secure = server_url(request, exchange).startswith("https:")
    response.set_cookie(
        COOKIE, token, int(sign_ins.LIFETIME.total_seconds()), secure=secure, httponly=True, samesite="lax"
    )
    return await _describe(exchange, caller, token)


async def _describe(exchange: Services, caller: Caller, token: str | None) -> Me:
    async with exchange.database.reading() as connection:
        user = await find_user(connection, caller.user_id) if caller.user_id else None
        return Me(
            role=caller.role,
            name=caller.name,
            user_id=caller.user_id,
            trader_id=caller.trader_id,
            trader_name=(await find_trader(connection, caller, caller.trader_id)).name if caller.trader_id else None,
            email=user.email if user else None,
            has_second_factor=bool(user and user.has_second_factor),
            needs_second_factor=caller.needs_second_factor,
            exchange_sends_mail=exchange.settings.sends_mail,
            csrf_token=csrf_token(token) if token else None,
            server_time=await database_time(connection),
        )
