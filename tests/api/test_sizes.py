"""Limits on how long and how many, each tried at its edge. Stored rows stand in for what would take long to send."""

import uuid

import pytest

from marketday.clearing import engine
from tests.harness import blend
from tests.harness.exchange import in_seconds, ok, refusal
from tests.sheets import files
from tests.simulation.test_simulated_traders import add


def test_names_ids_texts_and_numbers_have_a_longest(exchange, market, auction, grower):
    for send, most in (
        (lambda size: exchange.operator.post("/traders", json={"name": uuid.uuid4().hex.ljust(size, "x")}), 100),
        (lambda size: grower.ask(auction, 4, 1, "x" * size), 100),
        (lambda size: exchange.operator.post(f"/markets/{market}/announcements", json={"text": "x" * size}), 2000),
        (lambda size: grower.ask(auction, "9" * size, 1), 12),
    ):
        ok(send(most))
        assert refusal(send(most + 1))[0] == 422


def test_call_withdraws_at_most_1000_orders_and_a_page_holds_as_many(auction, grower):
    withdrawing = {"withdraw": [{"id": str(n)} for n in range(1001)]}
    assert refusal(grower.post(f"/auctions/{auction}/orders", json=withdrawing)) == (422, "invalid_value", "withdraw")
    assert refusal(grower.get("/markets", params={"limit": 1001})) == (422, "invalid_value", "limit")


@pytest.mark.parametrize(
    ("rules", "bids", "asks"),
    [
        ({"format": "call"}, 100_000, 100_000),
        ({"format": "perishable"}, 100_000, 100_000),
        ({"format": "blend", "products": list("abcd")}, 400, 1_600),
        ({"format": "blend", "products": list("abcde")}, 400, 400),
    ],
)
def test_format_gives_intake_the_documented_size_of_a_book(rules, bids, asks):
    rules = engine.read_rules(rules)
    assert [engine.format_of(rules).max_orders(rules, side) for side in ("buy", "sell")] == [bids, asks]


def test_freight_quotes_are_limited_in_a_call_and_in_an_auction(exchange):
    market = exchange.market(blend.BLEND | {"freight_rate": None})
    auction, seller, buyer = exchange.auction(market), exchange.member(market), exchange.member(market)
    place = {"location": {"lat": "45", "lon": "1"}}
    lots = [ok(seller.send_order(auction, name, blend.lot((10, 1), **place))) for name in "abc"]
    bid = ok(buyer.send_order(auction, "bid", blend.bid((20, 1), **place)))
    too_many = [{"sell_order": lots[0]["book_id"], "buy_order": bid["book_id"], "cost": 1}] * 5001
    assert refusal(seller.patch(f"/auctions/{auction}/quotes", json={"quotes": too_many}))[::2] == (422, "quotes")
    ok(blend.quote(buyer, auction, lots[0], bid, 1))
    exchange.sql("UPDATE quotes SET routes = 999999 WHERE auction_id = $1", auction)
    ok(blend.quote(seller, auction, lots[1], bid, 1))
    assert refusal(blend.quote(seller, auction, lots[2], bid, 1))[:2] == (422, "too_many_quotes")


def test_marks_on_a_contract_and_lines_in_a_statement_are_limited(exchange, auction, grower, procurer):
    ok(grower.ask(auction, 4, 1))
    ok(procurer.bid(auction, 4, 1))
    exchange.finish(auction)
    [contract] = grower.items("/contracts")
    exchange.sql(
        "INSERT INTO contract_marks SELECT $1, n, 'stands', 'operator', 'Sample', NULL, NULL, now() "
        "FROM generate_series(0, 98) n",
        contract["id"],
    )
    ok(grower.post(f"/contracts/{contract['id']}/marks", json={"mark": "delivered"}))
    assert refusal(grower.post(f"/contracts/{contract['id']}/marks", json={"mark": "paid"}))[1] == "too_many_marks"

    exchange.sql(
        "INSERT INTO contracts SELECT copy.* FROM contracts c, generate_series(2, 20001) n, "
        "jsonb_populate_record(c, jsonb_build_object('id', gen_random_uuid(), 'number', n)) copy WHERE c.id = $1",
        contract["id"],
    )
    period = {"from": in_seconds(-2 * 86_400)[:10], "to": in_seconds(2 * 86_400)[:10]}
    answer = grower.get(f"/traders/{grower.id}/statement", params=period)
    exchange.sql("DELETE FROM contracts WHERE auction_id = $1 AND number > 1", auction)  # The server is shared.
    assert refusal(answer)[:2] == (413, "statement_too_long")


def test_simulated_traders_in_a_market_are_limited(exchange):
    market = exchange.market(practice=True)
    for _ in range(4):
        ok(add(exchange, market, count=50))
    assert refusal(add(exchange, market))[:2] == (409, "too_many_simulated_traders")


def test_workbook_of_too_many_cells_is_refused_though_they_are_empty():
    rows = b'<row><c r="XFD1"/></row>' * 733  # Of 16,384 cells each, which makes just over 12 million.
    wide = files.rewritten(files.workbook(["side", "price", "quantity"]), b"</sheetData>", rows + b"</sheetData>")
    assert files.refusal(wide).code == "workbook_too_large"
