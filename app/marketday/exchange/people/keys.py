"""API keys: shown once, stored hashed, and revocable."""

from datetime import datetime
from typing import Literal
from uuid import UUID

from sqlalchemy import bindparam, func, insert, select, update

from marketday.clearing.values import Model, Name
from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.signals import signal
from marketday.db.tables.people import api_keys
from marketday.exchange.callers import Caller, Role, access_topic
from marketday.exchange.people.tokens import new_token, token_hash
from marketday.exchange.records import Record
from marketday.exchange.refusals import not_found


class NewKey(Model):
    name: Name = "API key"


class NewStaffKey(NewKey):
    role: Literal["operator", "observer"]


class Key(Record):
    id: UUID
    name: str
    role: Role
    trader_id: UUID | None
    created_by: str
    created_at: datetime
    revoked_at: datetime | None


class IssuedKey(Key):
    key: str
    """The secret. It cannot be shown again."""


async def create_key(
    connection: Connection, maker: Caller | None, new: NewKey, role: Role, trader_id: UUID | None = None
) -> IssuedKey:
    """`maker` is None at the server's command line."""
    secret = new_token("mk_")
    made = await connection.execute(
        insert(api_keys)
        .values(
            token_hash=token_hash(secret),
            name=new.name,
            role=role,
            trader_id=trader_id,
            created_by=maker.name if maker else "the command line",
            user_id=maker.user_id if maker else None,
        )
        .returning(api_keys)
    )
    return IssuedKey(key=secret, **made.one()._asdict())


async def list_keys(connection: Connection, paging: Paging, trader_id: UUID | None) -> Page[Key]:
    """A trader's keys, or with None those of operators and observers."""
    query = select(api_keys).where(api_keys.c.trader_id == trader_id)
    key = [api_keys.c.created_at, api_keys.c.id]
    return await paging.fetch(connection, query, key, Key.model_validate, descending=True)


async def revoke_key(connection: Connection, caller: Caller, key_id: UUID) -> None:
    statement = update(api_keys).where(api_keys.c.id == key_id)
    if not caller.is_staff:
        statement = statement.where(api_keys.c.trader_id == caller.trader_id)
    changed = await connection.execute(statement.values(revoked_at=func.coalesce(api_keys.c.revoked_at, func.now())))
    if not changed.rowcount:
        raise not_found("key")
    await signal(connection, [access_topic(key_id)])


_HOLDER = select(api_keys.c.role, api_keys.c.name, api_keys.c.id, api_keys.c.trader_id).where(
    api_keys.c.token_hash == bindparam("token_hash"), api_keys.c.revoked_at.is_(None)
)


async def holder_of_key(connection: Connection, secret: str) -> Caller | None:
    row = (await connection.execute(_HOLDER, {"token_hash": token_hash(secret)})).first()
    return Caller(row.role, row.name, row.id, row.trader_id) if row else None
