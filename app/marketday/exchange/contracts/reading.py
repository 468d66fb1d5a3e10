"""Contracts, as their parties and the exchange's staff see them."""

from datetime import datetime
from uuid import UUID

from sqlalchemy import Column, Label, select

from marketday.clearing.values import Figure
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, AnySelect, Page, Paging
from marketday.db.tables.markets import markets
from marketday.db.tables.people import traders
from marketday.db.tables.results import contracts
from marketday.exchange.callers import Caller
from marketday.exchange.records import Record
from marketday.exchange.refusals import not_found
from marketday.exchange.sealing import amounts_hidden_from, visible_contracts


class Contract(Record):
    """A buyer or seller that is null is the exchange itself. The other party's amount is null."""

    id: UUID
    number: int
    """Counts the market's contracts from 1."""
    market_id: UUID
    market_name: str
    commodity: str
    unit: str
    currency: str
    practice: bool
    auction_id: UUID
    buyer_id: UUID | None
    buyer_name: str | None
    seller_id: UUID | None
    seller_name: str | None
    carrier_id: UUID | None
    carrier_name: str | None
    quantity: Figure
    buy_amount: Figure | None
    sell_amount: Figure | None
    transport: Figure
    made_at: datetime


def _name(party: Column[UUID]) -> Label[str]:
    return (
        select(traders.c.name).where(traders.c.id == party).scalar_subquery().label(party.name.replace("_id", "_name"))
    )


def _visible(caller: Caller) -> AnySelect:
    names = map(_name, contracts.c["buyer_id", "seller_id", "carrier_id"])
    market = (markets.c.name.label("market_name"), *markets.c["commodity", "unit", "currency", "practice"])
    return select(contracts, *market, *names).join(markets).where(visible_contracts(caller))


def _seen(caller: Caller, row: AnyRow) -> Contract:
    return Contract.model_validate(row._asdict() | amounts_hidden_from(caller, row))


async def find_contract(connection: Connection, caller: Caller, contract_id: UUID) -> Contract:
    if (row := (await connection.execute(_visible(caller).where(contracts.c.id == contract_id))).first()) is None:
        raise not_found("contract")
    return _seen(caller, row)


async def list_contracts(
    connection: Connection, caller: Caller, paging: Paging, market_id: UUID | None, auction_id: UUID | None
) -> Page[Contract]:
    """Newest first."""
    query = _visible(caller)
    if market_id:
        query = query.where(contracts.c.market_id == market_id)
    if auction_id:
        query = query.where(contracts.c.auction_id == auction_id)
    key = [contracts.c.made_at, contracts.c.number, contracts.c.market_id]
    return await paging.fetch(connection, query, key, lambda row: _seen(caller, row), descending=True)
