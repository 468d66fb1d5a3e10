"""Whole auctions, with no server."""

import random
from decimal import Decimal

import pytest

from benchmarks.blend_books import regional_book
from marketday.clearing import engine
from marketday.clearing.faults import Fault
from marketday.rounds.tatonnement.activity import check_change
from marketday.rounds.tatonnement.course import take_close
from marketday.rounds.tatonnement.kind import Tatonnement
from marketday.rounds.tatonnement.moves import raise_quantity
from marketday.rounds.tatonnement.offline import run_with_proxies, shaded, true_welfare
from marketday.rounds.tatonnement.stopping import judge_round


@pytest.mark.parametrize(
    ("number", "changed", "before", "now", "ending"),
    [
        (1, 2, {}, {"a": 10}, None),
        (1, 0, {}, {}, None),
        (2, 0, {"a": 10}, {"a": 10}, "no_change"),
        (2, 1, {"a": 10, "b": 20}, {"a": 11, "b": 19}, "prices_settled"),
        (2, 1, {"a": 10, "b": 20}, {"a": 10, "b": 18}, None),
        (2, 1, {"a": 10, "b": 20}, {"a": 10, "b": None}, "prices_settled"),
        (2, 1, {"a": 10, "b": None}, {"a": 10, "b": 20}, None),
        (5, 1, {"a": 10}, {"a": 20}, "max_rounds"),
    ],
)
def test_the_three_stopping_rules(number, changed, before, now, ending):
    prices = ({order: price and Decimal(price) for order, price in each.items()} for each in (before, now))
    assert judge_round(Tatonnement(band=2, max_rounds=5), number, changed, *prices).ending == ending


@pytest.mark.parametrize("band", ["0.5", "3"])
def test_proxies_reach_the_welfare_of_one_sealed_round(band):
    true = engine.read_book(regional_book(20, 5, 3))
    opening = true.with_orders(
        tuple(o.model_copy(update={"schedule": shaded(true.rules, o.schedule, Decimal("0.7"))}) for o in true.orders)
    )
    played = list(run_with_proxies(opening, {o.id: o.schedule for o in true.orders}, Tatonnement(band=band)))
    best = engine.clear(true)
    assert true_welfare(true, best.trades) == pytest.approx(float(best.welfare), abs=0.01)
    first, last = (true_welfare(true, played[index].result.trades) / float(best.welfare) for index in (0, -1))
    assert played[-1].progress.ending != "max_rounds"
    assert first < 0.999 < last


@pytest.mark.parametrize("seed", range(8))
def test_any_run_of_allowed_raises_ends_without_the_round_limit(seed):
    """A round goes on only if a price leaves its band, and the bands soon fix all that could move it."""
    rng, settings = random.Random(seed), Tatonnement(band=2, max_rounds=200)

    def order(name, side):
        prices = (5, 24, 25) if side == "sell" else (25, 6, 5)
        schedule = [{"price": p, "quantity": q} for p, q in zip(prices, (0, rng.randint(5, 30), 1000), strict=True)]
        return {"id": name, "side": side, "schedule": schedule}

    orders = [order(f"{side}{n}", side) for side in ("buy", "sell") for n in range(2)]
    book = engine.read_book({"rules": {"format": "blend", "price_tick": 1}, "orders": orders})
    limits, changed = {}, len(orders)
    for number in range(1, 22):  # There are 21 prices, and each round that goes on fixes one more at least.
        progress, limits = take_close(settings, number, limits, changed, book, engine.clear(book))
        if progress.ending:
            break
        moved = list(book.orders)
        for _ in range(12):
            standing = moved[index := rng.randrange(len(moved))]
            point = Decimal(rng.randint(5, 25)), Decimal(rng.randint(1, min(1000, 60 * number)))
            try:
                moved[index] = raise_quantity(book.rules, limits[standing.id], standing, *point)
            except Fault:
                continue
            check_change(book.rules, settings, limits[standing.id], standing, moved[index])
        changed = sum(new != old for new, old in zip(moved, book.orders, strict=True))
        book = book.with_orders(tuple(moved))
    assert progress.ending in ("no_change", "prices_settled")
