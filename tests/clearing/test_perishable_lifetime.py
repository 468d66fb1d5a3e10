"""A perishable order from its arrival to its expiry, through the hooks that the exchange uses."""

import random
from collections import Counter
from decimal import Decimal

import pytest

from marketday.clearing import engine
from marketday.clearing.capabilities import Standing
from marketday.clearing.faults import Fault
from marketday.clearing.perishable.format import PerishableFormat
from tests.clearing.books import ask, bid
from tests.clearing.perishable_books import AT, LASTING, book, hour, moment

FORMAT = PerishableFormat()
RULES = engine.read_rules({"format": "perishable", "price_floor": 1, "penalty": True})
NEW = Standing(None, Decimal(0), Decimal(0))
ASK = {"side": "sell", "price": "10", "quantity": "5", "expires_at": hour(20)}
BID = ASK | {"side": "buy"}


def entry_at(hours, terms, standing=NEW):
    return engine.book_entry(RULES, engine.read_terms(RULES, terms).as_json(), standing, moment(hours))


@pytest.mark.parametrize(
    ("fall", "prices"),
    [
        ({}, ["10", "10", "10", "10", "10"]),
        ({"ready_at": hour(8), "harvest_price": 7}, ["10", "7", "7", "7", "7"]),
        ({"ready_at": hour(8), "expiry_price": 6}, ["10", "10", "9.67", "8.67", "6"]),
        ({"falls_from": hour(0), "expiry_price": 5}, ["8.25", "8", "7.75", "7", "5"]),
        ({"ready_at": hour(8), "harvest_price": 7, "expiry_price": 1}, ["10", "7", "6.5", "5", "1"]),
        (
            {"ready_at": hour(8), "harvest_price": 7, "expiry_price": 2, "falls_from": hour(10)},
            ["10", "7", "7", "6", "2"],
        ),
    ],
)
def test_an_ask_falls_by_whole_ticks_to_the_limit_of_its_extent(fall, prices):
    assert [entry_at(hours, ASK | fall)["price"] for hours in (7, 8, 9, 12, 20)] == prices
    assert FORMAT.extent(RULES, engine.read_terms(RULES, ASK | fall)) == (Decimal(prices[-1]), 5, 0)


def test_a_due_time_goes_into_the_book_and_is_left_out_where_there_is_none():
    assert entry_at(9, BID | {"due_at": hour(30)})["due_at"] == "2027-03-02T06:00:00Z"
    assert "due_at" not in entry_at(9, BID | {"due_at": None})


def test_an_order_lapses_after_its_expiry_or_once_filled():
    assert entry_at(20, ASK, NEW._replace(filled=Decimal(4)))["quantity"] == "1"
    assert entry_at(20.001, ASK) is None
    assert entry_at(9, ASK, NEW._replace(filled=Decimal(5))) is None


@pytest.mark.parametrize("next_at", [None, moment(8), moment(9)])
def test_no_order_waits_for_a_clearing_that_is_unplanned_or_overdue(next_at):
    assert FORMAT.book_times(moment(9), next_at) == {"at": AT, "next_at": None}


@pytest.mark.parametrize(("penalty", "most_owed"), [(False, 50), (True, 100)])
def test_the_penalty_is_warned_of_and_counts_against_credit(penalty, most_owed):
    rules = engine.read_rules({"format": "perishable", "penalty": penalty})
    assert FORMAT.extent(rules, engine.read_terms(rules, BID)).most_owed == most_owed
    assert (("buyer_penalty", "traders") in [caution[:2] for caution in FORMAT.cautions(rules)]) == penalty


@pytest.mark.parametrize(
    ("terms", "code", "field"),
    [
        (ASK | {"expires_at": hour(9)}, "expiry_in_past", "expires_at"),
        (ASK | {"expires_at": "2027-03-01T20:00"}, "time_without_offset", "expires_at"),
        (ASK | {"quantity": 2}, "already_filled", "quantity"),
        (ASK | {"quantity": "3.5"}, "off_step", "quantity"),
        (ASK | {"price": "4.255"}, "off_tick", "price"),
        (ASK | {"ready_at": hour(21)}, "harvest_after_expiry", "ready_at"),
        (BID | {"ready_at": hour(12)}, "wrong_side", "ready_at"),
        (ASK | {"due_at": hour(20)}, "wrong_side", "due_at"),
        (BID | {"due_at": hour(19)}, "due_before_expiry", "due_at"),
        (BID | {"expiry_price": 5, "falls_from": AT}, "wrong_side", "expiry_price"),
        (BID | {"price": 10**6, "quantity": 10**6}, "quantity_too_large", "quantity"),
        (BID | {"penalties_paid": 50}, "unknown_field", "penalties_paid"),
        (ASK | {"harvest_price": 5}, "missing_field", "ready_at"),
        (ASK | {"expiry_price": 5}, "missing_field", "falls_from"),
        (ASK | {"falls_from": AT}, "missing_field", "expiry_price"),
        (ASK | {"ready_at": AT, "harvest_price": 11}, "price_rises", "harvest_price"),
        (ASK | {"ready_at": AT, "harvest_price": 5, "expiry_price": 6}, "price_rises", "expiry_price"),
        (ASK | {"ready_at": AT, "expiry_price": 0}, "below_price_floor", "expiry_price"),
        (ASK | {"falls_from": hour(20), "expiry_price": 5}, "fall_after_expiry", "falls_from"),
        (
            ASK | {"ready_at": hour(12), "harvest_price": 6, "expiry_price": 5, "falls_from": AT},
            "fall_before_harvest",
            "falls_from",
        ),
    ],
)
def test_bad_terms_are_refused_on_arrival(terms, code, field):
    with pytest.raises(Fault) as refusal:
        FORMAT.check_arrival(RULES, engine.read_terms(RULES, terms), NEW._replace(filled=Decimal(2)), moment(9))
    assert (refusal.value.code, refusal.value.field) == (code, field)


@pytest.mark.parametrize(
    ("order", "next_at", "code", "field"),
    [
        (bid("b", 5, 1, **LASTING), AT, "next_clearing_not_later", "next_at"),
        (bid("b", 5, 1, expires_at=hour(8)), None, "expiry_in_past", "orders[0].expires_at"),
        (bid("b", 5, 1, filled="0.5", **LASTING), None, "off_step", "orders[0].filled"),
        (bid("b", 5, 1, penalties_paid="0.5", **LASTING), None, "off_tick", "orders[0].penalties_paid"),
        (ask("s", 5, 1, penalties_paid=1, **LASTING), None, "wrong_side", "orders[0].penalties_paid"),
        (ask("s", 5, 1, expiry_price=1, **LASTING), None, "unknown_field", "orders[0].expiry_price"),
    ],
)
def test_a_bad_book_is_refused(order, next_at, code, field):
    with pytest.raises(Fault) as refusal:
        book(order, next_at=next_at)
    assert (refusal.value.code, refusal.value.field) == (code, field)


def test_penalty_given_as_an_amount_is_refused():
    with pytest.raises(Fault) as refusal:
        engine.read_rules({"format": "perishable", "penalty": 1})
    assert (refusal.value.code, refusal.value.field) == ("invalid_value", "penalty")


def random_terms(rng, side, now):
    price, life = rng.randint(4, 12), rng.randint(1, 8)
    terms = {"side": side, "price": price, "quantity": rng.randint(1, 12) / 2, "expires_at": hour(now + life)}
    if side == "sell" and rng.random() < 0.7:
        terms["ready_at"] = hour(now + rng.randrange(life))
        terms |= rng.choice([{}, {"harvest_price": 4}, {"expiry_price": 2}, {"harvest_price": 3, "expiry_price": 0}])
    return terms


def run_market(rng, rules):
    """Thirty hourly clearings. Amendments ignore what has traded, as a stale one would.

    Yields each fill with its order's terms, and the order's standing before and after it.
    """
    stored, standings = {}, {}
    for now in range(30):
        for name in (f"o{max(0, 2 * now + rng.randint(-8, 2))}" for _ in range(4)):
            side = stored[name].side if name in stored else rng.choice(["buy", "sell"])
            terms = engine.read_terms(rules, random_terms(rng, side, now))
            try:
                FORMAT.check_arrival(rules, terms, standings.setdefault(name, NEW), moment(now))
            except Fault:
                continue
            stored.pop(name, None)
            stored[name] = terms
        at = moment(now + 1)
        entries = {name: engine.book_entry(rules, t.as_json(), standings[name], at) for name, t in stored.items()}
        orders = [entry | {"id": name} for name, entry in entries.items() if entry]
        times = FORMAT.book_times(at, moment(now + 2) if now < 29 else None)
        for fill in engine.clear(engine.read_book({"rules": rules.model_dump(), "orders": orders} | times)).fills:
            assert at <= stored[fill.order].expires_at
            before = standings[fill.order]
            standings[fill.order] = Standing(None, before.filled + fill.quantity, before.fees + fill.fee)
            yield fill, stored[fill.order], before, standings[fill.order]


@pytest.mark.parametrize("policy", ["standard", "deferred"])
def test_over_many_clearings_nothing_is_sold_twice_and_penalties_stay_under_their_cap(policy):
    rng, seen = random.Random(policy), Counter()
    rules = engine.read_rules(
        {"format": "perishable", "policy": policy, "penalty": True, "k": "0.5", "quantity_step": "0.5"}
    )
    for _ in range(20):
        for fill, terms, before, after in run_market(rng, rules):
            assert after.filled <= terms.quantity
            assert (fill.reason == "filled") == (after.filled == terms.quantity)
            if terms.side == "sell":
                assert fill.amount >= FORMAT.extent(rules, terms).limit_price * fill.quantity
            if fill.fee:
                assert after.fees <= terms.price * terms.quantity
                seen["cap reached after a fill"] += bool(before.filled and after.fees == terms.price * terms.quantity)
            seen["carried over"] += bool(before.filled and fill.quantity)
    assert seen["cap reached after a fill"]
    assert seen["carried over"]
