"""A result in a few figures, and whether its average price may be told to people who cannot see its trades."""

from collections import defaultdict
from collections.abc import Collection
from decimal import ROUND_HALF_EVEN, Decimal, localcontext
from heapq import nlargest
from typing import NamedTuple
from uuid import UUID

from marketday.clearing.book import AnyBook
from marketday.clearing.result import Result
from marketday.clearing.values import EXACT
from marketday.db.connection import Connection
from marketday.db.tables.prices import prices
from marketday.db.upsert import upsert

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


def summarise(book: AnyBook, result: Result) -> Summary:
    trader_of = {order.id: order.trader for order in book.orders}
    paid: defaultdict[str | None, Decimal] = defaultdict(Decimal)
    received: defaultdict[str | None, Decimal] = defaultdict(Decimal)
    bought: defaultdict[str | None, Decimal] = defaultdict(Decimal)
    average = None
    with localcontext(EXACT):
        for trade in result.trades:
            buyer = trade.buy_order and trader_of[trade.buy_order]
            paid[buyer] += trade.buy_amount
            bought[buyer] += trade.quantity
            received[trade.sell_order and trader_of[trade.sell_order]] += trade.sell_amount
        if result.volume and result.buy_price is None:
            tick = book.rules.price_tick
            average = (sum(paid.values()) / result.volume / tick).to_integral_value(ROUND_HALF_EVEN) * tick
        # A price can be a limit. With three of them, a buyer who takes their own out of the average still has a mix.
        mixed = len({paid[buyer] / bought[buyer] for buyer in paid}) > 2
        hidden = mixed and _total_hides_each(paid.values()) and _total_hides_each(received.values())
    return Summary(result.volume, result.buy_price, result.sell_price, average, hidden, len(paid), len(received))


async def store_summary(connection: Connection, auction_id: UUID, summary: Summary) -> None:
    """A later round's replaces an earlier one's. It is read only once the auction has ended."""
    await connection.execute(upsert(prices).values(auction_id=auction_id, **summary._asdict()))


def _total_hides_each(amounts: Collection[Decimal]) -> bool:
    """The p% rule of official statistics. The second largest trader, who subtracts their own amount from the total,
    is the best placed to guess at the largest's, and must still be out by a tenth. That takes three traders."""
    top = nlargest(2, amounts)
    return len(amounts) > 2 and sum(amounts) - sum(top) >= _LEAST_DOUBT * top[0] > 0
