"""Small random graded books, and their best welfare found by trying every way to use every unit."""

from fractions import Fraction
from functools import cache
from itertools import product

from tests.clearing.books import ask, bid


def random_orders(rng, most_orders=7, most_quantity=3):
    orders = []
    for number in range(rng.randint(2, most_orders)):
        trader, quantity = f"t{rng.randrange(8)}", rng.randint(1, most_quantity)
        if rng.random() < 0.5:
            attributes = {"size": rng.randint(2, 6), "colour": rng.choice(["red", "red", "green"])}
            orders.append(ask(f"o{number}", rng.randint(0, 7), quantity, trader=trader, attributes=attributes))
            continue
        requires = {}
        if rng.random() < 0.9:
            requires["size"] = {rng.choice(["at_least"] * 6 + ["at_most", "equals", "differs"]): rng.randint(1, 4)}
        if rng.random() < 0.2:
            requires["colour"] = {rng.choice(["equals", "differs"]): "green"}
        more = {"trader": trader, "requires": requires, "indivisible": rng.random() < 0.4}
        orders.append(bid(f"o{number}", rng.randint(2, 11), quantity, **more))
    return orders


def suits(buyer, seller):
    for name, requirement in buyer["requires"].items():
        has = seller["attributes"][name]
        for how, value in requirement.items():
            holds = {"equals": has == value, "differs": has != value, "at_least": has >= value, "at_most": has <= value}
            if not holds[how]:
                return False
    return True


def piece(buyer, seller):
    return buyer["requires"].get("size", {}).get("at_least", seller["attributes"]["size"])


def best_welfare(orders, penalty=0, offcuts=False):
    bids, asks = ([order for order in orders if order["side"] == side] for side in ("buy", "sell"))

    def uses_of_one_unit(seller):
        """How many pieces each bid gets from it, and the welfare of that."""
        size = seller["attributes"]["size"]
        able = [suits(buyer, seller) and int(buyer["price"]) >= int(seller["price"]) for buyer in bids]
        for counts in product(*(range(int(b["quantity"]) * ok + 1) for b, ok in zip(bids, able, strict=True))):
            used = sum(count * piece(buyer, seller) for count, buyer in zip(counts, bids, strict=True))
            if used <= size and (offcuts or sum(counts) <= 1):
                spread = sum(n * (int(b["price"]) - int(seller["price"])) for n, b in zip(counts, bids, strict=True))
                yield counts, (spread - Fraction(penalty) * (size - used) if used else 0)

    def uses_of_all_units(seller):
        uses, totals = list(uses_of_one_unit(seller)), {(0,) * len(bids): 0}
        for _ in range(int(seller["quantity"])):
            for (so_far, welfare), (counts, gain) in product(list(totals.items()), uses):
                counts = tuple(map(sum, zip(so_far, counts, strict=True)))
                if all(count <= int(buyer["quantity"]) for count, buyer in zip(counts, bids, strict=True)):
                    totals[counts] = max(totals.get(counts, welfare + gain), welfare + gain)
        return [
            (counts, welfare)
            for counts, welfare in totals.items()
            if all(n in (0, int(b["quantity"])) for n, b in zip(counts, bids, strict=True) if b["indivisible"])
        ]

    options = [uses_of_all_units(seller) for seller in asks]

    @cache
    def best(index, needs):
        if index == len(asks):
            return 0
        rests = ((tuple(a - b for a, b in zip(needs, counts, strict=True)), gain) for counts, gain in options[index])
        return max(gain + best(index + 1, rest) for rest, gain in rests if min(rest, default=0) >= 0)

    return best(0, tuple(int(buyer["quantity"]) for buyer in bids))
