"""A result in a few figures, and whether its average price may be told to people who cannot see its trades."""

from collections import defaultdict
from collections.abc import Collection, Hashable
from decimal import ROUND_HALF_EVEN, Decimal, localcontext
from heapq import nlargest
from typing import NamedTuple
from uuid import UUID

from marketday.clearing.book import AnyBook
from marketday.clearing.result import ZERO, Result
from marketday.clearing.values import EXACT
from marketday.db.connection import Connection
from marketday.db.statements import upsert
from marketday.db.tables.prices import prices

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


def summarise(book: AnyBook, result: Result) -> Summary:
    trader_of: dict[str | None, str] = {order.id: order.trader for order in book.orders}
    turnover, average = Turnover(), None
    with localcontext(EXACT):
        for bid, ask, quantity, paid, received, *_ in result.trades:
            turnover.add(trader_of.get(bid), trader_of.get(ask), quantity, paid, received)
        if result.volume and result.buy_price is None:
            average = average_on_tick(sum(turnover.paid.values(), ZERO), result.volume, book.rules.price_tick)
        hidden = turnover.hides_traders()
    buyers, sellers = len(turnover.paid), len(turnover.received)
    return Summary(result.volume, result.buy_price, result.sell_price, average, hidden, buyers, sellers)


async def store_summary(connection: Connection, auction_id: UUID, summary: Summary) -> None:
    """A later round's replaces an earlier one's. It is read only once the auction has ended."""
    await connection.execute(upsert(prices).values(auction_id=auction_id, **summary._asdict()))


def _total_hides_each(amounts: Collection[Decimal]) -> bool:
    """The p% rule of official statistics. The second largest trader, who subtracts their own amount from the total,
    is the best placed to guess at the largest's, and must still be out by a tenth. That takes three traders."""
    top = nlargest(2, amounts)
    return len(amounts) > 2 and sum(amounts) - sum(top) >= _LEAST_DOUBT * top[0] > 0
