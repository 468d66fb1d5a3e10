"""Signing in with a password, and the token that a browser holds afterwards."""

import math
import time
from datetime import timedelta
from uuid import UUID

from limits import RateLimitItemPerMinute
from limits.storage import MemoryStorage
from limits.strategies import MovingWindowRateLimiter
from pydantic import Field
from sqlalchemy import delete, func, insert, select

from marketday.clearing.values import Model
from marketday.db.connection import Connection, Database
from marketday.db.signals import signal
from marketday.db.tables.people import sign_ins, users
from marketday.exchange.callers import Caller, access_topic
from marketday.exchange.people.passwords import password_matches
from marketday.exchange.people.tokens import new_token, token_hash
from marketday.exchange.people.users import Email
from marketday.exchange.refusals import Unauthenticated, throttled

LIFETIME = timedelta(days=30)


class Credentials(Model):
    email: Email
    password: str = Field(max_length=200, repr=False)


class Throttle:
    """Bounds password guesses, in this process.

    The tight limit is on an account and an address together, so that a rival elsewhere cannot cheaply lock a
    trader out just before a deadline.
    """

    _FROM_ADDRESS_AT_ACCOUNT = RateLimitItemPerMinute(5, 5)
    _AT_ACCOUNT = RateLimitItemPerMinute(50, 5)
    _FROM_ADDRESS = RateLimitItemPerMinute(200, 5)

    def __init__(self) -> None:
        self._limiter = MovingWindowRateLimiter(MemoryStorage())

    def count_attempt(self, email: str, address: str) -> None:
        """Counted before the password is checked, so that guesses sent at once cannot all slip through."""
        for limit, names in (
            (self._FROM_ADDRESS_AT_ACCOUNT, [email, address]),
            (self._FROM_ADDRESS, [address]),
            (self._AT_ACCOUNT, [email]),
        ):
            if not self._limiter.hit(limit, *names):
                seconds = max(1, math.ceil(self._limiter.get_window_stats(limit, *names).reset_time - time.time()))
                raise throttled("too_many_attempts", f"Too many tries. Wait {seconds} seconds.", seconds)

    def forgive(self, email: str, address: str) -> None:
        self._limiter.clear(self._FROM_ADDRESS_AT_ACCOUNT, email, address)


async def check_password(database: Database, throttle: Throttle, credentials: Credentials, address: str) -> UUID:
    """The user whose credentials these are."""
    throttle.count_attempt(credentials.email, address)
    async with database.reading() as connection:
        user = (await connection.execute(select(users).where(users.c.email == credentials.email))).first()
    if not await password_matches(credentials.password, user.password_hash if user else None) or user is None:
        raise Unauthenticated("wrong_password", "The e-mail address or the password is wrong.")
    throttle.forgive(credentials.email, address)
    user_id: UUID = user.id
    return user_id


async def start_sign_in(connection: Connection, user_id: UUID) -> str:
    token = new_token()
    await connection.execute(delete(sign_ins).where(sign_ins.c.user_id == user_id, sign_ins.c.expires_at < func.now()))
    await connection.execute(
        insert(sign_ins).values(token_hash=token_hash(token), user_id=user_id, expires_at=func.now() + LIFETIME)
    )
    return token


async def end_sign_in(connection: Connection, caller: Caller) -> None:
    await connection.execute(delete(sign_ins).where(sign_ins.c.id == caller.credential_id))
    await signal(connection, [access_topic(caller.credential_id)])


async def holder_of_sign_in(connection: Connection, token: str) -> Caller | None:
    query = (
        select(users.c.role, users.c.name, sign_ins.c.id, users.c.trader_id, sign_ins.c.user_id)
        .select_from(sign_ins.join(users))
        .where(sign_ins.c.token_hash == token_hash(token), sign_ins.c.expires_at > func.now())
    )
    row = (await connection.execute(query)).first()
    return Caller(row.role, row.name, row.id, row.trader_id, row.user_id) if row else None
