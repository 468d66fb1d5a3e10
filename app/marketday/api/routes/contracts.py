"""Contracts."""

from uuid import UUID

from marketday.api.access import Anyone
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages
from marketday.api.services import Exchange
from marketday.db.paging import Page
from marketday.exchange.contracts import reading
from marketday.exchange.contracts.reading import Contract

router = new_router("Contracts")


@router.get("/contracts")
async def list_contracts(
    caller: Anyone, paging: Pages, exchange: Exchange, market_id: UUID | None = None, auction_id: UUID | None = None
) -> Page[Contract]:
    """The caller's, newest first. Operators and observers get those of every released auction."""
    async with exchange.database.reading() as connection:
        return await reading.list_contracts(connection, caller, paging, market_id, auction_id)


@router.get("/contracts/{contract_id}")
async def get_contract(contract_id: UUID, caller: Anyone, exchange: Exchange) -> Contract:
    async with exchange.database.reading() as connection:
        return await reading.find_contract(connection, caller, contract_id)
