"""The graded market's best assignment and its payments, against brute force and working by hand."""

import math
import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import count

import pytest

from marketday.clearing import engine
from marketday.clearing.faults import OutOfTime
from marketday.clearing.graded.mechanism import solver
from tests.clearing.books import ask, bid, book, fills_of
from tests.clearing.graded_brute_force import best_welfare, random_orders

SEEDS = range(100)
WASTES = [(0, False), ("0.75", False), (0, True), ("0.5", True)]


def clear(*orders, **rules):
    return engine.clear(book(*orders, format="graded", **{"price_tick": 1} | rules))


def waste(penalty, offcuts=False):
    return {"attribute": "size", "penalty": penalty, "offcuts": offcuts}


def at_least(size):
    return {"size": {"at_least": size}}


def discounts_of(orders, result):
    given = Counter()
    for order, fill in zip(orders, result.fills, strict=True):
        pieces = sum(trade.quantity for trade in result.trades if order["id"] in trade[:2])
        given[order["trader"]] += abs(fill.amount - int(order["price"]) * pieces)
    return given


@cache
def best_without(trader, seed, penalty, offcuts):
    return best_welfare([o for o in random_orders(random.Random(seed)) if o["trader"] != trader], penalty, offcuts)


@pytest.mark.parametrize("warm_nodes", [solver.WARM_NODES, 1])
@pytest.mark.parametrize(("penalty", "offcuts"), WASTES)
def test_welfare_and_vickrey_discounts_equal_brute_force(penalty, offcuts, warm_nodes, monkeypatch):
    monkeypatch.setattr(solver, "WARM_NODES", warm_nodes)
    for seed in SEEDS:
        orders = random_orders(random.Random(seed))
        result = clear(*orders, pricing="vcg", waste=waste(penalty, offcuts))
        best = best_without(None, seed, penalty, offcuts)
        assert result.welfare == best, seed
        for trader, given in discounts_of(orders, result).items():
            lost = best - best_without(trader, seed, penalty, offcuts)
            own = [(o, f) for o, f in zip(orders, result.fills, strict=True) if o["trader"] == trader and f.quantity]
            pays_nothing = all(order["side"] == "buy" and not fill.amount for order, fill in own)
            assert given == math.floor(lost) or (pays_nothing and given < lost), seed


@pytest.mark.parametrize("pricing", ["threshold", "reverse", "fractional", "small", "large"])
def test_budget_rules_share_the_surplus_as_stated(pricing):
    for seed in SEEDS[::2]:
        orders = [order | {"trader": order["id"]} for order in random_orders(random.Random(seed))]
        surplus = int(best_welfare(orders))
        lost = [surplus - int(best_welfare([other for other in orders if other is not order])) for order in orders]
        # With at most 7 traders, C is a multiple of 1/420.
        tries = range(420 * max(lost) + 1)
        if sum(lost) <= surplus:
            due = lost
        elif pricing == "threshold":
            cut = Fraction(next(c for c in tries if sum(max(0, 420 * d - c) for d in lost) <= 420 * surplus), 420)
            due = [max(0, d - cut) for d in lost]
        elif pricing == "reverse":
            cap = Fraction(next(c for c in tries if sum(min(420 * d, c) for d in lost) >= 420 * surplus), 420)
            due = [min(d, cap) for d in lost]
        elif pricing == "fractional":
            due = [Fraction(d * surplus, sum(lost)) for d in lost]
        else:
            turns = sorted(range(len(lost)), key=lambda n: lost[n] if pricing == "small" else -lost[n])
            spent = [sum(lost[m] for m in turns[: turns.index(n) + 1]) for n in range(len(lost))]
            due = [d * (total <= surplus) for d, total in zip(lost, spent, strict=True)]
        assert list(discounts_of(orders, clear(*orders, pricing=pricing)).values()) == list(map(math.floor, due)), seed


@pytest.mark.parametrize("pricing", ["contribution", "quantity", "turnover", "threshold", "reverse", "pay_as_bid"])
def test_operator_never_loses_money_on_a_fine_grid_with_waste(pricing):
    for seed in SEEDS[::3]:
        orders = random_orders(random.Random(seed), most_orders=20, most_quantity=9)
        result = clear(*orders, pricing=pricing, waste=waste("0.3"), price_tick="0.05", quantity_step="0.5")
        assert result.operator_balance >= 0


def test_largest_accepted_numbers_are_still_exact():
    for seed in SEEDS:
        rng = random.Random(seed)
        orders = [o | {"price": 10**7 - 11 + int(o["price"])} for o in random_orders(rng)]
        many = [o | {"quantity": 333 * int(o["quantity"])} for o in orders]
        assert clear(*orders).welfare == best_welfare(orders)
        assert clear(*many, pricing="vcg").welfare == 333 * best_welfare(orders)


@pytest.mark.parametrize("warm_nodes", [solver.WARM_NODES, 1])
def test_indivisible_bid_one_step_too_large_is_not_let_in_by_a_tolerance(warm_nodes, monkeypatch):
    # The two dear bids overrun the ask by one part in a million, which is HiGHS's default integrality tolerance.
    monkeypatch.setattr(solver, "WARM_NODES", warm_nodes)
    bids = [("a", 10_000, 500_000), ("b", 10_000, 500_001), ("c", 9_999, 499_999)]
    result = clear(*(bid(*terms, indivisible=True) for terms in bids), ask("s", 0, 10**6))
    assert [fill.quantity for fill in result.fills] == [0, 500_001, 499_999, 10**6]


def test_order_begins_to_trade_at_its_entry_price():
    checked = 0
    for seed in SEEDS:
        orders = [order | {"indivisible": False} for order in random_orders(random.Random(seed))]
        result = clear(*orders, waste=waste(1))
        for order, fill in zip(orders, result.fills, strict=True):
            if fill.entry_price is not None:
                keener = int(fill.entry_price) + (1 if order["side"] == "buy" else -1)
                at, past = (
                    best_welfare([other | {"price": price} if other is order else other for other in orders], 1)
                    for price in (int(fill.entry_price), keener)
                )
                assert at == result.welfare < past, seed
                checked += 1
    assert checked > 20


def test_class_or_better_follows_the_order_of_the_labels():
    result = clear(
        bid("b", 9, 5, requires={"class": {"at_least": "I"}}),
        *(ask(label, 1, 1, attributes={"class": label}) for label in ("II", "I", "Extra")),
        ask("unclassed", 1, 1),
        attributes={"class": {"labels": ["II", "I", "Extra"]}},
    )
    assert [fill.reason for fill in result.fills] == [
        "rationed",
        "requirements_unmet",
        "filled",
        "filled",
        "requirements_unmet",
    ]
    assert result.solver == "network_flow"


def test_labels_that_look_like_numbers_stay_apart():
    result = clear(
        bid("b", 9, 2, requires={"grade": {"equals": "00"}}),
        *(ask(label, 1, 1, attributes={"grade": label}) for label in ("0", "00")),
        attributes={"grade": {"labels": ["0", "00"]}},
    )
    assert [trade.sell_order for trade in result.trades] == ["00"]


@pytest.mark.parametrize("indivisible", [False, True])
def test_earlier_order_wins_a_tie(indivisible):
    result = clear(*(bid(f"b{n}", 5, 2, indivisible=indivisible) for n in range(4)), ask("s", 3, 4))
    assert [fill.quantity for fill in result.fills] == [2, 2, 0, 0, 4]


@pytest.mark.parametrize("indivisible", [False, True])
@pytest.mark.parametrize("offcuts", [False, True])
def test_equal_limits_trade(indivisible, offcuts):
    orders = bid("b", 5, 2, indivisible=indivisible), ask("s", 5, 3, attributes={"size": 4})
    assert clear(*orders, waste=waste(1, offcuts)).volume == 2


def test_no_more_units_are_cut_than_the_pieces_need():
    result = clear(bid("b", 5, 6, requires=at_least(4)), ask("s", 3, 9, attributes={"size": 12}), waste=waste(0, True))
    assert result.as_json()["fills"][1]["details"] == {"cuts": [{"quantity": "2", "sizes": ["4", "4", "4"]}]}
    assert (result.welfare, fills_of(result)["s"].quantity, fills_of(result)["s"].amount) == (12, 2, 24)


def test_discount_that_would_make_a_payment_negative_goes_to_the_traders_other_orders():
    # Without t nothing trades, so d = 101. Half of that is more than the 1 that its low bid would pay.
    result = clear(bid("low", 1, 1, trader="t"), bid("high", 100, 1, trader="t"), ask("s", 0, 2), pricing="vcg")
    assert [fill.amount for fill in result.fills] == [0, 0, 101]


def test_discount_is_spread_over_a_traders_orders_by_quantity():
    # Half of the spreads, 8 and 3 × 4, is 10.
    result = clear(bid("one", 10, 1, trader="t"), bid("three", 6, 3, trader="t"), ask("s", 2, 4), price_tick="0.01")
    assert [fill.amount for fill in result.fills] == [Decimal("7.5"), Decimal("10.5"), 18]


@pytest.mark.parametrize("pricing", ["contribution", "vcg", "books"])
def test_one_sided_book_has_no_counterparty(pricing):
    assert clear(pricing=pricing).fills == ()
    for order in (bid("b", 1, 1), bid("b", 1, 1, indivisible=True), ask("s", 1, 1)):
        assert clear(order, pricing=pricing).fills[0].reason == "no_counterparty"


def test_solver_out_of_time_gives_the_gap_and_no_result(monkeypatch):
    ticks = count()
    monkeypatch.setattr("time.monotonic", lambda: next(ticks))
    orders = [bid(f"b{n}", 20 - n, 6 - (n > 0), indivisible=True) for n in range(3)]
    with pytest.raises(OutOfTime, match=r"gap between its best assignment and its bound was \d+"):
        engine.clear(book(*orders, ask("s", 10, 10), format="graded"), solver_seconds=3)
