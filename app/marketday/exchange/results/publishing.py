"""Storing a verified result, with its contracts and events, in one transaction."""

import json
from collections.abc import Iterator
from decimal import Decimal
from itertools import count
from typing import Any, NamedTuple
from uuid import UUID, uuid4

from sqlalchemy import func, select, update

from marketday.clearing.book import AnyBook
from marketday.clearing.result import Result
from marketday.db.connection import copy_rows
from marketday.db.tables.auctions import rounds
from marketday.db.tables.markets import markets
from marketday.db.tables.results import contracts, fills, trades
from marketday.exchange.auctions.auction import Auction, change_auction
from marketday.exchange.auctions.proceeding import begin_recess, judge_result
from marketday.exchange.contracts.dues import Delivery, contract_dues
from marketday.exchange.events.types import EventType
from marketday.exchange.markets.lock import LockedMarket
from marketday.exchange.money import apportion_by_account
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
    of_market = select(markets.c.minor_unit).where(markets.c.id == auction.market_id)
    minor = (await locked.connection.execute(of_market)).scalar_one()
    deliveries = list(_deliveries(cleared, locked.market.owner_id))
    await _store_round(locked, auction, cleared, final=verdict["final"])
    await copy_rows(locked.connection, fills, _fill_rows(auction, cleared, minor))
    trade_rows = ((auction.id, auction.round, position, *delivery) for position, delivery in enumerate(deliveries))
    await copy_rows(locked.connection, trades, trade_rows)
    locked.record(EventType.ROUND_CLEARED, auction.reference | verdict | cleared.digests)
    if not verdict["final"]:
        await begin_recess(locked, auction)
        return
    await _make_contracts(locked, auction, deliveries, minor)
    auction = await change_auction(locked, auction, status="ended", finished_at=locked.now, due_at=None)
    await release_books(locked, auction)
    locked.record(EventType.AUCTION_ENDED, auction.reference)


async def _store_round(locked: LockedMarket, auction: Auction, cleared: Cleared, *, final: bool) -> None:
    outcome = {
        "cleared_at": locked.now,
        "final": final,
        "book": cleared.book_json,
        "totals": cleared.result.totals_as_json(),
    }
    await locked.connection.execute(update(rounds).where(auction.round_row()).values(outcome))


def _fill_rows(auction: Auction, cleared: Cleared, minor: Decimal) -> Iterator[tuple[Any, ...]]:
    """Fees are rounded as amounts are: once for each trader and side."""
    payers = ((cleared.owners[order.id].trader_id, order.side) for order in cleared.book.orders)
    fee_dues = apportion_by_account(payers, [fill.fee for fill in cleared.result.fills], minor)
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
            fee_dues[position],
        )


def _deliveries(cleared: Cleared, market_owner_id: UUID | None) -> Iterator[Delivery]:
    def party(order: str | None) -> tuple[UUID | None, UUID | None]:
        return (cleared.owners[order].trader_id, cleared.owners[order].book_id) if order else (market_owner_id, None)

    for trade in cleared.result.trades:
        (buyer, bid), (seller, ask) = party(trade.buy_order), party(trade.sell_order)
        carrier = UUID(trade.carrier) if trade.carrier else None
        amounts = (trade.quantity, trade.buy_amount, trade.sell_amount, trade.transport)
        yield Delivery(buyer, seller, carrier, bid, ask, *amounts)


async def _make_contracts(locked: LockedMarket, auction: Auction, deliveries: list[Delivery], minor: Decimal) -> None:
    """One for each trade, numbered on from the market's last."""
    last = select(func.coalesce(func.max(contracts.c.number), 0)).where(contracts.c.market_id == auction.market_id)
    numbers = count((await locked.connection.execute(last)).scalar_one() + 1)
    unmarked, refunded = (None, None, None, None), Decimal(0)
    rows = (
        (uuid4(), auction.market_id, next(numbers), auction.id, *delivery, locked.now, *unmarked, refunded, *dues)
        for delivery, dues in zip(deliveries, contract_dues(deliveries, auction.commission_rate, minor), strict=True)
    )
    await copy_rows(locked.connection, contracts, rows)
