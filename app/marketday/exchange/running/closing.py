"""Closing a round, and handing it to a worker."""

from datetime import timedelta
from typing import NamedTuple, Self
from uuid import UUID

from sqlalchemy import LargeBinary, func, literal, select, union_all, update
from sqlalchemy.dialects.postgresql import aggregate_order_by

from marketday.db.queue import enqueue
from marketday.db.tables.auctions import rounds
from marketday.db.tables.orders import orders
from marketday.db.tables.rounds import quotes
from marketday.exchange.foundation.hashes import digest_of, split_hashes
from marketday.exchange.running import schedule
from marketday.exchange.state.auction import Auction, change_auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket

CLEAR_JOB = "clear_round"
_ASK_AGAIN = timedelta(seconds=5)


class ClearingAttempt(NamedTuple):
    """One try at clearing one round. An operator's retry is a new attempt, and outdates any still running."""

    auction_id: UUID
    round: int
    attempt: int

    def __str__(self) -> str:
        return f"{self.auction_id} {self.round} {self.attempt}"

    @classmethod
    def parse(cls, text: str) -> Self:
        auction_id, number, attempt = text.split()
        return cls(UUID(auction_id), int(number), int(attempt))


async def close_round(locked: LockedMarket, auction: Auction) -> Auction:
    """End the round. Intake takes the same lock, so every order acknowledged so far is in, and none comes after.

    A round closes at its deadline even when this runs late, since intake checks that deadline for itself.
    """
    closed_at = locked.now if auction.paused_at else min(locked.now, auction.closes_at)
    auction = await change_auction(locked, auction, status="clearing", closes_at=closed_at, paused_at=None)
    await seal_book(locked, auction)
    await schedule.plan_next(locked)
    next_at = await schedule.next_close(locked, auction)
    await locked.connection.execute(
        update(rounds).where(auction.round_row()).values(closed_at=closed_at, next_at=next_at)
    )
    return await request_clearing(locked, auction)


async def seal_book(locked: LockedMarket, auction: Auction) -> None:
    """Publish the digest of the live orders' and quotes' receipts, which binds the exchange to this book."""
    live = union_all(
        *(select(t.c.receipt).where(t.c.auction_id == auction.id, t.c.status == "live") for t in (orders, quotes))
    ).subquery()
    in_order = aggregate_order_by(literal(b"", LargeBinary), live.c.receipt)
    receipts = await locked.connection.scalar(select(func.string_agg(live.c.receipt, in_order, type_=LargeBinary)))
    await locked.connection.execute(update(rounds).where(auction.round_row()).values(receipts=receipts or b""))
    await locked.record_signed(
        EventType.ROUND_CLOSED, auction.reference | {"digest": digest_of(split_hashes(receipts or b"")).hex()}
    )


async def request_clearing(locked: LockedMarket, auction: Auction) -> Auction:
    """Queue the job, and come back to queue it again should it be lost. While it lives, that changes nothing."""
    attempt = (await locked.connection.execute(select(rounds.c.attempt).where(auction.round_row()))).scalar_one()
    await enqueue(locked.connection, CLEAR_JOB, str(ClearingAttempt(auction.id, auction.round, attempt)))
    return await change_auction(locked, auction, due_at=locked.now + _ASK_AGAIN)
