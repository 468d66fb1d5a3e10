"""The experiments, mostly on settings that leave nothing to chance, so that their figures can be worked by hand."""

import pytest

from marketday.clearing.faults import Fault
from marketday.simulation.experiments.running import read_scenario, run


def exactly(number):
    return {"low": number, "high": number}


def rows_of(experiment, *key, **settings):
    report = run(read_scenario({"experiment": experiment, "draws": 1} | settings))
    return {tuple(row[name] for name in key): row for row in report.rows}


def test_cut_flowers_scores_shaded_bids_at_their_true_values():
    alike = {"values": exactly(120), "costs": exactly(100), "bid_quantities": exactly(5), "ask_quantities": exactly(5)}
    rows = rows_of("cut-flowers", "rule", traders_a_side=[4], shadings=[exactly(3), exactly(11)], **alike)
    figures = [[row[name] for name in list(row)[2:]] for row in rows.values()]
    # One pair of four is dropped; all 20 units trade at 117 and 103; bids of 109 miss asks of 111.
    assert figures == [[15, 0, 0, 300, 75], [20, 60, 60, 280, 100], [0, 0, 0, 0, 0]]


def test_trade_reduction_is_as_efficient_as_its_paper_says_at_30_traders_a_side():
    [row] = rows_of("cut-flowers", "rule", traders_a_side=[30], shadings=[], draws=400).values()
    assert row["efficiency_percent"] == pytest.approx(97.72, abs=0.5)


def test_perishable_sellers_bear_the_cost_of_what_spoils():
    settings = {"days": 3, "traders_a_side": 1, "markets": [{"cost": 66, "budget": 55}], "penalty": False}
    settings["due_times"] = False
    strategies = {"policies": ["standard"], "sellers": ["modest", "truthful"], "buyers": ["truthful"]}
    rows = rows_of("perishables", "sellers", **settings, **strategies)
    figures = [[row[name] for name in list(row)[4:]] for row in rows.values()]
    # Asking nothing, all three sell at the bid of 55 and are resold at 110. Asking 66, none does.
    assert figures == [[100, 0, 55, 3 * (55 - 66), 3 * 55, "both"], [0, 3, None, -3 * 66, 0, "buyers"]]


def test_perishable_buyer_pays_penalties_up_to_its_bid():
    settings = {"days": 1, "traders_a_side": 1, "markets": [{"cost": 1000, "budget": 10}], "policies": ["standard"]}
    settings["due_times"] = False
    [row] = rows_of("perishables", "sellers", sellers=["truthful"], buyers=["truthful"], **settings).values()
    assert row["buyers_payoff"] == -10


@pytest.mark.parametrize(("due_times", "least", "most"), [(True, 85, 99), (False, 100, 100)])
def test_due_times_leave_some_perishables_unsold_even_when_they_are_free(due_times, least, most):
    market = {"markets": [{"cost": 66, "budget": 55}], "policies": ["standard"], "days": 20, "due_times": due_times}
    [row] = rows_of("perishables", "sellers", sellers=["modest"], buyers=["truthful"], **market).values()
    assert least <= row["matched_percent"] <= most  # The paper has 97.


def test_tiers_make_trades_that_a_flat_price_misses():
    alike = {"values": exactly(9), "list_prices": exactly(10), "bid_quantities": exactly(15)}
    rows = rows_of("volume-discounts", "rule", sellers=[3], **alike)
    # No bid reaches the list price. All 180 units pool at a cost of 8, and one seller's 60 are dropped.
    assert [(row["volume"], row["welfare"]) for row in rows.values()] == [(0, 0), (0, 0), (120, 120), (120, 120)]


def test_graded_books_give_up_one_pair_of_the_best_assignment():
    alike = {"values": exactly(12), "costs": exactly(10), "bid_quantities": exactly(5), "ask_quantities": exactly(5)}
    rows = rows_of("graded-books", "rule", traders_a_side=[4], grades=1, **alike)
    assert [row["efficiency_percent"] for row in rows.values()] == [100, 75, 75]


def test_rounds_come_near_the_sealed_optimum_and_bilateral_deals_fall_short():
    rows = rows_of("wood-chips", "market", mills=20, buyers=5, partners=1, among_nearest=[4], bands=["0.5", "8"])
    _, bilateral, narrow, wide = rows.values()
    assert bilateral["efficiency_percent"] < 95
    assert narrow["efficiency_percent"] == pytest.approx(100, abs=1)
    assert narrow["rounds"] > wide["rounds"]


def test_figures_depend_on_the_seed_and_not_on_the_number_of_processes():
    first, second = (
        read_scenario({"experiment": "cut-flowers", "draws": "6", "traders_a_side": [5.0], "seed": seed})
        for seed in (1, 2)
    )
    assert run(first) == run(first, processes=2) != run(second)


@pytest.mark.parametrize(
    ("settings", "code", "field"),
    [
        ({"experiment": "tulips"}, "unknown_experiment", "experiment"),
        ({"draw": 5}, "unknown_field", "draw"),
        ({"draws": 0}, "invalid_value", "draws"),
        ({"draws": 250_001}, "too_many_draws", "draws"),
        ({"draws": "2.5"}, "invalid_value", "draws"),
        ({"values": {"low": 5, "high": 4}}, "empty_range", "values"),
        ({"traders_a_side": [3, 3]}, "repeated_value", "traders_a_side"),
        ({"traders_a_side": [10**6]}, "invalid_value", "traders_a_side[0]"),
        ({"experiment": "wood-chips", "bands": ["0.005"]}, "off_tick", "bands[0]"),
    ],
)
def test_bad_scenario_is_refused_with_its_place(settings, code, field):
    with pytest.raises(Fault) as caught:
        read_scenario({"experiment": "cut-flowers"} | settings)
    assert (caught.value.code, caught.value.field) == (code, field)
