"""One-time links, which are the only way to become a user. So nobody ever knows another's password."""

from datetime import datetime, timedelta
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import ColumnElement, delete, exists, func, insert, select

from marketday.clearing.faults import Fault
from marketday.clearing.values import Model
from marketday.db.connection import Connection
from marketday.db.tables.people import invitations, traders, users
from marketday.exchange.callers import Caller, Role
from marketday.exchange.people.tokens import new_token, token_hash
from marketday.exchange.people.traders import find_trader
from marketday.exchange.people.users import NewUser, User, create_user
from marketday.exchange.records import Record
from marketday.exchange.refusals import NotFound

LIFETIME = timedelta(days=7)


class NewInvitation(Model):
    role: Role = "trader"
    trader_id: UUID | None = None


class Invited(Record):
    """What a link will make of whoever follows it."""

    role: Role
    trader_name: str | None


class Invitation(NamedTuple):
    token: str
    expires_at: datetime

    def link(self, server_url: str) -> str:
        """The token is in the fragment, which a browser sends to no server and no log."""
        return f"{server_url.rstrip('/')}/join#{self.token}"


async def invite(connection: Connection, caller: Caller, new: NewInvitation) -> Invitation:
    if (new.role == "trader") != (new.trader_id is not None):
        raise Fault("invalid_value", "Name a trader for a trader's user, and none for any other role.", "trader_id")
    if new.trader_id:
        await find_trader(connection, caller, new.trader_id, "trader_id")
    return await _store(connection, new, caller.signature)


async def invite_first_operator(connection: Connection) -> Invitation | None:
    """A link for the first operator, while there is none. All such links end when one is used."""
    if await connection.scalar(select(exists().where(users.c.role == "operator"))):
        return None
    return await _store(connection, NewInvitation(role="operator"), None)


async def _store(connection: Connection, new: NewInvitation, created_by: str | None) -> Invitation:
    token = new_token()
    made = await connection.execute(
        insert(invitations)
        .values(token_hash=token_hash(token), created_by=created_by, expires_at=func.now() + LIFETIME, **dict(new))
        .returning(invitations.c.expires_at)
    )
    return Invitation(token, made.scalar_one())


async def look_up(connection: Connection, token: str) -> Invited:
    query = select(invitations.c.role, traders.c.name.label("trader_name")).select_from(invitations.outerjoin(traders))
    if (row := (await connection.execute(query.where(_usable(token)))).first()) is None:
        raise _spent()
    return Invited.model_validate(row)


async def accept(connection: Connection, token: str, new: NewUser) -> User:
    row = (await connection.execute(delete(invitations).where(_usable(token)).returning(invitations))).first()
    if row is None:
        raise _spent()
    if row.role == "operator":
        await connection.execute(delete(invitations).where(invitations.c.created_by.is_(None)))
    return await create_user(connection, new, row.role, row.trader_id)


def _usable(token: str) -> ColumnElement[bool]:
    return (invitations.c.token_hash == token_hash(token)) & (invitations.c.expires_at > func.now())


def _spent() -> NotFound:
    return NotFound("link_spent", "This link has been used or has run out. Ask an operator for a new one.", "token")
