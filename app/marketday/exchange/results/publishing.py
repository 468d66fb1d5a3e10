"""Storing a verified result, with its contracts and events, in one transaction."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import func, insert, literal, select, update

from marketday.clearing.book import AnyBook
from marketday.clearing.result import Result
from marketday.db.connection import copy_rows
from marketday.db.tables.auctions import rounds
from marketday.db.tables.results import contracts, fills, trades
from marketday.exchange.auctions.auction import Auction, change_auction
from marketday.exchange.auctions.proceeding import begin_recess, judge_result
from marketday.exchange.events.types import EventType
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.orders.carrying import release_books
from marketday.exchange.results.loading import Owner


class Cleared(NamedTuple):
    book: AnyBook
    book_json: str
    owners: dict[str, Owner]
    result: Result
    digests: dict[str, str]
    """For the log, by name."""


async def publish(locked: LockedMarket, auction: Auction, cleared: Cleared) -> None:
    verdict = await judge_result(locked, auction, cleared.book, cleared.result)
    await _store(locked, auction, cleared, verdict)
    if not verdict["final"]:
        await begin_recess(locked, auction)
        return
    await _make_contracts(locked, auction)
    auction = await change_auction(locked, auction, status="ended", finished_at=locked.now, due_at=None)
    await release_books(locked, auction)
    locked.record(EventType.AUCTION_ENDED, auction.reference)


async def _store(locked: LockedMarket, auction: Auction, cleared: Cleared, verdict: dict[str, Any]) -> None:
    outcome = {
        "cleared_at": locked.now,
        "final": verdict["final"],
        "book": cleared.book_json,
        "totals": cleared.result.totals_as_json(),
    }
    await locked.connection.execute(update(rounds).where(auction.round_row()).values(outcome))
    await copy_rows(locked.connection, fills, _fill_rows(auction, cleared))
    await copy_rows(locked.connection, trades, _trade_rows(auction, cleared, locked.market.owner_id))
    locked.record(EventType.ROUND_CLEARED, auction.reference | verdict | cleared.digests)


def _fill_rows(auction: Auction, cleared: Cleared) -> Iterator[tuple[Any, ...]]:
    details = {order: json.dumps(added) for order, added in cleared.result.details_as_json().items()}
    for position, (order, fill) in enumerate(zip(cleared.book.orders, cleared.result.fills, strict=True)):
        outcome = (fill.quantity, fill.amount, fill.fee, fill.reason, fill.entry_price, fill.assigned_price)
        yield (
            auction.id,
            auction.round,
            position,
            *cleared.owners[order.id],
            order.side,
            *outcome,
            details.get(order.id),
        )


def _trade_rows(auction: Auction, cleared: Cleared, market_owner_id: UUID | None) -> Iterator[tuple[Any, ...]]:
    def party(order: str | None) -> tuple[UUID | None, UUID | None]:
        return (cleared.owners[order].trader_id, cleared.owners[order].book_id) if order else (market_owner_id, None)

    for position, trade in enumerate(cleared.result.trades):
        (buyer, bid), (seller, ask) = party(trade.buy_order), party(trade.sell_order)
        carrier = UUID(trade.carrier) if trade.carrier else None
        amounts = (trade.quantity, trade.buy_amount, trade.sell_amount, trade.transport)
        yield (auction.id, auction.round, position, buyer, seller, carrier, bid, ask, *amounts)


async def _make_contracts(locked: LockedMarket, auction: Auction) -> None:
    """One for each trade, numbered on from the market's last."""
    last = select(func.coalesce(func.max(contracts.c.number), 0)).where(contracts.c.market_id == auction.market_id)
    columns = {column.name: column for column in trades.columns if column.name in contracts.columns} | {
        "market_id": literal(auction.market_id),
        "number": trades.c.position + 1 + (await locked.connection.execute(last)).scalar_one(),
        "made_at": literal(locked.now),
    }
    of_round = select(*columns.values()).where(trades.c.auction_id == auction.id, trades.c.round == auction.round)
    await locked.connection.execute(insert(contracts).from_select(list(columns), of_round))
