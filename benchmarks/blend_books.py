"""Seeded blend books of any size, for the benchmarks."""

import random
from typing import Any


def regional_book(lots: int, bids: int, products: int, *, freight_rate: str = "0.05") -> dict[str, Any]:
    """Orders with four-point schedules over some 450 km square. Each bid limits every product and rates 20 lots."""
    rng = random.Random(f"{lots} {bids} {products}")
    names = [f"product-{number}" for number in range(products)] if products > 1 else []

    def order(order_id: str, side: str, cents: int, size: int) -> dict[str, Any]:
        schedule = []
        for share in (0.4, 0.6, 0.8, 1):
            schedule.append({"price": f"{cents / 100:.2f}", "quantity": round(size * share)})
            cents += rng.randint(200, 1_000) * (1 if side == "sell" else -1)
        location = {"lat": f"{rng.uniform(45, 49):.4f}", "lon": f"{rng.uniform(0, 6):.4f}"}
        return {"id": order_id, "side": side, "schedule": schedule, "location": location}

    def lot(number: int) -> dict[str, Any]:
        cuts = [0, *sorted(rng.randint(0, 100) for _ in names[1:]), 100]
        composition = {name: (cuts[place + 1] - cuts[place]) / 100 for place, name in enumerate(names)}
        terms = order(f"s{number}", "sell", rng.randint(6_000, 11_000), rng.randint(200, 2_000))
        return terms | ({"composition": composition} if names else {})

    def bid(number: int) -> dict[str, Any]:
        recipe = {
            name: {"min": f"{rng.uniform(0.2, 0.95) / products:.2f}", "max": f"{rng.uniform(1.05, 1.9) / products:.2f}"}
            for name in names
        }
        ratings = {
            f"s{rated}": {"factor": rng.randint(90, 110) / 100, "premium": rng.randint(0, 3)}
            for rated in rng.sample(range(lots), min(20, lots))
        }
        terms = order(f"b{number}", "buy", rng.randint(9_500, 14_000), rng.randint(200, 2_000) * max(1, lots // bids))
        return terms | {"lots": ratings} | ({"recipe": recipe} if names else {})

    rules = {"format": "blend", "products": names, "freight_rate": freight_rate}
    return {"rules": rules, "orders": [*map(lot, range(lots)), *map(bid, range(bids))]}


def quoted_book(lots: int, bids: int, products: int) -> dict[str, Any]:
    """The same orders with no tariff. Each route has a quote instead, of 0.50 to 20.00 a unit."""
    book, rng = regional_book(lots, bids, products), random.Random(f"quotes {lots} {bids}")
    freight = [
        {"sell_order": f"s{lot}", "buy_order": f"b{bid}", "cost": f"{rng.randint(50, 2_000) / 100:.2f}"}
        for bid in range(bids)
        for lot in range(lots)
    ]
    return book | {"rules": book["rules"] | {"freight_rate": None}, "freight": freight}
