"""From who trades and at what price to the result: fees, a fill with a reason for each order, and trades."""

from collections.abc import Sequence

from marketday.clearing.call.mechanism.fees import recover_deficit
from marketday.clearing.call.mechanism.matching import LimitOrder, Queue
from marketday.clearing.call.mechanism.pricing import Award
from marketday.clearing.call.model import CallRules
from marketday.clearing.grid import Grid
from marketday.clearing.pairing import pair_off
from marketday.clearing.result import ZERO, Fill, Result, Trade


def settle(rules: CallRules, grid: Grid, orders: Sequence[LimitOrder], award: Award) -> Result:
    buy_ticks, sell_ticks, allocation = award
    winners = [order for order in orders if allocation.get(order.place)]
    volume_steps = sum(allocation[order.place] for order in winners if order.side == "buy")
    gains = {order.place: _gain_units(order, award) for order in winners}
    surplus_units = (buy_ticks - sell_ticks) * volume_steps
    fees = recover_deficit(-surplus_units, winners, gains) if surplus_units < 0 else {}
    return Result(
        volume=grid.quantity(volume_steps),
        buy_price=grid.price(buy_ticks),
        sell_price=grid.price(sell_ticks),
        welfare=grid.money(sum(gains.values()) + surplus_units),
        operator_balance=grid.money(surplus_units + sum(fees.values())),
        fills=tuple(_fill(rules, grid, order, award, fees.get(order.place, 0)) for order in orders),
        trades=_trades(grid, orders, winners, award),
    )


def _gain_units(order: LimitOrder, award: Award) -> int:
    gain_ticks = order.limit_ticks - award.buy_ticks if order.side == "buy" else award.sell_ticks - order.limit_ticks
    return gain_ticks * award.allocation[order.place]


def _fill(rules: CallRules, grid: Grid, order: LimitOrder, award: Award, fee_units: int) -> Fill:
    price_ticks = award.buy_ticks if order.side == "buy" else award.sell_ticks
    if (steps := award.allocation.get(order.place)) is not None:
        quantity, amount = grid.quantity(steps), grid.money(steps * price_ticks)
        fee = grid.money(fee_units) if fee_units else ZERO
        return Fill(order.id, quantity, amount, "filled" if steps == order.steps else "rationed", fee)
    # Where the marginal order sets the price, an order with that limit is left out by the rule, not by its limit.
    if order.limit_ticks == price_ticks and rules.pricing == "marginal":
        return Fill(order.id, ZERO, ZERO, "rationed")
    if order.limit_ticks == price_ticks and rules.pricing == "trade_reduction":
        return Fill(order.id, ZERO, ZERO, "trade_reduced")
    return Fill(order.id, ZERO, ZERO, "priced_out", entry_price=grid.price(price_ticks))


def _trades(grid: Grid, orders: Sequence[LimitOrder], winners: Sequence[LimitOrder], award: Award) -> tuple[Trade, ...]:
    buyers = [(order.place, award.allocation[order.place]) for order in winners if order.side == "buy"]
    sellers = [(order.place, award.allocation[order.place]) for order in winners if order.side == "sell"]
    trades = []
    for buyer, seller, steps in pair_off(buyers, sellers):
        paid, received = grid.money(steps * award.buy_ticks), grid.money(steps * award.sell_ticks)
        trades.append(Trade(orders[buyer].id, orders[seller].id, grid.quantity(steps), paid, received))
    return tuple(trades)


def settle_without_trade(grid: Grid, orders: Sequence[LimitOrder], bids: Queue, asks: Queue) -> Result:
    fills = tuple(_fill_without_trade(grid, order, asks if order.side == "buy" else bids) for order in orders)
    return Result(
        volume=ZERO, buy_price=None, sell_price=None, welfare=ZERO, operator_balance=ZERO, fills=fills, trades=()
    )


def _fill_without_trade(grid: Grid, order: LimitOrder, other_side: Queue) -> Fill:
    if not other_side:
        return Fill(order.id, ZERO, ZERO, "no_counterparty")
    best = other_side[0]
    bid, ask = (order, best) if order.side == "buy" else (best, order)
    if bid.limit_ticks >= ask.limit_ticks:
        return Fill(order.id, ZERO, ZERO, "trade_reduced")
    return Fill(order.id, ZERO, ZERO, "priced_out", entry_price=grid.price(best.limit_ticks))
