"""The call market against a unit-by-unit reading of its rules, and the verifier against spoilt results."""

import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import pytest

from marketday.clearing import engine
from marketday.clearing.call.format import CallFormat
from marketday.clearing.faults import Fault, VerificationFailed
from tests.clearing.books import ask, bid, book, fills_of, with_fill

PRICINGS = ["uniform", "marginal", "trade_reduction", "two_price"]


def random_orders(rng):
    return [rng.choice([bid, ask])(f"o{n}", rng.randint(0, 9), rng.randint(1, 6)) for n in range(rng.randint(0, 10))]


def ration_by_units(quantity, orders):
    wanted = sum(int(o["quantity"]) for o in orders)
    shares = {o["id"]: int(o["quantity"]) * quantity // wanted for o in orders}
    while sum(shares.values()) < quantity:
        short = [o for o in orders if shares[o["id"]] < int(o["quantity"])]
        shares[min(short, key=lambda o: int(o["quantity"]))["id"]] += 1
    return shares


def clear_by_units(orders, pricing, k, ties):
    """Each unit is its own list entry. Gives the quantities that trade, and both prices."""
    bids, asks = (
        [
            o
            for o in sorted(orders, key=lambda o: sign * int(o["price"]))
            if o["side"] == side
            for _ in range(int(o["quantity"]))
        ]
        for side, sign in (("buy", -1), ("sell", 1))
    )
    matched = sum(int(b["price"]) >= int(a["price"]) for b, a in zip(bids, asks, strict=False))
    if not matched:
        return {}, None, None
    shares = {}
    if pricing in ("marginal", "trade_reduction"):
        admitted = [
            [o for o in orders if o in units[:matched] and (pricing == "marginal" or o is not units[matched - 1])]
            for units in (bids, asks)
        ]
        volume = min(sum(int(o["quantity"]) for o in side) for side in admitted)
        if not volume:
            return {}, None, None
        for side in admitted:
            shares |= ration_by_units(volume, side)
        return shares, int(bids[matched - 1]["price"]), int(asks[matched - 1]["price"])
    for units in (bids, asks):
        shares |= {o["id"]: units[:matched].count(o) for o in units}
        if ties == "pro_rata":
            tied = [o for o in orders if o in units and o["price"] == units[matched - 1]["price"]]
            shares |= ration_by_units(sum(shares[o["id"]] for o in tied), tied)
    low = max(int(o["price"]) for o in [asks[matched - 1], *bids[matched:]])
    high = min(int(o["price"]) for o in [bids[matched - 1], *asks[matched:]])
    price = round(low + Fraction(k) * (high - low))
    return (shares, low, high) if pricing == "two_price" else (shares, price, price)


@pytest.mark.parametrize("pricing", PRICINGS)
def test_random_books_match_a_unit_by_unit_clearing(pricing):
    rng = random.Random(pricing)
    for _ in range(1000):
        orders, k, ties = random_orders(rng), rng.choice(["0", "0.3", "0.5", "1"]), rng.choice(["pro_rata", "time"])
        result = engine.clear(book(*orders, pricing=pricing, k=k, ties=ties, price_tick=1))
        shares, buy_price, sell_price = clear_by_units(orders, pricing, k, ties)
        assert [fill.quantity for fill in result.fills] == [shares.get(o["id"], 0) for o in orders], orders
        assert (result.buy_price, result.sell_price) == (buy_price, sell_price), orders
        assert len(result.trades) <= max(0, sum(1 for fill in result.fills if fill.quantity) - 1)


def test_no_false_price_pays_under_trade_reduction():
    rng = random.Random(7)

    def gain(orders, liar, price):
        told = [o | {"price": str(price)} if o is liar else o for o in orders]
        fill = fills_of(engine.clear(book(*told, pricing="trade_reduction", price_tick=1)))[liar["id"]]
        return (int(liar["price"]) * fill.quantity - fill.amount) * (1 if liar["side"] == "buy" else -1)

    for _ in range(300):
        if orders := random_orders(rng):
            liar = rng.choice(orders)
            assert max(gain(orders, liar, price) for price in range(11)) == gain(orders, liar, liar["price"]), orders


def test_fee_is_capped_at_the_gain_and_the_odd_unit_falls_on_the_largest():
    # The range is 4 to 5, so the deficit is 7. The gains are b1 36, b2 1, s1 12 and s2 3.
    orders = [bid("b1", 10, 6), bid("b2", 5, 1), ask("s1", 2, 4), ask("s2", 4, 3)]
    result = engine.clear(book(*orders, pricing="two_price", price_tick=1))
    assert [fill.fee for fill in result.fills] == [2, 1, 2, 2]
    orders = [bid("b1", 10, 7), bid("b2", 5, 1), ask("s1", 2, 5), ask("s2", 4, 3)]
    result = engine.clear(book(*orders, pricing="two_price", price_tick=1))
    assert [fill.fee for fill in result.fills] == [3, 1, 2, 2]


def test_splitting_an_order_does_not_change_a_traders_fee():
    halves = [bid("b1", 10, 2, trader="b"), bid("b2", 10, 2, trader="b")]
    result = engine.clear(book(*halves, ask("s", 6, 4), pricing="two_price", price_tick=1))
    assert [fill.fee for fill in result.fills] == [4, 4, 8]


def test_each_order_is_told_why():
    orders = [bid("b1", 9, 4), bid("b2", 7, 4), bid("b3", 3, 1), ask("s1", 1, 3), ask("s2", 2, 3), ask("s3", 8, 1)]
    told = [(f.reason, f.entry_price) for f in engine.clear(book(*orders, pricing="trade_reduction")).fills]
    assert told == [
        ("rationed", None),
        ("trade_reduced", None),
        ("priced_out", 7),
        ("filled", None),
        ("trade_reduced", None),
        ("priced_out", 2),
    ]


def test_a_bid_above_the_best_ask_is_never_told_that_it_was_priced_out():
    result = engine.clear(book(bid("b1", 9, 5), bid("b2", 5, 5), ask("s1", 2, 5), pricing="trade_reduction"))
    assert {fill.reason for fill in result.fills} == {"trade_reduced"}


def test_equal_quantities_are_one_delivery_each():
    result = engine.clear(book(bid("b1", 9, 3), bid("b2", 8, 5), ask("s1", 1, 5), ask("s2", 2, 3)))
    assert {(trade.buy_order, trade.sell_order) for trade in result.trades} == {("b1", "s2"), ("b2", "s1")}


def test_the_largest_numbers_stay_exact():
    most = "999999999999.999999"
    result = engine.clear(book(bid("b", most, most), ask("s", most, most), price_tick="1e-6", quantity_step="1e-6"))
    assert result.as_json()["fills"][0]["amount"] == "999999999999999998000000.000000000001"


def test_trade_reduction_takes_one_order_a_side():
    with pytest.raises(Fault) as refusal:
        book(bid("b1", 9, 1, trader="t"), bid("b2", 8, 1, trader="t"), pricing="trade_reduction")
    assert (refusal.value.code, refusal.value.field) == ("one_order_a_side", "orders[1].side")


ORDERS = [bid("b1", 9, 4), bid("b2", 7, 4), bid("b3", 3, 1), ask("s1", 1, 3), ask("s2", 2, 5), ask("s3", 8, 1)]
SPOILERS = {
    "dropped fill": lambda r: replace(r, fills=r.fills[:-1]),
    "dropped trade": lambda r: replace(r, trades=r.trades[:-1]),
    "quantity": lambda r: with_fill(r, "b1", quantity=Decimal(5)),
    "amount": lambda r: with_fill(r, "s1", amount=r.fills[3].amount + 1),
    "fee": lambda r: with_fill(replace(r, operator_balance=r.operator_balance + 1), "b1", fee=r.fills[0].fee + 1),
    "reason": lambda r: with_fill(r, "s3", reason="rationed"),
    "entry price": lambda r: with_fill(r, "b3", entry_price=Decimal(99)),
    "price": lambda r: replace(r, buy_price=r.buy_price + 1),
    "volume": lambda r: replace(r, volume=r.volume + 1),
    "welfare": lambda r: replace(r, welfare=r.welfare + 1),
    "balance": lambda r: replace(r, operator_balance=r.operator_balance + 1),
}


@pytest.mark.parametrize("pricing", PRICINGS)
@pytest.mark.parametrize("spoil", SPOILERS.values(), ids=SPOILERS)
def test_verifier_rejects_a_spoilt_result(pricing, spoil):
    honest = book(*ORDERS, pricing=pricing)
    assert engine.verify(honest, spoil(engine.clear(honest)))


@pytest.mark.parametrize("other", [{"k": "0.6"}, {"ties": "time"}, {"pricing": "trade_reduction"}], ids=str)
def test_verifier_rejects_a_result_that_adds_up_under_other_rules(other):
    orders = [bid("b1", 9, 4), bid("b2", 9, 4), ask("s1", 1, 2), ask("s2", 2, 4)] if "ties" in other else ORDERS
    assert engine.verify(book(*orders), engine.clear(book(*orders, **other)))


def test_an_unverified_result_is_never_returned(monkeypatch):
    honest = book(*ORDERS)
    spoilt = SPOILERS["price"](engine.clear(honest))
    monkeypatch.setattr(CallFormat, "clear", lambda *_: spoilt)
    with pytest.raises(VerificationFailed):
        engine.clear(honest)
