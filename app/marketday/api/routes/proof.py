"""Inclusion proofs and auctions' records."""

from typing import Annotated
from uuid import UUID

from fastapi import Query
from fastapi.responses import StreamingResponse

from marketday.api.access import Anyone
from marketday.api.bodies import new_router
from marketday.api.parameters import OrderId
from marketday.api.services import Exchange
from marketday.exchange.aftermath.proof.export import export_record
from marketday.exchange.aftermath.proof.inclusion import InclusionProof, prove_inclusion
from marketday.exchange.aftermath.proof.record import AuctionRecord
from marketday.exchange.state.lookup import find_auction
from marketday.exchange.trading.orders.reading import find_order

router = new_router("Proof")

Round = Annotated[int | None, Query(alias="round", ge=1, le=10_000, description="The last to close, if left out.")]


@router.get("/auctions/{auction_id}/orders/{order_id}/proof")
async def get_proof(
    auction_id: UUID, order_id: OrderId, caller: Anyone, exchange: Exchange, number: Round = None
) -> InclusionProof:
    """The hashes that lead from one's own order to the digest published when its round closed."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        order = await find_order(connection, visibility, auction, order_id)
        return await prove_inclusion(connection, auction, order, number)


@router.get("/auctions/{auction_id}/record", response_model=AuctionRecord)
async def get_record(auction_id: UUID, caller: Anyone, exchange: Exchange) -> StreamingResponse:
    """For operators and observers, once the auction is released. `marketday verify` checks it."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
    download = {"Content-Disposition": f'attachment; filename="auction-{auction.number}-{auction.id.hex[:8]}.json"'}
    pieces = export_record(exchange.database, visibility, auction)
    return StreamingResponse(pieces, media_type="application/json", headers=download)
