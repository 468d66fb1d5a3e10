"""Copies of markets."""

import pytest

from tests.exchange.aftermath.contracts.test_statements import statement, totals, trade
from tests.harness.exchange import ok, refusal


def copy_of(exchange, market, **fields):
    return exchange.operator.post(f"/markets/{market}/copy", json={"name": "Sample copy", **fields})


@pytest.mark.parametrize(
    ("fields", "goods"),
    [
        ({}, ("Apples", "crate")),
        ({"commodity": None, "unit": None}, ("Apples", "crate")),
        ({"commodity": " Peppers "}, ("Peppers", "crate")),
        ({"commodity": "Peppers", "unit": "kg"}, ("Peppers", "kg")),
    ],
)
def test_copy_makes_contracts_for_its_own_commodity(exchange, market, grower, procurer, fields, goods):
    trade(exchange, ok(copy_of(exchange, market, **fields))["id"], grower, procurer)
    [contract] = grower.items("/contracts")
    assert (contract["commodity"], contract["unit"]) == goods
    original = ok(grower.get(f"/markets/{market}"))
    assert (original["commodity"], original["unit"]) == ("Apples", "crate")


@pytest.mark.parametrize("field", ["commodity", "unit"])
def test_copy_with_a_blank_commodity_or_unit_is_refused(exchange, market, field):
    assert refusal(copy_of(exchange, market, **{field: " "})) == (422, "invalid_value", field)


def test_copy_keeps_a_currency_that_has_left_the_standard_with_its_coin(exchange, market, grower, procurer):
    exchange.sql("UPDATE markets SET currency = 'ESP', minor_unit = 1 WHERE id = $1", market)
    copy = ok(copy_of(exchange, market))
    trade(exchange, copy["id"], grower, procurer, ask="4.26", bid="4.26")
    assert (copy["currency"], totals(statement(grower, grower))) == ("ESP", {"sale": "43"})
