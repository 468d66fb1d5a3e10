"""Auctions, and the operator's controls."""

from uuid import UUID

from marketday.api.access import Anyone, Operator, Staff
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages
from marketday.api.services import Exchange
from marketday.db.paging import Page
from marketday.exchange.running import control, schedule
from marketday.exchange.running.control import Extension, Intervention, Retry
from marketday.exchange.running.voiding import Voiding, void_order, void_orders
from marketday.exchange.state import lookup
from marketday.exchange.state.auction import Auction, Status
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.lookup import lock_auction
from marketday.exchange.state.sealing import visibility_of
from marketday.exchange.trading.orders import reading

router = new_router("Auctions")

_NO_REASON = Intervention()
_AS_BEFORE = Retry()


@router.post("/markets/{market_id}/auctions", status_code=201)
async def create_auction(market_id: UUID, new: schedule.NewAuction, operator: Operator, exchange: Exchange) -> Auction:
    async with exchange.database.transaction() as connection, lock_market(connection, market_id, operator) as locked:
        return await schedule.create_auction(locked, new)


@router.get("/markets/{market_id}/auctions")
async def list_market_auctions(
    market_id: UUID, caller: Anyone, paging: Pages, exchange: Exchange, status: Status | None = None
) -> Page[Auction]:
    """Newest first."""
    async with exchange.database.reading() as connection:
        return await lookup.list_auctions(
            connection, await visibility_of(connection, caller, market_id), paging, status
        )


@router.get("/auctions")
async def list_unfinished_auctions(caller: Anyone, paging: Pages, exchange: Exchange) -> Page[Auction]:
    """Those that are running or yet to run in all the caller's markets, by deadline."""
    async with exchange.database.reading() as connection:
        return await lookup.list_unfinished(connection, caller, paging)


@router.get("/auctions/{auction_id}")
async def get_auction(auction_id: UUID, caller: Anyone, exchange: Exchange) -> Auction:
    async with exchange.database.reading() as connection:
        visibility, auction = await lookup.find_auction(connection, caller, auction_id)
    return visibility.seen_auction(auction)


@router.post("/auctions/{auction_id}/open")
async def open_round(
    auction_id: UUID, operator: Operator, exchange: Exchange, why: Intervention = _NO_REASON
) -> Auction:
    """End the listing or a recess now, and open the round that follows."""
    async with lock_auction(exchange.database, operator, auction_id) as (locked, auction):
        return await control.open_early(locked, auction, why)


@router.post("/auctions/{auction_id}/close")
async def close_round(
    auction_id: UUID, operator: Operator, exchange: Exchange, why: Intervention = _NO_REASON
) -> Auction:
    """End the current round now."""
    async with lock_auction(exchange.database, operator, auction_id) as (locked, auction):
        return await control.close(locked, auction, why)


@router.post("/auctions/{auction_id}/pause")
async def pause_auction(
    auction_id: UUID, operator: Operator, exchange: Exchange, why: Intervention = _NO_REASON
) -> Auction:
    async with lock_auction(exchange.database, operator, auction_id) as (locked, auction):
        return await control.pause(locked, auction, why)


@router.post("/auctions/{auction_id}/resume")
async def resume_auction(
    auction_id: UUID, operator: Operator, exchange: Exchange, why: Intervention = _NO_REASON
) -> Auction:
    """The deadline moves on by as long as the pause lasted."""
    async with lock_auction(exchange.database, operator, auction_id) as (locked, auction):
        return await control.resume(locked, auction, why)


@router.post("/auctions/{auction_id}/extend")
async def extend_auction(auction_id: UUID, extension: Extension, operator: Operator, exchange: Exchange) -> Auction:
    async with lock_auction(exchange.database, operator, auction_id) as (locked, auction):
        return await control.extend(locked, auction, extension)


@router.post("/auctions/{auction_id}/cancel")
async def cancel_auction(
    auction_id: UUID, operator: Operator, exchange: Exchange, why: Intervention = _NO_REASON
) -> Auction:
    async with lock_auction(exchange.database, operator, auction_id) as (locked, auction):
        return await control.cancel(locked, auction, why)


@router.post("/auctions/{auction_id}/retry")
async def retry_clearing(
    auction_id: UUID, operator: Operator, exchange: Exchange, again: Retry = _AS_BEFORE
) -> Auction:
    """Clear a halted round again, perhaps with more time for the solver."""
    async with lock_auction(exchange.database, operator, auction_id) as (locked, auction):
        return await control.retry(locked, auction, again)


@router.get("/auctions/{auction_id}/participants")
async def list_participants(
    auction_id: UUID, caller: Staff, paging: Pages, exchange: Exchange
) -> Page[reading.Participant]:
    """Who has bid and who has not."""
    async with exchange.database.reading() as connection:
        _, auction = await lookup.find_auction(connection, caller, auction_id)
        return await reading.list_participants(connection, auction, paging)


@router.get("/auctions/{auction_id}/entries")
async def list_entries(
    auction_id: UUID, caller: Staff, paging: Pages, exchange: Exchange, trader_id: UUID | None = None
) -> Page[reading.Entry]:
    """Each order's receipt, with nothing of its content."""
    signer = await exchange.notary.signer()
    async with exchange.database.reading() as connection:
        _, auction = await lookup.find_auction(connection, caller, auction_id)
        return await reading.list_entries(connection, auction, paging, trader_id, signer)


@router.post("/auctions/{auction_id}/entries/{book_id}/void", status_code=204)
async def void_entry(auction_id: UUID, book_id: UUID, voiding: Voiding, operator: Operator, exchange: Exchange) -> None:
    async with lock_auction(exchange.database, operator, auction_id) as (locked, auction):
        await void_order(locked, auction, book_id, voiding)


@router.post("/auctions/{auction_id}/participants/{trader_id}/void", status_code=204)
async def void_participant(
    auction_id: UUID, trader_id: UUID, voiding: Voiding, operator: Operator, exchange: Exchange
) -> None:
    """Void all of one member's live orders in the auction."""
    async with lock_auction(exchange.database, operator, auction_id) as (locked, auction):
        await void_orders(locked, auction, trader_id, voiding)
