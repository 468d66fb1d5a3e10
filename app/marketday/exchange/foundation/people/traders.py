"""Traders: the businesses that buy, sell or carry."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import insert, select

from marketday.clearing.values import Model, Name
from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.tables.people import traders
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.foundation.views import View


class NewTrader(Model):
    name: Name


class Trader(View):
    id: UUID
    name: str
    suspended_at: datetime | None
    created_at: datetime


async def create_trader(connection: Connection, new: NewTrader) -> Trader:
    made = await connection.execute(insert(traders).values(name=new.name).returning(traders))
    return Trader.model_validate(made.one())


async def find_trader(connection: Connection, caller: Caller, trader_id: UUID, *place: str) -> Trader:
    """Staff know of every trader, and a trader of itself."""
    row = (await connection.execute(select(traders).where(traders.c.id == trader_id))).first()
    if row is None or not (caller.is_staff or caller.trader_id == trader_id):
        raise not_found("trader", *place)
    return Trader.model_validate(row)


async def list_traders(connection: Connection, paging: Paging, search: str | None = None) -> Page[Trader]:
    query = select(traders)
    if search:
        query = query.where(traders.c.name.icontains(search, autoescape=True))
    return await paging.fetch(connection, query, [traders.c.name, traders.c.id], Trader.model_validate)
