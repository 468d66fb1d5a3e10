"""The bidding strategies, against their formulas worked by hand for a worth of 100 and a margin of 20%."""

from random import Random

import pytest

from marketday.simulation.strategies import OrderAge, limit_price


@pytest.mark.parametrize(
    ("strategy", "side", "age", "least", "most"),
    [
        ("truthful", "buy", OrderAge(0.5), 100, 100),
        ("modest", "sell", OrderAge(1, harvested=False), 0, 0),
        ("modest_after_harvest", "sell", OrderAge(0.75, harvested=False), 100, 100),
        ("modest_after_harvest", "sell", OrderAge(0.5, harvested=True), 0, 0),
        ("conceding", "sell", OrderAge(1), 120, 120),
        ("conceding", "sell", OrderAge(0.25), 30, 30),
        ("conceding", "buy", OrderAge(0.25), 95, 95),
        ("erratic", "sell", OrderAge(0.25), 30, 120),
        ("erratic", "buy", OrderAge(0.25), 80, 95),
        ("shaded", "buy", OrderAge(), 80, 100),
        ("shaded", "sell", OrderAge(), 100, 120),
    ],
)
def test_strategy_gives_limits_over_its_range(strategy, side, age, least, most):
    rng = Random(1)
    limits = [limit_price(strategy, side, 100, age, rng) for _ in range(1000)]
    assert (min(limits), max(limits)) == pytest.approx((least, most), abs=0.01 * (most - least) + 1e-9)
