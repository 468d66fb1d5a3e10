"""Seeded random blend books against brute force and other solvers, and the verifier against spoilt results."""

import itertools
import math
import random
from dataclasses import replace
from decimal import Decimal

import pytest
from scipy.optimize import linprog

from marketday.clearing import engine
from marketday.clearing.blend.mechanism import optimum
from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.fallback import solve_with_clarabel
from marketday.clearing.blend.mechanism.problem import Problem
from tests.clearing import books
from tests.clearing.blend_books import KINDS, bid, book, lot, quote, random_book
from tests.clearing.books import fills_of, with_fill

SEEDS = range(15)


@pytest.mark.parametrize("kind", KINDS)
def test_tuned_solver_and_clarabel_find_the_same_welfare(kind):
    solvers = []
    for seed in SEEDS:
        problem = Problem(random_book(kind, seed))
        tuned, solver = optimum.find_optimum(problem, Deadline(10))
        expected = optimum.welfare(problem, solve_with_clarabel(problem, Deadline(10)))
        assert optimum.welfare(problem, tuned) == pytest.approx(expected, abs=1e-3 * problem.curves.maximum.max())
        solvers.append(solver)
    assert solvers.count("structured") >= len(SEEDS) - 2


@pytest.mark.parametrize("kind", KINDS)
def test_prices_do_not_depend_on_the_solver(kind, monkeypatch):
    def prices(seed):
        return [(fill.assigned_price, fill.entry_price) for fill in engine.clear(random_book(kind, seed)).fills]

    tuned = [prices(seed) for seed in SEEDS]
    monkeypatch.setattr(optimum, "TOLERANCE", -1)
    for seed, expected in zip(SEEDS, tuned, strict=True):
        assert prices(seed) == expected, seed


def test_welfare_is_the_most_that_any_whole_flows_give():
    rng = random.Random(1)
    for _ in range(40):
        bids, asks = ([(rng.randint(low, low + 5), rng.randint(1, 3)) for _ in range(2)] for low in (5, 2))
        costs = {pair: rng.randint(0, 3) for pair in itertools.product(range(2), repeat=2)}
        best = max(
            sum(q * (bids[b][0] - asks[s][0] - costs[b, s]) for q, (b, s) in zip(flows, costs, strict=True))
            for flows in itertools.product(range(4), repeat=4)
            if all(sum(flows[2 * n : 2 * n + 2]) <= bids[n][1] and sum(flows[n::2]) <= asks[n][1] for n in range(2))
        )
        orders = [
            make(f"{side}{n}", points[n]) for make, side, points in ((bid, "b", bids), (lot, "s", asks)) for n in (0, 1)
        ]
        quotes = [quote(f"s{s}", f"b{b}", cost) for (b, s), cost in costs.items()]
        assert engine.clear(book(*orders, freight=quotes, freight_rate=None)).welfare == best


def test_one_product_without_freight_clears_like_a_call_market():
    rng = random.Random(2)
    for _ in range(60):
        limits = [(f"o{n}", rng.randint(3, 8), rng.randint(1, 3) * 10) for n in range(rng.randint(2, 8))]
        call = engine.clear(books.book(*((books.bid, books.ask)[n % 2](*limit) for n, limit in enumerate(limits))))
        blend = engine.clear(book(*((bid, lot)[n % 2](id, point) for n, (id, *point) in enumerate(limits))))
        assert (blend.volume, blend.sell_price, blend.welfare) == (call.volume, call.sell_price, call.welfare)
        for ours, theirs in zip(blend.fills, call.fills, strict=True):
            assert abs(ours.quantity - theirs.quantity) <= 3  # The two hand out odd steps differently.
            assert ours.entry_price == theirs.entry_price


def best_offer(market, fills, seller):
    """The most that a unit of a lot is worth to anyone: one plain linear programme for each buyer."""

    def price(order):
        start = [order.schedule[0], *(point for point in order.schedule if not point.quantity)][-1].price
        return start if fills[order.id].assigned_price is None else fills[order.id].assigned_price

    freight, offers = {(q.buy_order, q.sell_order): q.cost for q in market.freight}, [-math.inf]
    for buyer in (order for order in market.orders if (order.id, seller.id) in freight):
        lots = [order for order in market.orders if (buyer.id, order.id) in freight]
        losses = [freight[buyer.id, s.id] - price(buyer) + (0 if s is seller else price(s)) for s in lots]
        rows = [[0] * len(lots)]
        for product, limit in (buyer.recipe or {}).items():
            rows += [
                [limit.min - s.composition[product] for s in lots],
                [s.composition[product] - limit.max for s in lots],
            ]
        # A cent on the other lots keeps rounded prices from making them look profitable without end.
        losses = [float(loss) + (0 if s is seller else 0.01) for loss, s in zip(losses, lots, strict=True)]
        answer = linprog(losses, rows, [0] * len(rows), bounds=[(1, 1) if s is seller else (0, None) for s in lots])
        offers += [-answer.fun] if answer.success else []
    return max(offers)


@pytest.mark.parametrize("kind", ["plain", "exact_recipes", "impossible_recipes"])
def test_unsold_lot_is_told_the_best_offer_of_any_buyer(kind):
    told = 0
    for seed in range(25):
        market = random_book(kind, seed)
        fills = fills_of(engine.clear(market))
        for seller in (order for order in market.orders if order.side == "sell"):
            if (fill := fills[seller.id]).assigned_price is None:
                found = -math.inf if fill.entry_price is None else float(fill.entry_price)
                assert found == pytest.approx(best_offer(market, fills, seller), abs=0.3), seed
                told += fill.entry_price is not None
    assert told


def market_with(buyer=None, cheap=None, tart=None, freight=(), **rules):
    return book(
        bid("b", (20, 100), recipe={"tart": {"min": 0.3}}) | (buyer or {}),
        lot("cheap", (4, 200), composition={"sweet": 1}) | (cheap or {}),
        lot("dear", (6, 200), composition={"sweet": 1}),
        lot("tart", (8, 200), composition={"tart": 1}) | (tart or {}),
        products=["sweet", "tart"],
        freight=freight,
        **rules,
    )


def points(*pairs):
    return {"schedule": bid("", *pairs)["schedule"]}


QUOTES = [quote(seller, "b", 1) for seller in ("cheap", "dear", "tart")]


@pytest.mark.parametrize(
    ("mistaken", "true", "finding"),
    [
        ({"buyer": points((20, 101))}, {}, "more than it asked"),
        ({"buyer": {"recipe": {"tart": {"min": 0.26}}}}, {}, "misses its recipe"),
        ({}, {"buyer": {"lots": {"cheap": {"excluded": True}}}}, "is excluded"),
        ({"freight": QUOTES, "freight_rate": None}, {}, "lowest freight"),
        ({"cheap": points((7, 200))}, {}, "not that of the cheapest mix"),
        ({"tart": points((9, 200))}, {}, "do not lie on its schedule"),
        ({"tart": points((7, 200))}, {}, "worse than its limit"),
        ({}, {"buyer": points((4, 100))}, "worse than its limit"),
        ({"buyer": points((4, 100))}, {}, "could afford a mix"),
        ({"buyer": {"recipe": {"tart": {"min": 0.6}, "sweet": {"min": 0.6}}}}, {}, "told wrongly"),
    ],
)
def test_verifier_rejects_the_result_of_a_misread_book(mistaken, true, finding):
    findings = engine.verify(market_with(**true), engine.clear(market_with(**mistaken)))
    assert any(finding in text for text in findings), findings


@pytest.mark.parametrize(
    "spoil",
    [
        lambda result: replace(result, welfare=result.welfare + 1),
        lambda result: replace(result, sell_price=Decimal(4)),
        lambda result: replace(result, trades=tuple(trade._replace(carrier="other") for trade in result.trades)),
        lambda result: with_fill(result, "b", assigned_price=Decimal("5.25")),
        lambda result: with_fill(result, "b", reason="rationed"),
        lambda result: with_fill(result, "cheap", assigned_price=None),
        lambda result: with_fill(result, "dear", entry_price=Decimal(7)),
    ],
)
def test_verifier_rejects_a_spoilt_figure(spoil):
    assert engine.verify(market_with(), spoil(engine.clear(market_with())))
