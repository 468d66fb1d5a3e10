"""With either-or orders, `uniform` pricing promises what it does without them, and no more."""

import random

from marketday.clearing.registry import FORMATS
from tests.clearing.either_or_brute_force import best_mixes, limits_of, merit, mix_of, random_book, sign_of
from tests.clearing.guarantees.promises import BREAKS, cleared

[UNIFORM] = [rule.guarantees for rule in FORMATS["call"].pricing_rules if rule.name == "uniform"]


def gain(order, result):
    """At the prices in `order`, whatever was sent."""
    [fill] = [fill for fill in result.fills if fill.order == order["id"]]
    return merit([order], [mix_of(order, result)])[0] - sign_of(order) * fill.amount - fill.fee


def lie_pays(book, result):
    for truth in book["orders"]:
        lie = truth | {"price": max(0, limits_of(truth)[truth["commodity"]] - sign_of(truth))}
        after = cleared(book | {"orders": [lie if order is truth else order for order in book["orders"]]})
        if gain(truth, after) > gain(truth, result):
            return True
    return False


JUDGES = BREAKS | {
    "honest_prices_best": lie_pays,
    "no_trader_loses": lambda book, result: any(gain(order, result) < 0 for order in book["orders"]),
    "efficient": lambda book, result: result.welfare < merit(book["orders"], best_mixes(book))[0],
}


def test_random_books_break_exactly_the_guarantees_that_uniform_pricing_does_not_give():
    rng, broken = random.Random(0), set()
    for _ in range(150):
        book = random_book(rng)
        result = cleared(book)
        broken.update([name for name in JUDGES.keys() - broken if JUDGES[name](book, result)])
    assert broken == {name for name in JUDGES if not getattr(UNIFORM, name)}
