"""The book mechanisms, which match greedily and price each group of like bids by itself."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from marketday.clearing.graded.mechanism.market import Delivery, GridOrder, Market, traded_steps
from marketday.clearing.graded.mechanism.pro_rata import share_pro_rata
from marketday.clearing.graded.mechanism.settlement import Sale, empty_fill, settle, traded_fill
from marketday.clearing.grid import point_between
from marketday.clearing.result import ZERO, Fill, Result, side_prices


class Prices(NamedTuple):
    buy_ticks: int
    sell_ticks: int


def clear_by_books(market: Market) -> Result:
    bids = sorted(market.bids, key=lambda bid: -bid.ticks)
    asks = sorted(market.asks, key=lambda ask: ask.ticks)
    matches = list(_match(market, bids, asks))
    matched = traded_steps(matches)
    book_of = {bid: frozenset((name, level) for name, _, level in market.needs[bid.id]) for bid in bids}
    books: defaultdict[Hashable, list[Delivery]] = defaultdict(list)
    for match in matches:
        books[book_of[match.bid]].append(match)
    best_unmatched: dict[Hashable, GridOrder] = {book_of[bid]: bid for bid in reversed(bids) if not matched[bid]}
    untouched = [ask for ask in asks if not matched[ask]]

    sales: list[Sale] = []
    buy_ticks: dict[Hashable, int] = {}
    rationed: frozenset[GridOrder] = frozenset()
    if matches:
        lowest = book_of[matches[-1].bid]
        dropped_bid, dropped_ask = matches[-1].bid, _dearest_ask(books[lowest])
        for name, book in books.items():
            if book[-1].bid.ticks < _dearest_ask(book).ticks:
                continue
            kept = [match for match in book if match.bid is not dropped_bid and match.ask is not dropped_ask]
            if name != lowest:
                prices = _midpoint(market, book, best_unmatched.get(name), untouched)
            else:
                prices = Prices(dropped_bid.ticks, dropped_ask.ticks)
                if market.rules.rationing == "pro_rata":
                    kept, rationed = share_pro_rata(market, book, (dropped_bid, dropped_ask)) or (kept, rationed)
            if kept:
                buy_ticks[name] = prices.buy_ticks
                sales += _price(market, kept, prices, reach=Fraction(1) if name == lowest else Fraction(1, 2))
    entry_ticks = {bid: buy_ticks[book_of[bid]] for bid in bids if book_of[bid] in buy_ticks}
    return _result(market, sales, matched, rationed, entry_ticks)


def _match(market: Market, bids: list[GridOrder], asks: list[GridOrder]) -> Iterator[Delivery]:
    """From the highest bid down, each takes the cheapest asks left that it can."""
    stock = {ask: ask.steps for ask in asks}
    for bid in bids:
        need = bid.steps
        for ask, left in list(stock.items()):
            if not need or ask.ticks > bid.ticks:
                break
            if market.most_steps(bid, ask) and (left >= need or not bid.indivisible):
                steps = min(need, left)
                yield Delivery(bid, ask, steps)
                need -= steps
                stock[ask] -= steps
                if not stock[ask]:
                    del stock[ask]


def _dearest_ask(book: list[Delivery]) -> GridOrder:
    return max((match.ask for match in book), key=lambda ask: (ask.ticks, ask.place))


def _midpoint(
    market: Market, book: list[Delivery], unmatched_bid: GridOrder | None, untouched: list[GridOrder]
) -> Prices:
    last_bid, dearest_ask = book[-1].bid, _dearest_ask(book)
    untouched_ask = next((ask for ask in untouched if market.most_steps(last_bid, ask)), None)
    ticks = point_between(unmatched_bid.ticks, untouched_ask.ticks) if unmatched_bid and untouched_ask else None
    if ticks is None or not dearest_ask.ticks <= ticks <= last_bid.ticks:
        ticks = point_between(dearest_ask.ticks, last_bid.ticks)
    return Prices(ticks, ticks)


def _price(market: Market, book: list[Delivery], prices: Prices, reach: Fraction) -> Iterator[Sale]:
    """Under `books_discriminatory`, prices move up to `reach` of the way to the nearest limit on their side."""
    if market.rules.pricing == "books":
        reach = Fraction(0)
    buy_room = reach * (min(match.bid.ticks for match in book) - prices.buy_ticks)
    sell_room = reach * (prices.sell_ticks - _dearest_ask(book).ticks)
    volume = sum(match.steps for match in book)
    own: Counter[tuple[str, bool]] = Counter()
    for order, steps in traded_steps(book).items():
        own[order.trader, order.buys] += steps
    for match in book:
        paid = prices.buy_ticks + math.floor(buy_room * (volume - own[match.bid.trader, True]) / volume)
        received = prices.sell_ticks - math.floor(sell_room * (volume - own[match.ask.trader, False]) / volume)
        yield Sale(match, paid * match.steps, received * match.steps)


def _result(
    market: Market,
    sales: list[Sale],
    matched: Counter[GridOrder],
    rationed: frozenset[GridOrder],
    entry_ticks: dict[GridOrder, int],
) -> Result:
    traded = traded_steps(sale.delivery for sale in sales)
    amounts: Counter[GridOrder] = Counter()
    for (bid, ask, _), paid, received in sales:
        amounts.update({bid: paid, ask: received})

    def fill(order: GridOrder) -> Fill:
        if traded[order]:
            return traded_fill(market, order, traded[order], amounts[order])
        if matched[order]:
            return Fill(order.id, ZERO, ZERO, "rationed" if order in rationed else "trade_reduced")
        return empty_fill(market, order, entry_ticks.get(order))

    welfare = sum(market.gain_points(bid, ask) * steps for (bid, ask, steps), _, _ in sales)
    result = settle(market, sales, welfare, [fill(order) for order in market.orders])
    if market.rules.pricing != "books":
        return result
    buy_price, sell_price = side_prices(result.trades)
    return replace(result, buy_price=buy_price, sell_price=sell_price)
