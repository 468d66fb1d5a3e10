"""Placing, amending and withdrawing orders, and each way in which one is refused."""

import hashlib
import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.harness.exchange import ok, refusal

ASK = {"side": "sell", "price": "4.2", "quantity": "10"}


def test_every_revision_is_kept(auction, grower):
    path = f"/auctions/{auction}/orders/ask"
    placed = grower.ask(auction, "4.20", 10)
    assert (placed.status_code, placed.headers["etag"]) == (201, '"1"')
    assert ok(grower.ask(auction, "4.30", 10))["book_id"] == placed.json()["book_id"]
    assert ok(grower.delete(path))["revision"] == ok(grower.delete(path))["revision"] == 3
    assert grower.orders(auction) == []
    history = [(each["revision"], each["price"], each["status"]) for each in grower.items(f"{path}/revisions")]
    assert history == [(1, "4.2", "live"), (2, "4.3", "live"), (3, "4.3", "withdrawn")]


def test_receipt_is_the_salted_hash_of_the_revision(auction, grower):
    order = ok(grower.send_order(auction, "a", ASK))
    text = f'["{order["book_id"]}",1,"{grower.id}","live",{{"price":"4.2","quantity":"10","side":"sell"}}]'
    assert order["receipt"] == hashlib.sha256(bytes.fromhex(order["salt"]) + text.encode()).hexdigest()


def test_double_click_makes_one_order(auction, grower):
    with ThreadPoolExecutor(12) as pool:
        answers = list(pool.map(lambda _: grower.send_order(auction, "a", ASK), range(12)))
    assert sorted(answer.status_code for answer in answers) == [200] * 11 + [201]
    assert [answer.json() for answer in answers] == grower.orders(auction) * 12


def test_retry_after_the_deadline_is_answered_but_a_change_is_refused(exchange, auction, grower):
    order = ok(grower.send_order(auction, "a", ASK))
    exchange.finish(auction)
    assert ok(grower.send_order(auction, "a", ASK | {"price": 4.20}, headers={"If-None-Match": "*"})) == order
    for late in (
        grower.ask(auction, 5, 1, "a"),
        grower.ask(auction, 5, 1, "b"),
        grower.delete(f"/auctions/{auction}/orders/a"),
    ):
        assert refusal(late) == (409, "round_closed", None)
    assert grower.orders(auction) == [order]


def test_stale_change_is_refused(auction, grower):
    ok(grower.send_order(auction, "a", ASK))
    ok(grower.send_order(auction, "a", ASK | {"price": 5}, headers={"If-Match": '"1"'}))
    for guard in ({"If-Match": '"1"'}, {"If-None-Match": "*"}):
        assert refusal(grower.send_order(auction, "a", ASK, headers=guard))[:2] == (412, "revision_changed")
    assert refusal(grower.delete(f"/auctions/{auction}/orders/a", headers={"If-Match": "1"}))[0] == 412
    assert grower.orders(auction)[0]["price"] == "5"


def test_amending_sends_an_order_to_the_back(exchange, auction, grower):
    first, second = (ok(grower.ask(auction, 4, 1, name))["book_id"] for name in "ab")
    ok(grower.ask(auction, 4, 2, "a"))
    exchange.finish(auction)
    assert [order["id"] for order in exchange.book(auction)["orders"]] == [second, first]


def test_two_traders_may_use_the_same_id(auction, grower, procurer):
    assert ok(grower.ask(auction, 4, 1, "x"))["book_id"] != ok(procurer.bid(auction, 4, 1, "x"))["book_id"]


def test_only_members_bid_and_only_on_their_sides(exchange, auction, grower):
    assert refusal(grower.bid(auction, 4, 1)) == (403, "side_not_permitted", "side")
    assert refusal(exchange.trader().bid(auction, 4, 1)) == (404, "not_found", None)
    assert refusal(exchange.operator.bid(auction, 4, 1))[0] == 403
    public = exchange.auction(exchange.market(disclosure="public"))
    assert refusal(grower.ask(public, 4, 1))[:2] == (403, "not_a_member")


def test_order_that_would_cross_ones_own_is_refused(exchange, market, auction):
    dealer = exchange.member(market)
    ok(dealer.ask(auction, 5, 1, "low"))
    ok(dealer.ask(auction, 7, 1, "high"))
    ok(dealer.bid(auction, "4.99", 1))
    assert refusal(dealer.bid(auction, 5, 1)) == (422, "crosses_own_order", "price")
    assert refusal(dealer.ask(auction, "4.99", 1, "high"))[1] == "crosses_own_order"
    ok(dealer.delete(f"/auctions/{auction}/orders/low"))
    ok(dealer.bid(auction, 6, 1))
    ok(dealer.bid(auction, 8, 1, "high"))  # It replaces the ask that it would have crossed.


def test_crossing_orders_sent_at_once_never_both_stand(exchange, market, auction):
    dealers = [exchange.member(market) for _ in range(5)]
    with ThreadPoolExecutor(10) as pool:
        list(
            pool.map(
                lambda send: send(auction, 5, 1), [send for dealer in dealers for send in (dealer.bid, dealer.ask)]
            )
        )
    assert [len(dealer.orders(auction)) for dealer in dealers] == [1] * 5


def test_trade_reduction_takes_one_order_a_side(exchange):
    market = exchange.market({"pricing": "trade_reduction"})
    auction, grower = exchange.auction(market), exchange.member(market)
    ok(grower.ask(auction, 4, 1, "a"))
    ok(grower.ask(auction, 5, 1, "a"))
    assert refusal(grower.ask(auction, 4, 1, "b")) == (422, "one_order_a_side", "side")


def body(**fields):
    """An ask's JSON, with fields spelt exactly as given."""
    return (
        "{"
        + ", ".join(f'"{k}": {v}' for k, v in ({"side": '"sell"', "price": 4, "quantity": 1} | fields).items())
        + "}"
    )


BAD_BODIES = [
    (body(price="4.255"), "off_tick", "price"),
    (body(price="4.2000000000000000001"), "number_out_of_range", "price"),
    (body(price="-1"), "below_price_floor", "price"),
    (body(price="NaN"), "invalid_number", "price"),
    (body(price='"NaN"'), "invalid_number", "price"),
    (body(price="-Infinity"), "invalid_number", "price"),
    (body(price='"4,20"'), "invalid_number", "price"),
    (body(price='"1_000"'), "invalid_number", "price"),
    (body(price="true"), "invalid_number", "price"),
    (body(price="null"), "invalid_number", "price"),
    (body(price="1e999999999"), "number_out_of_range", "price"),
    (body(price="1e-999999999"), "number_out_of_range", "price"),
    (body(price="1e99999999999999999999999"), "number_out_of_range", "price"),
    (body(quantity="9" * 5000), "number_out_of_range", "quantity"),
    (body(quantity="0"), "not_positive", "quantity"),
    (body(quantity="-3"), "not_positive", "quantity"),
    (body(quantity="1.5"), "off_step", "quantity"),
    (body(side='"both"'), "invalid_value", "side"),
    (body(prize="4"), "unknown_field", "prize"),
    (body(trader='"someone else"'), "unknown_field", "trader"),
    ('{"side": "sell", "price": 4}', "missing_field", "quantity"),
    ('{"side": "sell", "price": 4, "price": 5, "quantity": 1}', "repeated_field", "price"),
    ('{"side": ', "invalid_json", None),
    ("[" * 100_000, "invalid_json", None),
    ("[]", "invalid_value", None),
    ("", "missing_field", "body"),
]


@pytest.fixture(scope="module")
def standing(exchange):
    market = exchange.market()
    auction, grower = exchange.auction(market), exchange.member(market)
    return auction, grower, ok(grower.send_order(auction, "a", ASK))


@pytest.mark.parametrize(("content", "code", "field"), BAD_BODIES, ids=lambda value: str(value)[:60])
def test_bad_order_names_its_field_and_changes_nothing(standing, content, code, field):
    auction, grower, order = standing
    answer = grower.put(f"/auctions/{auction}/orders/a", content=content, headers={"Content-Type": "application/json"})
    assert refusal(answer) == (422, code, field)
    assert grower.orders(auction) == [order]


def test_price_off_the_tick_is_told_the_nearest_two(standing):
    auction, grower, _ = standing
    assert (
        grower.ask(auction, "4.255", 1).json()["detail"]
        == "4.255 is not a multiple of the 0.01 price tick. Use 4.25 or 4.26."
    )


def test_bad_paths_and_oversized_bodies_are_problems_too(standing):
    auction, grower, _ = standing
    assert refusal(grower.send_order(auction, "a%00", ASK)) == (422, "invalid_text", "order_id")
    assert refusal(grower.send_order(auction, "a" * 101, ASK)) == (422, "invalid_value", "order_id")
    assert refusal(grower.send_order("nonsense", "a", ASK)) == (422, "invalid_value", "auction_id")
    assert refusal(grower.send_order(auction, "a", {"pad": "x" * 2**20}))[:2] == (413, "body_too_large")
    assert refusal(grower.put(f"/auctions/{auction}/orders/a", content=json.dumps(ASK)))[1] == "not_json"
    assert refusal(grower.get(f"/auctions/{auction}/orders?cursor=abc")) == (422, "invalid_cursor", "cursor")
    assert refusal(grower.get("/no-such-route"))[:2] == (404, "not_found")
    assert refusal(grower.delete("/markets"))[:2] == (405, "method_not_allowed")


def test_order_that_breaks_its_transaction_fails_alone(exchange, auction, grower):
    exchange.sql("ALTER TABLE orders ADD CONSTRAINT poisoned CHECK (order_id <> 'poison') NOT VALID")
    try:
        names = [*map(str, range(15)), "poison", *map(str, range(15, 30))]
        with ThreadPoolExecutor(len(names)) as pool:
            answers = list(pool.map(lambda name: grower.ask(auction, "73.91", 1, name), names))
    finally:
        exchange.sql("ALTER TABLE orders DROP CONSTRAINT poisoned")
    assert [answer.status_code for answer in answers] == [201] * 15 + [500] + [201] * 15
    assert len(grower.orders(auction)) == 30
    assert "request failed" in exchange.server.output
    assert "73.91" not in exchange.server.output


def test_fast_path_and_route_answer_alike(exchange, standing):
    auction, grower, _ = standing
    observer = exchange.user("observer")
    cases = [(grower, content, {}) for content, _, _ in BAD_BODIES]
    cases += [(caller, json.dumps(ASK), {}) for caller in (grower, observer, exchange.operator, exchange.trader())]
    cases += [(grower, body(), {"If-Match": guard}) for guard in ('"7"', "soon")]
    for caller, content, headers in cases:
        short, long = (
            caller.put(
                f"/auctions/{auction}/orders/a{query}",
                content=content,
                headers=headers | {"Content-Type": "application/json"},
            )
            for query in ("", "?the-long-way")
        )
        assert (short.status_code, short.json()) == (long.status_code, long.json())
        assert set(short.headers) == set(long.headers)
