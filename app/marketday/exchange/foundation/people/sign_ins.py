"""Signing in with a password and perhaps a code, and the token that a browser holds afterwards."""

from collections.abc import Sequence
from datetime import timedelta
from uuid import UUID

from pydantic import Field
from sqlalchemy import ColumnElement, delete, func, insert, select

from marketday.clearing.faults import Fault
from marketday.clearing.values import Model
from marketday.db.connection import Connection, Database
from marketday.db.gathering import Gatherer
from marketday.db.paging import AnyRow
from marketday.db.signals import signal
from marketday.db.tables.people import sign_ins, traders, users
from marketday.db.tables.safeguards import exchange_settings
from marketday.exchange.foundation.callers import Caller, access_topic
from marketday.exchange.foundation.people.codes import Code, spend_code
from marketday.exchange.foundation.people.details import Email
from marketday.exchange.foundation.people.passwords import GivenPassword, password_matches
from marketday.exchange.foundation.people.standing import require_standing
from marketday.exchange.foundation.people.throttle import Throttle
from marketday.exchange.foundation.people.tokens import new_token, token_hash
from marketday.exchange.foundation.people.users import HAS_SECOND_FACTOR, IN_GOOD_STANDING, find_user
from marketday.exchange.foundation.refusals import Unauthenticated
from marketday.languages.phrase import Phrase

LIFETIME = timedelta(days=30)

_PROOFS = select(*users.c["id", "trader_id", "password_hash"], HAS_SECOND_FACTOR.label("has_second_factor"))
_NEEDS_SECOND_FACTOR = (
    (users.c.role == "operator")
    & select(exchange_settings.c.operators_need_second_factor).scalar_subquery()
    & ~HAS_SECOND_FACTOR
)


class Credentials(Model):
    email: Email
    password: GivenPassword
    code: Code | None = Field(default=None, repr=False)
    """From the user's authenticator app, if they have a second factor."""


async def sign_in(database: Database, throttle: Throttle, credentials: Credentials, address: str) -> str:
    """The new sign-in's token. Only the right password learns that an account has a second factor or is suspended."""
    wrong = Unauthenticated("wrong_password", Phrase("The e-mail address or the password is wrong."))
    if (user := await _owner_of(database, throttle, credentials.email, credentials.password, address)) is None:
        raise wrong
    if user.has_second_factor:
        if not credentials.code:
            raise Unauthenticated("code_needed", Phrase("Enter the code that your authenticator app shows."), "code")
        await spend_code(database, user.id, credentials.code, Unauthenticated)
    async with database.transaction() as connection:
        await require_standing(connection, user_id=user.id, trader_id=user.trader_id)
        if (await connection.execute(_PROOFS.where(users.c.id == user.id))).one() != user:
            raise wrong  # It changed while it was being checked, and this sign-in would have outlived the change.
        return await start_sign_in(connection, user.id)


async def confirm_password(database: Database, throttle: Throttle, user_id: UUID, password: str, address: str) -> None:
    """Asked again before a change to the account, so that a borrowed phone is not enough to take it over."""
    async with database.reading() as connection:
        user = await find_user(connection, user_id)
    if await _owner_of(database, throttle, user.email, password, address) is None:
        raise Fault("wrong_present_password", Phrase("This is not your present password."), "password")


async def _owner_of(database: Database, throttle: Throttle, email: str, password: str, address: str) -> AnyRow | None:
    throttle.count_attempt(email, address)
    async with database.reading() as connection:
        user = (await connection.execute(_PROOFS.where(users.c.email == email))).first()
    if not await password_matches(password, user.password_hash if user else None):
        return None
    throttle.forgive(email, address)
    return user


async def start_sign_in(connection: Connection, user_id: UUID) -> str:
    token = new_token()
    await connection.execute(delete(sign_ins).where(sign_ins.c.user_id == user_id, sign_ins.c.expires_at < func.now()))
    await connection.execute(
        insert(sign_ins).values(token_hash=token_hash(token), user_id=user_id, expires_at=func.now() + LIFETIME)
    )
    return token


async def end_sign_in(connection: Connection, caller: Caller) -> None:
    await end_sign_ins(connection, sign_ins.c.id == caller.credential_id)


async def end_sign_ins(connection: Connection, which: ColumnElement[bool], keep: Caller | None = None) -> None:
    """Ends their streams too."""
    statement = delete(sign_ins).where(which)
    if keep:
        statement = statement.where(sign_ins.c.id != keep.credential_id)
    await signal(connection, map(access_topic, await connection.scalars(statement.returning(sign_ins.c.id))))


def sign_in_checker(database: Database) -> Gatherer[str, Caller | None]:
    """From a sign-in's token to its user. Requests share a query, so one user's many cannot crowd out another's."""

    async def holders_of(tokens: Sequence[str]) -> list[Caller | None]:
        hashes = [token_hash(token) for token in tokens]
        query = (
            select(sign_ins.c.token_hash, users.c.role, users.c.name, sign_ins.c.id, users.c.trader_id)
            .add_columns(sign_ins.c.user_id, _NEEDS_SECOND_FACTOR.label("needs_second_factor"))
            .select_from(sign_ins.join(users).outerjoin(traders))
            .where(sign_ins.c.token_hash.in_(set(hashes)), sign_ins.c.expires_at > func.now(), IN_GOOD_STANDING)
        )
        async with database.reading() as connection:
            holders = {found: Caller(*fields) for found, *fields in await connection.execute(query)}
        return [holders.get(each) for each in hashes]

    return Gatherer(holders_of, most=1000)
