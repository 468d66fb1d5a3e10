"""One perishable clearing against a unit-by-unit reading of its rules, and the verifier against spoilt results."""

import random
from dataclasses import replace
from decimal import Decimal
from itertools import product
from pathlib import Path
from typing import get_args

import pytest

from marketday.clearing import engine
from marketday.clearing.perishable.checks.priority import Turns, check_priority
from marketday.clearing.reading import read_json
from marketday.clearing.result import ZERO, Fill, Reason, Result, Trade
from tests.clearing.books import ask, bid, fills_of, with_fill
from tests.clearing.perishable_books import (
    EXPIRING,
    GROWING,
    LASTING,
    NEXT_AT,
    book,
    clear_by_units,
    fits,
    hour,
    random_orders,
)

POLICIES = ["standard", "deferred"]


@pytest.mark.parametrize("policy", POLICIES)
def test_random_books_match_a_unit_by_unit_clearing(policy):
    rng = random.Random(policy)
    for _ in range(1500):
        rules = {"policy": policy, "k": rng.choice(["0", "0.3", "0.5", "1"]), "penalty": rng.random() < 0.7}
        drawn = book(*random_orders(rng), next_at=NEXT_AT if rng.random() < 0.9 else None, **rules)
        result = engine.clear(drawn)
        trades, penalties = clear_by_units(drawn)
        assert {trade[:2]: (trade.quantity, trade.buy_amount) for trade in result.trades} == trades, drawn
        assert [fill.fee for fill in result.fills] == [penalties[order.id] for order in drawn.orders], drawn


def test_an_expiring_ask_goes_before_a_cheaper_one_that_another_bid_could_take():
    bids = [bid("b1", 60, 1, **LASTING), bid("b2", 45, 1, **LASTING)]
    result = engine.clear(book(*bids, ask("s1", 40, 1, **GROWING), ask("s2", 44, 1, **EXPIRING)))
    assert [trade[:2] for trade in result.trades] == [("b1", "s2"), ("b2", "s1")]


def test_a_lone_bid_takes_the_cheapest_ask():
    result = engine.clear(book(bid("b", 60, 1, **LASTING), ask("s1", 55, 1, **GROWING), ask("s2", 40, 1, **GROWING)))
    assert [trade[:2] for trade in result.trades] == [("b", "s2")]


def test_nothing_waits_when_no_further_clearing_is_planned():
    orders = [bid("b", 60, 5, **LASTING), ask("s", 40, 5, **LASTING)]
    assert (engine.clear(book(*orders)).volume, engine.clear(book(*orders, next_at=None)).volume) == (0, 5)


def test_a_deferred_bid_pays_nothing_when_a_lower_bid_takes_its_ask():
    bids = [bid("b1", 60, 1, **LASTING), bid("b2", 45, 1, **EXPIRING), bid("b3", 39, 1, **LASTING)]
    result = engine.clear(book(*bids, ask("s1", 40, 1, **LASTING), ask("s2", 70, 1, **LASTING), penalty=True))
    assert [(fill.reason, fill.fee) for fill in result.fills[:3]] == [
        ("deferred", 0),
        ("filled", 0),
        ("priced_out", 31),
    ]


def test_each_order_is_told_why_but_no_price():
    bids = [bid("b1", 9, 1, **EXPIRING), bid("b2", 3, 1, **LASTING), bid("b3", 1, 1, **LASTING)]
    bids.append(bid("b4", 2, 1, **EXPIRING))  # It can take s1, which therefore gives way to s2.
    asks = [ask("s1", 2, 1, **LASTING), ask("s2", 5, 1, **EXPIRING), ask("s3", 5, 1, **EXPIRING)]
    result = engine.clear(book(*bids, *asks, ask("s4", 8, 1, **LASTING)))
    assert {fill.order: fill.reason for fill in result.fills} == {
        "b1": "filled",
        "b2": "deferred",
        "b3": "priced_out",
        "b4": "filled",
        "s1": "filled",
        "s2": "filled",
        "s3": "rationed",
        "s4": "priced_out",
    }
    assert {result.buy_price, result.sell_price, *(fill.entry_price for fill in result.fills)} == {None}
    assert engine.clear(book(*asks)).fills[0].reason == "no_counterparty"


def test_an_ask_that_gives_way_and_stays_unsold_is_told_that_it_was_deferred():
    bids = [bid("b1", 9, 1, **LASTING), bid("b2", 3, 1, **LASTING)]
    asks = [ask("s1", 1, 1, **GROWING), ask("s2", 2, 1, **GROWING), ask("s3", 5, 1, **EXPIRING)]
    assert fills_of(engine.clear(book(*bids, *asks)))["s2"].reason == "deferred"


def test_an_order_that_fits_nothing_is_told_so_and_no_other_is():
    rng = random.Random(3)
    for _ in range(500):
        drawn = book(*random_orders(rng, most_orders=6))
        pairs = [(b, a) for b in drawn.orders if b.side == "buy" for a in drawn.orders if a.side == "sell"]
        fitting = {order.id for pair in pairs if fits(*pair) for order in pair}
        told = {fill.order for fill in engine.clear(drawn).fills if fill.reason == "requirements_unmet"}
        assert told == {order.id for pair in pairs for order in pair} - fitting, drawn


def test_a_bid_takes_each_ask_whose_life_holds_its_due_time_among_many():
    rng = random.Random(4)
    for _ in range(60):
        orders = [bid(f"b{n}", rng.randint(3, 9), 2, due_at=hour(rng.randint(18, 60)), **LASTING) for n in range(25)]
        for number, harvest in enumerate(rng.choices(range(8, 60), k=25)):
            life = {"ready_at": hour(harvest), "expires_at": hour(harvest + rng.randint(1, 20))}
            orders.append(ask(f"s{number}", rng.randint(1, 7), 2, **life))
        drawn = book(*orders, penalty=True)
        result, (trades, penalties) = engine.clear(drawn), clear_by_units(drawn)
        assert {trade[:2]: (trade.quantity, trade.buy_amount) for trade in result.trades} == trades, drawn
        assert [fill.fee for fill in result.fills] == [penalties[order.id] for order in drawn.orders], drawn


def test_an_ask_is_neither_passed_over_nor_rationed_by_a_bid_that_it_does_not_fit():
    bids = [bid("today", 9, 1, due_at=hour(18), **LASTING), bid("tomorrow", 1, 1, due_at=hour(40), **LASTING)]
    late = ask("late", 4, 1, ready_at=hour(30), expires_at=hour(50))
    result = engine.clear(book(*bids, late, ask("soon", 4, 1, **GROWING)))
    assert [fill.reason for fill in result.fills] == ["filled", "priced_out", "priced_out", "filled"]


def test_the_largest_numbers_stay_exact():
    most = "999999999999.999999"
    orders = [bid("b", most, most, **EXPIRING), ask("s", 1, most, **EXPIRING)]
    result = engine.clear(book(*orders, price_tick="1e-6", quantity_step="1e-6"))
    assert result.fills[0].amount == Decimal(f"{(10**18 - 1) ** 2}e-12")


def test_the_worked_example_in_the_docs_gives_its_table():
    page = (Path(__file__).parents[2] / "docs/formats/perishable.md").read_text()
    result = engine.clear(engine.read_book(read_json(page.split("```json")[1].split("```")[0])))
    for fill in result.as_json()["fills"]:
        assert "| `{order}` | {quantity} | {amount} | {fee} | `{reason}` |".format(**fill) in page


ORDERS = [
    bid("b1", 9, 4, **EXPIRING),
    bid("b2", 7, 4, **LASTING),
    bid("b3", 1, 2, **LASTING),
    ask("s1", 2, 3, **GROWING),
    ask("s2", 3, 3, **LASTING),
    ask("s3", 8, 2, **EXPIRING),
]
SPOILERS = {
    "dropped trade": lambda r: replace(r, trades=r.trades[:-1]),
    "trade split with nobody": lambda r: replace(
        r,
        volume=r.volume + r.trades[0].quantity,
        trades=(
            r.trades[0]._replace(buy_order=None, buy_amount=ZERO),
            r.trades[0]._replace(sell_order=None, sell_amount=ZERO),
            *r.trades[1:],
        ),
    ),
    "quantity": lambda r: with_fill(r, "b1", quantity=Decimal(5)),
    "amount": lambda r: with_fill(r, "s1", amount=r.fills[3].amount + 1),
    "fee on a bid": lambda r: with_fill(
        replace(r, operator_balance=r.operator_balance + 1), "b2", fee=r.fills[1].fee + 1
    ),
    "fee on an ask": lambda r: with_fill(replace(r, operator_balance=r.operator_balance + 1), "s1", fee=Decimal(1)),
    "waived penalty": lambda r: with_fill(replace(r, operator_balance=r.operator_balance - 2), "b3", fee=ZERO),
    "entry price": lambda r: with_fill(r, "b3", entry_price=Decimal(3)),
    "price": lambda r: replace(r, buy_price=Decimal(9)),
    "welfare": lambda r: replace(r, welfare=r.welfare + 1),
}


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize("spoil", SPOILERS.values(), ids=SPOILERS)
def test_verifier_rejects_a_spoilt_result(policy, spoil):
    honest = book(*ORDERS, policy=policy, penalty=True)
    assert engine.verify(honest, spoil(engine.clear(honest)))


@pytest.mark.parametrize("other", [{"k": "0.5"}, {"policy": "standard"}, {"penalty": True}, {"next_at": None}], ids=str)
def test_verifier_rejects_a_result_that_adds_up_under_other_rules(other):
    assert engine.verify(book(*ORDERS), engine.clear(book(*ORDERS, **other)))


def test_verifier_rejects_every_other_reason():
    rng = random.Random(2)
    for _ in range(40):
        drawn = book(*random_orders(rng))
        result = engine.clear(drawn)
        for fill, reason in product(result.fills, get_args(Reason)):
            assert bool(engine.verify(drawn, with_fill(result, fill.order, reason=reason))) == (reason != fill.reason)


def every_allocation(orders):
    """Each way to trade within the orders' quantities, whatever their prices. Money is left out."""
    pairs = [(b, a) for b in orders if b.side == "buy" for a in orders if a.side == "sell"]
    for sizes in product(*(range(int(min(b.quantity, a.quantity)) + 1) for b, a in pairs)):
        trades = [Trade(b.id, a.id, size, ZERO, ZERO) for (b, a), size in zip(pairs, sizes, strict=True) if size]
        fills = [Fill(o.id, sum(t.quantity for t in trades if o.id in t[:2]), ZERO, "rationed") for o in orders]
        if all(fill.quantity <= order.quantity for fill, order in zip(fills, orders, strict=True)):
            yield Result(ZERO, None, None, ZERO, ZERO, tuple(fills), tuple(trades))


@pytest.mark.parametrize("policy", POLICIES)
def test_verifier_accepts_the_right_allocation_and_no_other(policy):
    rng = random.Random(policy)
    for _ in range(400):
        drawn = book(*random_orders(rng, most_orders=6, most_quantity=2), policy=policy)
        accepted = [
            {trade[:2]: trade.quantity for trade in result.trades}
            for result in every_allocation(drawn.orders)
            if not any(check_priority(Turns(drawn, result)))
        ]
        assert accepted == [{pair: quantity for pair, (quantity, _) in clear_by_units(drawn)[0].items()}], drawn
