"""In a perishable market, what is unfilled goes on to the next auction."""

import json
from unittest.mock import ANY

import pytest
from alembic.script import ScriptDirectory

from marketday.db.migrate import alembic_config
from tests.harness.exchange import in_seconds, ok, refusal
from tests.harness.outside import settle
from tests.harness.processes import run_here

TOMORROW = in_seconds(86_400)


@pytest.fixture
def market(exchange):
    return exchange.market({"format": "perishable", "policy": "standard"})


def test_partial_fill_carries_over_and_is_never_sold_twice(exchange, market, auction, grower, procurer):
    placed = ok(grower.ask(auction, 4, 10, expires_at=TOMORROW))
    ok(procurer.bid(auction, 5, 6, expires_at=TOMORROW))
    exchange.finish(auction)

    second = exchange.auction(market)
    assert grower.orders(second) == [placed | {"filled": "6", "signed_receipt": ANY}]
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


def test_order_that_expires_before_the_close_does_not_trade(exchange, clock, market, auction, grower, procurer):
    expiry = in_seconds(300)
    ok(grower.ask(auction, 4, 10, expires_at=expiry))
    ok(procurer.bid(auction, 5, 6, expires_at=TOMORROW))
    clock.advance_to(expiry)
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


def sell_all_hundred(exchange, auction, procurer):
    ok(procurer.bid(auction, 5, 100, f"bid {auction}", expires_at=TOMORROW))
    exchange.finish(auction)


@pytest.mark.parametrize("way", ["put", "file", "file with ids"])
def test_order_that_has_sold_out_is_not_sold_again_by_sending_it_again(exchange, market, grower, procurer, way):
    def send(auction):
        if way == "put":
            return ok(grower.ask(auction, 4, 100, expires_at=TOMORROW))["filled"]
        rows = ["side,price,quantity,expires_at", f"sell,4,100,{TOMORROW}"]
        content = f"id,{rows[0]}\nlot,{rows[1]}" if way == "file with ids" else "\n".join(rows)
        return ok(grower.post(f"/auctions/{auction}/orders/import", content=content))["unchanged"]

    answers = []
    for _ in range(3):
        auction = exchange.auction(market)
        answers.append(send(auction))
        sell_all_hundred(exchange, auction, procurer)
    assert answers == (["0", "100", "100"] if way == "put" else [0, 1, 1])
    assert [contract["quantity"] for contract in grower.items("/contracts")] == ["100"]


def hundred_sold_and_gone(exchange, market, grower, procurer, how, expires_at=TOMORROW):
    """The auction that opens once the grower's order has sold 100 and left the book."""
    first, quantity = exchange.auction(market), 100 if how == "sold out" else 160
    book_id = ok(grower.ask(first, "4.01", quantity, expires_at=expires_at))["book_id"]
    sell_all_hundred(exchange, first, procurer)
    if how == "lapsed":
        ok(exchange.operator.patch(f"/markets/{market}", json={"rules": {"format": "perishable", "price_tick": 1}}))
    if how in ("withdrawn", "voided"):
        second = exchange.auction(market)
        if how == "withdrawn":
            ok(grower.delete(f"/auctions/{second}/orders/ask"))
        else:
            ok(exchange.operator.post(f"/auctions/{second}/entries/{book_id}/void", json={"reason": "Asked to"}))
        exchange.finish(second)
    return exchange.auction(market)


@pytest.mark.parametrize("how", ["sold out", "withdrawn", "lapsed"])
def test_order_that_is_sent_again_sells_only_what_it_has_not_sold(exchange, market, grower, procurer, how, tmp_path):
    auction = hundred_sold_and_gone(exchange, market, grower, procurer, how)
    assert refusal(grower.ask(auction, 4, 100, expires_at=TOMORROW)) == (422, "already_filled", "quantity")
    assert ok(grower.ask(auction, 4, 160, expires_at=TOMORROW))["filled"] == "100"
    ok(procurer.bid(auction, 5, 60, "rest", expires_at=TOMORROW))
    ok(procurer.bid(auction, 4, 500, "more", expires_at=TOMORROW))
    exchange.finish(auction)
    assert [contract["quantity"] for contract in grower.items("/contracts")] == ["60", "100"]
    last = exchange.auction(market)
    ok(procurer.delete(f"/auctions/{last}/orders/more"))
    exchange.finish(last)

    records = {
        each["id"]: ok(exchange.operator.get(f"/auctions/{each['id']}/record"))
        for each in exchange.operator.items(f"/markets/{market}/auctions")
    }
    for name, record in records.items():
        (tmp_path / f"{name}.json").write_text(json.dumps(record))
    verified = run_here("verify", *tmp_path.glob("*.json"))
    assert verified.exit_code == 0, verified.stderr
    records[auction]["resumed"][0]["filled"] = "99"
    (tmp_path / "forged.json").write_text(json.dumps(records[auction]))
    assert "is not what the log bound" in run_here("verify", tmp_path / "forged.json").stderr


def test_upgrade_remembers_the_orders_that_had_already_sold_out(exchange, market, grower, procurer):
    auction = hundred_sold_and_gone(exchange, market, grower, procurer, "sold out")
    exchange.sql("DELETE FROM spent_orders")
    exchange.sql(ScriptDirectory.from_config(alembic_config()).get_revision("0012").module._SPENT_SO_FAR)
    assert ok(grower.ask(auction, "4.01", 100, expires_at=TOMORROW))["filled"] == "100"
    assert grower.orders(auction) == []


def test_voided_order_stays_void_in_later_auctions(exchange, market, grower, procurer):
    auction = hundred_sold_and_gone(exchange, market, grower, procurer, "voided")
    assert refusal(grower.ask(auction, 4, 160, expires_at=TOMORROW))[1] == "order_voided"


def test_id_is_free_for_new_goods_once_its_order_has_expired(exchange, clock, market, grower, procurer):
    auction = hundred_sold_and_gone(exchange, market, grower, procurer, "sold out", expires_at=in_seconds(300))
    clock.advance(seconds=300)
    assert ok(grower.ask(auction, 4, 100, expires_at=in_seconds(200_000)))["filled"] == "0"


@pytest.mark.parametrize(
    ("change", "lapses"),
    [
        ({"rules": {"format": "perishable", "policy": "standard", "penalty": True}}, ["buy"]),
        ({"commission_rate": "0.06"}, ["sell"]),
        ({"commission_rate": "0.04"}, []),
        ({"rules": {"format": "perishable", "policy": "deferred", "k": 1}}, []),
    ],
)
def test_order_that_a_change_could_make_dearer_lapses_with_a_notice(exchange, change, lapses):
    market = exchange.market({"format": "perishable", "policy": "standard"}, commission_rate="0.05")
    traders = {"buy": exchange.member(market, ["buy"], credit_limit=100), "sell": exchange.member(market, ["sell"])}
    users = {side: exchange.user(trader=trader) for side, trader in traders.items()}
    first = exchange.auction(market)
    ok(traders["buy"].bid(first, 10, 10, expires_at=TOMORROW))
    ok(traders["sell"].ask(first, 30, 10, expires_at=TOMORROW))
    exchange.finish(first)
    ok(exchange.operator.patch(f"/markets/{market}", json=change))
    second = exchange.auction(market)
    assert [side for side, trader in traders.items() if not trader.orders(second)] == lapses
    exchange.finish(second)
    assert [fill["fee"] for fill in traders["buy"].result(second)["fills"]] == ([] if "buy" in lapses else ["0"])
    settle(exchange)
    told = {
        side: [n["data"]["lapsed_count"] for n in user.items("/notices") if n["kind"] == "lapsed"]
        for side, user in users.items()
    }
    assert told == {side: [1] * (side in lapses) for side in traders}
