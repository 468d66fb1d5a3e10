"""In a perishable market, what is unfilled goes on to the next auction."""

import pytest

from tests.harness.exchange import in_seconds, ok, refusal
from tests.harness.processes import wait_until

TOMORROW = in_seconds(86_400)


@pytest.fixture
def market(exchange):
    return exchange.market({"format": "perishable", "policy": "standard"})


def test_partial_fill_carries_over_and_is_never_sold_twice(exchange, market, auction, grower, procurer):
    placed = ok(grower.ask(auction, 4, 10, expires_at=TOMORROW))
    ok(procurer.bid(auction, 5, 6, expires_at=TOMORROW))
    exchange.finish(auction)

    second = exchange.auction(market)
    assert grower.orders(second) == [placed | {"filled": "6"}]
    assert procurer.orders(second) == []
    assert refusal(grower.ask(second, 4, 6, expires_at=TOMORROW))[1] == "already_filled"
    ok(grower.ask(second, 3, 10, expires_at=TOMORROW))
    ok(procurer.bid(second, 5, 50, expires_at=TOMORROW))
    exchange.finish(second)
    assert [contract["quantity"] for contract in grower.items("/contracts")] == ["4", "6"]
    assert grower.orders(exchange.auction(market)) == []


def test_book_stays_sealed_while_one_of_its_orders_lives(exchange, market, auction, grower, procurer):
    ok(grower.ask(auction, 4, 10, expires_at=TOMORROW))
    ok(procurer.bid(auction, 5, 6, expires_at=TOMORROW))
    assert not exchange.finish(auction)["released"]
    result = exchange.operator.result(auction)
    assert (result["fills"], result["trades"], "welfare" in result) == ([], [], False)
    assert exchange.operator.items("/contracts", market_id=market) == []

    second = exchange.auction(market)
    ok(grower.delete(f"/auctions/{second}/orders/ask"))
    exchange.finish(second)
    assert len(exchange.book(auction)["orders"]) == 2
    assert len(exchange.operator.items("/contracts", market_id=market)) == 1


def test_next_auction_waits_for_the_one_before(exchange, market, auction, grower):
    ok(grower.ask(auction, 4, 10, expires_at=TOMORROW))
    second = exchange.auction(market, seconds=900)
    assert exchange.state(second)["status"] == "scheduled"
    ok(exchange.operator.post(f"/auctions/{auction}/cancel"))
    exchange.wait_for(second, "open")
    assert len(grower.orders(second)) == 1


def test_order_that_expires_before_the_close_does_not_trade(exchange, market, auction, grower, procurer):
    expiry = in_seconds(1.5)
    ok(grower.ask(auction, 4, 10, expires_at=expiry))
    ok(procurer.bid(auction, 5, 6, expires_at=TOMORROW))
    wait_until(lambda: in_seconds(0) > expiry)
    assert refusal(grower.ask(auction, 3, 10, expires_at=expiry)) == (422, "expiry_in_past", "expires_at")
    exchange.finish(auction)
    assert procurer.result(auction)["fills"][0]["reason"] == "no_counterparty"


def test_order_that_new_rules_would_refuse_lapses_and_its_trader_is_told(exchange, market, auction, grower):
    ok(grower.ask(auction, "4.01", 10, "odd", expires_at=TOMORROW))
    ok(grower.ask(auction, "4.5", 10, "round", expires_at=TOMORROW))
    exchange.finish(auction)
    ok(exchange.operator.patch(f"/markets/{market}", json={"rules": {"format": "perishable", "price_tick": "0.5"}}))
    assert [order["id"] for order in grower.orders(exchange.auction(market))] == ["round"]
    assert [event["type"] for event in grower.events(market)].count("order.lapsed") == 1
