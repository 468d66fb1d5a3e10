"""Clearing and verifying a discount market, against HiGHS finding only the pool's welfare."""

import random
import sys
import time
from typing import Any

from benchmarks.measure import best_seconds, in_fresh_process, report
from benchmarks.tier_programme import add_ask, least_cost, new_programme, random_tiers
from marketday.clearing import engine
from marketday.clearing.discount.mechanism.orders import asks_of, ranked_bids
from marketday.clearing.discount.mechanism.pool import find_pool
from marketday.clearing.discount.model import MAX_ASK_STEPS, MAX_ASKS, MAX_BIDS, DiscountBook
from marketday.clearing.grid import Grid
from marketday.clearing.spans import money_for

SEEDS = range(5)


def random_book(scale: int, seed: int, same_prices: bool = False) -> dict[str, Any]:
    """200 buyers and 50 sellers of 10 tiers, times `scale`. About half of each side trades."""
    rng = random.Random(seed)
    orders: list[dict[str, Any]] = [
        {"id": f"b{n}", "side": "buy", "price": rng.randint(140, 240), "quantity": rng.randint(10, 120)}
        for n in range(200 * scale)
    ]
    for n in range(50 * scale):
        tiers = random_tiers(rng, 10, widest=40)
        if same_prices:
            tiers = [tier | {"price": 220 - 4 * rank} for rank, tier in enumerate(tiers)]
        orders.append({"id": f"s{n}", "side": "sell", "tiers": tiers})
    return {"rules": {"format": "discount", "price_tick": 1}, "orders": orders}


def clearing_seconds(scale: int, same_prices: bool = False) -> list[float]:
    # Not `read_book`, which would refuse the larger books for their number of asks.
    books = [DiscountBook.model_validate(random_book(scale, seed, same_prices)) for seed in SEEDS]
    return [best_seconds(lambda: engine.clear(book)) for book in books]  # noqa: B023


def full_tied_book_seconds() -> float:
    """The slowest kind of book that we know within the limits: every ask alike, as large as may be, and half needed."""
    lots = [MAX_ASK_STEPS * (n + 1) // 20 - n % 3 for n in range(20)]
    tiers = [{"quantity": lot, "total": 200 * lot} for lot in lots]
    share = MAX_ASKS * MAX_ASK_STEPS // 2 // MAX_BIDS
    bids = [{"id": f"b{n}", "side": "buy", "price": 230 + n % 50, "quantity": share + n % 7} for n in range(MAX_BIDS)]
    asks = [{"id": f"s{n}", "side": "sell", "tiers": tiers} for n in range(MAX_ASKS)]
    book = engine.read_book({"rules": {"format": "discount", "price_tick": 1}, "orders": [*bids, *asks]})
    start = time.process_time()
    engine.clear(book, solver_seconds=600)
    return time.process_time() - start


def pool_welfare(data: dict[str, Any]) -> int:
    book = DiscountBook.model_validate(data)
    grid = Grid(book.rules)
    pool = find_pool(ranked_bids(book, grid), asks_of(book, grid), 60)
    worth = sum(bid.ticks * steps for bid, steps in pool.bids.items())
    return worth - sum(money_for(ask.spans, steps) for ask, steps in pool.asks.items())


def highs_seconds(seed: int) -> float:
    """One cut-off price lies at or under every chosen bid, and at or over every chosen tier."""
    data, programme = random_book(1, seed), new_programme(60)
    top = 260
    cut_off, flows = programme.addVariable(0, top), []
    for order in data["orders"]:
        if order["side"] == "buy":
            chosen, bought = programme.addBinary(), programme.addVariable(0, order["quantity"], obj=-order["price"])
            programme.addConstr(bought <= order["quantity"] * chosen)
            programme.addConstr(cut_off + (top - order["price"]) * chosen <= top)
            flows.append(-1 * bought)
        else:
            tiers = add_ask(programme, order["tiers"])
            programme.addConstr(cut_off >= programme.qsum(tier.price * tier.chosen for tier in tiers))
            flows += [tier.quantity for tier in tiers]
    programme.addConstr(programme.qsum(flows) == 0)
    start = time.perf_counter()
    welfare = -least_cost(programme)
    seconds = time.perf_counter() - start
    if welfare != pool_welfare(data):
        raise RuntimeError(f"HiGHS and the knapsack disagree on book {seed}.")
    return seconds


def main() -> bool:
    small, small_mb = in_fresh_process(clearing_seconds, 1)
    large, large_mb = in_fresh_process(clearing_seconds, 10)
    tied, tied_mb = in_fresh_process(clearing_seconds, 10, True)
    full, full_mb = in_fresh_process(full_tied_book_seconds)
    highs = [highs_seconds(seed) for seed in SEEDS]
    ratio = min(theirs / ours for theirs, ours in zip(highs, small, strict=True))
    met = [
        report("200 buyers, 50 sellers: slowest of 5 books (s)", max(small), at_most=5),
        report("  peak memory (MB)", small_mb, at_most=1000),
        report("  HiGHS, slowest (s)", max(highs)),
        report("  times as fast as HiGHS, least of 5", ratio, at_least=3),
        report("2,000 buyers, 500 sellers: slowest of 5 books (s)", max(large)),
        report("  peak memory (MB)", large_mb),
        report("The same, all sellers at the same prices (s)", max(tied)),
        report("  peak memory (MB)", tied_mb),
        report("A full book of identical, largest asks (s of CPU)", full, at_most=engine.DEFAULT_SOLVER_SECONDS),
        report("  peak memory (MB)", full_mb),
    ]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
