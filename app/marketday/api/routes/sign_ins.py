"""Signing in and out, and who the caller is."""

from datetime import datetime
from uuid import UUID

from fastapi import Request, Response

from marketday.api.access import COOKIE, Anyone, check_origin, csrf_token, server_url
from marketday.api.bodies import new_router
from marketday.api.services import Exchange, Services
from marketday.db.connection import database_time
from marketday.exchange.callers import Caller, Role
from marketday.exchange.people import sign_ins
from marketday.exchange.people.traders import find_trader
from marketday.exchange.records import Record

router = new_router("Signing in")


class Me(Record):
    role: Role
    name: str
    user_id: UUID | None
    trader_id: UUID | None
    trader_name: str | None
    csrf_token: str | None
    """With a sign-in cookie, send this as `X-CSRF-Token` on every request that changes something."""
    server_time: datetime


@router.post("/sign-in")
async def sign_in(credentials: sign_ins.Credentials, request: Request, response: Response, exchange: Exchange) -> Me:
    check_origin(request, exchange)
    address = request.client.host if request.client else ""
    user_id = await sign_ins.check_password(exchange.database, exchange.throttle, credentials, address)
    return await let_in(user_id, request, response, exchange)


@router.post("/sign-out", status_code=204)
async def sign_out(caller: Anyone, response: Response, exchange: Exchange) -> None:
    async with exchange.database.transaction() as connection:
        await sign_ins.end_sign_in(connection, caller)
    response.delete_cookie(COOKIE)


@router.get("/me")
async def get_me(caller: Anyone, request: Request, exchange: Exchange) -> Me:
    return await _describe(exchange, caller, request.cookies[COOKIE] if caller.user_id else None)


async def let_in(user_id: UUID, request: Request, response: Response, exchange: Services) -> Me:
    """Sign in a user who has proved who they are."""
    async with exchange.database.transaction() as connection:
        token = await sign_ins.start_sign_in(connection, user_id)
        caller = await sign_ins.holder_of_sign_in(connection, token)
    assert caller is not None
    secure = server_url(request, exchange).startswith("https:")
    response.set_cookie(
        COOKIE, token, int(sign_ins.LIFETIME.total_seconds()), secure=secure, httponly=True, samesite="lax"
    )
    return await _describe(exchange, caller, token)


async def _describe(exchange: Services, caller: Caller, token: str | None) -> Me:
    async with exchange.database.reading() as connection:
        return Me(
            role=caller.role,
            name=caller.name,
            user_id=caller.user_id,
            trader_id=caller.trader_id,
            trader_name=(await find_trader(connection, caller, caller.trader_id)).name if caller.trader_id else None,
            csrf_token=csrf_token(token) if token else None,
            server_time=await database_time(connection),
        )
