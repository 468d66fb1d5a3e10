"""Each order's limits in an auction of several rounds, kept from one close to the next."""

from collections.abc import Iterable
from uuid import UUID

from sqlalchemy import delete, func, insert, select, update

from marketday.clearing.book import AnyBook
from marketday.clearing.result import Result
from marketday.db.connection import Connection
from marketday.db.tables.auctions import rounds
from marketday.db.tables.orders import orders, revisions
from marketday.db.tables.rounds import eligibility
from marketday.exchange.foundation.refusals import Conflict
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.lock import LockedMarket
from marketday.languages.phrase import Phrase
from marketday.rounds.kind import Limits, MultiRound, Progress

OF_ORDER = (eligibility.c.auction_id == orders.c.auction_id) & (eligibility.c.book_id == orders.c.book_id)


def multi_round_of(auction: Auction) -> MultiRound:
    if not isinstance(auction.rounds, MultiRound):
        raise Conflict("one_round_only", Phrase("This auction has one sealed round. Change the order itself."))
    return auction.rounds


def first_round_conflict() -> Conflict:
    detail = Phrase("This is for later rounds. Until round 1 closes, change your order as you like.")
    return Conflict("first_round", detail)


async def load_limits(
    connection: Connection, auction: Auction, book_ids: Iterable[UUID] | None = None
) -> dict[str, Limits]:
    """By `book_id`. Only orders that stood at the close of round 1 have any."""
    query = select(eligibility.c.book_id, eligibility.c.limits).where(eligibility.c.auction_id == auction.id)
    if book_ids is not None:
        query = query.where(eligibility.c.book_id.in_(book_ids))
    return {str(book_id): limits for book_id, limits in await connection.execute(query)}


async def keep_close(locked: LockedMarket, auction: Auction, book: AnyBook, result: Result) -> Progress:
    """Judge the round that has just cleared, and set each order's limits for the next."""
    connection = locked.connection
    live = select(orders.c.book_id, orders.c.revision).where(
        orders.c.auction_id == auction.id, orders.c.status == "live"
    )
    standing = dict((await connection.execute(live)).all())
    changed = await _count_changes(connection, auction) if auction.round > 1 else len(standing)
    before = await load_limits(connection, auction)
    close = multi_round_of(auction).take_close(auction.round, before, changed, book, result)
    await connection.execute(delete(eligibility).where(eligibility.c.auction_id == auction.id))
    rows = [
        {
            "auction_id": auction.id,
            "book_id": book_id,
            "limits": close.limits[str(book_id)],
            "closed_revision": revision,
        }
        for book_id, revision in standing.items()
    ]
    if rows:
        await connection.execute(insert(eligibility), rows)
    await connection.execute(
        update(rounds).where(auction.round_row()).values(progress=close.progress.model_dump(mode="json"))
    )
    return close.progress


async def _count_changes(connection: Connection, auction: Auction) -> int:
    """Since the last close. An order that was changed and changed back has not changed; a voided one has."""
    closed = (revisions.c.book_id == eligibility.c.book_id) & (revisions.c.revision == eligibility.c.closed_revision)
    query = (
        select(func.count())
        .select_from(eligibility.join(orders, OF_ORDER).join(revisions, closed))
        .where(eligibility.c.auction_id == auction.id)
        .where((orders.c.status != "live") | (orders.c.terms != revisions.c.terms))
    )
    return (await connection.execute(query)).scalar_one()
