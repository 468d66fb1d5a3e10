"""What an ended auction would have given under other pricing rules."""

from uuid import UUID

from marketday.api.access import Operator, Staff
from marketday.api.bodies import new_router
from marketday.api.services import Exchange
from marketday.exchange.aftermath.results import comparisons
from marketday.exchange.state.lookup import find_auction

router = new_router("Results")


@router.post("/auctions/{auction_id}/comparison", status_code=202)
async def request_comparison(auction_id: UUID, operator: Operator, exchange: Exchange) -> comparisons.Comparison:
    """Start the job, once the auction is released. Read the comparison until it is no longer `running`."""
    async with exchange.database.transaction() as connection:
        return await comparisons.request_comparison(connection, *await find_auction(connection, operator, auction_id))


@router.get("/auctions/{auction_id}/comparison")
async def get_comparison(auction_id: UUID, caller: Staff, exchange: Exchange) -> comparisons.Comparison:
    async with exchange.database.reading() as connection:
        return await comparisons.read_comparison(connection, *await find_auction(connection, caller, auction_id))
