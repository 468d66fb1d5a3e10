"""Users: the people who sign in."""

import re
from datetime import datetime
from typing import Annotated
from uuid import UUID

from pydantic import AfterValidator
from pydantic_core import PydanticCustomError
from sqlalchemy import select
from sqlalchemy.dialects.postgresql import insert

from marketday.clearing.values import Model, Name
from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.tables.people import users
from marketday.exchange.callers import Role
from marketday.exchange.people.passwords import Password, hash_password
from marketday.exchange.records import Record
from marketday.exchange.refusals import Conflict


def _email(text: str) -> str:
    if not re.fullmatch(r'[^@\s<>,;"]+@[^@\s<>,;"]+', text):
        raise PydanticCustomError("invalid_email", "Give an e-mail address, such as name@example.com.")
    return text.lower()


Email = Annotated[Name, AfterValidator(_email)]


class NewUser(Model):
    name: Name
    email: Email
    password: Password


class User(Record):
    id: UUID
    name: str
    email: str
    role: Role
    trader_id: UUID | None
    created_at: datetime


async def create_user(connection: Connection, new: NewUser, role: Role, trader_id: UUID | None = None) -> User:
    password_hash = await hash_password(new.password)
    made = await connection.execute(
        insert(users)
        .values(name=new.name, email=new.email, role=role, trader_id=trader_id, password_hash=password_hash)
        .on_conflict_do_nothing()
        .returning(users)
    )
    if (row := made.first()) is None:
        raise Conflict("email_taken", "There is already a user with this address. Sign in, or use another.", "email")
    return User.model_validate(row)


async def list_users(connection: Connection, paging: Paging, trader_id: UUID | None = None) -> Page[User]:
    query = select(users).where(users.c.trader_id == trader_id) if trader_id else select(users)
    return await paging.fetch(connection, query, [users.c.name, users.c.id], User.model_validate)
