"""Turn deliveries and prices into trades, fills and totals. All of it is exact."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from marketday.clearing.blend.mechanism.problem import Problem
from marketday.clearing.blend.mechanism.rounding import Delivery
from marketday.clearing.blend.model import BlendBook, BlendOrder
from marketday.clearing.blend.schedule import area
from marketday.clearing.grid import Grid
from marketday.clearing.result import ZERO, Fill, Result, Trade, side_prices


class OrderPrice(NamedTuple):
    trades: bool
    ticks: int | None
    """Its assigned price if it trades; else its entry price, if it has one."""


def settle(
    book: BlendBook, problem: Problem, deliveries: list[Delivery], order_prices: dict[str, OrderPrice], solver: str
) -> Result:
    grid = problem.grid
    trades = tuple(_trades(problem, deliveries))
    own: defaultdict[str | None, list[Trade]] = defaultdict(list)
    for trade in trades:
        own[trade.buy_order].append(trade)
        own[trade.sell_order].append(trade)
    transport = sum((trade.transport for trade in trades), ZERO)
    gains = sum(_declared_value(order, own[order.id]) for order in book.orders) - Fraction(transport)
    buy_price, sell_price = side_prices(trades)
    return Result(
        volume=sum((trade.quantity for trade in trades), ZERO),
        buy_price=buy_price,
        sell_price=sell_price,
        welfare=grid.money(round(gains / Fraction(grid.unit))),
        operator_balance=ZERO,
        fills=tuple(_fill(grid, order, own[order.id], order_prices[order.id]) for order in book.orders),
        trades=trades,
        transport=transport,
        solver=solver,
    )


def _trades(problem: Problem, deliveries: list[Delivery]) -> Iterator[Trade]:
    grid = problem.grid
    for delivery in deliveries:
        pair, lot = (delivery.bid, delivery.lot), problem.lots[delivery.lot]
        paid = grid.money(delivery.ticks * delivery.steps)
        transport = grid.money(int(problem.freight.ticks[pair]) * delivery.steps)
        carrier = problem.freight.carriers.get(pair, lot.trader)
        quantity = grid.quantity(delivery.steps)
        yield Trade(problem.bids[delivery.bid].id, lot.id, quantity, paid, paid - transport, transport, carrier)


def _standard_units(order: BlendOrder, trades: list[Trade]) -> Decimal:
    return sum((order.rating(str(trade.sell_order)).factor * trade.quantity for trade in trades), ZERO)


def _declared_value(order: BlendOrder, trades: list[Trade]) -> Fraction:
    value = area(order.schedule, _standard_units(order, trades))
    if order.side == "sell":
        return -value
    return value + Fraction(sum(order.rating(str(trade.sell_order)).premium * trade.quantity for trade in trades))


def _fill(grid: Grid, order: BlendOrder, trades: list[Trade], order_price: OrderPrice) -> Fill:
    if order_price.ticks is None:
        return Fill(order.id, ZERO, ZERO, "requirements_unmet")
    price = grid.price(order_price.ticks)
    if not order_price.trades and not trades:
        return Fill(order.id, ZERO, ZERO, "priced_out", entry_price=price)
    quantity = sum((trade.quantity for trade in trades), ZERO)
    amount = sum((trade.buy_amount if order.side == "buy" else trade.sell_amount for trade in trades), ZERO)
    # With factors, whole steps seldom add up to the maximum itself.
    room = order.maximum - _standard_units(order, trades)
    is_full = any(room < order.rating(str(trade.sell_order)).factor * grid.step for trade in trades)
    return Fill(order.id, quantity, amount, "filled" if is_full else "rationed", assigned_price=price)
