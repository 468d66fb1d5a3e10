"""One-time links, which are the only way to become a user. So nobody ever knows another's password."""

from datetime import datetime, timedelta
from uuid import UUID

from sqlalchemy import ColumnElement, delete, exists, func, insert, select

from marketday.clearing.faults import Fault
from marketday.clearing.values import Model, Name
from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.tables.people import invitations, traders, users
from marketday.exchange.foundation.callers import Caller, Role
from marketday.exchange.foundation.people.actions import record_action
from marketday.exchange.foundation.people.standing import maker_behind, require_standing
from marketday.exchange.foundation.people.tokens import OneTimeLink, link_spent, new_token, token_hash
from marketday.exchange.foundation.people.traders import find_trader
from marketday.exchange.foundation.people.users import NewUser, User, create_user
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.foundation.views import View
from marketday.languages.phrase import Phrase

LIFETIME = timedelta(days=7)

_INVITATIONS = select(invitations, traders.c.name.label("trader_name")).select_from(invitations.outerjoin(traders))


class NewInvitation(Model):
    role: Role = "trader"
    trader_id: UUID | None = None
    note: Name | None = None
    """Whom it is for, to tell it from others in the list."""


class Invited(View):
    """What a link will make of whoever follows it."""

    role: Role
    trader_name: str | None


class Invitation(Invited):
    """One that has been neither used nor revoked, and has not run out."""

    id: UUID
    trader_id: UUID | None
    note: str | None
    created_by: str | None
    """Null for the link that makes the first operator."""
    created_at: datetime
    expires_at: datetime


async def invite(connection: Connection, caller: Caller, new: NewInvitation) -> OneTimeLink:
    if (new.role == "trader") != (new.trader_id is not None):
        detail = Phrase("Name a trader for a trader's user, and none for any other role.")
        raise Fault("invalid_value", detail, "trader_id")
    if new.trader_id:
        await find_trader(connection, caller, new.trader_id, "trader_id")
    link = await _store(connection, new, caller)
    await record_action(connection, caller, "invitation.created", new.trader_id, role=new.role, note=new.note)
    return link


async def invite_first_operator(connection: Connection) -> OneTimeLink | None:
    """A link for the first operator, while there is none. All such links end when one is used."""
    if await connection.scalar(select(exists().where(users.c.role == "operator"))):
        return None
    return await _store(connection, NewInvitation(role="operator"), None)


async def _store(connection: Connection, new: NewInvitation, maker: Caller | None) -> OneTimeLink:
    token = new_token()
    made_by = {"created_by": maker and maker.signature, "maker_id": await maker_behind(connection, maker)}
    await require_standing(connection, trader_id=new.trader_id)
    made = await connection.execute(
        insert(invitations)
        .values(token_hash=token_hash(token), expires_at=func.now() + LIFETIME, **made_by, **dict(new))
        .returning(invitations.c.expires_at)
    )
    return OneTimeLink("join", token, made.scalar_one())


async def list_invitations(connection: Connection, paging: Paging, trader_id: UUID | None) -> Page[Invitation]:
    """Newest first."""
    query = _INVITATIONS.where(invitations.c.expires_at > func.now())
    if trader_id:
        query = query.where(invitations.c.trader_id == trader_id)
    key = [invitations.c.created_at, invitations.c.id]
    return await paging.fetch(connection, query, key, Invitation.model_validate, descending=True)


async def revoke_invitation(connection: Connection, operator: Caller, invitation_id: UUID) -> None:
    statement = delete(invitations).where(invitations.c.id == invitation_id).returning(invitations)
    if (row := (await connection.execute(statement)).first()) is None:
        raise not_found("invitation")
    await record_action(connection, operator, "invitation.revoked", row.trader_id, role=row.role, note=row.note)


async def look_up(connection: Connection, token: str) -> Invited:
    if (row := (await connection.execute(_INVITATIONS.where(_usable(token)))).first()) is None:
        raise link_spent()
    return Invited.model_validate(row)


async def accept(connection: Connection, token: str, new: NewUser) -> User:
    row = (await connection.execute(delete(invitations).where(_usable(token)).returning(invitations))).first()
    if row is None:
        raise link_spent()
    if row.role == "operator":
        await connection.execute(delete(invitations).where(invitations.c.created_by.is_(None)))
    user = await create_user(connection, new, row.role, row.trader_id)
    await record_action(
        connection, user.as_caller(), "invitation.accepted", row.trader_id, **user.mention, role=row.role
    )
    return user


def _usable(token: str) -> ColumnElement[bool]:
    return (invitations.c.token_hash == token_hash(token)) & (invitations.c.expires_at > func.now())
