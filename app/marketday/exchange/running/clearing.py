"""The clearing job: load the book, clear and verify it, and publish the result or halt the auction."""

import json
from collections.abc import Sequence
from typing import Any

import structlog
from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.faults import ClearingFailed, Fault
from marketday.db.connection import Connection, Database
from marketday.db.paging import AnyRow
from marketday.db.tables.auctions import auctions, rounds
from marketday.exchange.foundation.hashes import salted_digest
from marketday.exchange.running.closing import ClearingAttempt
from marketday.exchange.running.loading import load_conditions, load_live_orders, load_live_quotes
from marketday.exchange.running.publishing import AfterEnd, Cleared, publish
from marketday.exchange.state.auction import AUCTION_COLUMNS, Auction, change_auction
from marketday.exchange.state.books import assemble_book, recorded_result
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.lookup import market_of
from marketday.languages.phrase import Phrase

_MOST_NAMED = 10

log = structlog.get_logger()


async def solver_seconds_granted(database: Database, clearing: ClearingAttempt) -> float | None:
    """By the operator who retried the round, if one did."""
    async with database.reading() as connection:
        row = await _still_wanted(connection, clearing)
    return row.solver_seconds if row else None


async def clear_round(
    database: Database, clearing: ClearingAttempt, solver_seconds: float, after_end: AfterEnd
) -> None:
    """Harmless to run twice, or in two places at once: only the first to reach the lock publishes."""
    async with database.reading() as connection:
        if (row := await _still_wanted(connection, clearing)) is None:
            return
        auction = Auction.model_validate(row)
        live, holders = await load_live_orders(connection, auction)
        quotes = await load_live_quotes(connection, auction)
        conditions = await load_conditions(connection, auction, auction.round)
    assembled: dict[str, Any] = {}
    try:
        assembled = assemble_book(auction.commodity_rules, live, conditions, quotes)
        book = engine.read_book(assembled)
        result = engine.clear(book, solver_seconds)
    except ClearingFailed as failure:
        await halt(database, clearing, _naming_products(auction, failure.commodities, str(failure)))
        return
    except Exception as error:
        log.exception("clearing failed", auction_id=str(auction.id))
        detail = Phrase("The clearing failed with an internal error. The worker's log has its trace.")
        await halt(database, clearing, _naming_products(auction, _unreadable_in(assembled, error), detail))
        return
    bound = {"conditions": conditions.model_dump(mode="json"), "result": recorded_result(result)}
    digests = {f"{name}_digest": salted_digest(auction.salt, name, value) for name, value in bound.items()}
    cleared = Cleared(book, json.dumps(assembled), holders, result, digests)
    async with database.transaction() as connection, lock_market(connection, auction.market_id) as locked:
        if await _still_wanted(connection, clearing):
            await publish(locked, auction, cleared, after_end)
            log.info("round cleared", auction_id=str(auction.id), round=auction.round)


def _unreadable_in(assembled: dict[str, Any], error: Exception) -> list[str]:
    """The commodity of the order that could not be read, if that is what went wrong."""
    match error:
        case Fault(place=("orders", int(index), *_)):
            return [assembled["orders"][index].get("commodity")]
    return []


def _naming_products(auction: Auction, commodity_ids: Sequence[str], detail: str) -> str:
    if not (names := [each.name for each in auction.commodities if each.id in commodity_ids]):
        return detail
    products = ", ".join(names[:_MOST_NAMED]) + ("…" if names[_MOST_NAMED:] else "")
    return Phrase("The clearing of {products} failed. {detail}", products=products, detail=detail)


async def halt(database: Database, clearing: ClearingAttempt, fault: str) -> None:
    """Publish nothing, keep every order, and tell the operators why."""
    async with database.transaction() as connection:
        market_id = await market_of(connection, clearing.auction_id)
        async with lock_market(connection, market_id) as locked:
            if row := await _still_wanted(connection, clearing):
                auction = await change_auction(
                    locked, Auction.model_validate(row), status="halted", fault=fault, due_at=None
                )
                locked.record(EventType.AUCTION_HALTED, auction.reference)
                locked.record(EventType.AUCTION_FAULT, auction.reference | {"fault": fault})
                log.error("auction halted", auction_id=str(auction.id), fault=fault)


async def _still_wanted(connection: Connection, clearing: ClearingAttempt) -> AnyRow | None:
    query = (
        select(*AUCTION_COLUMNS, rounds.c.solver_seconds)
        .join(rounds, (rounds.c.auction_id == auctions.c.id) & (rounds.c.number == auctions.c.round))
        .where(auctions.c.id == clearing.auction_id, auctions.c.status == "clearing")
        .where(rounds.c.number == clearing.round, rounds.c.attempt == clearing.attempt)
    )
    return (await connection.execute(query)).first()
