"""What if: a released auction's final book under its format's other pricing rules."""

from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from sqlalchemy import func, select, update
from sqlalchemy.dialects.postgresql import insert

from marketday.clearing.comparison import CAVEAT, ComparedRule, compare
from marketday.clearing.reading import read_json
from marketday.db.connection import Connection, Database
from marketday.db.queue import enqueue
from marketday.db.tables.auctions import rounds
from marketday.db.tables.simulation import comparisons
from marketday.exchange.foundation.refusals import NotFound
from marketday.exchange.foundation.views import View
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.sealing import Visibility
from marketday.languages.marks import Sentence
from marketday.languages.phrase import Phrase

COMPARE_JOB = "compare_rules"


class Comparison(View):
    auction_id: UUID
    status: Literal["running", "done", "failed"]
    requested_at: datetime
    rules: list[ComparedRule]
    """The auction's own rule first. While it runs, those that are ready."""
    caveat: Sentence = str(CAVEAT)


async def request_comparison(connection: Connection, visibility: Visibility, auction: Auction) -> Comparison:
    """Start afresh, unless one is running. Totals are made from limits, so they are as sealed as the book."""
    visibility.check_book_access(auction)
    fresh = {"status": "running", "requested_at": func.clock_timestamp(), "rules": []}
    start = insert(comparisons).values(auction_id=auction.id, **fresh)
    await connection.execute(
        start.on_conflict_do_update(index_elements=["auction_id"], set_=fresh, where=comparisons.c.status != "running")
    )
    comparison = await read_comparison(connection, visibility, auction)
    await enqueue(connection, COMPARE_JOB, f"{auction.id} {comparison.requested_at.isoformat()}")
    return comparison


async def read_comparison(connection: Connection, visibility: Visibility, auction: Auction) -> Comparison:
    visibility.check_book_access(auction)
    row = (await connection.execute(select(comparisons).where(comparisons.c.auction_id == auction.id))).first()
    if row is None:
        raise NotFound("not_compared", Phrase("Nobody has asked for this comparison yet. An operator can."))
    return Comparison.model_validate(row)


async def run_comparison(database: Database, auction_id: UUID, solver_seconds: float) -> None:
    """The job. It runs solvers, so it belongs in a child process."""
    final_book = select(rounds.c.book).where(rounds.c.auction_id == auction_id, rounds.c.final)
    async with database.reading() as connection:
        book = read_json((await connection.execute(final_book)).scalar_one())
    ready = []
    for rule in compare(book, solver_seconds):
        ready.append(rule.model_dump(mode="json"))
        await _store(database, auction_id, rules=ready)
    await _store(database, auction_id, status="done")


async def give_up_comparison(database: Database, auction_id: UUID) -> None:
    await _store(database, auction_id, status="failed")


async def _store(database: Database, auction_id: UUID, **values: Any) -> None:
    running = (comparisons.c.auction_id == auction_id) & (comparisons.c.status == "running")
    async with database.transaction() as connection:
        await connection.execute(update(comparisons).where(running).values(values))
