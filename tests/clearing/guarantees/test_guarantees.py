"""A search of random books backs each guarantee that is given, and a stored book each one that is not."""

import json
import random
from itertools import product
from pathlib import Path
from typing import get_args

import pytest

from marketday.clearing import engine
from marketday.clearing.registry import FORMATS
from tests.clearing.guarantees.promises import BREAKS, RULES, cleared, random_book
from tests.harness.exchange import ok

COUNTEREXAMPLES = json.loads((Path(__file__).parent / "counterexamples.json").read_text())
CLAIMS = {f"{key}: {name}": getattr(rule.guarantees, name) for key, (_, rule) in RULES.items() for name in BREAKS}


@pytest.mark.parametrize("key", RULES)
def test_guarantees_that_are_given_hold_on_random_books(key):
    rng, given = random.Random(key), [name for name in BREAKS if CLAIMS[f"{key}: {name}"]]
    to_trade = 80 if key.startswith(("call", "perishable")) else 20
    while to_trade:
        book = random_book(rng, key)
        result = cleared(book)
        to_trade -= bool(result.volume)
        assert [name for name in given if BREAKS[name](book, result)] == [], book


def test_each_guarantee_that_is_not_given_has_a_counterexample():
    assert sorted(COUNTEREXAMPLES) == sorted(claim for claim, given in CLAIMS.items() if not given)


@pytest.mark.parametrize("claim", COUNTEREXAMPLES)
def test_counterexample_breaks_its_guarantee_under_its_rule(claim):
    book, (key, name) = COUNTEREXAMPLES[claim], claim.split(": ")
    rules = engine.read_rules(book["rules"])
    assert engine.format_of(rules).pricing_rule(rules) is RULES[key][1]
    assert BREAKS[name](book, cleared(book))


@pytest.mark.parametrize("market_format", FORMATS.values(), ids=FORMATS)
def test_any_rules_choose_exactly_one_pricing_rule(market_format):
    model = market_format.rules_model
    choices = {
        name: (False, True) if field.annotation is bool else get_args(field.annotation)
        for name, field in model.model_fields.items()
        if name in ("pricing", "policy", "penalty", "direction")
    }
    for values in product(*choices.values()):
        rules = model.model_construct(**dict(zip(choices, values, strict=True)))
        [rule] = [rule for rule in market_format.pricing_rules if rule.is_chosen_by(rules)]
        can_lose = (market_format.name, getattr(rules, "pricing", None)) == ("graded", "vcg")
        assert market_format.allows_deficit(rules) == can_lose != rule.guarantees.operator_never_loses


def table_row(rule):
    conditions = "".join(f", with `{path}` {json.dumps(value)}" for path, value in rule["when"].items())
    answers = ("yes" if rule["guarantees"][name] else "no" for name in BREAKS)
    proviso = rule["guarantees"]["proviso"]
    cells = [f"`{rule['format']}`", f"`{rule['name']}`{conditions}", *answers, f"`{proviso}`" if proviso else "–"]
    return f"| {' | '.join(cells)} |"


def test_table_in_the_docs_is_what_the_api_serves(exchange):
    page = (Path(__file__).parents[3] / "docs/guarantees.md").read_text()
    rows = [line for line in page.splitlines() if line.startswith(tuple(f"| `{name}` |" for name in FORMATS))]
    assert rows == [table_row(rule) for rule in exchange.operator.items("/pricing-rules")]
    assert len(rows) == len(RULES)


def test_trader_is_told_the_guarantees_of_the_auction_and_not_of_the_markets_later_rules(exchange):
    market = exchange.market({"pricing": "trade_reduction"})
    auction, grower = exchange.auction(market), exchange.member(market)
    ok(exchange.operator.patch(f"/markets/{market}", json={"rules": {"pricing": "uniform"}}))
    rule = ok(grower.get(f"/auctions/{auction}/pricing-rule"))
    assert (rule["name"], rule["guarantees"]["honest_prices_best"]) == ("trade_reduction", True)
