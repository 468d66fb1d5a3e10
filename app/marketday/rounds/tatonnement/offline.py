"""A whole tâtonnement with no server, for simulations. It loads the solvers."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from marketday.clearing import engine
from marketday.clearing.blend.model import BlendBook, BlendOrder
from marketday.clearing.blend.schedule import Schedule, area
from marketday.clearing.book import Rules
from marketday.clearing.result import Result, Trade
from marketday.rounds.kind import Progress
from marketday.rounds.tatonnement.activity import check_change
from marketday.rounds.tatonnement.course import take_close
from marketday.rounds.tatonnement.curves import Scale
from marketday.rounds.tatonnement.eligibility import Eligibility
from marketday.rounds.tatonnement.kind import Tatonnement
from marketday.rounds.tatonnement.moves import proxy_move


class PlayedRound(NamedTuple):
    number: int
    book: BlendBook
    result: Result
    progress: Progress


def run_with_proxies(
    opening: BlendBook,
    proxies: Mapping[str, Schedule],
    settings: Tatonnement,
    solver_seconds: float = engine.DEFAULT_SOLVER_SECONDS,
) -> Iterator[PlayedRound]:
    """Each round up to the final one. `proxies` has true schedules by order id; any other order stands as it is."""
    settings.check(opening.rules)
    book, changed = opening, len(opening.orders)
    eligibility: dict[str, Eligibility] = {}
    for number in range(1, settings.max_rounds + 1):
        result = engine.clear(book, solver_seconds)
        progress, eligibility = take_close(settings, number, eligibility, changed, book, result)
        yield PlayedRound(number, book, result, progress)
        if progress.ending:
            return
        kept: list[BlendOrder] = []
        raised: list[BlendOrder] = []
        for order in book.orders:
            terms = proxy_move(book.rules, eligibility[order.id], order, proxies.get(order.id, order.schedule))
            if terms is order:
                kept.append(order)
            else:
                check_change(book.rules, settings, eligibility[order.id], order, terms)
                raised.append(order.model_copy(update={"schedule": terms.schedule}))
        book, changed = book.with_orders((*kept, *raised)), len(raised)


def true_welfare(true: BlendBook, trades: Iterable[Trade]) -> Fraction:
    """What trades gain by the true schedules. A result's own `welfare` is less, as far from its price an order has
    never had to show what it would really trade."""
    orders = {order.id: order for order in true.orders}
    units, welfare = dict.fromkeys(orders, Fraction(0)), Fraction(0)
    for trade in trades:
        bid, lot, quantity = str(trade.buy_order), str(trade.sell_order), Fraction(trade.quantity)
        rating = orders[bid].rating(lot)
        units[bid] += Fraction(rating.factor) * quantity
        units[lot] += quantity
        welfare += Fraction(rating.premium) * quantity - Fraction(trade.transport)
    return welfare + sum(
        area(order.schedule, units[order.id]) * (1 if order.side == "buy" else -1) for order in true.orders
    )


def shaded(rules: Rules, true_schedule: Schedule, share: Decimal) -> Schedule:
    """An opening schedule with a share of each true quantity, but for the maximum, which could not be raised later."""
    scale = Scale(rules, "sell")
    return (
        *(
            point.model_copy(update={"quantity": scale.quantity(scale.grains(point.quantity * share))})
            for point in true_schedule[:-1]
        ),
        true_schedule[-1],
    )
