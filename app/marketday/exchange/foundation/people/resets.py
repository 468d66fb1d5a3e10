"""Getting a new password: with the old one, or with a one-time link."""

from datetime import timedelta
from uuid import UUID

from sqlalchemy import ColumnElement, delete, func, insert, select, update

from marketday.db.connection import Connection
from marketday.db.tables.people import sign_ins, traders, users
from marketday.db.tables.safeguards import password_resets
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.actions import record_action
from marketday.exchange.foundation.people.passwords import hash_password
from marketday.exchange.foundation.people.sign_ins import end_sign_ins
from marketday.exchange.foundation.people.standing import maker_behind, require_standing
from marketday.exchange.foundation.people.tokens import OneTimeLink, link_spent, new_token, token_hash
from marketday.exchange.foundation.people.users import IN_GOOD_STANDING, User, find_user

MAIL_JOB = "mail_reset_link"
HANDED_LIFETIME = timedelta(days=1)
MAILED_LIFETIME = timedelta(hours=1)


async def change_password(connection: Connection, user_id: UUID, password: str, keep: Caller | None = None) -> None:
    """Ends the user's reset links, and every sign-in but `keep`."""
    password_hash = await hash_password(password)
    await connection.execute(update(users).where(users.c.id == user_id).values(password_hash=password_hash))
    await connection.execute(delete(password_resets).where(password_resets.c.user_id == user_id))
    await end_sign_ins(connection, sign_ins.c.user_id == user_id, keep=keep)


async def hand_out_link(connection: Connection, operator: Caller | None, user: User) -> OneTimeLink:
    """Whoever holds the link can take the account over, so it is on the record. None is the command line."""
    await require_standing(connection, user_id=user.id, trader_id=user.trader_id)
    await record_action(connection, operator, "password.link_made", user.trader_id, **user.mention)
    return await _store(connection, user.id, await maker_behind(connection, operator), HANDED_LIFETIME)


async def link_to_mail(connection: Connection, email: str) -> tuple[UUID, OneTimeLink] | None:
    """The user with this address and a link for them, if there is one who may sign in."""
    query = select(users.c.id).select_from(users.outerjoin(traders)).where(users.c.email == email, IN_GOOD_STANDING)
    if (user_id := await connection.scalar(query)) is None:
        return None
    return user_id, await _store(connection, user_id, None, MAILED_LIFETIME)


async def _store(connection: Connection, user_id: UUID, maker_id: UUID | None, lifetime: timedelta) -> OneTimeLink:
    await connection.execute(delete(password_resets).where(password_resets.c.expires_at < func.now()))
    token = new_token()
    made = await connection.execute(
        insert(password_resets)
        .values(token_hash=token_hash(token), user_id=user_id, maker_id=maker_id, expires_at=func.now() + lifetime)
        .returning(password_resets.c.expires_at)
    )
    return OneTimeLink("reset", token, made.scalar_one())


async def owner_of_link(connection: Connection, token: str) -> User:
    if (user_id := await connection.scalar(select(password_resets.c.user_id).where(_usable(token)))) is None:
        raise link_spent()
    return await find_user(connection, user_id)


async def reset_password(connection: Connection, token: str, password: str) -> User:
    """Signs nobody in, so a link is no way round a second factor."""
    spend = delete(password_resets).where(_usable(token)).returning(password_resets.c.user_id)
    if (user_id := await connection.scalar(spend)) is None:
        raise link_spent()
    await change_password(connection, user_id, password)
    user = await find_user(connection, user_id)
    await record_action(connection, user.as_caller(), "password.reset", user.trader_id, **user.mention)
    return user


def _usable(token: str) -> ColumnElement[bool]:
    return (password_resets.c.token_hash == token_hash(token)) & (password_resets.c.expires_at > func.now())
