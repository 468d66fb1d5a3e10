"""The discount market against a search of every pool, and the verifier against spoilt results."""

import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import product
from math import ceil

import pytest

from marketday.clearing import engine
from marketday.clearing.faults import OutOfTime
from tests.clearing.books import bid, book, fills_of, with_fill
from tests.clearing.tiered import (
    between,
    exactly,
    on_grid,
    random_grid,
    random_tiers,
    refusal,
    repriced,
    totals_of,
    unit_prices_of,
)

PRICINGS = ["trade_reduction", "balanced"]
SEEDS = range(600)


def seller(id, *tiers, **more):
    return {"id": id, "side": "sell", "tiers": list(tiers), **more}


def market(*orders, **rules):
    return book(*orders, format="discount", **rules)


def random_orders(rng):
    top = rng.choice([4, 12, 1000])
    orders = [seller(f"s{n}", *random_tiers(rng, top)) for n in range(rng.choice([0, 1, 2, 3, 3, 4, 4]))]
    for n in range(rng.randint(0, 7)):
        orders.append({"id": f"b{n}", "side": "buy", "price": rng.randint(0, top + 2), "quantity": rng.randint(1, 5)})
    rng.shuffle(orders)
    return orders


def pool_by_search(bids, asks):
    """The bids' units in the pool, highest first, and each pooled ask's quantity and unit price."""
    units = [b for b in sorted(bids, key=lambda b: -b["price"]) for _ in range(b["quantity"])]
    pools = []
    for choice in product(*(totals_of(ask).items() for ask in asks)):
        sold = [quantity for quantity, _ in choice]
        volume = sum(sold)
        if volume <= len(units) and all(t <= q * units[volume - 1]["price"] for q, t in choice if q):
            pools.append((sum(b["price"] for b in units[:volume]) - sum(t for _, t in choice), volume, sold, choice))
    _, volume, _, choice = max(pools)
    return units[:volume], {a["id"]: (q, Fraction(t, q)) for a, (q, t) in zip(asks, choice, strict=True) if q}


def clear_by_search(orders, pricing):
    bids, asks = ([o for o in orders if o["side"] == side] for side in ("buy", "sell"))
    units, sellers = pool_by_search(bids, asks)
    if not units or len(bids) < 2 or len(asks) < 2:
        return {}, None
    last, dearest = units[-1], max(price for _, price in sellers.values())
    outside_bids = [b["price"] for b in bids if b not in units]
    outside_asks = [price for a in asks if a["id"] not in sellers for price in unit_prices_of(a)]
    midpoint = round((max(outside_bids) + min(outside_asks)) / 2) if outside_bids and outside_asks else -1
    if dearest <= midpoint <= last["price"]:
        prices = midpoint, midpoint
    else:
        gone = 0
        while gone < units.count(last):
            gone += sellers.pop(max(reversed(sellers), key=lambda id: sellers[id][1]))[0]
        in_turn = [b for b in bids if b in units and b != last for _ in range(b["quantity"])]
        units = in_turn[: sum(quantity for quantity, _ in sellers.values())]
        prices = last["price"], ceil(dearest)
        if pricing == "balanced":
            prices = (round(Fraction(sum(prices), 2)),) * 2
    quantities = {b["id"]: units.count(b) for b in units} | {id: quantity for id, (quantity, _) in sellers.items()}
    return quantities, prices if units else None


@pytest.mark.parametrize("pricing", PRICINGS)
def test_result_is_that_of_a_search_of_every_pool(pricing):
    for seed in SEEDS:
        rng = random.Random(seed)
        orders, (tick, step) = random_orders(rng), random_grid(rng)
        result = engine.clear(
            market(*on_grid(orders, tick, step), pricing=pricing, price_tick=tick, quantity_step=step)
        )
        quantities = {fill.order: fill.quantity / step for fill in result.fills if fill.quantity}
        prices = (result.buy_price / tick, result.sell_price / tick) if result.volume else None
        assert (quantities, prices) == clear_by_search(orders, pricing), seed


def test_a_low_bid_cannot_be_carried_into_a_tier_by_higher_ones():
    # Ten units at 5 would gain 9 × 4 − 1, but the tenth is bid only 4.
    result = engine.clear(
        market(bid("b1", 9, 9), bid("b2", 4, 1), seller("s1", exactly(10, 50)), seller("s2", exactly(11, 110)))
    )
    assert [(fill.reason, fill.entry_price) for fill in result.fills] == [
        ("requirements_unmet", None),
        ("priced_out", 5),
        ("requirements_unmet", None),
        ("priced_out", 9),
    ]


def test_the_operator_is_told_that_one_seller_is_not_enough():
    result = engine.clear(market(bid("b1", 9, 2), bid("b2", 8, 2), seller("s1", between(1, 9, 1))))
    assert result.volume == 0
    assert [remark.code for remark in result.remarks] == ["too_few_traders"]
    assert {fill.reason for fill in result.fills} == {"trade_reduced"}


def test_the_largest_numbers_stay_exact():
    bids = [bid(f"b{n}", 10**9 - n, 10**6) for n in range(3)] + [bid("top", 10**9, 10**4)]
    asks = [seller(f"s{n}", between(1, 10**4, n)) for n in range(150)]
    result = engine.clear(market(*bids, *asks, price_tick=1))
    # The pool ends 490,000 into b1, so the 49 dearest sellers go with it.
    assert (result.volume, result.buy_price, result.sell_price) == (1_010_000, 10**9 - 1, 149)
    assert result.welfare == 1_010_000 * 10**9 - 10**4 * sum(range(101))


def test_an_ask_meets_a_bid_at_its_lowest_unit_price_rounded_up():
    rules = engine.read_rules({"format": "discount"})
    terms = engine.read_terms(rules, {"side": "sell", "tiers": [exactly(3, 10), between(1, 2, 4)]})
    assert engine.format_of(rules).extent(rules, terms) == (Decimal("3.34"), 3, 0)


@pytest.mark.parametrize(
    ("order", "code", "field"),
    [
        (bid("x", 5, 1, tiers=[exactly(1, 1)]), "wrong_side", "tiers"),
        (seller("x", exactly(1, 1), price=3), "wrong_side", "price"),
        ({"id": "x", "side": "buy", "price": 3}, "missing_field", "quantity"),
        ({"id": "x", "side": "sell"}, "missing_field", "tiers"),
        (bid("x", 5, "1.5"), "off_step", "quantity"),
        (bid("x", 10**8, 1), "price_too_large", "price"),
        (bid("x", 5, 1_000_001), "quantity_too_large", "quantity"),
        (seller("x", between(1, 10_001, 2)), "quantity_too_large", "tiers[0].to"),
        (bid("x", 5, 1, trader="first"), "one_order_a_side", "side"),
    ],
)
def test_a_bad_order_is_refused(order, code, field):
    assert refusal(market, bid("first", 1, 1), order) == (code, f"orders[1].{field}")


def test_an_order_past_the_limit_is_refused():
    assert refusal(market, *(bid(f"b{n}", 1, 1) for n in range(2001))) == ("book_full", "orders[2000].side")
    assert refusal(market, *(seller(f"s{n}", between(1, 1, 1)) for n in range(201))) == (
        "book_full",
        "orders[200].side",
    )


SELLERS = [seller("s1", between(1, 4, 6), between(5, 6, 4)), seller("s2", exactly(3, 15))]
REDUCED = [bid("b1", 11, 4), bid("b2", 12, 8), bid("b3", 9, 1), bid("out", 1, 1), seller("s3", between(2, 4, 7))]
WHOLE = [bid("b1", 11, 4), bid("b2", 12, 5), bid("out", 3, 1), seller("s3", between(1, 5, 13))]
SPOILERS = {
    "price, with sums put right": lambda r: repriced(r, r.buy_price - Decimal("0.01"), r.sell_price - Decimal("0.01")),
    "spread, with sums put right": lambda r: repriced(r, r.buy_price, r.sell_price - Decimal("0.01")),
    "welfare": lambda r: replace(r, welfare=r.welfare + 1),
    "quantity": lambda r: with_fill(r, "s2", quantity=Decimal(2)),
    "reason": lambda r: with_fill(r, "out", reason="requirements_unmet", entry_price=None),
    "entry price": lambda r: with_fill(r, "out", entry_price=Decimal(99)),
    "fee": lambda r: with_fill(replace(r, operator_balance=r.operator_balance + 1), "b1", fee=Decimal(1)),
}


@pytest.mark.parametrize("pricing", PRICINGS)
@pytest.mark.parametrize("orders", [REDUCED, WHOLE], ids=["reduced", "whole"])
@pytest.mark.parametrize("spoil", SPOILERS.values(), ids=SPOILERS)
def test_verifier_rejects_a_spoilt_result(pricing, orders, spoil):
    honest = market(*orders, *SELLERS, pricing=pricing)
    assert engine.verify(honest, spoil(engine.clear(honest)))


def test_verifier_rejects_a_quantity_that_is_in_no_tier():
    result = engine.clear(market(*WHOLE, *SELLERS))
    changed = market(*WHOLE, SELLERS[0], seller("s2", exactly(4, 20)))
    assert "s2: none of its tiers has its quantity." in engine.verify(changed, result)


def test_verifier_rejects_buyers_served_out_of_turn():
    result = engine.clear(market(*REDUCED, *SELLERS))
    swapped = market(REDUCED[1], REDUCED[0], *REDUCED[2:], *SELLERS)
    fills = tuple(fills_of(result)[order.id] for order in swapped.orders)
    assert "b2: it is not served in its turn." in engine.verify(swapped, replace(result, fills=fills))


def test_a_pool_that_is_not_proven_in_time_is_not_published():
    with pytest.raises(OutOfTime, match="gap"):
        engine.clear(market(*WHOLE, *SELLERS), solver_seconds=0)
