"""Offcuts of long units, against trying every way to cut them."""

import random

import pytest

from marketday.clearing import engine
from marketday.clearing.graded.mechanism.cutting import arcs_along
from tests.clearing.books import ask, bid, book
from tests.clearing.graded_brute_force import best_welfare, random_orders


def cut(*orders, penalty):
    waste = {"attribute": "size", "penalty": penalty, "offcuts": True}
    return engine.clear(book(*orders, format="graded", waste=waste))


def test_a_roll_of_2000_cm_is_cut_into_1200_and_800():
    needs = [bid(f"b{size}", 170, 3, requires={"size": {"at_least": size}}) for size in (1200, 800)]
    result = cut(ask("roll", 100, 3, attributes={"size": 2000}), *needs, penalty="0.01")
    assert (result.cuts, result.welfare) == ((("roll", 3, (1200, 800)),), 6 * 70)


@pytest.mark.parametrize("odd", [0, 40], ids=["a common divisor", "none"])
def test_long_units_are_cut_for_the_most_welfare(odd):
    for seed in range(40):
        rng = random.Random(seed)
        orders = random_orders(rng, 6, 2)
        for order in orders:
            sizes = order["attributes"] if order["side"] == "sell" else order["requires"].get("size", {})
            sizes |= {name: 400 * size + rng.randint(0, odd) for name, size in sizes.items() if name != "colour"}
        assert cut(*orders, penalty="0.01").welfare == best_welfare(orders, "0.01", offcuts=True), seed


def test_sizes_in_a_finer_unit_make_a_plan_no_larger():
    assert arcs_along(2050, {800, 1200}) == [(0, 1200), (0, 800), (800, 800), (1200, 800)]
