"""Verify a graded market's result."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from marketday.clearing.graded.checks.assignment import check_cuts, check_optimal
from marketday.clearing.graded.checks.books import check_books
from marketday.clearing.graded.checks.goods import Goods
from marketday.clearing.graded.checks.payments import check_payments
from marketday.clearing.graded.model import BOOK_PRICINGS, GradedBook, GradedOrder
from marketday.clearing.graded.result import AssignmentResult
from marketday.clearing.result import ZERO, Fill, Result
from marketday.clearing.verifier import check_limit


def check_graded(book: GradedBook, result: Result) -> Iterator[str]:
    goods = Goods(book)
    if findings := list(_check_trades(goods, result)):
        yield from findings  # The other checks take it that every trade is one that the rules allow.
        return
    yield from _check_fills(goods, result)
    yield from _check_welfare(goods, result)
    if book.rules.pricing in BOOK_PRICINGS:
        yield from check_books(goods, result)
    elif not isinstance(result, AssignmentResult):
        yield "The result comes without the solver's proof."
    else:
        yield from check_cuts(goods, result)
        yield from check_optimal(goods, result)
        yield from check_payments(goods, result)


def _check_trades(goods: Goods, result: Result) -> Iterator[str]:
    if any(trade.buy_order is None or trade.sell_order is None for trade in result.trades):
        yield "A trade lacks a buyer or a seller."
        return
    if result.transport or any(fill.fee for fill in result.fills):
        yield "This format has no transport and no fees."
    for bid, ask, trade in goods.parties(result):
        if not goods.meets(bid, ask):
            yield f"{ask.id}: it does not meet the requirements of {bid.id}."
        if bid.price < ask.price:
            yield f"{bid.id}: it trades with {ask.id}, which asks more."
        if bid.indivisible and trade.quantity != bid.quantity:
            yield f"{bid.id}: it is indivisible, but does not get all of it from one ask."
        if trade.buy_amount > bid.price * trade.quantity or trade.sell_amount < ask.price * trade.quantity:
            yield f"The trade from {ask.id} to {bid.id} is worse than a limit."
        if any(amount % goods.money_unit for amount in (trade.buy_amount, trade.sell_amount)):
            yield f"The trade from {ask.id} to {bid.id} is not in whole money units."


def _check_fills(goods: Goods, result: Result) -> Iterator[str]:
    units_cut: defaultdict[str, Decimal] = defaultdict(Decimal)
    for cut in result.cuts if isinstance(result, AssignmentResult) else ():
        units_cut[cut.sell_order] += cut.quantity
    for order, fill in zip(goods.orders.values(), result.fills, strict=True):
        if goods.rules.offcuts and order.side == "sell" and fill.quantity != units_cut[order.id]:
            yield f"{order.id}: its fill is not the units that are cut."
        if not fill.quantity:
            yield from _check_reason(goods, order, fill)
        elif finding := check_limit(order, fill, order.quantity, order.price * fill.quantity):
            yield finding


def _check_reason(goods: Goods, order: GradedOrder, fill: Fill) -> Iterator[str]:
    buys = order.side == "buy"
    if not (goods.bids and goods.asks):
        reasons = ["no_counterparty"]
    elif not any(goods.suits(order, other) if buys else goods.suits(other, order) for other in goods.against(order)):
        reasons = ["requirements_unmet"]
    else:
        reasons = ["priced_out", "rationed", *(["trade_reduced"] if goods.rules.pricing in BOOK_PRICINGS else [])]
    if fill.reason not in reasons:
        yield f"{order.id}: its reason should be {' or '.join(reasons)}."
    if (entry := fill.entry_price) is not None and (
        fill.reason != "priced_out" or (order.price >= entry if buys else order.price <= entry)
    ):
        yield f"{order.id}: it was not priced out at that entry price."


def _check_welfare(goods: Goods, result: Result) -> Iterator[str]:
    welfare = ZERO
    for bid, ask, trade in goods.parties(result):
        welfare += trade.quantity * (bid.price - ask.price if goods.rules.offcuts else goods.gain(bid, ask))
    for ask_id, quantity, sizes in result.cuts if isinstance(result, AssignmentResult) else ():
        welfare -= goods.penalty * quantity * (goods.sizes.get(ask_id, ZERO) - sum(sizes))
    if result.welfare != welfare:
        yield "The welfare is not the buyers' values less the sellers' costs and the waste."
