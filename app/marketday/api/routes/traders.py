"""Traders."""

from uuid import UUID

from marketday.api.access import Anyone, Operator, Staff, TraderOrOperator
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages, Search
from marketday.api.services import Exchange
from marketday.db.paging import Page
from marketday.exchange.foundation.people import traders
from marketday.exchange.foundation.people.traders import NewTrader, Trader, TraderChange

router = new_router("Traders")


@router.post("/traders", status_code=201)
async def create_trader(new: NewTrader, _: Operator, exchange: Exchange) -> Trader:
    async with exchange.database.transaction() as connection:
        return await traders.create_trader(connection, new)


@router.get("/traders")
async def list_traders(_: Staff, paging: Pages, exchange: Exchange, search: Search = None) -> Page[Trader]:
    async with exchange.database.reading() as connection:
        return await traders.list_traders(connection, paging, search)


@router.get("/traders/{trader_id}")
async def get_trader(trader_id: UUID, caller: Anyone, exchange: Exchange) -> Trader:
    async with exchange.database.reading() as connection:
        return await traders.find_trader(connection, caller, trader_id)


@router.patch("/traders/{trader_id}")
async def change_trader(trader_id: UUID, change: TraderChange, caller: TraderOrOperator, exchange: Exchange) -> Trader:
    """By the trader or an operator. Papers that are already issued keep the details that they had."""
    async with exchange.database.transaction() as connection:
        return await traders.change_trader(connection, caller, trader_id, change)
