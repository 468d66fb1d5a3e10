"""Clear a blend market: find the most welfare, pick routes and prices, round them, and tell those left out."""

import math

from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.entry import Margin
from marketday.clearing.blend.mechanism.optimum import find_optimum
from marketday.clearing.blend.mechanism.pricing import choose_duals
from marketday.clearing.blend.mechanism.problem import Problem, Solution
from marketday.clearing.blend.mechanism.rounding import round_flows
from marketday.clearing.blend.mechanism.routing import find_vertex
from marketday.clearing.blend.mechanism.settlement import Position, settle
from marketday.clearing.blend.model import BlendBook
from marketday.clearing.result import ZERO, Fill, Result

_TICK_DECIMALS = 3
"""Prices are first rounded to these, so that float noise does not decide a half or a whole tick."""


def clear_blend(book: BlendBook, solver_seconds: float) -> Result:
    if len({order.side for order in book.orders}) < 2:
        fills = tuple(Fill(order.id, ZERO, ZERO, "no_counterparty") for order in book.orders)
        return Result(ZERO, None, None, welfare=ZERO, operator_balance=ZERO, fills=fills, trades=())
    deadline = Deadline(solver_seconds)
    problem = Problem(book)
    optimum, solver = find_optimum(problem, deadline)
    vertex = find_vertex(problem, optimum, deadline)
    solution = Solution(vertex.flows, choose_duals(problem, vertex, deadline))
    positions = _positions(problem, solution, deadline)
    lot_ticks = [positions[lot.id].ticks or 0 for lot in problem.lots]
    deliveries = round_flows(book.rules, problem, solution.flows, lot_ticks, deadline)
    return settle(book, problem, deliveries, positions, solver)


def _positions(problem: Problem, solution: Solution, deadline: Deadline) -> dict[str, Position]:
    """An assigned price goes to the nearest tick, and an entry price to the first at which the order would trade."""
    margin, positions = Margin(problem, solution, deadline), {}
    for index, bid in enumerate(problem.bids):
        trades = bool(solution.flows[index].any())
        price = solution.duals[problem.balance_rows[index]] if trades else margin.cheapest_mix(index)
        positions[bid.id] = _position(trades, price, up=True)
    for index, lot in enumerate(problem.lots):
        trades = bool(solution.flows[:, index].any())
        positions[lot.id] = _position(trades, -solution.duals[index] if trades else margin.best_offer(index), up=False)
    return positions


def _position(trades: bool, ticks: float, *, up: bool) -> Position:
    if not math.isfinite(ticks):
        return Position(trades, None)
    ticks = round(float(ticks), _TICK_DECIMALS)
    return Position(trades, round(ticks) if trades else math.ceil(ticks) if up else math.floor(ticks))
