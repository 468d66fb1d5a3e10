"""Clear a blend market: find the most welfare, pick routes and prices, round them, and tell those left out."""

import math
from dataclasses import replace

from marketday.clearing.blend.listing import QUOTES_UNUSED
from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.entry_prices import EntryPrices
from marketday.clearing.blend.mechanism.optimum import find_optimum
from marketday.clearing.blend.mechanism.pricing import choose_duals
from marketday.clearing.blend.mechanism.problem import Problem, Solution
from marketday.clearing.blend.mechanism.rounding import round_flows
from marketday.clearing.blend.mechanism.routing import find_vertex
from marketday.clearing.blend.mechanism.settlement import OrderPrice, settle
from marketday.clearing.blend.model import BlendBook
from marketday.clearing.result import ZERO, Fill, Result

_TICK_DECIMALS = 2
"""Prices are first rounded to these, so that float noise does not decide where a half goes."""
_NOISE_STEPS, _NOISE_TICKS = 0.002, 0.02


def clear_blend(book: BlendBook, solver_seconds: float) -> Result:
    result = _clear_orders(book, solver_seconds)
    return replace(result, remarks=(QUOTES_UNUSED,)) if book.freight and book.rules.freight_rate == 0 else result


def _clear_orders(book: BlendBook, solver_seconds: float) -> Result:
    if len({order.side for order in book.orders}) < 2:
        fills = tuple(Fill(order.id, ZERO, ZERO, "no_counterparty") for order in book.orders)
        return Result(ZERO, None, None, welfare=ZERO, operator_balance=ZERO, fills=fills, trades=())
    deadline = Deadline(solver_seconds)
    problem = Problem(book)
    optimum, solver = find_optimum(problem, deadline)
    vertex = find_vertex(problem, optimum, deadline)
    solution = Solution(vertex.flows, choose_duals(problem, vertex, deadline))
    order_prices = _order_prices(problem, solution, deadline)
    lot_ticks = [order_prices[lot.id].ticks or 0 for lot in problem.lots]
    deliveries = round_flows(book.rules, problem, solution.flows, lot_ticks, deadline)
    return settle(book, problem, deliveries, order_prices, solver)


def _order_prices(problem: Problem, solution: Solution, deadline: Deadline) -> dict[str, OrderPrice]:
    """An assigned price goes to the nearest tick, and an entry price to the first at which the order would trade."""
    entry_prices, order_prices, lot_count = EntryPrices(problem, solution, deadline), {}, len(problem.lots)
    quantities = problem.row_totals(solution.flows)[problem.order_rows]
    costs, first_costs = -solution.duals[problem.order_rows], problem.curves.first_cost
    # Bids go first, since one whose recipe cannot be met need not be asked about any lot.
    for index, order in reversed(list(enumerate(problem.lots + problem.bids))):
        sign = 1 if order.side == "sell" else -1
        if quantities[index]:
            cost = round(round(float(costs[index]), _TICK_DECIMALS))
            on_the_brink = quantities[index] < _NOISE_STEPS and cost == first_costs[index]
            order_prices[order.id] = OrderPrice(not on_the_brink, sign * cost)
        else:
            entry = (
                entry_prices.best_offer(index)
                if order.side == "sell"
                else -entry_prices.cheapest_mix(index - lot_count)
            )
            ticks = sign * math.floor(entry + _NOISE_TICKS) if math.isfinite(entry) else None
            order_prices[order.id] = OrderPrice(False, ticks)
    return order_prices
