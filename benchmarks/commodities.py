"""Clearing and verifying many commodities: against one commodity, and with either-or orders against HiGHS."""

import random
import sys
from collections.abc import Callable
from functools import partial
from math import isclose
from typing import Any

from benchmarks.measure import best_seconds, in_fresh_process, report
from marketday.clearing import engine
from marketday.clearing.book import MAX_COMMODITIES

COMMODITIES = 200
ORDERS = 20_000


def random_book(commodities: int, orders: int, either_or_share: float = 0) -> dict[str, Any]:
    """Limits are spread over 50.00 as in `call`, from a level that each commodity has to itself.

    An either-or order has one to three alternatives, drawn from all commodities, so that every one is linked. Its
    limits stand within 5.00 of the same place in each one's spread, so that it is a close choice.
    """
    rng = random.Random(orders)
    levels = [rng.randint(5_000, 15_000) for _ in range(commodities)]

    def order(number: int) -> dict[str, Any]:
        side, lowest_cents, least = ("buy", 1_000, 4) if number % 2 else ("sell", 0, 8)
        cents = lowest_cents + rng.randint(0, 5_000)
        own, *others = rng.sample(range(commodities), rng.randint(2, 4) if rng.random() < either_or_share else 1)
        alternatives = [
            {"commodity": f"c{other}", "price": str((levels[other] + cents + rng.randint(-500, 500)) / 100)}
            for other in others
        ]
        terms = {"side": side, "price": str((levels[own] + cents) / 100), "quantity": rng.randint(least, least + 6)}
        named = {"commodity": f"c{own}", "alternatives": alternatives} if commodities > 1 else {}
        return {"id": f"o{number}", **terms, **named}

    listed = {"commodities": [{"id": f"c{number}"} for number in range(commodities)]} if commodities > 1 else {}
    return {"rules": {}, **listed, "orders": [order(number) for number in range(orders)]}


def clearing(commodities: int, orders: int, either_or_share: float = 0) -> Callable[[], object]:
    return partial(engine.clear, engine.read_book(random_book(commodities, orders, either_or_share)))


def in_turns(one: Callable[[], object], other: Callable[[], object], turns: int) -> tuple[float, float]:
    """The best time of each. They take turns, so that both meet the same moods of the machine."""
    times = [(best_seconds(one, 1), best_seconds(other, 1)) for _ in range(turns)]
    return min(turn[0] for turn in times), min(turn[1] for turn in times)


def plain_seconds() -> tuple[float, float]:
    return in_turns(clearing(1, ORDERS), clearing(COMMODITIES, ORDERS), 15)


def either_or_seconds() -> tuple[float, float]:
    return in_turns(clearing(COMMODITIES, ORDERS, 0.2), clearing(COMMODITIES, 10 * ORDERS, 0.2), 2)


def fullest_seconds() -> float:
    return best_seconds(clearing(MAX_COMMODITIES, ORDERS, 1), 1)


def highs_seconds() -> float:
    """The plain linear programme: a column for each order and commodity. Only the solving is timed.

    It gives the most welfare in floats, with no rule for volume, ties or prices, and no verification.
    """
    from scipy.optimize import linprog
    from scipy.sparse import coo_array

    data = random_book(COMMODITIES, ORDERS, 0.2)
    columns = [
        (row, int(option["commodity"][1:]), 1 if order["side"] == "buy" else -1, float(option["price"]))
        for row, order in enumerate(data["orders"])
        for option in (order, *order["alternatives"])
    ]
    rows, commodities, signs, limits = zip(*columns, strict=True)
    places, quantities = range(len(columns)), [order["quantity"] for order in data["orders"]]
    either_or = [place for place in places if data["orders"][rows[place]]["alternatives"]]
    own_rows = {row: number for number, row in enumerate(dict.fromkeys(rows[place] for place in either_or))}
    solve = partial(
        linprog,
        [-sign * limit for sign, limit in zip(signs, limits, strict=True)],
        A_ub=coo_array(
            ([1] * len(either_or), ([own_rows[rows[place]] for place in either_or], either_or)),
            shape=(len(own_rows), len(columns)),
        ),
        b_ub=[quantities[row] for row in own_rows],
        A_eq=coo_array((signs, (commodities, places))),
        b_eq=[0] * COMMODITIES,
        bounds=[(0, quantities[row]) for row in rows],
        method="highs",
    )
    if not isclose(solve().fun or 0, -engine.clear(engine.read_book(data)).welfare, rel_tol=1e-9):
        raise RuntimeError("HiGHS finds another welfare.")
    return best_seconds(solve)


def main() -> bool:
    (one, many), _ = in_fresh_process(plain_seconds)
    met = [
        report("one commodity: clear and verify 20,000 orders (s)", one),
        report("  200 commodities, times as long", many / one, at_most=1.3),
    ]
    (small, large), peak_mb = in_fresh_process(either_or_seconds)
    highs, _ = in_fresh_process(highs_seconds)
    met += [
        report("200 commodities, 20,000 orders, a fifth either-or (s)", small, at_most=3),
        report("  HiGHS on the plain linear programme (s)", highs),
        report("  times as long as HiGHS", small / highs),
        report("  200,000 orders, times as long", large / small, at_most=15),
        report("  200,000 orders, peak memory (MB)", peak_mb),
    ]
    report("500 commodities, 20,000 orders, all either-or (s)", in_fresh_process(fullest_seconds)[0])
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
