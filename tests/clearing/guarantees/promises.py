"""Small random books in every format, and each guarantee as a judge of one book.

Worth, gains and the best welfare are worked out here from the orders' JSON, by brute force.
"""

from fractions import Fraction
from itertools import product

from marketday.clearing import engine
from marketday.clearing.registry import FORMATS
from tests.clearing import graded_brute_force
from tests.clearing.tiered import random_tiers, totals_of

HIGHEST_PRICE = 11
_HOURS = [f"2027-03-01T{hour:02}:00:00Z" for hour in range(8, 12)]
_BLEND_TICK = Fraction(1, 100)


def key_of(format_name, rule):
    return " ".join([format_name, rule.name, *(f"{path}={value}" for path, value in rule.when.items())])


RULES = {key_of(name, rule): (name, rule) for name in FORMATS for rule in FORMATS[name].pricing_rules}


def _limit_order(rng):
    return {"side": rng.choice(["buy", "sell"]), "price": rng.randint(0, 9), "quantity": rng.randint(1, 4)}


def _call(rng, when):
    rules = {"k": rng.choice([0, 0.5, 1]), "ties": rng.choice(["pro_rata", "time"])}
    return {"rules": rules, "orders": [_limit_order(rng) for _ in range(rng.randint(2, 8))]}


def _perishable(rng, when):
    orders = [_limit_order(rng) | {"expires_at": rng.choice(_HOURS)} for _ in range(rng.randint(2, 6))]
    orders = [o | {"ready_at": o["expires_at"]} if o["side"] == "sell" and rng.random() < 0.5 else o for o in orders]
    orders = [o | {"due_at": o["expires_at"]} if o["side"] == "buy" and rng.random() < 0.5 else o for o in orders]
    return {"rules": {"k": rng.choice([0, 0.5, 1])}, "orders": orders, "at": _HOURS[0], "next_at": _HOURS[1]}


def _discount(rng, when):
    bids = [_limit_order(rng) | {"side": "buy"} for _ in range(rng.randint(2, 4))]
    return {"rules": {}, "orders": bids + [{"side": "sell", "tiers": random_tiers(rng, 6)} for _ in range(3)]}


def _graded(rng, when):
    offcuts = when.get("waste.offcuts", False)
    waste = {"attribute": "size", "penalty": rng.choice([0, 1, 2]), "offcuts": offcuts}
    orders = [order | {"price": int(order["price"])} for order in graded_brute_force.random_orders(rng, 6, 2)]
    return {"rules": {"waste": waste}, "orders": [{k: v for k, v in o.items() if k != "trader"} for o in orders]}


def _tender(rng, when):
    quantity, buying = rng.randint(1, 6), when["direction"] == "buy"
    reserve = {"reserve_total": rng.randint(3, 9) * quantity} if buying else {"reserve_price": rng.randint(0, 4)}
    rules = {"direction": when["direction"], "quantity": quantity, "group_caps": {"a": rng.randint(1, 8)}} | reserve
    orders = []
    for _ in range(rng.randint(2, 4)):
        steps = [{"quantity": rng.randint(1, 2), "price": rng.randint(0, 9)} for _ in range(rng.randint(1, 2))]
        terms = rng.choice([{"steps": steps}, {"tiers": random_tiers(rng, 9)}])
        more = {"side": "sell" if buying else "buy", "group": rng.choice("ab"), "all_or_nothing": rng.random() < 0.2}
        orders.append(terms | more)
    return {"rules": rules, "orders": orders}


def _blend(rng, when):
    orders = []
    for side in ["buy", "sell", *rng.choices(["buy", "sell"], k=rng.randint(0, 3))]:
        prices = sorted(rng.sample(range(1, 10), 2), reverse=side == "buy")
        quantities = sorted(rng.sample(range(0, 400, 10), 2))
        points = [{"price": price, "quantity": quantity} for price, quantity in zip(prices, quantities, strict=True)]
        orders.append({"side": side, "schedule": points})
    return {"rules": {"price_tick": float(_BLEND_TICK)}, "orders": orders}


BOOK_MAKERS = {maker.__name__[1:]: maker for maker in (_call, _perishable, _discount, _graded, _tender, _blend)}


def random_book(rng, key):
    """Each order is a trader's only one."""
    format_name, rule = RULES[key]
    book = BOOK_MAKERS[format_name](rng, rule.when)
    rules = {"format": format_name, "price_tick": 1} | book["rules"] | dict(rule.settings)
    return book | {"rules": rules, "orders": [order | {"id": f"o{n}"} for n, order in enumerate(book["orders"])]}


def cleared(book):
    return engine.clear(engine.read_book(book))


def _worth(order, quantity):
    if "price" in order:
        return order["price"] * quantity
    if "schedule" not in order:
        return totals_of(order)[quantity]
    first, last = order["schedule"]
    along = max(0, quantity - first["quantity"])
    slope = Fraction(last["price"] - first["price"], last["quantity"] - first["quantity"])
    return first["price"] * quantity + slope * along * along / 2


def gain(order, result):
    """At the prices in `order`, whatever was sent."""
    [fill] = [fill for fill in result.fills if fill.order == order["id"]]
    quantity = int(sum(trade.quantity for trade in result.trades if order["id"] in trade[:2]))
    margin = _worth(order, quantity) - Fraction(fill.amount)
    return (margin if order["side"] == "buy" else -margin) - Fraction(fill.fee)


def _best_by_units(orders):
    units = {"buy": [], "sell": []}
    for order in orders:
        most = order["schedule"][-1]["quantity"] if "schedule" in order else order["quantity"]
        units[order["side"]] += [_worth(order, n + 1) - _worth(order, n) for n in range(most)]
    pairs = zip(sorted(units["buy"], reverse=True), sorted(units["sell"]), strict=False)
    return sum(max(0, value - cost) for value, cost in pairs)


def _best_fitting(orders):
    """Every way to pair units, where a bid's due time lies between the ask's harvest and its expiry."""
    bids, asks = ([order for order in orders if order["side"] == side] for side in ("buy", "sell"))
    if not any("due_at" in bid for bid in bids):
        return _best_by_units(orders)
    first, *others = (bid for bid in bids for _ in range(bid["quantity"]))
    rest = [bid | {"quantity": 1} for bid in others]
    best = _best_fitting(rest + asks)
    for ask in asks:
        if ask["quantity"] and ask.get("ready_at", "") <= first.get("due_at", ask["expires_at"]) <= ask["expires_at"]:
            left = [other | {"quantity": other["quantity"] - (other is ask)} for other in asks]
            best = max(best, first["price"] - ask["price"] + _best_fitting(rest + left))
    return best


def _best_discount(orders):
    bids = [order for order in orders if order["side"] == "buy"]
    values = sorted((bid["price"] for bid in bids for _ in range(bid["quantity"])), reverse=True)
    choices = product(*(totals_of(order).items() for order in orders if order["side"] == "sell"))
    sales = ((sum(quantity for quantity, _ in choice), sum(total for _, total in choice)) for choice in choices)
    return max(sum(values[:volume]) - cost for volume, cost in sales if volume <= len(values))


def _best_tender(rules, orders):
    def offers(order):
        totals = totals_of(order)
        return [(n, totals[n], order["group"]) for n in ({0, max(totals)} if order["all_or_nothing"] else totals)]

    best = 0
    for choice in product(*map(offers, orders)):
        volume, total = sum(offer[0] for offer in choice), sum(offer[1] for offer in choice)
        if sum(offer[0] for offer in choice if offer[2] == "a") > rules["group_caps"]["a"]:
            continue
        if rules["direction"] == "buy" and volume == rules["quantity"]:
            best = max(best, rules["reserve_total"] - total)
        elif rules["direction"] == "sell" and volume <= rules["quantity"]:
            best = max(best, total - rules["reserve_price"] * volume)
    return best


def best_welfare(book):
    rules, orders = book["rules"], book["orders"]
    match rules["format"]:
        case "graded":
            return graded_brute_force.best_welfare(orders, rules["waste"]["penalty"], rules["waste"]["offcuts"])
        case "perishable":
            return _best_fitting(orders)
        case "tender":
            return _best_tender(rules, orders)
        case "discount":
            return _best_discount(orders)
    return _best_by_units(orders)


def _rounding(book, result):
    """What a tick on every unit, and a step on each trade at the widest gap in prices, can come to."""
    if book["rules"]["format"] != "blend":
        return 0
    return _BLEND_TICK * int(result.volume) + HIGHEST_PRICE * len(result.trades)


def _shifted(part, shift):
    """The same order, with every price moved."""
    if isinstance(part, list):
        return [_shifted(item, shift) for item in part]
    if not isinstance(part, dict):
        return part
    moved = {"price": part["price"] + shift} if "price" in part else {}
    moved |= {"total": part["total"] + shift * part["quantity"]} if "total" in part else {}
    return {name: _shifted(value, shift) for name, value in part.items()} | {k: max(0, v) for k, v in moved.items()}


def lies(book):
    """Each order with its prices moved up and down, and moved on its first tier or step alone."""
    for order in book["orders"]:
        for shift in (-1, 1) if "schedule" in order else (-4, -2, -1, 1, 2, 4):
            yield _shifted(order, shift)
            for name in order.keys() & {"tiers", "steps"}:
                yield order | {name: [_shifted(order[name][0], shift), *order[name][1:]]}


def lie_pays(book, result, lie):
    [truth] = [order for order in book["orders"] if order["id"] == lie["id"]]
    after = cleared(book | {"orders": [lie if order is truth else order for order in book["orders"]]})
    return gain(truth, after) > gain(truth, result) + _rounding(book, result)


BREAKS = {
    "honest_prices_best": lambda book, result: any(lie_pays(book, result, lie) for lie in lies(book)),
    "no_trader_loses": lambda book, result: any(gain(o, result) < -_rounding(book, result) for o in book["orders"]),
    "operator_never_loses": lambda book, result: (
        sum(t.buy_amount - t.sell_amount - t.transport for t in result.trades) + sum(f.fee for f in result.fills) < 0
    ),
    "efficient": lambda book, result: Fraction(result.welfare) < best_welfare(book) - _rounding(book, result),
}
"""By guarantee, whether a book and its result break it."""
