"""One small file by which a trader can show anyone that the exchange took its order."""

from contextlib import suppress
from typing import Any, Literal
from uuid import UUID

from marketday.clearing.values import Model
from marketday.db.connection import Connection
from marketday.exchange.aftermath.proof.history import Discrepancy
from marketday.exchange.aftermath.proof.inclusion import prove_inclusion
from marketday.exchange.aftermath.proof.signed import open_receipt, opened
from marketday.exchange.foundation.hashes import branch_hash, leaf_hash, receipt_of
from marketday.exchange.foundation.refusals import Conflict, NotFound
from marketday.exchange.foundation.signatures import PublicKeys, Receipt, Signer
from marketday.exchange.foundation.views import HexText
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.order import OrderStatus, StoredOrder


class Neighbour(Model):
    side: Literal["left", "right"]
    hash: HexText


class PlaceInBook(Model):
    path: list[Neighbour]
    signed_digest: str


class OrderProof(Model):
    """It shows the order's terms to whoever gets it."""

    marketday_receipt: Literal[1]
    """The version of this layout."""
    trader: UUID
    status: OrderStatus
    terms: dict[str, Any]
    salt: HexText
    signed_receipt: str
    in_book: PlaceInBook | None
    """Once a round has closed with this revision in it."""


async def make_order_proof(connection: Connection, auction: Auction, order: StoredOrder, signer: Signer) -> OrderProof:
    """Of the latest revision of an order that the caller has found."""
    in_book = None
    with suppress(Conflict, NotFound):
        proof = await prove_inclusion(connection, auction, order, None, signer)
        if proof.revision == order.revision and proof.signed_digest:
            in_book = PlaceInBook.model_validate(proof.model_dump(include=set(PlaceInBook.model_fields)))
    return OrderProof(
        marketday_receipt=1,
        trader=order.trader_id,
        status=order.status,
        terms=order.terms,
        salt=order.salt.hex(),
        signed_receipt=order.signed_receipt(signer, auction.market_id),
        in_book=in_book,
    )


def check_order_proof(proof: OrderProof, keys: PublicKeys) -> tuple[Receipt, int | None]:
    """Gives the receipt, and the round in whose book the order was. Raises `Discrepancy`."""
    signed, salt = open_receipt(proof.signed_receipt, keys), bytes.fromhex(proof.salt)
    receipt = receipt_of(salt, signed.book_id, signed.revision, proof.trader, proof.status, proof.terms)
    if receipt.hex() != signed.receipt:
        raise Discrepancy("These are not the terms that the signed receipt stands for.")
    if proof.in_book is None:
        return signed, None
    close, reached = (
        opened("marketday-event", proof.in_book.signed_digest, keys, "the round's digest"),
        leaf_hash(receipt),
    )
    for side, neighbour in ((step.side, bytes.fromhex(step.hash)) for step in proof.in_book.path):
        reached = branch_hash(neighbour, reached) if side == "left" else branch_hash(reached, neighbour)
    expected = (EventType.ROUND_CLOSED.value, str(signed.auction_id), reached.hex())
    if (close.get("type"), close.get("auction_id"), close.get("digest")) != expected:
        raise Discrepancy("The receipt is not in the digest that the exchange signed for this auction.")
    return signed, close["round"]
