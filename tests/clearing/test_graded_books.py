"""The graded market's two book mechanisms, against a unit-by-unit reading of their rules."""

import math
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from marketday.clearing import engine
from tests.clearing.books import ask, bid, book
from tests.clearing.graded_brute_force import random_orders, suits

SEEDS = range(300)


def book_name(buyer):
    return {(name, value) for name, requirement in buyer["requires"].items() for value in requirement.values()}


def match_units(orders):
    """The bids, the asks, and a (bid, ask) for each unit that step 1 matches."""
    bids = sorted((o for o in orders if o["side"] == "buy"), key=lambda o: -o["price"])
    asks = sorted((o for o in orders if o["side"] == "sell"), key=lambda o: o["price"])
    units, pairs = [s for s in asks for _ in range(s["quantity"])], []
    for b in bids:
        able = [s for s in units if suits(b, s) and s["price"] <= b["price"]]
        for s in [s for s in able if not b["indivisible"] or able.count(s) >= b["quantity"]][: b["quantity"]]:
            units.remove(s)
            pairs.append((b, s))
    return bids, asks, pairs


def trades_by_units(orders, pricing):
    """One (bid, ask, price paid, price received) for each unit that trades."""
    bids, asks, pairs = match_units(orders)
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


def whole_orders(rng):
    return [
        order | {"price": 10 * int(order["price"]) + rng.choice([0, 0, 3]), "quantity": int(order["quantity"])}
        for order in random_orders(rng, most_orders=25)
    ]


@pytest.mark.parametrize("pricing", ["books", "books_discriminatory"])
def test_books_trade_as_their_rule_reads_unit_by_unit(pricing):
    for seed in SEEDS:
        orders = whole_orders(random.Random(seed))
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


def ration_units(volume, held):
    shares = {name: units * volume // held.total() for name, units in held.items()}
    while sum(shares.values()) < volume:
        shares[min((name for name in held if shares[name] < held[name]), key=held.get)] += 1
    return shares


def quantities_pro_rata(orders):
    """What each order trades, and whether the lowest book was shared."""
    _, asks, pairs = match_units(orders)
    by_price = [(b, s) for b, s, _, _ in trades_by_units(orders, "books")]
    lowest = [(b, s) for b, s in pairs if book_name(b) == book_name(pairs[-1][0])]
    last, dearest = (lowest[-1][0], max((s for _, s in lowest), key=asks.index)) if lowest else (None, None)
    buyers = sorted((b for b, _ in lowest if b is not last), key=orders.index)
    sellers = sorted((s for _, s in lowest if s is not dearest), key=orders.index)
    alike = all(suits(b, s) and not b["indivisible"] for b in buyers for s in sellers)
    if not (buyers and sellers and alike and last["price"] >= dearest["price"]):
        return Counter(name for pair in by_price for name in pair), False
    traded = Counter(name for pair in by_price if pair[0] not in {b["id"] for b in buyers} for name in pair)
    for side in (buyers, sellers):
        traded.update(ration_units(min(len(buyers), len(sellers)), Counter(order["id"] for order in side)))
    return +traded, True


@pytest.mark.parametrize("pricing", ["books", "books_discriminatory"])
def test_pro_rata_shares_the_lowest_book_as_its_rule_reads_unit_by_unit(pricing):
    shared = 0
    for seed in SEEDS:
        rng = random.Random(seed)
        orders = whole_orders(rng)
        for buyer in (order for order in orders if order["side"] == "buy" and rng.random() < 0.8):
            size = {rng.choice(["at_least"] * 5 + ["at_most"]): rng.choice([2, 3, 3])}
            buyer |= {"requires": {"size": size}, "indivisible": rng.random() < 0.05}
        result = engine.clear(book(*orders, format="graded", pricing=pricing, rationing="pro_rata", price_tick=1))
        quantities, is_shared = quantities_pro_rata(orders)
        assert {fill.order: fill.quantity for fill in result.fills if fill.quantity} == quantities, seed
        shared += is_shared
    assert shared > 40


def test_one_book_pro_rata_trades_as_a_call_market_with_trade_reduction():
    for seed in SEEDS:
        rng = random.Random(seed)
        orders = [rng.choice([bid, ask])(f"o{n}", rng.randint(1, 9), rng.randint(1, 9)) for n in range(12)]
        graded = engine.clear(book(*orders, format="graded", pricing="books", rationing="pro_rata"))
        call = engine.clear(book(*orders, pricing="trade_reduction"))
        assert [fill[:3] for fill in graded.fills] == [fill[:3] for fill in call.fills], seed
        assert (graded.totals_as_json(), set(graded.trades)) == (call.totals_as_json(), set(call.trades)), seed


def test_overbidding_wins_quantity_by_price_but_not_pro_rata():
    def bought(price, rationing):
        bids = bid("me", price, 4), bid("rival", 9, 4), bid("last", 7, 1)
        orders = (*bids, ask("cheap", 1, 4), ask("dear", 2, 9))
        return engine.clear(book(*orders, format="graded", pricing="books", rationing=rationing)).fills[0].quantity

    assert [bought(price, "by_price") for price in (8, 10)] == [0, 4]
    assert [bought(price, "pro_rata") for price in (8, 10)] == [2, 2]


def test_an_order_whose_share_is_nothing_is_told_that_it_was_rationed():
    orders = bid("b1", 9, 3), bid("b2", 8, 2), bid("last", 7, 1), ask("cheap", 1, 1), ask("dear", 2, 9)
    result = engine.clear(book(*orders, format="graded", pricing="books", rationing="pro_rata"))
    assert [(fill.quantity, fill.reason) for fill in result.fills[:3]] == [
        (0, "rationed"),
        (1, "rationed"),
        (0, "trade_reduced"),
    ]


def test_verifier_rejects_the_other_rationing_and_a_share_at_another_price():
    orders = bid("b1", 9, 4), bid("b2", 8, 4), bid("last", 7, 1), ask("cheap", 1, 4), ask("dear", 2, 9)
    by_price, pro_rata = (
        book(*orders, format="graded", pricing="books", rationing=r) for r in ("by_price", "pro_rata")
    )
    assert engine.verify(by_price, engine.clear(pro_rata))
    assert engine.verify(pro_rata, engine.clear(by_price))
    moved = engine.clear(book(*orders, format="graded", pricing="books_discriminatory", rationing="pro_rata"))
    assert "is not what the book rule gives" in engine.verify(pro_rata, replace(moved, sell_price=2))[0]
