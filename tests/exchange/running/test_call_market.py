"""The main job: from an open auction to contracts."""

import json
from datetime import datetime

from tests.harness.exchange import in_seconds, ok, read_until, refusal
from tests.harness.processes import run_here


def test_round_closes_by_itself_and_each_trader_hears_their_result(exchange, clock, market, grower, procurer):
    auction = exchange.auction(market, seconds=600)
    ok(grower.ask(auction, "4.00", 150, "morning"))
    ok(procurer.bid(auction, 4.2, "120", "weekly"))
    with grower.open_stream(market) as stream:
        clock.advance(seconds=600)
        cleared = read_until(stream, "round.cleared")[-1]
    assert cleared["data"].items() >= {"auction_id": auction, "final": True, "volume": "120", "sell_price": "4"}.items()
    assert datetime.fromisoformat(cleared["at"]) >= datetime.fromisoformat(exchange.state(auction)["closes_at"])

    [fill] = grower.result(auction)["fills"]
    assert cleared["data"]["fills"] == [fill]
    assert (
        fill.items()
        >= {"order": "morning", "quantity": "120", "amount": "480", "price": "4", "reason": "rationed"}.items()
    )
    [trade] = procurer.result(auction)["trades"]
    assert (
        trade.items() >= {"buy_order": "weekly", "buy_amount": "480", "sell_order": None, "sell_amount": None}.items()
    )
    [contract] = grower.items("/contracts")
    assert (
        contract.items() >= {"number": 1, "buyer_name": procurer.name, "sell_amount": "480", "buy_amount": None}.items()
    )
    assert ok(procurer.get(f"/contracts/{contract['id']}"))["seller_name"] == grower.name


def test_released_book_clears_offline_to_the_published_result(exchange, tmp_path):
    market = exchange.market({"pricing": "two_price"})
    auction = exchange.auction(market)
    for number in range(4):
        ok(exchange.member(market).bid(auction, 9 - number, 3 + number))
        ok(exchange.member(market).ask(auction, 4 + number, 5))
    exchange.finish(auction)
    (tmp_path / "book.json").write_text(json.dumps(exchange.book(auction)))
    offline = json.loads(run_here("clear", "--json", tmp_path / "book.json").stdout)
    published = exchange.operator.result(auction)
    for name in ("fills", "trades"):
        rows = offline.pop(name)
        assert rows
        assert [{field: row[field] for field in rows[0]} for row in published[name]] == rows
    assert published.items() >= offline.items()


def test_contracts_are_numbered_on_from_one_auction_to_the_next(exchange, market, grower, procurer):
    for _ in range(3):
        auction = exchange.auction(market)
        ok(grower.ask(auction, 4, 1))
        ok(procurer.bid(auction, 4, 1))
        exchange.finish(auction)
    assert [contract["number"] for contract in grower.items("/contracts", limit=2)] == [3, 2, 1]


def test_empty_auction_ends_with_no_price(exchange, auction):
    exchange.finish(auction)
    assert exchange.operator.result(auction).items() >= {"volume": "0", "buy_price": None, "fills": []}.items()


def test_scheduled_auction_takes_orders_only_once_it_opens(exchange, clock, market, grower):
    later = exchange.auction(market, opens_at=in_seconds(300))
    assert refusal(grower.ask(later, 4, 1)) == (409, "round_not_open", None)
    assert refusal(grower.get(f"/auctions/{later}/rounds/1/result")) == (404, "not_cleared", None)
    soon = exchange.auction(market, opens_at=in_seconds(100))
    clock.advance(seconds=100)
    exchange.wait_for(soon, "open")
    ok(grower.ask(soon, 4, 1))
    assert {auction["id"] for auction in grower.items("/auctions")} >= {later, soon}


def test_private_market_tells_a_member_only_their_own_price(exchange):
    market = exchange.market(disclosure="private")
    auction, grower = exchange.auction(market), exchange.member(market)
    ok(grower.ask(auction, 4, 5))
    ok(exchange.member(market).bid(auction, 6, 5))
    exchange.finish(auction)
    result = grower.result(auction)
    assert result["fills"][0]["price"] == "5"
    assert "volume" not in json.dumps([result, grower.events(market), grower.items(f"/auctions/{auction}/rounds")])
    assert "volume" in json.dumps(exchange.operator.events(market))
