"""The blend market's rules, on books small enough to work by hand."""

import json
import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from marketday.clearing import engine
from marketday.clearing.blend.mechanism import optimum
from marketday.clearing.blend.mechanism.problem import Solution
from marketday.clearing.blend.schedule import area, quantity_at
from marketday.clearing.faults import Fault, OutOfTime
from tests.clearing.blend_books import bid, book, lot, quote
from tests.clearing.books import fills_of

APPLES = ["sweet", "tart"]
SWEET, TART = {"composition": {"sweet": 1}}, {"composition": {"tart": 1}}
HALF_AND_HALF = {"recipe": {"sweet": {"min": 0.5, "max": 0.5}}}


def cleared(*orders, **rules):
    return fills_of(engine.clear(book(*orders, **rules)))


def quantities(fills):
    return {order: fill.quantity for order, fill in fills.items()}


def test_schedule_joins_its_points_and_stops_at_both_ends():
    [buyer, seller] = book(bid("b", (10, 2), (7, 4)), lot("s", (4, 0), (6, 10), (8, 10), (9, 12))).orders
    assert [quantity_at("buy", buyer.schedule, Decimal(p)) for p in (11, 10, 9, 1)] == [0, 2, Fraction(8, 3), 4]
    assert [quantity_at("sell", seller.schedule, Decimal(p)) for p in (3, 5, 7, 20)] == [0, 5, 10, 12]
    assert [area(buyer.schedule, Decimal(q)) for q in (0, 1, 3, 9)] == [0, 10, Fraction(117, 4), 37]
    assert area(seller.schedule, Decimal(12)) == 50 + 17


def test_tied_lots_share_pro_rata_across_buyers_and_factors():
    buyer = bid("b", (20, 35), lots={"double": {"factor": 2}})
    fills = cleared(buyer, lot("single", (4, 10)), lot("double", (8, 30)))
    assert quantities(fills) == {"b": 20, "single": 5, "double": 15}


def test_tied_buyers_share_pro_rata_and_the_earlier_gets_the_odd_step():
    fills = cleared(bid("a", (8, 10)), bid("b", (8, 10)), bid("c", (8, 10)), lot("s", (4, 10)))
    assert quantities(fills) == {"a": 4, "b": 3, "c": 3, "s": 10}


def test_bid_equal_to_ask_trades_in_full():
    assert quantities(cleared(bid("b", (5, 7)), lot("s", (5, 9)))) == {"b": 7, "s": 7}


def test_middle_of_a_range_goes_to_the_even_tick():
    assert cleared(bid("b", (9, 5)), lot("s", (4, 5)), price_tick=1)["s"].assigned_price == 6
    assert cleared(bid("b", (9, 5)), lot("s", (6, 5)), price_tick=1)["s"].assigned_price == 8


def test_orders_left_out_narrow_the_range():
    fills = cleared(bid("b", (20, 5)), bid("low", (6, 5)), lot("s", (2, 5)), lot("dear", (10, 5)))
    assert fills["s"].assigned_price == fills["low"].entry_price == fills["dear"].entry_price == 8


def test_lots_that_only_sell_together_get_equal_margins():
    # Together they can fetch from 4 + 6 to 2 × 10.
    fills = cleared(
        bid("b", (10, 20), **HALF_AND_HALF), lot("s", (4, 10), **SWEET), lot("t", (6, 10), **TART), products=APPLES
    )
    assert [fills[order].assigned_price for order in "stb"] == [Decimal("6.5"), Decimal("8.5"), Decimal("7.5")]


def test_equal_routes_are_not_smeared():
    orders = [*(bid(f"b{n}", (9, 70)) for n in range(6)), *(lot(f"s{n}", (4, 60)) for n in range(7))]
    result = engine.clear(book(*orders))
    assert result.volume == 420
    assert len(result.trades) < len(orders)


def test_assigned_price_is_net_of_premium_and_per_standard_unit():
    fills = cleared(bid("b", (100, 10), lots={"s": {"factor": 2, "premium": 6}}), lot("s", (50, 99)))
    assert (fills["b"].quantity, fills["b"].amount, fills["b"].assigned_price) == (5, 250, 22)


def test_rounding_never_passes_a_maximum_in_standard_units():
    fill = cleared(bid("b", (9, 10), lots={"s": {"factor": 1.5}}), lot("s", (4, 99)))["b"]
    assert (fill.quantity, fill.reason) == (6, "filled")


def test_trade_that_rounds_to_nothing_sets_no_price():
    result = engine.clear(book(bid("b", (9, 1), lots={"s": {"factor": 2}}), lot("s", (4, 9))))
    assert (result.trades, result.sell_price) == ((), None)
    assert {fill.reason for fill in result.fills} == {"rationed"}


def test_rounding_never_takes_a_buyer_past_what_they_may_owe():
    buyer = bid("b", (10, 10), recipe={"tart": {"min": 0.06}})
    fills = cleared(buyer, lot("s", (1, 99), **SWEET), lot("t", (150, 99), **TART), products=APPLES)
    assert quantities(fills) == {"b": 9, "s": 9, "t": 0}


def test_unsold_lot_is_told_what_is_left_after_its_complement():
    fills = cleared(
        bid("b", (10, 20), **HALF_AND_HALF), lot("s", (7, 10), **SWEET), lot("t", (16, 10), **TART), products=APPLES
    )
    assert [fills[order].entry_price for order in "bst"] == [Decimal("11.5"), 4, 13]


def test_excluded_or_uncarried_lot_has_unmet_requirements():
    orders = bid("b", (9, 5), lots={"banned": {"excluded": True}}), lot("banned", (1, 5)), lot("remote", (1, 5))
    fills = cleared(*orders, freight=[quote("banned", "b", 0)], freight_rate=None)
    assert {fill.reason for fill in fills.values()} == {"requirements_unmet"}


@pytest.mark.parametrize("orders", [[], [bid("b", (9, 5))], [lot("s", (9, 5))]])
def test_one_side_alone_has_no_counterparty(orders):
    assert [fill.reason for fill in cleared(*orders).values()] == ["no_counterparty"] * len(orders)


@pytest.mark.parametrize(
    ("quotes", "cost", "carrier"),
    [
        ([], "13.34", "farm"),  # A degree of latitude is 111.195 km.
        ([quote("s", "b", "13.34", carrier="van")], "13.34", "farm"),
        ([quote("s", "b", 9, carrier="van"), quote("s", "b", 9, carrier="lorry")], "9", "van"),
    ],
)
def test_lowest_of_tariff_and_quotes_carries(quotes, cost, carrier):
    buyer = bid("b", (50, 1), location={"lat": 50, "lon": 3})
    seller = lot("s", (4, 2), trader="farm", location={"lat": 51, "lon": 3})
    [trade] = engine.clear(book(buyer, seller, freight=quotes, freight_rate=0.1, road_factor=1.2)).trades
    assert (trade.transport, trade.carrier) == (Decimal(cost), carrier)


@pytest.mark.parametrize("share", [0.5, 2, float("nan")])
def test_clarabel_takes_over_from_an_answer_that_is_not_proven(monkeypatch, share):
    market, solve = book(bid("b", (10, 0), (2, 80)), lot("s", (4, 50))), optimum.solve_structured
    assert engine.clear(market).solver == "structured"

    def spoilt(*arguments):
        flows, duals = solve(*arguments)
        return Solution(flows * share, duals)

    monkeypatch.setattr(optimum, "solve_structured", spoilt)
    result = engine.clear(market)
    assert (result.solver, result.volume, result.sell_price) == ("clarabel", 50, 5)


def test_solver_out_of_time_gives_no_result():
    with pytest.raises(OutOfTime, match="gap"):
        engine.clear(book(bid("b", (9, 5)), lot("s", (4, 5))), solver_seconds=0)


def test_verifier_is_held_to_the_time_that_it_is_given():
    orders = bid("b", (9, 6), **HALF_AND_HALF), lot("s", (4, 5), **SWEET), lot("t", (5, 5), **TART)
    market = book(*orders, products=APPLES)
    result = engine.clear(market)
    with pytest.raises(OutOfTime, match="not verified in 0 seconds"):
        engine.verify(market, result, solver_seconds=0)


def test_extent_counts_physical_units_and_premiums():
    market = book(bid("b", (10, 4), (8, 10), lots={"s": {"factor": 0.5, "premium": 2}}), lot("s", (4, 5)))
    assert engine.format_of(market.rules).extent(market.rules, market.orders[0]) == (10, 20, Decimal("140.2"))


def test_bid_cannot_match_a_lot_with_a_product_that_it_rules_out():
    orders = bid("b", (9, 5), recipe={"tart": {"max": 0}}), lot("s", (4, 5), **SWEET), lot("t", (4, 5), **TART)
    market = book(*orders, products=APPLES)
    could_match, [buyer, *lots] = engine.format_of(market.rules).could_match, market.orders
    assert [could_match(market.rules, buyer, seller) for seller in lots] == [True, False]


@pytest.mark.parametrize(
    ("order", "code", "field"),
    [
        (bid("x", (5, 1), (5, 2)), "prices_out_of_order", "schedule[1].price"),
        (lot("x", (5, 1), (4, 2), **TART), "prices_out_of_order", "schedule[1].price"),
        (bid("x", (5, 3), (4, 2)), "quantities_out_of_order", "schedule[1].quantity"),
        (bid("x", (5, 0)), "not_positive", "schedule[0].quantity"),
        (bid("x", (5, 1.5)), "off_step", "schedule[0].quantity"),
        (bid("x", (5, "0.0000001"), (4, 2)), "off_step", "schedule[0].quantity"),
        (bid("x", (5, 10**8 + 1)), "quantity_too_large", "schedule[0].quantity"),
        (bid("x", (10**6 + 1, 1)), "price_too_large", "schedule[0].price"),
        (bid("x", (5, 1), **TART), "wrong_side", "composition"),
        (bid("x", (5, 1), recipe={"pear": {}}), "unknown_product", "recipe.pear"),
        (bid("x", (5, 1), recipe={"tart": {"min": 0.6, "max": 0.5}}), "empty_range", "recipe.tart"),
        (bid("x", (5, 1), recipe={"tart": {"min": 0.33333}}), "too_many_decimals", "recipe.tart.min"),
        (bid("x", (5, 1), lots={"x": {"factor": 11}}), "factor_out_of_range", "lots.x.factor"),
        (bid("x", (5, 1), lots={"x": {"premium": 0.001}}), "off_tick", "lots.x.premium"),
        (bid("x", (5, 1), lots={"gone": {}}), "unknown_order", "lots.gone"),
        (bid("x", (5, 1), location={"lat": 91, "lon": 0}), "invalid_location", "location.lat"),
        (lot("x", (5, 1)), "missing_field", "composition"),
        (lot("x", (5, 1), composition={"tart": 0.9}), "shares_do_not_add_up", "composition"),
    ],
)
def test_faulty_order_is_refused_by_field(order, code, field):
    with pytest.raises(Fault) as refusal:
        book(order, products=APPLES)
    assert (refusal.value.code, refusal.value.field) == (code, f"orders[0].{field}")


@pytest.mark.parametrize(
    ("more", "field"),
    [
        ({"freight_rate": 1}, "orders[0].location"),
        ({"products": ["tart", "tart"]}, "rules.products[1]"),
        ({"freight": [quote("b", "s", 1)]}, "freight[0].sell_order"),
        ({"freight": [quote("s", "b", 0.001)]}, "freight[0].cost"),
    ],
)
def test_faulty_book_is_refused_by_field(more, field):
    with pytest.raises(Fault) as refusal:
        book(bid("b", (9, 5)), lot("s", (4, 5)), **more)
    assert refusal.value.field == field


def test_example_in_the_docs_gives_the_figures_beside_it():
    page = (Path(__file__).parents[2] / "docs/formats/blend.md").read_text()
    [example] = re.findall(r"```json\n(.*?)```", page, re.DOTALL)
    for fill in engine.clear(engine.read_book(json.loads(example))).as_json()["fills"]:
        prices = f"{fill.get('assigned_price', '–')} | {fill['entry_price'] or '–'}"
        assert f"| `{fill['order']}` | {fill['quantity']} | {fill['amount']} | {prices} |" in page


@pytest.mark.parametrize(
    ("freight_rate", "quoted", "remarks"), [(0, True, ["quotes_unused"]), (0, False, []), (None, True, [])]
)
def test_a_result_says_when_a_tariff_of_nothing_left_its_quotes_unused(freight_rate, quoted, remarks):
    orders = [{"id": side, "side": side, "schedule": [{"price": 5, "quantity": 9}]} for side in ("buy", "sell")]
    freight = [{"sell_order": "sell", "buy_order": "buy", "cost": 0}] * quoted
    data = {"rules": {"format": "blend", "freight_rate": freight_rate}, "orders": orders, "freight": freight}
    assert [remark.code for remark in engine.clear(engine.read_book(data)).remarks] == remarks
