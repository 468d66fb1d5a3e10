"""Suspending and restoring users and traders. What a suspension ends stays ended."""

from uuid import UUID

from sqlalchemy import Column, ColumnElement, delete, func, select, update

from marketday.clearing.values import Model, Text
from marketday.db.connection import Connection
from marketday.db.tables.orders import orders
from marketday.db.tables.people import api_keys, invitations, sign_ins, traders, users
from marketday.db.tables.rounds import proxies
from marketday.db.tables.safeguards import password_resets
from marketday.db.tables.webhooks import webhooks
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.actions import record_action
from marketday.exchange.foundation.people.keys import revoke_keys
from marketday.exchange.foundation.people.sign_ins import end_sign_ins
from marketday.exchange.foundation.people.traders import Trader, find_trader
from marketday.exchange.foundation.people.users import User, find_user
from marketday.exchange.foundation.refusals import Conflict
from marketday.languages.phrase import Phrase


class Grounds(Model):
    reason: Text | None = None
    """Goes in the log, where the trader concerned can read it."""


async def suspend_user(connection: Connection, operator: Caller, user_id: UUID, grounds: Grounds) -> User:
    """Also ends every key, link and webhook that the user made, since they have seen its secret."""
    await _keep_an_operator(connection, user_id)
    user = await find_user(connection, user_id)
    if await _mark(connection, users.c.id, user_id, suspended=True):
        await _shut_out(connection, users.c.id == user_id)
        await revoke_keys(connection, api_keys.c.user_id == user_id)
        await connection.execute(delete(invitations).where(invitations.c.maker_id == user_id))
        await connection.execute(delete(password_resets).where(password_resets.c.maker_id == user_id))
        await connection.execute(update(webhooks).where(webhooks.c.maker_id == user_id).values(enabled=False))
        await record_action(connection, operator, "user.suspended", user.trader_id, **user.mention, **dict(grounds))
    return await find_user(connection, user_id)


async def restore_user(connection: Connection, operator: Caller, user_id: UUID, grounds: Grounds) -> User:
    user = await find_user(connection, user_id)
    if await _mark(connection, users.c.id, user_id, suspended=False):
        await record_action(connection, operator, "user.restored", user.trader_id, **user.mention, **dict(grounds))
    return await find_user(connection, user_id)


async def suspend_trader(connection: Connection, operator: Caller, trader_id: UUID, grounds: Grounds) -> Trader:
    """Its live orders and its contracts stand, as others have relied on them. Its proxies end."""
    if await _mark(connection, traders.c.id, trader_id, suspended=True):
        await _shut_out(connection, users.c.trader_id == trader_id)
        await revoke_keys(connection, api_keys.c.trader_id == trader_id)
        await connection.execute(delete(invitations).where(invitations.c.trader_id == trader_id))
        await connection.execute(update(webhooks).where(webhooks.c.trader_id == trader_id).values(enabled=False))
        own_orders = select(orders.c.book_id).where(orders.c.trader_id == trader_id)
        await connection.execute(delete(proxies).where(proxies.c.book_id.in_(own_orders)))
        await record_action(connection, operator, "trader.suspended", trader_id, **dict(grounds))
    return await find_trader(connection, operator, trader_id)


async def restore_trader(connection: Connection, operator: Caller, trader_id: UUID, grounds: Grounds) -> Trader:
    if await _mark(connection, traders.c.id, trader_id, suspended=False):
        await record_action(connection, operator, "trader.restored", trader_id, **dict(grounds))
    return await find_trader(connection, operator, trader_id)


async def _keep_an_operator(connection: Connection, leaving_id: UUID) -> None:
    """The rows are locked, so that two operators cannot suspend each other at once."""
    active = select(users.c.id).where(users.c.role == "operator", users.c.suspended_at.is_(None))
    if list(await connection.scalars(active.order_by(users.c.id).with_for_update(key_share=True))) == [leaving_id]:
        raise Conflict("last_operator", Phrase("This is the only operator who can sign in. Invite another first."))


async def _mark(connection: Connection, key: Column[UUID], row_id: UUID, *, suspended: bool) -> bool:
    """Says whether anything changed."""
    statement = update(key.table).where(key == row_id, key.table.c.suspended_at.is_(None) == suspended)
    return bool((await connection.execute(statement.values(suspended_at=func.now() if suspended else None))).rowcount)


async def _shut_out(connection: Connection, which_users: ColumnElement[bool]) -> None:
    ids = select(users.c.id).where(which_users)
    await end_sign_ins(connection, sign_ins.c.user_id.in_(ids))
    await connection.execute(delete(password_resets).where(password_resets.c.user_id.in_(ids)))
