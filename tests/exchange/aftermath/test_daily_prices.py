"""Prices pooled by day, in a market that keeps Madrid's time."""

import pytest

from tests.harness.days import THIN, trade_at
from tests.harness.exchange import Client, ok, refusal

NOON, NEXT_DAY = "2025-03-01T12:00+01", "2025-03-02T12:00+01"


@pytest.fixture
def market(exchange):
    return exchange.market(THIN, disclosure="public")


def days(client, path, *names):
    return [tuple(day[name] for name in names) for day in client.items(f"{path}/prices/daily", limit=1)]


def averages(exchange, market):
    """As the public sees them, and as an operator does."""
    views = ((Client(exchange.url), f"/board/{market}"), (exchange.operator, f"/markets/{market}"))
    return [[average for (average,) in days(client, path, "average_price")] for client, path in views]


def test_auctions_too_thin_for_a_price_share_one_for_their_local_day(exchange, clock, market):
    for closed_at, price in (("02-28T22:59", 9), ("02-28T23:00", 5), ("03-01T11:00", 6), ("03-01T22:59", 8)):
        clock.advance_to(f"2025-{closed_at}Z")
        member, _ = trade_at(exchange, market, price)
    clock.advance_to(NEXT_DAY)
    assert {price["average_price"] for price in member.items(f"/markets/{market}/prices")} == {None}
    shown = days(member, f"/markets/{market}", "day", "auctions", "volume", "average_price")
    assert shown == [("2025-03-01", 3, "3", "6.33"), ("2025-02-28", 1, "1", None)]
    assert averages(exchange, market) == [["6.33", None], ["6.33", "9"]]


def test_the_same_two_traders_all_day_are_no_crowd(exchange, clock, market):
    pair = exchange.member(market), exchange.member(market)
    clock.advance_to(NOON)
    for price in (5, 6, 7):
        trade_at(exchange, market, price, pair=pair)
    clock.advance_to(NEXT_DAY)
    assert averages(exchange, market) == [[None], ["6"]]


@pytest.mark.parametrize(
    ("auctions", "expected"),
    [
        ([(5, 6, 7)], [["6"], ["6"]]),
        ([(5, 6, 7), (10,)], [[None], ["7"]]),
        ([(5, 6, 7), (10,), (11, 9)], [["8"], ["8"]]),
    ],
)
def test_a_thin_auction_cannot_be_found_by_taking_a_priced_one_from_the_day(
    exchange, clock, market, auctions, expected
):
    clock.advance_to(NOON)
    for prices in auctions:
        trade_at(exchange, market, *prices)
    clock.advance_to(NEXT_DAY)
    assert averages(exchange, market) == expected


def test_a_day_has_no_average_for_anyone_while_one_of_its_orders_lives(exchange, clock, market):
    clock.advance_to(NOON)
    trade_at(exchange, market, 5, 6)
    _, holder = trade_at(exchange, market, 7, spare=1)
    clock.advance_to(NEXT_DAY)
    assert averages(exchange, market) == [[None], [None]]
    [order] = holder.orders(later := exchange.auction(market))
    ok(holder.delete(f"/auctions/{later}/orders/{order['id']}"))
    exchange.finish(later)
    assert averages(exchange, market) == [["6"], ["6"]]


def test_a_day_has_no_average_while_another_auction_can_join_it(exchange, clock, market):
    clock.advance_to(NOON)
    trade_at(exchange, market, 5, 6, 7)
    paused = exchange.auction(market)
    ok(exchange.operator.post(f"/auctions/{paused}/pause", json={"reason": "Storm"}))
    clock.advance_to(NEXT_DAY)
    assert averages(exchange, market) == [[None], [None]]
    ok(exchange.operator.post(f"/auctions/{paused}/cancel"))
    trade_at(exchange, market, 5, 6, 7)  # On a day that is not over.
    assert averages(exchange, market) == [[None, "6"], [None, "6"]]


def test_daily_prices_are_as_private_as_the_market(exchange):
    market = exchange.market(disclosure="private")
    assert refusal(exchange.member(market).get(f"/markets/{market}/prices/daily"))[:2] == (403, "prices_private")
    assert Client(exchange.url).get(f"/board/{market}/prices/daily").status_code == 404
    assert refusal(exchange.operator.get(f"/markets/{market}/prices/daily?cursor=x"))[1] == "invalid_cursor"
