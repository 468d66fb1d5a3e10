"""Clear a graded market: find the best assignment and price it, or run one of the book mechanisms."""

import time
from collections import Counter, defaultdict
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from marketday.clearing.faults import OutOfTime
from marketday.clearing.graded.mechanism.assignment import AssignmentModel
from marketday.clearing.graded.mechanism.books import clear_by_books
from marketday.clearing.graded.mechanism.cutting import Cutting
from marketday.clearing.graded.mechanism.discounts import order_amounts, trader_discounts
from marketday.clearing.graded.mechanism.entry_prices import entry_ticks
from marketday.clearing.graded.mechanism.market import GridOrder, Market, traded_steps
from marketday.clearing.graded.mechanism.network import Network
from marketday.clearing.graded.mechanism.settlement import empty_fill, settle, share_amounts, traded_fill
from marketday.clearing.graded.model import BOOK_PRICINGS, VICKREY_PRICINGS, GradedBook
from marketday.clearing.graded.result import AssignmentResult, Cut
from marketday.clearing.result import Result
from marketday.languages.phrase import Phrase


def clear_graded(book: GradedBook, solver_seconds: float) -> Result:
    deadline = time.monotonic() + solver_seconds
    market = Market(book)
    if book.rules.pricing in BOOK_PRICINGS:
        return clear_by_books(market)
    return _clear_best_assignment(market, deadline)


def _clear_best_assignment(market: Market, deadline: float) -> AssignmentResult:
    rules, grid = market.rules, market.grid
    model = Cutting(market, deadline) if rules.offcuts else Network(market, deadline)
    optimum = model.best_without([])
    deliveries, patterns, rent_points = model.read(optimum)
    traded = traded_steps(deliveries)

    lost_points = _welfare_lost(model, optimum.points, traded) if rules.pricing in VICKREY_PRICINGS else {}
    vickrey = {trader: Fraction(points, market.scale) for trader, points in lost_points.items()}
    amounts = order_amounts(traded, trader_discounts(rules.pricing, deliveries, vickrey))

    entry_prices = {} if rules.offcuts else entry_ticks(market, deliveries)
    units_cut: Counter[GridOrder] = Counter()
    for pattern in patterns:
        units_cut[pattern.ask] += pattern.steps
    fills = [
        traded_fill(market, order, units_cut[order] or traded[order], amounts[order])
        if traded[order]
        else empty_fill(market, order, entry_prices.get(order))
        for order in market.orders
    ]
    result = settle(market, share_amounts(deliveries, amounts), optimum.points, fills)
    solver = "integer_programme" if any(model.programme.branching) else "network_flow"
    return AssignmentResult(
        **vars(replace(result, solver=solver)),
        cuts=tuple(Cut(ask.id, grid.quantity(steps), tuple(map(Decimal, sizes))) for ask, steps, sizes in patterns),
        bound=market.money(optimum.points),
        rents={ask.id: grid.price(points) / market.scale for ask, points in rent_points.items()},
        vickrey_discounts={trader: market.money(points) for trader, points in lost_points.items()},
    )


def _welfare_lost(model: AssignmentModel, welfare_points: int, traded: Counter[GridOrder]) -> dict[str, int]:
    """For each trader who trades, the welfare that would be lost without all their orders."""
    orders_of: defaultdict[str, list[GridOrder]] = defaultdict(list)
    for order in model.market.orders:
        orders_of[order.trader].append(order)
    winners = [trader for trader, orders in orders_of.items() if any(traded[order] for order in orders)]
    lost: dict[str, int] = {}
    try:
        for trader in winners:
            lost[trader] = welfare_points - model.best_without(orders_of[trader]).points
    except OutOfTime as error:
        detail = Phrase(
            "The best assignment was found, but only {found} of {count} traders' discounts. {detail}",
            found=len(lost),
            count=len(winners),
            detail=error.args[0],
        )
        raise OutOfTime(detail) from None
    return lost
