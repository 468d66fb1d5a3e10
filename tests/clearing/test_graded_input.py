"""What a graded market refuses, and what it tells the exchange."""

import pytest

from marketday.clearing import engine
from marketday.clearing.faults import Fault
from marketday.clearing.graded.format import GradedFormat
from tests.clearing.books import ask, bid, book

DEFINED = {"attributes": {"class": {"labels": ["II", "I"]}, "size": {}}}
WASTE = {"waste": {"attribute": "size", "penalty": "0.01"}}
OFFCUTS = {"waste": {"attribute": "size", "penalty": 0, "offcuts": True}}
CROPS = {"attributes": {"crop": {"labels": ["tomato", "watermelon", "7", "07"], "ordered": False}}}


def refusal(*orders, **rules):
    with pytest.raises(Fault) as caught:
        book(*orders, format="graded", **rules)
    return caught.value.code, caught.value.field


def offering(**attributes):
    return ask("s", 1, 1, attributes=attributes)


def needing(name, **comparisons):
    return bid("b", 1, 1, requires={name: comparisons})


@pytest.mark.parametrize(
    ("rules", "order", "code", "field"),
    [
        (DEFINED, offering(colour="red"), "unknown_attribute", "attributes.colour"),
        (DEFINED, needing("colour", equals="red"), "unknown_attribute", "requires.colour"),
        (DEFINED, offering(**{"class": "III"}), "unknown_label", "attributes.class"),
        (DEFINED, needing("class", at_least="III"), "unknown_label", "requires.class.at_least"),
        (DEFINED, offering(size="big"), "invalid_number", "attributes.size"),
        (DEFINED, needing("class", at_least="I", differs="I"), "impossible_requirement", "requires.class"),
        (CROPS, needing("crop", at_least="tomato"), "labels_unordered", "requires.crop.at_least"),
        (CROPS, needing("crop", at_most="7"), "labels_unordered", "requires.crop.at_most"),
        (CROPS, needing("crop", equals="kale"), "unknown_label", "requires.crop.equals"),
        ({}, needing("class", at_least="I"), "invalid_number", "requires.class.at_least"),
        ({}, needing("size", at_least=5, at_most=4), "impossible_requirement", "requires.size"),
        ({}, needing("size"), "empty_requirement", "requires.size"),
        ({}, needing("size", above=1), "unknown_field", "requires.size.above"),
        ({}, offering(size=True), "invalid_value", "attributes.size"),
        ({}, offering(size=" "), "invalid_value", "attributes.size"),
        ({}, offering(**{f"a{n}": 1 for n in range(13)}), "invalid_value", "attributes"),
        ({}, bid("b", 1, 1, attributes={"size": 1}), "wrong_side", "attributes"),
        ({}, ask("s", 1, 1, requires={"size": {"equals": 1}}), "wrong_side", "requires"),
        ({}, ask("s", 1, 1, indivisible=True), "wrong_side", "indivisible"),
        ({}, bid("b", "1.005", 1), "off_tick", "price"),
        ({}, bid("b", "100000.01", 1), "price_too_large", "price"),
        ({}, bid("b", 1, 1_000_001), "quantity_too_large", "quantity"),
        ({}, bid("b", 1_000, 100_001), "quantity_too_large", "quantity"),
        (WASTE, offering(), "missing_field", "attributes.size"),
        (WASTE, offering(size=-1), "size_out_of_range", "attributes.size"),
        (WASTE, offering(size="1.001"), "size_too_fine", "attributes.size"),
        (OFFCUTS, offering(size=3001), "size_out_of_range", "attributes.size"),
        (OFFCUTS, needing("size", at_least=0), "size_out_of_range", "requires.size.at_least"),
    ],
)
def test_bad_order_is_refused_with_its_field(rules, order, code, field):
    assert refusal(order, **rules) == (code, f"orders[0].{field}")


@pytest.mark.parametrize(
    ("rules", "code", "field"),
    [
        ({"attributes": {"class": {"labels": ["I", "I"]}}}, "repeated_value", "attributes.class.labels[1]"),
        ({"attributes": {"size": {"ordered": False}}}, "missing_field", "attributes.size.labels"),
        (CROPS | {"waste": {"attribute": "crop", "penalty": 1}}, "labels_unordered", "waste.attribute"),
        ({"attributes": {"class": {}}} | WASTE, "unknown_attribute", "waste.attribute"),
        ({"attributes": {"size": {"labels": ["S"]}}} | OFFCUTS, "offcuts_unavailable", "waste.offcuts"),
        ({"pricing": "books"} | OFFCUTS, "offcuts_unavailable", "waste.offcuts"),
    ],
)
def test_bad_rules_are_refused_with_their_field(rules, code, field):
    assert refusal(**rules) == (code, f"rules.{field}")


@pytest.mark.parametrize(("rules", "limit"), [({}, 2_000), ({"pricing": "small"}, 300), (OFFCUTS, 30)])
def test_order_past_the_limit_is_refused(rules, limit):
    assert refusal(*(bid(f"b{n}", 1, 1) for n in range(limit + 1)), **rules) == ("book_full", f"orders[{limit}].side")


def test_terms_that_mean_the_same_are_stored_the_same():
    rules = engine.read_rules({"format": "graded"})
    common = {"side": "sell", "price": 1, "quantity": 1}
    spelt_out = common | {"attributes": {"size": 8.0}, "requires": {}, "indivisible": False}
    stored = {"side": "sell", "price": "1", "quantity": "1", "attributes": {"size": "8"}}
    assert engine.read_terms(rules, spelt_out).as_json() == engine.read_terms(rules, stored).as_json() == stored


@pytest.mark.parametrize(("pricing", "deficit"), [("vcg", True), ("threshold", False)])
def test_only_vcg_may_cost_the_operator_money_and_it_says_so(pricing, deficit):
    rules = engine.read_rules({"format": "graded", "pricing": pricing})
    assert GradedFormat().allows_deficit(rules) == deficit
    assert any(caution.audience == "operators" for caution in GradedFormat().cautions(rules)) == deficit


@pytest.mark.parametrize(("rules", "size", "expected"), [({}, 8, False), (OFFCUTS, 8, True), (OFFCUTS, 7, False)])
def test_indivisible_bid_could_match_only_an_ask_that_is_large_enough(rules, size, expected):
    wanted = needing("size", at_least=4) | {"quantity": 2, "indivisible": True}
    market = book(wanted, offering(size=size), format="graded", **rules)
    assert GradedFormat().could_match(market.rules, *market.orders) == expected


@pytest.mark.parametrize(
    ("comparison", "label", "bought"),
    [("equals", "tomato", 0), ("equals", "7", 0), ("equals", "07", 1), ("differs", "7", 1)],
)
def test_unordered_labels_match_only_by_their_spelling(comparison, label, bought):
    orders = needing("crop", **{comparison: label}), offering(crop="07")
    assert engine.clear(book(*orders, format="graded", **CROPS)).volume == bought


def test_rules_store_rationing_and_the_order_of_labels_only_where_they_are_not_the_default():
    def stored(rationing, ordered):
        rules = {"format": "graded", "rationing": rationing, "attributes": {"a": {"labels": ["x"], "ordered": ordered}}}
        written = engine.read_rules(rules).model_dump(mode="json")
        return written.get("rationing"), written["attributes"]["a"]

    assert stored("by_price", True) == (None, {"labels": ["x"]})
    assert stored("pro_rata", False) == ("pro_rata", {"labels": ["x"], "ordered": False})
