"""Simulated traders take part in practice markets, and in no other."""

from datetime import UTC, datetime, timedelta
from decimal import Decimal
from itertools import product
from typing import get_args

import pytest

from marketday.clearing import engine
from marketday.clearing.registry import FORMATS
from marketday.simulation.strategies import SELLERS_ONLY, Strategy
from marketday.simulation.traders.terms import FirstAuction, Habits, OrderIntent, write_terms
from tests.harness.exchange import Client, market_fields, ok, refusal
from tests.harness.processes import wait_until
from tests.harness.sale import new_sale

HABITS = {"side": "sell", "typical_price": "10", "typical_quantity": "50"}
TENDER = {"format": "tender", "direction": "buy", "quantity": 100, "reserve_total": 2000}
RULES = [
    {"format": "call"},
    {"format": "blend", "products": ["a", "b", "c"], "freight_rate": "0.1"},
    {"format": "perishable", "penalty": True},
    {"format": "discount"},
    {"format": "graded", "attributes": {"class": {"labels": ["II", "I"]}, "size": {}}},
    {"format": "graded", "attributes": {"crop": {"labels": ["kale", "leek"], "ordered": False}}},
    {"format": "graded", "waste": {"attribute": "size", "penalty": 1, "offcuts": True}},
    TENDER,
    {"format": "tender", "direction": "sell", "quantity": 100},
]
GRIDS = [{}, {"price_tick": 5, "quantity_step": 50, "price_floor": 10, "price_cap": 10}]


def add(exchange, market, **habits):
    return exchange.operator.post(f"/markets/{market}/simulated-traders", json=HABITS | habits)


def wait_for_orders(exchange, market, count):
    wait_until(lambda: sum(event["type"] == "order.placed" for event in exchange.operator.events(market)) == count)


def test_orders_are_valid_in_every_format_with_every_strategy():
    assert {rules["format"] for rules in RULES} == set(FORMATS)
    for stated, grid, strategy, number in product(RULES, GRIDS, get_args(Strategy), range(5)):
        rules = engine.read_rules(stated | grid)
        for side in set(engine.sides_of(rules)) - ({"buy"} if strategy in SELLERS_ONLY else set()):
            habits = Habits(**HABITS | {"side": side, "strategy": strategy, "near": {"lat": 90, "lon": 180}})
            intent = OrderIntent(
                rules, habits, f"trader {number}", FirstAuction(number, datetime.now(UTC), timedelta(hours=1))
            )
            assert engine.read_terms(rules, write_terms(intent)).side == side


def test_a_simulated_bid_is_due_while_the_asks_of_its_auction_are_fresh():
    rules = engine.read_rules({"format": "perishable"})
    first_auction = FirstAuction(1, datetime.now(UTC), timedelta(hours=1))
    bid, ask = (
        write_terms(OrderIntent(rules, Habits(**HABITS | {"side": s}), s, first_auction)) for s in ("buy", "sell")
    )
    assert ask["ready_at"] <= bid["due_at"] <= ask["expires_at"]


def test_person_trades_with_simulated_traders_until_they_are_stopped(exchange):
    market = exchange.market(practice=True)
    first, person = exchange.auction(market), exchange.member(market)
    stopped, kept = ok(add(exchange, market, count=2))["items"]
    wait_for_orders(exchange, market, 2)
    ok(person.bid(first, 20, 1000))
    exchange.finish(first)
    assert {contract["seller_id"] for contract in person.items("/contracts")} == {
        stopped["trader_id"],
        kept["trader_id"],
    }

    ok(exchange.operator.delete(f"/markets/{market}/simulated-traders/{stopped['trader_id']}"))
    assert exchange.operator.items(f"/markets/{market}/simulated-traders") == [kept]
    second = exchange.auction(market)
    wait_for_orders(exchange, market, 4)
    exchange.finish(second)
    assert [order["trader"] for order in exchange.book(second)["orders"]] == [kept["trader_id"]]


def test_conceding_seller_lowers_what_is_left_from_auction_to_auction(exchange):
    market = exchange.market({"format": "perishable"}, practice=True)
    [seller] = ok(add(exchange, market, strategy="conceding"))["items"]
    key = ok(exchange.operator.post(f"/traders/{seller['trader_id']}/keys", json={}))["key"]
    prices = []
    for placed in (1, 2):
        auction = exchange.auction(market)
        wait_for_orders(exchange, market, placed)
        prices += [Decimal(o["price"]) for o in Client(exchange.url, key).orders(auction) if o["id"] == "simulated-1"]
        exchange.finish(auction)
    assert prices[1] == pytest.approx(prices[0] * 2 / 3, abs=Decimal("0.02"))


def test_simulated_traders_play_a_tatonnement_to_its_end_by_themselves(exchange):
    rounds = {"kind": "tatonnement", "band": "0.2", "recess_seconds": 0}
    market = exchange.market({"format": "blend"}, practice=True, rounds=rounds)
    for side in ("buy", "sell"):
        ok(add(exchange, market, side=side, count=4))
    auction = exchange.auction(market)
    wait_for_orders(exchange, market, 8)
    assert exchange.finish(auction)["round"] > 1
    first, *_, last = exchange.operator.items(f"/auctions/{auction}/rounds")
    assert Decimal(last["volume"]) > Decimal(first["volume"])


def test_real_market_takes_no_simulated_trader_by_any_way(exchange, market):
    practice, operator = exchange.market(practice=True), exchange.operator
    assert refusal(add(exchange, market))[:2] == (409, "practice_only")
    [simulated] = ok(add(exchange, practice))["items"]
    trader, person = simulated["trader_id"], exchange.member(practice)
    ok(operator.delete(f"/markets/{practice}/simulated-traders/{trader}"))

    as_member = operator.put(f"/markets/{market}/members/{trader}", json={"sides": ["sell"]})
    as_owner = operator.post("/markets", json=market_fields(TENDER, owner_id=trader))
    assert refusal(as_member)[:2] == refusal(as_owner)[:2] == (409, "practice_only")
    assert refusal(operator.patch(f"/markets/{practice}", json={"practice": False}))[1] == "unknown_field"
    copy = ok(operator.post(f"/markets/{practice}/copy", json={"name": "For real"}))["id"]
    assert [member["trader_id"] for member in operator.items(f"/markets/{copy}/members")] == [person.id]


@pytest.mark.parametrize(
    ("rules", "habits", "code", "field"),
    [
        (TENDER, {"side": "buy"}, "wrong_side", "side"),
        (None, {"side": "buy", "strategy": "modest"}, "sellers_only", "strategy"),
        (None, {"typical_price": "4.255"}, "off_tick", "typical_price"),
        (None, {"count": 51}, "invalid_value", "count"),
        (RULES[1], {}, "missing_field", "near"),
        ({"format": "discount"}, {"typical_quantity": 10**6}, "orders_would_be_refused", None),
    ],
)
def test_habits_that_cannot_work_are_refused_at_once(exchange, rules, habits, code, field):
    assert refusal(add(exchange, exchange.market(rules, practice=True), **habits)) == (422, code, field)


def orders_sent(exchange, market, count):
    auction = exchange.auction(market)
    wait_for_orders(exchange, market, count)
    exchange.finish(auction)
    return exchange.book(auction)["orders"]


def test_in_a_sale_each_trades_its_own_products_at_their_prices_and_some_bids_are_either_or(exchange):
    market = new_sale(exchange, practice=True)
    ok(add(exchange, market, commodities=["basil"], typical_prices={"basil": "1000"}))
    ok(add(exchange, market, side="buy", count=25))
    book = orders_sent(exchange, market, 1 + 25 * 3)
    [ask] = [order for order in book if order["side"] == "sell"]
    assert ask["commodity"] == "basil"
    assert 700 < Decimal(ask["price"]) < 1300
    linked = {(order["commodity"], other["commodity"]) for order in book for other in order.get("alternatives", ())}
    assert linked
    assert linked <= {("large", "medium"), ("medium", "large")}


def test_bids_stay_plain_where_the_rules_allow_no_alternatives(exchange):
    market = new_sale(exchange, rules={"pricing": "marginal"}, practice=True)
    ok(add(exchange, market, side="buy", count=10))
    assert not any("alternatives" in order for order in orders_sent(exchange, market, 10 * 3))


def test_lasting_orders_of_a_sale_get_a_new_price_in_their_own_product(exchange):
    market = new_sale(exchange, rules={"format": "perishable"}, practice=True)
    ok(add(exchange, market, strategy="conceding", commodities=["large", "basil"], typical_prices={"basil": "1000"}))
    first = exchange.auction(market)
    wait_for_orders(exchange, market, 2)
    exchange.finish(first)
    exchange.auction(market)
    wait_until(lambda: sum(event["type"] == "order.amended" for event in exchange.operator.events(market)) == 2)
    amended = exchange.sql(f"""SELECT terms->>'commodity', (terms->>'price')::numeric > 100 FROM orders o
        JOIN auctions a ON a.id = o.auction_id WHERE a.market_id = '{market}' AND revision = 2""")
    assert sorted(map(tuple, amended)) == [("basil", True), ("large", False)]


def test_unknown_product_is_refused(exchange):
    market = new_sale(exchange, practice=True)
    assert refusal(add(exchange, market, commodities=["figs"])) == (422, "unknown_commodity", "commodities")
