"""Clearing and verifying a call market, against pymarket's `huang` on the same orders."""

import random
import sys
import warnings
from typing import Any

from benchmarks.measure import best_seconds, in_fresh_process, report
from marketday.clearing import engine

PRICINGS = ("uniform", "marginal", "trade_reduction", "two_price")


def random_book(orders: int, pricing: str) -> dict[str, Any]:
    """Bids on 100 to 150 and asks on 90 to 140, to the cent, so that about three orders in five trade."""
    rng = random.Random(orders)

    def order(number: int) -> dict[str, str]:
        side, lowest_cents, least = ("buy", 10_000, 4) if number % 2 else ("sell", 9_000, 8)
        price, quantity = rng.randint(lowest_cents, lowest_cents + 5_000) / 100, rng.randint(least, least + 6)
        return {"id": f"o{number}", "side": side, "price": str(price), "quantity": str(quantity)}

    return {"rules": {"pricing": pricing}, "orders": [order(number) for number in range(orders)]}


def clearing_seconds(pricing: str) -> tuple[float, float]:
    """For 10,000 orders and for 100,000.

    They take turns, in spells of the same number of orders. The best of many short runs would catch a quick moment of
    the machine that no long run can.
    """
    small, large = (engine.read_book(random_book(orders, pricing)) for orders in (10_000, 100_000))

    def clear_ten() -> None:
        for _ in range(10):
            engine.clear(small)

    turns = [(best_seconds(clear_ten, 1) / 10, best_seconds(lambda: engine.clear(large), 1)) for _ in range(7)]
    return min(turn[0] for turn in turns), min(turn[1] for turn in turns)


def huang_seconds(orders: int) -> float:
    import pymarket

    market = pymarket.Market()
    for user, order in enumerate(random_book(orders, "trade_reduction")["orders"]):
        market.accept_bid(float(order["quantity"]), float(order["price"]), user, order["side"] == "buy")
    with warnings.catch_warnings(action="ignore"):
        return best_seconds(lambda: market.run("huang"), repeats=2)


def main() -> bool:
    huang, _ = in_fresh_process(huang_seconds, 10_000)
    met = [report("pymarket huang, 10,000 orders (s)", huang)]
    for pricing in PRICINGS:
        (small, large), peak_mb = in_fresh_process(clearing_seconds, pricing)
        met += [
            report(f"{pricing}: clear and verify 10,000 orders (s)", small),
            report("  times as fast as huang", huang / small, at_least=100),
            report("  100,000 orders, times as long", large / small, at_most=15),
            report("  100,000 orders, peak memory (MB)", peak_mb, at_most=500),
        ]
    data = random_book(10_000, "uniform")
    report("reading and checking 10,000 orders, not counted above (s)", best_seconds(lambda: engine.read_book(data)))
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
