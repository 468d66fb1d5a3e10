"""API keys: shown once, stored hashed, and revocable."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal
from uuid import UUID

from pydantic import StrictBool
from sqlalchemy import ARRAY, ColumnElement, LargeBinary, any_, bindparam, func, insert, select, update

from marketday.clearing.values import Model, Name
from marketday.db.connection import Connection, Database
from marketday.db.gathering import Gatherer
from marketday.db.paging import Page, Paging
from marketday.db.signals import signal
from marketday.db.statements import Prepared
from marketday.db.tables.people import api_keys
from marketday.exchange.foundation.callers import Caller, Role, access_topic
from marketday.exchange.foundation.people.actions import record_action
from marketday.exchange.foundation.people.standing import maker_behind, require_standing
from marketday.exchange.foundation.people.tokens import new_token, token_hash
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.foundation.views import View


class NewKey(Model):
    name: Name = "API key"
    read_only: StrictBool = False
    """The key can then make only GET requests, and open streams."""


class NewStaffKey(NewKey):
    role: Literal["operator", "observer"]


class Key(View):
    id: UUID
    name: str
    role: Role
    trader_id: UUID | None
    read_only: bool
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
    user_id = await maker_behind(connection, maker)
    await require_standing(connection, trader_id=trader_id)
    secret = new_token("mk_")
    made = await connection.execute(
        insert(api_keys)
        .values(
            token_hash=token_hash(secret),
            name=new.name,
            role=role,
            read_only=new.read_only,
            trader_id=trader_id,
            created_by=maker.name if maker else "the command line",
            user_id=user_id,
        )
        .returning(api_keys)
    )
    key = IssuedKey(key=secret, **made.one()._asdict())
    await record_action(connection, maker, "key.created", trader_id, key_id=key.id, name=key.name, role=role)
    return key


async def list_keys(connection: Connection, paging: Paging, trader_id: UUID | None) -> Page[Key]:
    """A trader's keys, or with None those of operators and observers."""
    query = select(api_keys).where(api_keys.c.trader_id == trader_id)
    key = [api_keys.c.created_at, api_keys.c.id]
    return await paging.fetch(connection, query, key, Key.model_validate, descending=True)


async def revoke_key(connection: Connection, caller: Caller, key_id: UUID) -> None:
    key = (await connection.execute(select(api_keys).where(api_keys.c.id == key_id))).first()
    if key is None or not (caller.is_staff or key.trader_id == caller.trader_id):
        raise not_found("key")
    if await revoke_keys(connection, api_keys.c.id == key_id):
        await record_action(connection, caller, "key.revoked", key.trader_id, key_id=key_id, name=key.name)


async def revoke_keys(connection: Connection, which: ColumnElement[bool]) -> int:
    """Ends their streams too. Says how many were still in force."""
    statement = update(api_keys).where(which, api_keys.c.revoked_at.is_(None)).values(revoked_at=func.now())
    revoked = list(await connection.scalars(statement.returning(api_keys.c.id)))
    await signal(connection, map(access_topic, revoked))
    return len(revoked)


_HOLDERS = Prepared(
    select(*api_keys.c["token_hash", "role", "name", "id", "trader_id", "read_only"]).where(
        api_keys.c.token_hash == any_(bindparam("hashes", type_=ARRAY(LargeBinary))), api_keys.c.revoked_at.is_(None)
    )
)


def key_checker(database: Database) -> Gatherer[str, Caller | None]:
    """From a key's secret to its holder. Requests share a query but no cache, so a revocation holds at once."""

    async def holders_of(secrets: Sequence[str]) -> list[Caller | None]:
        hashes = [token_hash(secret) for secret in secrets]
        async with database.reading() as connection:
            rows = await _HOLDERS.run(connection, hashes=hashes)
        holders = {
            found: Caller(role, name, key_id, trader_id, read_only=read_only)
            for found, role, name, key_id, trader_id, read_only in rows
        }
        return [holders.get(each) for each in hashes]

    return Gatherer(holders_of, most=1000)
