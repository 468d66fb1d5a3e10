"""Verify the book mechanisms by working out their trades again, in the book's own decimals."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import ROUND_HALF_EVEN, Decimal

from marketday.clearing.graded.checks.goods import Goods, Match
from marketday.clearing.graded.checks.pro_rata import check_shares, shares_due
from marketday.clearing.graded.model import GradedOrder, Level
from marketday.clearing.result import Result, Trade

_BookName = frozenset[tuple[str, Level]]
_Books = dict[_BookName, list[Match]]


def check_books(goods: Goods, result: Result) -> Iterator[str]:
    matches = _greedy_matches(goods)
    touched = {order.id for match in matches for order in (match.bid, match.ask)}
    books: defaultdict[_BookName, list[Match]] = defaultdict(list)
    for match in matches:
        books[_book_of(goods, match.bid)].append(match)
    shares: dict[str, Decimal] = {}
    due: set[Trade] = set()
    if matches:
        last_bid = matches[-1].bid
        lowest = books[_book_of(goods, last_bid)]
        sellers = {match.ask.id for match in lowest}
        dearest = max((ask for ask in reversed(goods.asks) if ask.id in sellers), key=lambda ask: ask.price)
        kept = {
            name: [match for match in book if match.bid is not last_bid and match.ask is not dearest]
            for name, book in books.items()
        }
        if goods.rules.rationing == "pro_rata" and (shares := shares_due(goods, lowest, last_bid, dearest)):
            # Any of these asks suits any of these bids, so the rule leaves open who delivers to whom.
            paired = [
                Match(bid, ask, trade.quantity)
                for bid, ask, trade in goods.parties(result)
                if {bid.id, ask.id} <= shares.keys()
            ]
            yield from check_shares(shares, paired)
            kept[_book_of(goods, last_bid)] = paired
        due.update(_trades_due(goods, books, kept, lowest, touched))
    made = set(result.trades)
    for bid, ask in sorted({(str(trade.buy_order), str(trade.sell_order)) for trade in due ^ made}):
        yield f"The trade from {ask} to {bid} is not what the book rule gives."
    for fill in result.fills:
        if not fill.quantity and (fill.reason == "trade_reduced") != (
            fill.order in touched and fill.order not in shares
        ):
            yield f"{fill.order}: its reason does not fit whether it was matched."
        if not fill.quantity and fill.order in shares and fill.reason != "rationed":
            yield f"{fill.order}: its reason should be rationed."
    for stated, prices in (
        (result.buy_price, {trade.buy_amount / trade.quantity for trade in due}),
        (result.sell_price, {trade.sell_amount / trade.quantity for trade in due}),
    ):
        if stated != (min(prices) if len(prices) == 1 and goods.rules.pricing == "books" else None):
            yield "A side's price is not the one that all its trades share."


def _greedy_matches(goods: Goods) -> list[Match]:
    left = {order.id: order.quantity for order in goods.orders.values()}
    asks, matches = sorted(goods.asks, key=lambda ask: ask.price), []
    for bid in sorted(goods.bids, key=lambda bid: bid.price, reverse=True):
        least = bid.quantity if bid.indivisible else goods.rules.quantity_step
        for ask in asks:
            if ask.price > bid.price or not left[bid.id]:
                break
            if left[ask.id] >= least and goods.meets(bid, ask):
                matches.append(Match(bid, ask, min(left[bid.id], left[ask.id])))
                left[bid.id] -= matches[-1].quantity
                left[ask.id] -= matches[-1].quantity
    return matches


def _book_of(goods: Goods, bid: GradedOrder) -> _BookName:
    return frozenset((name, level) for name, _, level in goods.tests[bid.id])


def _trades_due(
    goods: Goods, books: _Books, kept_of: _Books, lowest: list[Match], touched: set[str]
) -> Iterator[Trade]:
    names = {bid.id: _book_of(goods, bid) for bid in goods.bids}
    for name, book in books.items():
        low, high, kept = max(match.ask.price for match in book), book[-1].bid.price, kept_of[name]
        if low > high or not kept:
            continue
        if book is lowest:
            yield from _priced(goods, kept, high, low, divisor=1)
            continue
        bids = [bid.price for bid in goods.bids if bid.id not in touched and names[bid.id] == name]
        asks = [ask.price for ask in goods.asks if ask.id not in touched and goods.suits(book[-1].bid, ask)]
        ends = [(max(bids), min(asks)), (low, high)] if bids and asks else [(low, high)]
        tick = goods.rules.price_tick
        middles = (((one + other) / 2 / tick).to_integral_value(ROUND_HALF_EVEN) * tick for one, other in ends)
        price = next(middle for middle in middles if low <= middle <= high)
        yield from _priced(goods, kept, price, price, divisor=2)


def _priced(goods: Goods, book: list[Match], buy_price: Decimal, sell_price: Decimal, divisor: int) -> Iterator[Trade]:
    held: defaultdict[tuple[str, str], Decimal] = defaultdict(Decimal)
    for bid, ask, quantity in book:
        held[bid.trader, "buy"] += quantity
        held[ask.trader, "sell"] += quantity
    volume, tick = sum(match.quantity for match in book), goods.rules.price_tick
    nearest = {"buy": min(match.bid.price for match in book), "sell": max(match.ask.price for match in book)}

    def moved(order: GradedOrder, price: Decimal) -> Decimal:
        if goods.rules.pricing == "books":
            return price
        others = volume - held[order.trader, order.side]
        # A decimal's // rounds toward 0, which here is in the trader's favour on either side.
        return price + (nearest[order.side] - price) * others // (volume * divisor * tick) * tick

    for bid, ask, quantity in book:
        yield Trade(bid.id, ask.id, quantity, quantity * moved(bid, buy_price), quantity * moved(ask, sell_price))
