"""Contracts."""

from uuid import UUID

from marketday.api.access import Anyone, Operator, TraderOrOperator
from marketday.api.bodies import new_router
from marketday.api.parameters import ContractSearch, Pages
from marketday.api.services import Exchange
from marketday.db.paging import Page
from marketday.exchange.aftermath.contracts import marking, reading
from marketday.exchange.aftermath.contracts.marking import NewMark, Resolution
from marketday.exchange.aftermath.contracts.reading import Contract, ContractDetail, ContractStatus

router = new_router("Contracts")


@router.get("/contracts")
async def list_contracts(
    caller: Anyone,
    paging: Pages,
    exchange: Exchange,
    market_id: UUID | None = None,
    auction_id: UUID | None = None,
    trader_id: UUID | None = None,
    status: ContractStatus | None = None,
    search: ContractSearch = None,
) -> Page[Contract]:
    """The caller's, newest first. Operators and observers get those of every released auction."""
    async with exchange.database.reading() as connection:
        return await reading.list_contracts(
            connection, caller, paging, market_id, auction_id, trader_id=trader_id, status=status, search=search
        )


@router.get("/contracts/{contract_id}")
async def get_contract(contract_id: UUID, caller: Anyone, exchange: Exchange) -> ContractDetail:
    async with exchange.database.reading() as connection:
        return await reading.find_contract(connection, caller, contract_id)


@router.post("/contracts/{contract_id}/marks")
async def mark_contract(
    contract_id: UUID, new: NewMark, caller: TraderOrOperator, exchange: Exchange
) -> ContractDetail:
    """Delivery counts on the buyer's word and payment on the seller's, or either on an operator's."""
    async with exchange.database.transaction() as connection:
        await marking.mark_contract(connection, caller, contract_id, new)
        return await reading.find_contract(connection, caller, contract_id)


@router.post("/contracts/{contract_id}/resolve")
async def resolve_dispute(
    contract_id: UUID, resolution: Resolution, operator: Operator, exchange: Exchange
) -> ContractDetail:
    async with exchange.database.transaction() as connection:
        await marking.resolve_dispute(connection, operator, contract_id, resolution)
        return await reading.find_contract(connection, operator, contract_id)
