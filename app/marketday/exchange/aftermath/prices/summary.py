"""A result in a few figures, and whether its average price may be told to people who cannot see its trades."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from decimal import ROUND_HALF_EVEN, Decimal, localcontext
from heapq import nlargest
from typing import NamedTuple
from uuid import UUID

from sqlalchemy import update

from marketday.clearing.book import AnyBook
from marketday.clearing.result import ZERO, CommodityResult, Result
from marketday.clearing.values import EXACT
from marketday.db.connection import Connection
from marketday.db.statements import upsert
from marketday.db.tables.prices import prices
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.commodities import CommodityRules

_LEAST_DOUBT = Decimal("0.1")


class Summary(NamedTuple):
    volume: Decimal
    buy_price: Decimal | None
    sell_price: Decimal | None
    average_price: Decimal | None
    """What buyers paid for a unit, to the nearest tick, where they had no one price."""
    hides_traders: bool
    buyers: int
    sellers: int


class Turnover:
    """What each trader paid, bought and received in some trades. Use it under the `EXACT` context."""

    def __init__(self) -> None:
        self.paid: defaultdict[Hashable, Decimal] = defaultdict(Decimal)
        self.bought: defaultdict[Hashable, Decimal] = defaultdict(Decimal)
        self.received: defaultdict[Hashable, Decimal] = defaultdict(Decimal)

    def add(self, buyer: Hashable, seller: Hashable, quantity: Decimal, paid: Decimal, received: Decimal) -> None:
        self.paid[buyer] += paid
        self.bought[buyer] += quantity
        self.received[seller] += received

    def hides_traders(self) -> bool:
        # A price can be a limit. With three of them, a buyer who takes their own out of the average still has a mix.
        mixed = len({self.paid[buyer] / self.bought[buyer] for buyer in self.paid}) > 2
        return mixed and _total_hides_each(self.paid.values()) and _total_hides_each(self.received.values())


def average_on_tick(paid: Decimal, volume: Decimal, tick: Decimal) -> Decimal:
    return (paid / volume / tick).to_integral_value(ROUND_HALF_EVEN) * tick


def summarise(book: AnyBook, result: Result, commodities: CommodityRules) -> dict[str, Summary]:
    """By commodity."""
    trader_of: dict[str | None, str] = {order.id: order.trader for order in book.orders}
    turnovers, summaries = {commodity_id: Turnover() for commodity_id in commodities}, {}
    of_each: Sequence[CommodityResult | Result] = result.commodities or [result]
    with localcontext(EXACT):
        for trade in result.trades:
            parties = trader_of.get(trade.buy_order), trader_of.get(trade.sell_order)
            turnovers[commodities.id_of(trade.commodity)].add(
                *parties, trade.quantity, trade.buy_amount, trade.sell_amount
            )
        for (commodity_id, turnover), totals in zip(turnovers.items(), of_each, strict=True):
            average, tick = None, commodities[commodity_id].price_tick
            if totals.volume and totals.buy_price is None:
                average = average_on_tick(sum(turnover.paid.values(), ZERO), totals.volume, tick)
            crowd = turnover.hides_traders(), len(turnover.paid), len(turnover.received)
            summaries[commodity_id] = Summary(totals.volume, totals.buy_price, totals.sell_price, average, *crowd)
    return summaries


async def store_summaries(connection: Connection, auction: Auction, book: AnyBook, result: Result) -> None:
    occasion = {"auction_id": auction.id, "market_id": auction.market_id, "closed_at": auction.closes_at}
    summaries = summarise(book, result, auction.commodity_rules).items()
    rows = [
        occasion | {"commodity_id": commodity_id, "cleared_volume": each.volume} | each._asdict()
        for commodity_id, each in summaries
    ]
    await connection.execute(upsert(prices), rows)


async def correct_volume(connection: Connection, auction_id: UUID, commodity_id: str, more: Decimal) -> None:
    """The prices stay as they cleared, since a new average would give away the contract that changed."""
    priced = update(prices).where(prices.c.auction_id == auction_id, prices.c.commodity_id == commodity_id)
    await connection.execute(priced.values(volume=prices.c.volume + more))


def _total_hides_each(amounts: Collection[Decimal]) -> bool:
    """The p% rule of official statistics. The second largest trader, who subtracts their own amount from the total,
    is the best placed to guess at the largest's, and must still be out by a tenth. That takes three traders."""
    top = nlargest(2, amounts)
    return len(amounts) > 2 and sum(amounts) - sum(top) >= _LEAST_DOUBT * top[0] > 0
