"""One clearing of a perishable market, from its stored terms to a verified result."""

import random
import sys
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from typing import Any

from benchmarks.measure import best_seconds, in_fresh_process, report
from marketday.clearing import engine
from marketday.clearing.capabilities import Standing

AT = datetime(2027, 3, 1, 9, tzinfo=UTC)
HOUR = timedelta(hours=1)


def random_terms(rng: random.Random, side: str, due: bool) -> dict[str, Any]:
    """A quarter of orders have no slack. Every ask falls in price from its harvest, which half have reached."""
    cents = rng.randint(4_000, 8_000)
    expiry = AT + rng.choice([0.5, 6, 12, 24]) * HOUR
    terms = {"side": side, "price": cents / 100, "quantity": rng.randint(1, 50), "expires_at": expiry.isoformat()}
    if side == "sell":
        harvest = AT + rng.choice([-6, 0.25]) * HOUR
        terms |= {"ready_at": harvest.isoformat(), "expiry_price": (cents - 1_000) / 100}
    if due:
        terms |= _scattered_times(rng, side)
    return terms


def _scattered_times(rng: random.Random, side: str) -> dict[str, str]:
    """The slowest case: hardly any two orders share a due time, a harvest or an expiry."""
    first, second = (AT + hours * HOUR for hours in sorted(rng.uniform(24, 240) for _ in range(2)))
    if side == "buy":
        return {"due_at": rng.choice([first, second]).isoformat()}
    return {"ready_at": first.isoformat(), "expires_at": second.isoformat()}


def clearing_seconds(orders: int, policy: str, due: bool) -> tuple[float, float]:
    """The time to make and read the book, and the time to clear and verify it."""
    rng, rules = random.Random(orders), {"format": "perishable", "policy": policy, "penalty": True, "k": "0.5"}
    stored = [random_terms(rng, "buy" if number % 2 else "sell", due) for number in range(orders)]
    market_rules, standing = engine.read_rules(rules), Standing(None, Decimal(0), Decimal(0))

    def carry_over() -> dict[str, Any]:
        entries = (engine.book_entry(market_rules, terms, standing, AT) for terms in stored)
        live = [entry | {"id": f"o{number}"} for number, entry in enumerate(entries) if entry]
        return {"rules": rules, "orders": live} | engine.book_times(market_rules, AT, AT + HOUR)

    reading = best_seconds(lambda: engine.read_book(carry_over()), repeats=2)
    book = engine.read_book(carry_over())
    return reading, best_seconds(lambda: engine.clear(book))


def main() -> bool:
    met = []
    for policy, due in (("standard", False), ("deferred", False), ("deferred", True)):
        name = f"{policy} with due times" if due else policy
        for orders, most_seconds, most_mb in ((10_000, 5, 1_000), (100_000, None, None)):
            (reading, clearing), peak_mb = in_fresh_process(clearing_seconds, orders, policy, due)
            met += [
                report(f"{name}, {orders:,} live orders: in all (s)", reading + clearing, at_most=most_seconds),
                report("  of which clearing and verifying (s)", clearing),
                report("  peak memory (MB)", peak_mb, at_most=most_mb),
            ]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
