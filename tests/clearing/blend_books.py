"""Small blend books for tests. The random ones use few distinct figures, so that ties and ranges are common."""

import random

from marketday.clearing import engine

KINDS = ("plain", "no_freight", "equal_prices", "exact_recipes", "impossible_recipes", "far_apart", "everything")


def bid(id, *points, **more):
    schedule = [{"price": str(price), "quantity": str(quantity)} for price, quantity in points]
    return {"id": id, "side": "buy", "schedule": schedule, **more}


def lot(id, *points, **more):
    return bid(id, *points, **more) | {"side": "sell"}


def quote(sell_order, buy_order, cost, **more):
    return {"sell_order": sell_order, "buy_order": buy_order, "cost": str(cost), **more}


def book(*orders, freight=(), **rules):
    return engine.read_book({"rules": {"format": "blend", **rules}, "orders": list(orders), "freight": list(freight)})


def random_book(kind, seed, most_orders=6):
    rng = random.Random(f"{kind} {seed}")
    products = [] if kind == "plain" else ["sweet", "tart", "bitter"][: rng.randint(2, 3)]
    lots = [lot(f"s{n}", *_points(rng, kind, 1)) for n in range(rng.randint(1, most_orders))]
    bids = [bid(f"b{n}", *_points(rng, kind, -1)) for n in range(rng.randint(1, most_orders))]
    if products:
        for order in lots:
            order["composition"] = _mix(rng, products)
        for order in bids:
            order["recipe"] = _recipe(rng, kind, products)
    if kind in ("far_apart", "everything"):
        for order in bids:
            order["lots"] = {rated["id"]: _rating(rng) for rated in lots if rng.random() < 0.4}
    if kind in ("no_freight", "equal_prices"):
        return book(*lots, *bids, products=products)
    quotes = [quote(s["id"], b["id"], rng.randint(0, 3)) for s in lots for b in bids if rng.random() < 0.85]
    return book(*lots, *bids, freight=quotes, products=products, freight_rate=None)


def _points(rng, kind, direction):
    scale = rng.choice([1, 1_000, 1_000_000] if kind == "far_apart" else [1, 10, 10])
    price = 20 if kind == "equal_prices" else rng.randint(16, 24) - 3 * direction
    quantities = sorted(rng.randint(0, 6) for _ in range(rng.choice([1, 1, 2, 3])))
    quantities[-1] = max(quantities[-1], 1)
    rise = direction * rng.randint(1, 4)
    return [(price + place * rise, quantity * scale) for place, quantity in enumerate(quantities)]


def _mix(rng, products):
    cuts = [0, *sorted(rng.choice([0, 0, 2, 5, 7, 10, 10]) for _ in products[1:]), 10]
    return {product: (cuts[place + 1] - cuts[place]) / 10 for place, product in enumerate(products)}


def _recipe(rng, kind, products):
    if kind == "exact_recipes":
        return {product: {"min": share, "max": share} for product, share in _mix(rng, products).items()}
    if kind == "impossible_recipes":
        return {product: {"min": rng.choice([0, 0.4, 0.6, 0.9])} for product in products}
    limits = {product: sorted(rng.choices([0, 0, 0.25, 0.5, 0.6, 1, 1], k=2)) for product in products}
    return {product: {"min": low, "max": high} for product, (low, high) in limits.items() if rng.random() < 0.4}


def _rating(rng):
    factor, premium = rng.choice([0.5, 0.9, 1, 1.1, 2]), rng.choice([-1, 0, 0, 2])
    return {"factor": factor, "premium": premium, "excluded": rng.random() < 0.15}
