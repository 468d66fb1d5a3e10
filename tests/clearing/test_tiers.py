"""Both formats that take tiers refuse bad ones by field and cause."""

import pytest

from marketday.clearing import engine
from tests.clearing.tiered import between, exactly, refusal

FORMATS = [{"format": "discount"}, {"format": "tender", "direction": "buy", "quantity": 5, "reserve_total": 50}]
BAD_TIERS = [
    ([between(1, 5, 4), between(5, 9, 3)], "overlapping_tiers", "tiers[1].from"),
    ([exactly(3, 9), between(1, 5, 4)], "overlapping_tiers", "tiers[0].quantity"),
    ([exactly(3, 9), exactly(3, 8)], "overlapping_tiers", "tiers[1].quantity"),
    ([between(5, 4, 3)], "backward_tier", "tiers[0].to"),
    ([between(0, 4, 3)], "not_positive", "tiers[0].from"),
    ([between(1, 4, 3) | {"total": 9}], "mixed_tier", "tiers[0].total"),
    ([{"from": 1, "price": 3}], "missing_field", "tiers[0].to"),
    ([{"quantity": 1}], "missing_field", "tiers[0].total"),
    ([{"from_": 1, "to": 2, "price": 3}], "unknown_field", "tiers[0].from_"),
    ([between(1, "4.5", 3)], "off_step", "tiers[0].to"),
    ([between(1, 4, "3.001")], "off_tick", "tiers[0].price"),
    ([exactly(3, "9.001")], "off_tick", "tiers[0].total"),
    ([between(1, 4, "0.99")], "below_price_floor", "tiers[0].price"),
    ([exactly(3, "2.99")], "below_price_floor", "tiers[0].total"),
    ([exactly(3, "300000000.01")], "above_price_cap", "tiers[0].total"),
    ([between(1, 4, "10000000.01")], "price_too_large", "tiers[0].price"),
    ([exactly(3, "30000000.01")], "price_too_large", "tiers[0].total"),
    ([], "invalid_value", "tiers"),
    ([exactly(n, n) for n in range(1, 22)], "invalid_value", "tiers"),
]


@pytest.mark.parametrize("rules", FORMATS, ids=lambda rules: rules["format"])
@pytest.mark.parametrize(("tiers", "code", "field"), BAD_TIERS)
def test_a_bad_tier_is_refused(rules, tiers, code, field):
    rules = engine.read_rules(rules | {"price_floor": 1, "price_cap": 10**8})
    assert refusal(engine.read_terms, rules, {"side": "sell", "tiers": tiers}) == (code, field)


@pytest.mark.parametrize("rules", FORMATS, ids=lambda rules: rules["format"])
def test_stored_tiers_read_back_the_same(rules):
    rules = engine.read_rules(rules)
    terms = engine.read_terms(rules, {"side": "sell", "tiers": [between(1, 4, "2.50"), exactly(6, 13)]})
    assert terms.as_json()["tiers"] == [between("1", "4", "2.5"), exactly("6", "13")]
    assert engine.read_terms(rules, terms.as_json()) == terms
