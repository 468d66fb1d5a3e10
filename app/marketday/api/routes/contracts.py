"""Contracts, their deliveries and their corrections."""

from datetime import date
from typing import Annotated
from uuid import UUID

from fastapi import Depends, Query

from marketday.api.access import Anyone, Operator, TraderOrOperator
from marketday.api.bodies import new_router
from marketday.api.parameters import ContractSearch, Pages
from marketday.api.services import Exchange
from marketday.db.paging import Page, Paging
from marketday.exchange.aftermath.contracts import corrections, reading
from marketday.exchange.aftermath.contracts.contract import Contract, ContractDetail, ContractStatus
from marketday.exchange.aftermath.contracts.reading import ContractFilter
from marketday.exchange.aftermath.fulfilment import annulling, delivery_lists, marking, resolving
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lookup import find_auction

router = new_router("Contracts")


async def _filter(
    market_id: UUID | None = None,
    auction_id: UUID | None = None,
    trader_id: UUID | None = None,
    status: ContractStatus | None = None,
    search: ContractSearch = None,
    delivery_on: date | None = None,
    first_day: Annotated[date | None, Query(alias="from", description="Made on this day or later.")] = None,
    last_day: Annotated[date | None, Query(alias="to", description="Included. Days are in the market's zone.")] = None,
    claimed: Annotated[bool, Query(description="Only those with a quantity that awaits agreement.")] = False,
) -> ContractFilter:
    return ContractFilter(market_id, auction_id, trader_id, status, search, delivery_on, first_day, last_day, claimed)


WhichContracts = Annotated[ContractFilter, Depends(_filter)]


@router.get("/contracts")
async def list_contracts(caller: Anyone, paging: Pages, exchange: Exchange, only: WhichContracts) -> Page[Contract]:
    """The caller's, newest first. Operators and observers get those of every released auction."""
    async with exchange.database.reading() as connection:
        return await reading.list_contracts(connection, caller, paging, only)


@router.get("/contracts/{contract_id}")
async def get_contract(contract_id: UUID, caller: Anyone, exchange: Exchange) -> ContractDetail:
    async with exchange.database.reading() as connection:
        return await reading.find_contract(connection, caller, contract_id)


@router.post("/contracts/marks")
async def mark_contracts(new: marking.NewMarks, caller: TraderOrOperator, exchange: Exchange) -> Page[Contract]:
    """Give many contracts one mark, all or none. A refusal's `field` has the index of the contract at fault."""
    async with exchange.ledger.locked(caller) as ledger:
        await marking.mark_contracts(ledger, new)
    return await list_contracts(
        caller, Paging(limit=marking.MAX_CONTRACTS), exchange, ContractFilter(ids=new.contracts)
    )


@router.post("/contracts/{contract_id}/marks")
async def mark_contract(
    contract_id: UUID, new: marking.NewMark, caller: TraderOrOperator, exchange: Exchange
) -> ContractDetail:
    """Delivery counts on the buyer's word and payment on the seller's, or either on an operator's.

    A quantity that falls short by more than the tolerance also needs the seller's word, and a higher one both parties'.
    """
    async with exchange.ledger.locked(caller) as ledger:
        await marking.mark_contract(ledger, contract_id, new)
    return await get_contract(contract_id, caller, exchange)


@router.post("/contracts/{contract_id}/resolve")
async def resolve_dispute(
    contract_id: UUID, resolution: resolving.Resolution, operator: Operator, exchange: Exchange
) -> ContractDetail:
    async with exchange.ledger.locked(operator) as ledger:
        await resolving.resolve_dispute(ledger, contract_id, resolution)
    return await get_contract(contract_id, operator, exchange)


@router.get("/delivery-days")
async def list_delivery_days(
    caller: Anyone, exchange: Exchange, market_id: UUID | None = None
) -> Page[delivery_lists.DeliveryDay]:
    """The days on which the caller's contracts are to be delivered, from a month ago on."""
    async with exchange.database.reading() as connection:
        return Page(items=await delivery_lists.list_delivery_days(connection, caller, market_id), next=None)


@router.get("/delivery-lists")
async def get_delivery_lists(
    caller: Anyone,
    exchange: Exchange,
    day: date | None = None,
    market_id: UUID | None = None,
    auction_id: UUID | None = None,
) -> delivery_lists.DeliveryLists:
    """What each trader brings, collects and carries. Give a day, an auction or both."""
    async with exchange.database.reading() as connection:
        return await delivery_lists.read_delivery_lists(connection, caller, day, market_id, auction_id)


@router.post("/auctions/{auction_id}/annul")
async def annul_auction(
    auction_id: UUID, new: annulling.NewAnnulment, operator: Operator, exchange: Exchange
) -> Auction:
    """Cancel every contract and fee of an ended auction, or of one commodity. Its result and proof stay as they are."""
    async with exchange.ledger.locked(operator) as ledger:
        return await annulling.annul(ledger, auction_id, new)


@router.get("/auctions/{auction_id}/corrections")
async def list_corrections(auction_id: UUID, caller: Anyone, exchange: Exchange) -> Page[corrections.Correction]:
    """Where the caller's trades no longer stand as the result has them."""
    async with exchange.database.reading() as connection:
        _, auction = await find_auction(connection, caller, auction_id)
        return Page(items=await corrections.list_corrections(connection, caller, auction), next=None)
