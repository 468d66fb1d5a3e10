"""The verifier rejects a graded result that adds up but breaks a rule."""

from dataclasses import replace
from decimal import Decimal
from typing import get_args

import pytest

from marketday.clearing import engine
from marketday.clearing.graded.model import Pricing
from marketday.clearing.graded.result import Cut
from tests.clearing.books import ask, bid, book, with_fill

ORDERS = {
    "b1": bid("b1", 30, 4, requires={"size": {"at_least": 4}}),
    "b2": bid("b2", 25, 5, requires={"size": {"at_least": 4}}),
    "b3": bid("b3", 17, 3, requires={"size": {"at_least": 4}}),
    "b4": bid("b4", 5, 3),
    "s1": ask("s1", 11, 6, attributes={"size": 8}),
    "s2": ask("s2", 14, 4, attributes={"size": 4}),
}


def graded(changes=None, **rules):
    orders = [order | (changes or {}).get(name, {}) for name, order in ORDERS.items()]
    return book(*orders, format="graded", **rules)


def findings(market, result):
    return " ".join(engine.verify(market, result))


@pytest.mark.parametrize("pricing", get_args(Pricing))
def test_a_cent_moved_between_buyer_and_seller_is_rejected(pricing):
    market = graded(pricing=pricing)
    result = engine.clear(market)
    first, cent = result.trades[0], Decimal("-0.01")
    moved = first._replace(buy_amount=first.buy_amount + cent, sell_amount=first.sell_amount + cent)
    fills = tuple(f._replace(amount=f.amount + cent) if f.order in first[:2] else f for f in result.fills)
    found = findings(market, replace(result, trades=(moved, *result.trades[1:]), fills=fills))
    assert "rule gives" in found or "worse than a limit" in found


@pytest.mark.parametrize(
    ("changes", "finding"),
    [
        ({"s1": {"attributes": {"size": 3}}}, "does not meet the requirements"),
        ({"s2": {"attributes": {}}}, "does not meet the requirements"),
        ({"b3": {"indivisible": True}}, "is indivisible"),
        ({"b3": {"price": 10}}, "asks more"),
        ({"s2": {"quantity": 3}}, "more than it asked for"),
        ({"b4": {"price": 99}}, "not shown to be served in the best way"),
        ({"b4": {"requires": {"size": {"at_least": 9}}}}, "should be requirements_unmet"),
    ],
)
def test_result_of_another_book_is_rejected(changes, finding):
    assert finding in findings(graded(changes), engine.clear(graded()))


def test_wrong_totals_and_reasons_are_rejected():
    market = graded(waste={"attribute": "size", "penalty": 1})
    result = engine.clear(market)
    assert "less the sellers' costs and the waste" in findings(market, replace(result, welfare=result.welfare + 24))
    assert "solver's bound" in findings(market, replace(result, bound=result.bound + 1))
    assert "no price for a whole side" in findings(market, replace(result, buy_price=Decimal(20)))
    assert "entry price" in findings(market, with_fill(result, "b4", entry_price=Decimal(4)))


def test_pieces_that_do_not_fit_their_units_are_rejected():
    market = graded(waste={"attribute": "size", "penalty": 0, "offcuts": True})
    result = engine.clear(market)
    assert result.cuts == (Cut("s1", 6, (4, 4)),)
    assert "cannot be cut like that" in findings(market, replace(result, cuts=(Cut("s1", 4, (4, 4, 4)),)))
    assert "not those that are cut" in findings(market, replace(result, cuts=(Cut("s1", 5, (4, 4)),)))
    assert "not the units that are cut" in findings(market, replace(result, cuts=(Cut("s1", 12, (4,)),)))
