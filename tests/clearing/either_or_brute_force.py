"""Tiny books with either-or orders, and their rule by trying everything. Prices are whole numbers from 0 to 6."""

from fractions import Fraction
from itertools import product
from math import ceil

PRICES = range(7)


def random_book(rng, most_orders=6, **rules):
    """The first order names every commodity, so that all are linked."""
    ids = "xyz"[: rng.randint(2, 3)]
    prices = rng.choice([PRICES, PRICES[2:4]])  # With few prices, ties are everywhere.
    orders = []
    for number in range(rng.randint(2, most_orders)):
        named = rng.sample(ids, rng.choice([1, 1, 2, len(ids)]) if number else len(ids))
        own, *others = ({"commodity": commodity, "price": rng.choice(prices)} for commodity in named)
        terms = {"side": rng.choice(["buy", "sell"]), "quantity": rng.randint(1, 2), "alternatives": others}
        orders.append({"id": f"o{number}", **own, **terms})
    rng.shuffle(orders)
    rules = {"price_tick": 1, "k": rng.choice([0, 0.25, 0.5, 1]), "ties": rng.choice(["time", "pro_rata"])} | rules
    return {"rules": rules, "commodities": [{"id": commodity} for commodity in ids], "orders": orders}


def limits_of(order):
    return {option["commodity"]: option["price"] for option in (order, *order.get("alternatives", ()))}


def sign_of(order):
    return 1 if order["side"] == "buy" else -1


def mix_of(order, result):
    """The quantity of each of its commodities, in the order in which it names them."""
    own = [trade for trade in result.trades if order["id"] in trade[:2]]
    return tuple(int(sum(t.quantity for t in own if t.commodity == commodity)) for commodity in limits_of(order))


def merit(orders, mixes):
    """Welfare, then volume."""
    welfare = volume = 0
    for order, mix in zip(orders, mixes, strict=False):
        welfare += sign_of(order) * sum(
            limit * part for limit, part in zip(limits_of(order).values(), mix, strict=True)
        )
        volume += sum(mix) if order["side"] == "buy" else 0
    return welfare, volume


def best_mixes(book):
    """The most welfare, then the most volume, then the most to the earliest order of what it names first."""
    ids = [commodity["id"] for commodity in book["commodities"]]
    nothing_over = (0,) * len(ids)
    best = {nothing_over: ((0, 0), ())}  # By what is bought less what is sold so far, the best way to get there.
    for order in book["orders"]:
        named, reached = list(limits_of(order)), {}
        for mix in product(range(order["quantity"] + 1), repeat=len(named)):
            if sum(mix) <= order["quantity"]:
                parts, (more_welfare, more_volume) = dict(zip(named, mix, strict=True)), merit([order], [mix])
                for over, ((welfare, volume), mixes) in best.items():
                    after = tuple(n + sign_of(order) * parts.get(id, 0) for id, n in zip(ids, over, strict=True))
                    way = ((welfare + more_welfare, volume + more_volume), (*mixes, mix))
                    reached[after] = max(way, reached.get(after, way))
        best = reached
    return list(best[nothing_over][1])


def would_choose(order, mix, prices):
    gains = [sign_of(order) * (limit - prices[commodity]) for commodity, limit in limits_of(order).items()]
    best = max(0, *gains)
    only_best = all(gain == best for gain, part in zip(gains, mix, strict=True) if part)
    return only_best and (best == 0 or sum(mix) == order["quantity"])


def clearing_prices(book, mixes):
    """Every set of them. Nobody's limit is outside `PRICES`, so a commodity that does not trade needs no other."""
    ids = [commodity["id"] for commodity in book["commodities"]]
    tried = (dict(zip(ids, prices, strict=True)) for prices in product(PRICES, repeat=len(ids)))
    pairs = list(zip(book["orders"], mixes, strict=True))
    return [prices for prices in tried if all(would_choose(order, mix, prices) for order, mix in pairs)]


def prices_due(book, mixes):
    clearing, due = clearing_prices(book, mixes), dict.fromkeys(commodity["id"] for commodity in book["commodities"])
    for order, mix in zip(book["orders"], mixes, strict=True):
        for commodity, part in zip(limits_of(order), mix, strict=True):
            if part:
                least, greatest = (end(prices[commodity] for prices in clearing) for end in (min, max))
                due[commodity] = ceil(least + Fraction(book["rules"]["k"]) * (greatest - least) - Fraction(1, 2))
    return due
