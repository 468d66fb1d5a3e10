"""History, the public board and the forecast."""

import pytest

from tests.harness.exchange import Client, in_seconds, ok, refusal

PAY_AS_BID = {"format": "graded", "pricing": "pay_as_bid"}


def run_auction(exchange, market, bids, asks, **terms):
    """Each order is a (price, quantity), from a trader of its own. Gives the last of them."""
    auction = exchange.auction(market)
    for send, orders in ((Client.bid, bids), (Client.ask, asks)):
        for order in orders:
            ok(send(trader := exchange.member(market), auction, *order, **terms))
    exchange.finish(auction)
    return trader


def history(client, path, *names):
    return [tuple(price[name] for name in names) for price in client.items(f"{path}/prices", limit=1)]


def test_history_has_each_ended_auction_newest_first(exchange, market):
    run_auction(exchange, market, [(6, 10)], [(4, 10)])
    member = run_auction(exchange, market, [(3, 10)], [(4, 10)])
    ok(exchange.operator.post(f"/auctions/{exchange.auction(market)}/cancel"))
    assert history(member, f"/markets/{market}", "number", "volume", "buy_price") == [(2, "0", None), (1, "10", "5")]


def test_private_markets_prices_are_for_staff_alone(exchange):
    market = exchange.market({"pricing": "marginal"}, disclosure="private")
    member = run_auction(exchange, market, [(6, 10)], [(4, 10)])
    for route in ("prices", "forecast"):
        assert refusal(member.get(f"/markets/{market}/{route}"))[:2] == (403, "prices_private")
    assert history(exchange.operator, f"/markets/{market}", "buy_price", "sell_price") == [("6", "4")]


@pytest.mark.parametrize(
    ("bids", "asks", "average", "shown"),
    [
        ([(5, 1), (6, 1), (8, 1)], [(1, 1)] * 3, "6.33", True),
        ([(5, 2), (8, 1)], [(1, 1)] * 3, "6", False),
        ([(5, 1), (6, 1), (8, 1)], [(1, 1), (1, 2)], "6.33", False),
        ([(5, 98), (6, 1), (8, 1)], [(1, 30), (1, 30), (1, 40)], "5.04", False),
        ([(5, 1), (5, 1), (8, 1)], [(1, 1)] * 3, "6", False),
    ],
    ids=["a crowd", "two buyers", "two sellers", "one buyer with nearly all", "two buyers with one limit"],
)
def test_average_is_shown_outside_only_where_it_hides_each_trader(exchange, bids, asks, average, shown):
    market = exchange.market(PAY_AS_BID, disclosure="public")
    member = run_auction(exchange, market, bids, asks)
    assert history(exchange.operator, f"/markets/{market}", "average_price") == [(average,)]
    for client, path in ((member, f"/markets/{market}"), (Client(exchange.url), f"/board/{market}")):
        assert history(client, path, "average_price") == [(average if shown else None,)]


def test_average_waits_while_an_order_lives(exchange):
    market = exchange.market({"format": "perishable", "policy": "standard"})
    asks = [(1, 1), (1, 1), (1, 9)]
    holder = run_auction(exchange, market, [(5, 1), (6, 1), (7, 1)], asks, expires_at=in_seconds(3600))
    for client in (holder, exchange.operator):
        assert history(client, f"/markets/{market}", "volume", "average_price") == [("3", None)]
    ok(holder.delete(f"/auctions/{(second := exchange.auction(market))}/orders/ask"))
    exchange.finish(second)
    assert history(holder, f"/markets/{market}", "average_price")[1] == ("6",)


def test_board_needs_no_sign_in_and_has_only_real_public_markets(exchange, market):
    public, practice = (exchange.market(disclosure="public", practice=practice) for practice in (False, True))
    anyone = Client(exchange.url)
    assert ok(anyone.get(f"/board/{public}"))["latest"] is None
    run_auction(exchange, public, [(6, 10)], [(4, 10)])
    exchange.finish(exchange.auction(public))
    board = {each["id"]: each for each in anyone.items("/board")}
    assert (board[public]["latest"]["buy_price"], board.keys() & {market, practice}) == ("5", set())
    ok(exchange.operator.patch(f"/markets/{public}", json={"disclosure": "members"}))
    assert {anyone.get(f"/board/{each}/prices").status_code for each in (public, market, practice)} == {404}


def test_forecast_smooths_the_numbers_of_winners_under_marginal_pricing_only(exchange):
    market = exchange.market({"pricing": "marginal"})

    def forecast(**query):
        answer = ok(exchange.operator.get(f"/markets/{market}/forecast", params=query))
        return answer["buyers"], answer["sellers"]

    assert forecast() == (None, None)
    run_auction(exchange, market, [(6, 2), (1, 1)], [(4, 1), (4, 1)])
    assert forecast() == ("1", "2")
    run_auction(exchange, market, [(6, 1)] * 3, [(4, 3)])
    assert (forecast(), forecast(alpha="0.5")) == (("1.6", "1.7"), ("2", "1.5"))
    assert refusal(exchange.operator.get(f"/markets/{market}/forecast?alpha=2"))[::2] == (422, "alpha")
    ok(exchange.operator.patch(f"/markets/{market}", json={"rules": {"pricing": "uniform"}}))
    assert forecast() == (None, None)
