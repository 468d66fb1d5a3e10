"""The listing of lots and bids, and freight quotes between them."""

from typing import Annotated
from uuid import UUID

from pydantic import Field

from marketday.api.access import Anyone, Operator, Staff, TraderOrOperator
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages
from marketday.api.routes.orders import OnBehalfOf
from marketday.api.routes.proof import Round
from marketday.api.services import Exchange
from marketday.clearing.faults import Fault
from marketday.clearing.values import Model
from marketday.db.paging import Page
from marketday.exchange.aftermath.proof.inclusion import InclusionProof, prove_quotes
from marketday.exchange.aftermath.results.reading import Remark
from marketday.exchange.running.voiding import Voiding
from marketday.exchange.state.auction import load_auction
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.state.lookup import find_auction, lock_auction
from marketday.exchange.trading.listing import quoting, reading
from marketday.exchange.trading.listing.listed import Listed, list_side
from marketday.exchange.trading.orders.submission import trader_acted_for

router = new_router("Listing")

MAX_CHANGES = 5_000


class QuoteChanges(Model):
    quotes: Annotated[list[quoting.QuoteChange], Field(min_length=1, max_length=MAX_CHANGES)]


class ChangedQuotes(Page[reading.Quotes]):
    remarks: list[Remark]
    """Has `quotes_unused` if the auction's rules let no quote count."""


@router.get("/auctions/{auction_id}/lots")
async def list_lots(auction_id: UUID, caller: Anyone, paging: Pages, exchange: Exchange) -> Page[Listed]:
    """Each lot's composition, place and description. Never its schedule or its seller."""
    async with exchange.database.reading() as connection:
        return await list_side(connection, *await find_auction(connection, caller, auction_id), "sell", paging)


@router.get("/auctions/{auction_id}/destinations")
async def list_destinations(auction_id: UUID, caller: Anyone, paging: Pages, exchange: Exchange) -> Page[Listed]:
    """Each bid's `book_id` and place, for quoting freight to it."""
    async with exchange.database.reading() as connection:
        return await list_side(connection, *await find_auction(connection, caller, auction_id), "buy", paging)


@router.patch("/auctions/{auction_id}/quotes")
async def change_quotes(
    auction_id: UUID, changes: QuoteChanges, caller: TraderOrOperator, exchange: Exchange, trader_id: OnBehalfOf = None
) -> ChangedQuotes:
    """Set or withdraw some of the caller's quotes, all or none. Answers with the receipt for each bid named."""
    carrier, signer = trader_acted_for(caller, trader_id), await exchange.notary.signer()
    async with exchange.database.reading() as connection:
        _, auction = await find_auction(connection, caller, auction_id)
    if caller.is_staff:
        await quoting.ask_about_quotes(exchange.database, caller, auction_id, carrier, preview=False)

    async def change(locked: LockedMarket) -> list[reading.Quotes]:
        running = await load_auction(locked, auction_id)
        try:
            bids = await quoting.set_quotes(locked, running, caller, carrier, changes.quotes)
        except Fault as fault:
            raise (fault.within("quotes") if fault.place else fault) from None
        return await reading.acknowledge(locked, running, carrier, bids, signer)

    rows = len(changes.quotes) // quoting.QUOTES_TO_A_ROW
    receipts = await exchange.intake.large_work.run(auction.market_id, caller, rows, change)
    remarks = [Remark.model_validate(remark) for remark in quoting.remarks_on(auction, changes.quotes)]
    return ChangedQuotes(items=receipts, next=None, remarks=remarks)


@router.get("/auctions/{auction_id}/quotes")
async def list_quotes(auction_id: UUID, caller: Anyone, paging: Pages, exchange: Exchange) -> Page[reading.Quotes]:
    """The caller's own, by bid."""
    signer = await exchange.notary.signer()
    async with exchange.database.reading() as connection:
        return await reading.list_quotes(
            connection, *await find_auction(connection, caller, auction_id), paging, signer
        )


@router.get("/auctions/{auction_id}/quotes/{book_id}/proof")
async def get_quotes_proof(
    auction_id: UUID, book_id: UUID, caller: Anyone, exchange: Exchange, number: Round = None
) -> InclusionProof:
    """Shows that the caller's quotes to this bid are in a round's digest. The proof's `book_id` is their `quote_id`."""
    signer = await exchange.notary.signer()
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        found = await reading.find_quotes(connection, visibility, auction, book_id)
        return await prove_quotes(connection, auction, found, number, signer)


@router.get("/auctions/{auction_id}/carriers")
async def list_carriers(auction_id: UUID, caller: Staff, paging: Pages, exchange: Exchange) -> Page[reading.Carrier]:
    """Who has quoted, with nothing of where to or for how much."""
    async with exchange.database.reading() as connection:
        _, auction = await find_auction(connection, caller, auction_id)
        return await reading.list_carriers(connection, auction, paging)


@router.post("/auctions/{auction_id}/carriers/{trader_id}/void", status_code=204)
async def void_quotes(
    auction_id: UUID, trader_id: UUID, voiding: Voiding, operator: Operator, exchange: Exchange
) -> None:
    async with lock_auction(exchange.database, operator, auction_id) as (locked, auction):
        await quoting.void_quotes(locked, auction, trader_id, voiding.reason)
