"""Signed receipts, inclusion proofs, auctions' records, and the keys that sign them."""

from typing import Annotated
from uuid import UUID

from fastapi import Query, Response
from fastapi.responses import StreamingResponse

from marketday.api.access import Anyone, Operator
from marketday.api.bodies import new_router
from marketday.api.parameters import OrderId
from marketday.api.services import Exchange
from marketday.exchange.aftermath.proof.export import export_record
from marketday.exchange.aftermath.proof.inclusion import InclusionProof, prove_inclusion
from marketday.exchange.aftermath.proof.order_proof import OrderProof, make_order_proof
from marketday.exchange.aftermath.proof.record import AuctionRecord
from marketday.exchange.foundation.signing_keys import SigningKeys, list_keys
from marketday.exchange.state.lookup import find_auction
from marketday.exchange.trading.orders.reading import find_order

router = new_router("Proof")

Round = Annotated[int | None, Query(alias="round", ge=1, le=10_000, description="The last to close, if left out.")]


@router.get("/auctions/{auction_id}/orders/{order_id}/proof")
async def get_proof(
    auction_id: UUID, order_id: OrderId, caller: Anyone, exchange: Exchange, number: Round = None
) -> InclusionProof:
    """The hashes that lead from one's own order to the digest published when its round closed."""
    signer = await exchange.notary.signer()
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        order = await find_order(connection, visibility, auction, order_id)
        return await prove_inclusion(connection, auction, order, number, signer)


@router.get("/auctions/{auction_id}/orders/{order_id}/receipt")
async def get_receipt(
    auction_id: UUID, order_id: OrderId, caller: Anyone, exchange: Exchange, response: Response
) -> OrderProof:
    """A file that proves one's own order to anyone who has the exchange's public key. `marketday verify` checks it."""
    signer = await exchange.notary.signer()
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
        order = await find_order(connection, visibility, auction, order_id)
        name = f"receipt-{order.book_id.hex[:8]}-{order.revision}.json"
        response.headers["Content-Disposition"] = f'attachment; filename="{name}"'
        return await make_order_proof(connection, auction, order, signer)


@router.get("/signing-keys")
async def list_signing_keys(exchange: Exchange) -> SigningKeys:
    """The exchange's public keys, past ones too. It needs no sign-in."""
    async with exchange.database.reading() as connection:
        return await list_keys(connection)


@router.post("/signing-keys", status_code=201)
async def rotate_signing_key(operator: Operator, exchange: Exchange) -> SigningKeys:
    """Sign with a new key from now on. What the earlier ones signed can still be checked."""
    await exchange.notary.rotate(operator)
    return await list_signing_keys(exchange)


@router.get("/auctions/{auction_id}/record", response_model=AuctionRecord)
async def get_record(auction_id: UUID, caller: Anyone, exchange: Exchange) -> StreamingResponse:
    """For operators and observers, once the auction is released. `marketday verify` checks it."""
    async with exchange.database.reading() as connection:
        visibility, auction = await find_auction(connection, caller, auction_id)
    download = {"Content-Disposition": f'attachment; filename="auction-{auction.number}-{auction.id.hex[:8]}.json"'}
    pieces = export_record(exchange.database, visibility, auction)
    return StreamingResponse(pieces, media_type="application/json", headers=download)
