"""Traders: the businesses that buy, sell or carry."""

from collections.abc import Collection
from datetime import datetime
from decimal import Decimal
from uuid import UUID

from sqlalchemy import func, insert, select, update

from marketday.clearing.faults import Fault
from marketday.clearing.values import Figure, Model, Name
from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.statements import among
from marketday.db.tables.people import sales_tax_rates, traders
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.money import TaxRate
from marketday.exchange.foundation.people.actions import record_action
from marketday.exchange.foundation.people.details import Details, DetailsChange
from marketday.exchange.foundation.refusals import Forbidden, not_found
from marketday.languages.phrase import Phrase


class NewTrader(Model):
    name: Name


class TraderChange(DetailsChange):
    sales_tax_rate: TaxRate | None = None
    """Replaces each commodity's tax rate on what this trader sells, from the next auction to open. For operators."""


class Trader(Details):
    id: UUID
    name: str
    sales_tax_rate: Figure | None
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


async def change_trader(connection: Connection, caller: Caller, trader_id: UUID, change: TraderChange) -> Trader:
    values = change.beside(await find_trader(connection, caller, trader_id))
    if values.get("name", "") is None:
        raise Fault("invalid_value", Phrase("This cannot be null. Leave it out to keep it as it is."), "name")
    if "sales_tax_rate" in values and not caller.is_staff:
        detail = Phrase("Buyers pay this tax, so only an operator may change its rate. Ask the operator.")
        raise Forbidden("forbidden", detail, "sales_tax_rate")
    if values:
        await connection.execute(update(traders).where(traders.c.id == trader_id).values(values))
        await record_action(connection, caller, "trader.changed", trader_id, fields=sorted(values))
    if "sales_tax_rate" in values:
        rate = {"trader_id": trader_id, "rate": change.sales_tax_rate, "since": func.clock_timestamp()}
        await connection.execute(insert(sales_tax_rates).values(rate))
    return await find_trader(connection, caller, trader_id)


async def details_of(connection: Connection, trader_ids: Collection[UUID]) -> dict[UUID, Details]:
    """With bank accounts, which the caller must take out for whoever has nothing to pay."""
    rows = await connection.execute(select(traders).where(among(traders.c.id, trader_ids)))
    return {row.id: Details.model_validate(row) for row in rows}


async def sales_tax_rates_at(connection: Connection, moment: datetime) -> dict[UUID, Decimal]:
    """Of the traders who had one then. For a trader who was added later, its present one."""
    applies = (sales_tax_rates.c.since <= moment) | (traders.c.created_at > moment)
    query = select(*sales_tax_rates.c["trader_id", "rate"]).join(traders).where(applies)
    latest = {row.trader_id: row.rate for row in await connection.execute(query.order_by(sales_tax_rates.c.since))}
    return {trader_id: rate for trader_id, rate in latest.items() if rate is not None}
