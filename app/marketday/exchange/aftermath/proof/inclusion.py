"""Showing a trader that their order is in a round's published digest, without showing them any other."""

import asyncio
from bisect import bisect_left
from functools import lru_cache
from typing import Any, Literal
from uuid import UUID

from sqlalchemy import select

from marketday.db.connection import Connection
from marketday.db.paging import AnyRow
from marketday.db.tables.auctions import rounds
from marketday.db.tables.markets import events
from marketday.db.tables.orders import revisions
from marketday.exchange.aftermath.proof.export import latest_event
from marketday.exchange.foundation.hashes import merkle_levels, split_hashes
from marketday.exchange.foundation.refusals import Conflict, NotFound
from marketday.exchange.foundation.signatures import Signer
from marketday.exchange.foundation.views import Hex, View
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.order import StoredOrder
from marketday.exchange.trading.listing.reading import signed_receipt_of
from marketday.languages.phrase import Phrase


class Step(View):
    """The neighbour with which a hash is joined on its way up the tree."""

    side: Literal["left", "right"]
    hash: Hex


class InclusionProof(View):
    round: int
    book_id: UUID
    trader: UUID
    revision: int
    """The one that was live at the close."""
    terms: dict[str, Any]
    salt: Hex
    receipt: Hex
    signed_receipt: str
    path: list[Step]
    digest: Hex
    seq: int
    """The `round.closed` event that published the digest."""
    signed_digest: str | None
    """That event's signature. Null for a round that an earlier release closed."""


async def prove_inclusion(
    connection: Connection, auction: Auction, order: StoredOrder, number: int | None, signer: Signer
) -> InclusionProof:
    """For an order that the caller has found, in the round given or else the last to close."""
    history = select(revisions).where(revisions.c.book_id == order.book_id)
    receipts = list(await connection.scalars(history.with_only_columns(revisions.c.receipt)))
    found = await _find_in_digest(connection, auction, receipts, number)
    revision = (await connection.execute(history.where(revisions.c.receipt == found["receipt"]))).one()
    signed = order.at_revision(revision)._replace(auction_id=auction.id).signed_receipt(signer, auction.market_id)
    return InclusionProof(**revision._asdict() | found, trader=order.trader_id, signed_receipt=signed)


async def prove_quotes(
    connection: Connection, auction: Auction, quotes: AnyRow, number: int | None, signer: Signer
) -> InclusionProof:
    """For a row of quotes that the caller has found."""
    found = await _find_in_digest(connection, auction, [quotes.receipt], number)
    found["signed_receipt"] = signed_receipt_of(quotes, auction, signer)
    return InclusionProof(**quotes._asdict() | found, book_id=quotes.quote_id, trader=quotes.trader_id)


async def _find_in_digest(
    connection: Connection, auction: Auction, candidates: list[bytes], number: int | None
) -> dict[str, Any]:
    """The proof's fields for whichever of some receipts the round's digest holds."""
    closed = select(*rounds.c["number", "receipts"]).where(
        rounds.c.auction_id == auction.id if number is None else auction.round_row(number),
        rounds.c.receipts.is_not(None),
    )
    if (book := (await connection.execute(closed.order_by(rounds.c.number.desc()).limit(1))).first()) is None:
        raise Conflict("not_closed", Phrase("This round has not closed, so it has no digest yet."))
    receipts, levels = await asyncio.to_thread(_tree, book.receipts)
    for receipt in candidates:
        place = bisect_left(receipts, receipt)
        if receipts[place : place + 1] == [receipt]:
            break
    else:
        raise NotFound("not_in_book", Phrase("No revision of this is in this round's book."))
    closing = latest_event(auction, EventType.ROUND_CLOSED).where(events.c.data["round"].as_integer() == book.number)
    event = (await connection.execute(closing)).one()
    place_in_log = {"round": book.number, "digest": event.data["digest"], "seq": event.seq}
    return place_in_log | {
        "receipt": receipt,
        "path": _path(levels, place),
        "signed_digest": event.data.get("signature"),
    }


@lru_cache(maxsize=4)  # Every trader asks about the same book, just after it closes.
def _tree(joined: bytes) -> tuple[list[bytes], list[list[bytes]]]:
    receipts = split_hashes(joined)
    return receipts, merkle_levels(receipts)


def _path(levels: list[list[bytes]], place: int) -> list[Step]:
    steps = []
    for level in levels:
        if (neighbour := place ^ 1) < len(level):
            steps.append(Step(side="left" if neighbour < place else "right", hash=level[neighbour].hex()))
        place //= 2
    return steps
