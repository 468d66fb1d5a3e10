"""Users: the people who sign in."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import ColumnElement, exists, or_, select
from sqlalchemy.dialects.postgresql import insert

from marketday.clearing.values import Model, Name
from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.tables.people import traders, users
from marketday.db.tables.safeguards import second_factors
from marketday.exchange.foundation.callers import Caller, Role
from marketday.exchange.foundation.people.details import Email
from marketday.exchange.foundation.people.passwords import Password, hash_password
from marketday.exchange.foundation.refusals import Conflict, not_found
from marketday.exchange.foundation.views import View
from marketday.languages.phrase import Phrase

IN_GOOD_STANDING = users.c.suspended_at.is_(None) & traders.c.suspended_at.is_(None)
"""For a query on `users.outerjoin(traders)`."""
HAS_SECOND_FACTOR = exists().where(second_factors.c.user_id == users.c.id, second_factors.c.confirmed_at.is_not(None))

_USERS = select(users, traders.c.name.label("trader_name"), HAS_SECOND_FACTOR.label("has_second_factor")).select_from(
    users.outerjoin(traders)
)


class NewUser(Model):
    name: Name
    email: Email
    password: Password


class User(View):
    id: UUID
    name: str
    email: str
    role: Role
    trader_id: UUID | None
    trader_name: str | None
    has_second_factor: bool
    suspended_at: datetime | None
    created_at: datetime

    @property
    def mention(self) -> dict[str, object]:
        """How the log of actions names this user."""
        return {"user_id": self.id, "name": self.name}

    def as_caller(self) -> Caller:
        """For what they do by a link, with no sign-in."""
        return Caller(self.role, self.name, self.id, self.trader_id, self.id)


async def create_user(connection: Connection, new: NewUser, role: Role, trader_id: UUID | None = None) -> User:
    password_hash = await hash_password(new.password)
    made = await connection.execute(
        insert(users)
        .values(name=new.name, email=new.email, role=role, trader_id=trader_id, password_hash=password_hash)
        .on_conflict_do_nothing()
        .returning(users.c.id)
    )
    if (row := made.first()) is None:
        detail = Phrase("There is already a user with this address. Sign in, or use another.")
        raise Conflict("email_taken", detail, "email")
    return await find_user(connection, row.id)


async def find_user(connection: Connection, user_id: UUID) -> User:
    return await _find(connection, users.c.id == user_id)


async def find_user_by_email(connection: Connection, email: str) -> User:
    return await _find(connection, users.c.email == email.strip().lower())


async def _find(connection: Connection, which: ColumnElement[bool]) -> User:
    if (row := (await connection.execute(_USERS.where(which))).first()) is None:
        raise not_found("user")
    return User.model_validate(row)


async def address_of(connection: Connection, user_id: UUID) -> str | None:
    """Where to mail a user, unless they are suspended."""
    query = select(users.c.email).select_from(users.outerjoin(traders)).where(users.c.id == user_id, IN_GOOD_STANDING)
    address: str | None = await connection.scalar(query)
    return address


async def list_users(
    connection: Connection, paging: Paging, trader_id: UUID | None = None, search: str | None = None
) -> Page[User]:
    query = _USERS.where(users.c.trader_id == trader_id) if trader_id else _USERS
    if search:
        names = (users.c.name, users.c.email, traders.c.name)
        query = query.where(or_(*(name.icontains(search, autoescape=True) for name in names)))
    return await paging.fetch(connection, query, [users.c.name, users.c.id], User.model_validate)
