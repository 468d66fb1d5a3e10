"""The graded market's two book mechanisms, against a unit-by-unit reading of their rules."""

import math
import random
from fractions import Fraction

import pytest

from marketday.clearing import engine
from tests.clearing.books import ask, bid, book
from tests.clearing.graded_brute_force import random_orders, suits

SEEDS = range(300)


def book_name(buyer):
    return {(name, value) for name, requirement in buyer["requires"].items() for value in requirement.values()}


def trades_by_units(orders, pricing):
    """One (bid, ask, price paid, price received) for each unit that trades."""
    bids = sorted((o for o in orders if o["side"] == "buy"), key=lambda o: -o["price"])
    asks = sorted((o for o in orders if o["side"] == "sell"), key=lambda o: o["price"])
    units, pairs = [s for s in asks for _ in range(s["quantity"])], []
    for b in bids:
        able = [s for s in units if suits(b, s) and s["price"] <= b["price"]]
        for s in [s for s in able if not b["indivisible"] or able.count(s) >= b["quantity"]][: b["quantity"]]:
            units.remove(s)
            pairs.append((b, s))
    if not pairs:
        return
    touched = [order for pair in pairs for order in pair]
    last = pairs[-1][0]
    dearest = max((s for b, s in pairs if book_name(b) == book_name(last)), key=asks.index)
    for buyer, seller in pairs:
        mates = [(b, s) for b, s in pairs if book_name(b) == book_name(buyer)]
        kept = [(b, s) for b, s in mates if b is not last and s is not dearest]
        low, high, final = max(s["price"] for _, s in mates), mates[-1][0]["price"], mates[-1][0]
        if low > high or (buyer, seller) not in kept:
            continue
        paid, received, reach = high, low, 1
        if book_name(buyer) != book_name(last):
            out = [b for b in bids if b not in touched and book_name(b) == book_name(buyer)]
            spare = [s for s in asks if s not in touched and suits(final, s)]
            spare = [s for s in spare if not final["indivisible"] or s["quantity"] >= final["quantity"]]
            price = round(Fraction(out[0]["price"] + spare[0]["price"], 2)) if out and spare else -1
            paid = received = price if low <= price <= high else round(Fraction(low + high, 2))
            reach = Fraction(1, 2)
        if pricing == "books_discriminatory":
            others = Fraction(sum(b["trader"] != buyer["trader"] for b, _ in kept), len(kept))
            paid = math.floor(paid + reach * others * (min(b["price"] for b, _ in kept) - paid))
            others = Fraction(sum(s["trader"] != seller["trader"] for _, s in kept), len(kept))
            received = math.ceil(received + reach * others * (max(s["price"] for _, s in kept) - received))
        yield buyer["id"], seller["id"], paid, received


@pytest.mark.parametrize("pricing", ["books", "books_discriminatory"])
def test_books_trade_as_their_rule_reads_unit_by_unit(pricing):
    for seed in SEEDS:
        rng = random.Random(seed)
        orders = [
            order | {"price": 10 * int(order["price"]) + rng.choice([0, 0, 3]), "quantity": int(order["quantity"])}
            for order in random_orders(rng, most_orders=25)
        ]
        result = engine.clear(book(*orders, format="graded", pricing=pricing, price_tick=1))
        units = [
            (t.buy_order, t.sell_order, t.buy_amount / t.quantity, t.sell_amount / t.quantity)
            for t in result.trades
            for _ in range(int(t.quantity))
        ]
        assert sorted(units) == sorted(trades_by_units(orders, pricing)), seed


def test_single_book_gives_up_its_last_match_to_set_the_prices():
    orders = bid("b1", 9, 1), bid("b2", 7, 1), bid("b3", 1, 1), ask("s1", 2, 1), ask("s2", 4, 1)
    result = engine.clear(book(*orders, format="graded", pricing="books"))
    assert (result.buy_price, result.sell_price, result.fills[2].entry_price) == (7, 4, 7)
    assert [f.reason for f in result.fills] == ["filled", "trade_reduced", "priced_out", "filled", "trade_reduced"]
