"""Storing a verified result and its events, and ending the auction if it is final."""

import json
from collections.abc import Awaitable, Callable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple
from uuid import UUID

from sqlalchemy import select, update

from marketday.clearing.book import AnyBook
from marketday.clearing.result import Result
from marketday.db.connection import copy_rows
from marketday.db.tables.auctions import rounds
from marketday.db.tables.markets import markets
from marketday.db.tables.results import fills, trades
from marketday.exchange.foundation.money import apportion_by_account
from marketday.exchange.running.loading import OrderHolder
from marketday.exchange.running.periods import begin_recess, judge_result
from marketday.exchange.state.auction import Auction, change_auction
from marketday.exchange.state.event_types import EventType
from marketday.exchange.state.lock import LockedMarket
from marketday.exchange.trading.carry_over import release_books


class Delivery(NamedTuple):
    """A trade between its traders, in exact amounts. A buyer or seller that is None is the exchange."""

    buyer_id: UUID | None
    seller_id: UUID | None
    carrier_id: UUID | None
    buy_order: UUID | None
    sell_order: UUID | None
    quantity: Decimal
    buy_amount: Decimal
    sell_amount: Decimal
    transport: Decimal
    commodity_id: str


class Cleared(NamedTuple):
    book: AnyBook
    book_json: str
    holders: dict[str, OrderHolder]
    result: Result
    digests: dict[str, str]
    """For the log, by name."""


class Ended(NamedTuple):
    """An auction that has just ended."""

    auction: Auction
    cleared: Cleared
    deliveries: list[Delivery]
    minor_unit: Decimal
    also_released: set[UUID]
    """Earlier auctions whose last live order has gone with this one."""


AfterEnd = Callable[[LockedMarket, Ended], Awaitable[None]]
"""What must follow in the same transaction, such as the contracts."""


async def publish(locked: LockedMarket, auction: Auction, cleared: Cleared, after_end: AfterEnd) -> None:
    verdict = await judge_result(locked, auction, cleared.book, cleared.result)
    of_market = select(markets.c.minor_unit).where(markets.c.id == auction.market_id)
    minor = (await locked.connection.execute(of_market)).scalar_one()
    deliveries = list(_deliveries(auction, cleared, locked.market.owner_id))
    await _store_round(locked, auction, cleared, final=verdict["final"])
    await copy_rows(locked.connection, fills, _fill_rows(auction, cleared, minor))
    trade_rows = ((auction.id, auction.round, position, *delivery) for position, delivery in enumerate(deliveries))
    await copy_rows(locked.connection, trades, trade_rows)
    await locked.record_signed(EventType.ROUND_CLEARED, auction.reference | verdict | cleared.digests)
    if not verdict["final"]:
        await begin_recess(locked, auction)
        return
    auction = await change_auction(locked, auction, status="ended", finished_at=locked.now, due_at=None)
    await after_end(locked, Ended(auction, cleared, deliveries, minor, await release_books(locked, auction)))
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
    """Fees are rounded as amounts are: once for each trader, side and commodity."""
    id_of = auction.commodity_rules.id_of
    payers = ((cleared.holders[order.id].trader_id, order.side, order.commodity) for order in cleared.book.orders)
    fee_dues = apportion_by_account(payers, [fill.fee for fill in cleared.result.fills], minor)
    details = {order: json.dumps(added) for order, added in cleared.result.details_as_json().items()}
    for position, (order, fill) in enumerate(zip(cleared.book.orders, cleared.result.fills, strict=True)):
        outcome = (fill.quantity, fill.amount, fill.fee, fill.reason, fill.entry_price, fill.assigned_price)
        yield (
            auction.id,
            auction.round,
            position,
            *cleared.holders[order.id],
            order.side,
            *outcome,
            details.get(order.id),
            fee_dues[position],
            id_of(order.commodity),
        )


def _deliveries(auction: Auction, cleared: Cleared, market_owner_id: UUID | None) -> Iterator[Delivery]:
    def party(order: str | None) -> tuple[UUID | None, UUID | None]:
        return (cleared.holders[order].trader_id, cleared.holders[order].book_id) if order else (market_owner_id, None)

    for trade in cleared.result.trades:
        (buyer, bid), (seller, ask) = party(trade.buy_order), party(trade.sell_order)
        carrier = UUID(trade.carrier) if trade.carrier else None
        amounts = (trade.quantity, trade.buy_amount, trade.sell_amount, trade.transport)
        yield Delivery(buyer, seller, carrier, bid, ask, *amounts, auction.commodity_rules.id_of(trade.commodity))
