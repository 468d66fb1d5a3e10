"""Results and books."""

from uuid import UUID

from fastapi import Response

from marketday.api.access import Anyone
from marketday.api.bodies import new_router
from marketday.api.parameters import RoundNumber
from marketday.api.services import Exchange
from marketday.api.shapes import BOOK
from marketday.db.paging import Page
from marketday.exchange.aftermath.results import reading
from marketday.exchange.state.lookup import find_auction

router = new_router("Results")


@router.get("/auctions/{auction_id}/rounds", response_model_exclude_unset=True)
async def list_rounds(auction_id: UUID, caller: Anyone, exchange: Exchange) -> Page[reading.RoundTotals]:
    """The totals of each round that has cleared."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        return Page(items=await reading.list_rounds(connection, visibility, auction), next=None)


@router.get("/auctions/{auction_id}/rounds/{number}/result", response_model_exclude_unset=True)
async def get_result(auction_id: UUID, number: RoundNumber, caller: Anyone, exchange: Exchange) -> reading.RoundResult:
    """Cut down to what the caller may see."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        return await reading.read_result(connection, visibility, auction, number)


@router.get("/auctions/{auction_id}/rounds/{number}/book", response_model=BOOK)
async def get_book(auction_id: UUID, number: RoundNumber, caller: Anyone, exchange: Exchange) -> Response:
    """For operators and observers, once the auction is released. `marketday clear` gives the same result from it."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        return Response(await reading.read_book(connection, visibility, auction, number), media_type="application/json")
