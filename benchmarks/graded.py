"""Clearing and verifying a graded market, against the plain integer programme in HiGHS."""

import random
import sys
import time
from typing import Any

import numpy as np
from scipy import optimize, sparse

from benchmarks.measure import best_seconds, in_fresh_process, report
from marketday.clearing import engine

CLASSES = ["III", "II", "I", "Extra"]
VARIETIES = ["early", "main", "late"]
SEEDS = (1, 2, 3)
SAMPLED_WINNERS = 4


def random_book(orders_a_side: int, pricing: str, seed: int) -> dict[str, Any]:
    """Four classes, five sizes and three varieties. Better goods cost more, and a tenth of the bids are indivisible."""
    rng = random.Random(seed)
    orders = []
    for number in range(2 * orders_a_side):
        rank, size, variety = rng.randrange(4), rng.randrange(60, 85, 5), rng.choice(VARIETIES)
        cents = rng.randint(0, 5_000) + 500 * rank + 40 * (size - 60)
        order: dict[str, Any] = {"id": f"o{number}", "quantity": rng.randint(5, 100)}
        if number % 2:
            attributes = {"class": CLASSES[rank], "size": size, "variety": variety}
            order |= {"side": "sell", "price": (9_000 + cents) / 100, "attributes": attributes}
        else:
            requires: dict[str, Any] = {"class": {"at_least": CLASSES[rank]}, "size": {"at_least": size}}
            if rng.random() < 0.3:
                requires["variety"] = {"equals": variety}
            order |= {"side": "buy", "price": (10_000 + cents) / 100, "requires": requires}
            order["indivisible"] = number % 20 == 0
        orders.append(order)
    defined = {"class": {"labels": CLASSES}, "size": {}, "variety": {"labels": VARIETIES}}
    return {"rules": {"format": "graded", "pricing": pricing, "attributes": defined}, "orders": orders}


def finely_sized_book(orders_a_side: int, pricing: str, seed: int) -> dict[str, Any]:
    """The same with sizes to a thousandth, so that hardly any two orders are of one kind."""
    rng, data = random.Random(seed), random_book(orders_a_side, pricing, seed)
    for order in data["orders"]:
        size = rng.randint(60_000, 80_000) / 1_000
        if order["side"] == "buy":
            order["requires"]["size"]["at_least"] = size
        else:
            order["attributes"]["size"] = size
    return data


def offcuts_book(orders_a_side: int, pricing: str, seed: int) -> dict[str, Any]:
    """Six sizes of piece, cut from four sizes of unit."""
    rng, data = random.Random(seed), random_book(orders_a_side, pricing, seed)
    for order in data["orders"]:
        if order["side"] == "buy":
            order["requires"] = {"size": {"at_least": rng.choice([20, 25, 30, 40, 50, 60])}}
        else:
            order["attributes"] = {"size": rng.choice([60, 80, 100, 120])}
    data["rules"]["waste"] = {"attribute": "size", "penalty": "0.1", "offcuts": True}
    return data


def plain_programme(orders: list[dict[str, Any]]) -> tuple[int, float]:
    """The best welfare in cents, from one column for each pair that can trade, and the seconds that HiGHS took."""
    pairs = [
        (b, a, bid["quantity"] if bid["indivisible"] else 1)
        for b, bid in enumerate(orders)
        if bid["side"] == "buy"
        for a, ask in enumerate(orders)
        if ask["side"] == "sell" and _can_trade(bid, ask)
    ]
    bids, asks, lots = np.array(pairs).T
    cents = np.array([round(100 * order["price"]) for order in orders])
    rows = sparse.csc_array((np.tile(lots, 2), (np.concatenate([bids, asks]), np.tile(np.arange(len(pairs)), 2))))
    quantities = [order["quantity"] for order in orders[: rows.shape[0]]]
    start = time.perf_counter()
    solution = optimize.milp(
        (cents[asks] - cents[bids]) * lots,
        constraints=optimize.LinearConstraint(rows, ub=quantities),
        integrality=lots > 1,
        options={"mip_rel_gap": 0},
    )
    assert solution.fun is not None
    return round(-solution.fun), time.perf_counter() - start


def _can_trade(bid: dict[str, Any], ask: dict[str, Any]) -> bool:
    needs, has = bid["requires"], ask["attributes"]
    return bool(
        bid["price"] >= ask["price"]
        and CLASSES.index(has["class"]) >= CLASSES.index(needs["class"]["at_least"])
        and has["size"] >= needs["size"]["at_least"]
        and ("variety" not in needs or has["variety"] == needs["variety"]["equals"])
        and (not bid["indivisible"] or ask["quantity"] >= bid["quantity"])
    )


def plain_seconds(seed: int) -> tuple[float, float]:
    """For the assignment; and with VCG, estimated from a sample of the winners. Both must agree with the engine."""
    data = random_book(200, "vcg", seed)
    orders, result = data["orders"], engine.clear(engine.read_book(data))
    welfare, seconds = plain_programme(orders)
    assert welfare == 100 * result.welfare
    winners = [(order, fill) for order, fill in zip(orders, result.fills, strict=True) if fill.quantity]
    again = 0.0
    for winner, fill in random.Random(seed).sample(winners, SAMPLED_WINNERS):
        without, more = plain_programme([order for order in orders if order is not winner])
        assert welfare - without == abs(round(100 * winner["price"]) * fill.quantity - 100 * fill.amount)
        again += more
    return seconds, seconds + again / SAMPLED_WINNERS * len(winners)


def clearing_seconds(data: dict[str, Any], repeats: int = 1) -> float:
    book = engine.read_book(data)
    return best_seconds(lambda: engine.clear(book, solver_seconds=120), repeats)


def main() -> bool:
    met = []
    plain = np.sum([in_fresh_process(plain_seconds, seed)[0] for seed in SEEDS], axis=0)
    for pricing, rival in (("contribution", plain[0]), ("vcg", plain[1])):
        runs = [in_fresh_process(clearing_seconds, random_book(200, pricing, seed), 2) for seed in SEEDS]
        times, peaks = zip(*runs, strict=True)
        met += [
            report(f"{pricing}: 200 a side, slowest of {len(SEEDS)} books (s)", max(times), at_most=5),
            report("  peak memory (MB)", max(peaks), at_most=1_000),
            report("  times as fast as the plain programme", rival / sum(times), at_least=3),
        ]
    for make, pricing, orders in (
        (random_book, "vcg", 300),
        (random_book, "contribution", 2_000),
        (random_book, "books", 2_000),
        (finely_sized_book, "contribution", 2_000),
        (offcuts_book, "contribution", 30),
        (offcuts_book, "vcg", 12),
    ):
        seconds, peak_mb = in_fresh_process(clearing_seconds, make(orders, pricing, SEEDS[0]))
        report(f"{make.__name__}, {pricing}: {orders:,} a side (s)", seconds)
        report("  peak memory (MB)", peak_mb)
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
