"""Clearing and verifying a purchase under VCG, against HiGHS solving it again without each winner."""

import random
import sys
import time
from typing import Any

from benchmarks.measure import best_seconds, in_fresh_process, report
from benchmarks.tier_programme import add_ask, least_cost, new_programme, random_tiers
from marketday.clearing import engine


def random_book(scale: int, capped: bool) -> dict[str, Any]:
    """150 bidders of 5 tiers, times `scale`, of whom about a quarter win. Caps bind on two of four groups."""
    rng, quantity = random.Random(scale), 5_000 * scale
    orders = [
        {"id": f"s{n}", "side": "sell", "group": f"g{n % 4}", "tiers": random_tiers(rng, 5, widest=40)}
        for n in range(150 * scale)
    ]
    rules = {"format": "tender", "direction": "buy", "pricing": "vcg", "price_tick": 1, "quantity": quantity}
    caps = {"g0": quantity // 10, "g1": quantity // 5} if capped else {}
    return {"rules": rules | {"reserve_total": 300 * quantity, "group_caps": caps}, "orders": orders}


def clearing_seconds(scale: int, capped: bool) -> float:
    book = engine.read_book(random_book(scale, capped))
    return best_seconds(lambda: engine.clear(book), repeats=3 if scale == 1 else 1)


def highs_seconds(capped: bool) -> float:
    """It also checks the knapsack: each winner's amount must be the one that HiGHS's optima give."""
    data, programme = random_book(1, capped), new_programme(60)
    result = engine.clear(engine.read_book(data))
    asks = [(order, add_ask(programme, order["tiers"])) for order in data["orders"]]
    bought = programme.qsum(tier.quantity for _, tiers in asks for tier in tiers)
    programme.addConstr(bought == data["rules"]["quantity"])
    for group, cap in data["rules"]["group_caps"].items():
        members = (tier.quantity for order, tiers in asks if order["group"] == group for tier in tiers)
        programme.addConstr(programme.qsum(members) <= cap)

    start = time.perf_counter()
    cost = least_cost(programme)
    for (order, tiers), fill in zip(asks, result.fills, strict=True):
        if fill.quantity:
            for tier in tiers:
                programme.changeColBounds(tier.chosen.index, 0, 0)
            price = next(tier["price"] for tier in order["tiers"] if fill.quantity <= tier["to"])
            if fill.amount != price * fill.quantity + least_cost(programme) - cost:
                raise RuntimeError(f"HiGHS and the knapsack disagree on {fill.order}.")
            for tier in tiers:
                programme.changeColBounds(tier.chosen.index, 0, 1)
    return time.perf_counter() - start


def main() -> bool:
    met = []
    for capped, name in ((False, "no caps"), (True, "two group caps")):
        small, small_mb = in_fresh_process(clearing_seconds, 1, capped)
        large, large_mb = in_fresh_process(clearing_seconds, 10, capped)
        highs = highs_seconds(capped)
        met += [
            report(f"150 bidders, {name} (s)", small, at_most=5),
            report("  peak memory (MB)", small_mb, at_most=1000),
            report("  HiGHS (s)", highs),
            report("  times as fast as HiGHS", highs / small, at_least=3),
            report(f"1,500 bidders, {name} (s)", large),
            report("  peak memory (MB)", large_mb),
        ]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
