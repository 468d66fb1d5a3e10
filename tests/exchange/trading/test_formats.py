"""What the perishable, discount and graded formats refuse and give, through the server."""

from datetime import timedelta
from decimal import Decimal
from unittest.mock import ANY

import pytest

from tests.harness.clock import now
from tests.harness.exchange import Exchange, in_seconds, market_fields, ok, refusal
from tests.harness.processes import run_here, serve

TOMORROW, NEXT_WEEK = in_seconds(86_400), in_seconds(7 * 86_400)
PERISHABLE, DISCOUNT = {"format": "perishable", "policy": "standard", "k": 1}, {"format": "discount"}
GRADED = {"format": "graded", "attributes": {"class": {"labels": ["II", "I", "Extra"]}, "size": {}}}
PURCHASE = {"format": "tender", "direction": "buy", "quantity": 100, "reserve_total": 500}
OFFCUTS = {"format": "graded", "waste": {"attribute": "size", "penalty": "0.01", "offcuts": True}}

ASK, BID = ({"side": side, "price": 4, "quantity": 10} for side in ("sell", "buy"))
LASTING = ASK | {"expires_at": TOMORROW}


def tiers(*ranges):
    return {"side": "sell", "tiers": [{"from": low, "to": high, "price": price} for low, high, price in ranges]}


def needing(name, **comparisons):
    return BID | {"requires": {name: comparisons}}


BAD_ORDERS = {
    "perishable": [
        (ASK, "missing_field", "expires_at"),
        (ASK | {"expires_at": in_seconds(-60)}, "expiry_in_past", "expires_at"),
        (ASK | {"expires_at": "2999-01-01T09:00"}, "time_without_offset", "expires_at"),
        (LASTING | {"ready_at": NEXT_WEEK}, "harvest_after_expiry", "ready_at"),
        (LASTING | {"side": "buy", "ready_at": TOMORROW}, "wrong_side", "ready_at"),
        (LASTING | {"expiry_price": 5, "falls_from": in_seconds(0)}, "price_rises", "expiry_price"),
        (LASTING | {"expiry_price": 3}, "missing_field", "falls_from"),
        (LASTING | {"filled": 3}, "unknown_field", "filled"),
    ],
    "discount": [
        (tiers((1, 50, 4), (50, 80, 3)), "overlapping_tiers", "tiers[1].from"),
        (tiers((9, 5, 4)), "backward_tier", "tiers[0].to"),
        (tiers((1, 5, "4.255")), "off_tick", "tiers[0].price"),
        (tiers((1, 10**6, 4)), "quantity_too_large", "tiers[0].to"),
        (ASK, "wrong_side", "price"),
        ({"side": "buy", "price": 4}, "missing_field", "quantity"),
    ],
    "graded": [
        (ASK | {"attributes": {"colour": "red"}}, "unknown_attribute", "attributes.colour"),
        (ASK | {"attributes": {"class": "III"}}, "unknown_label", "attributes.class"),
        (ASK | {"attributes": {"size": "big"}}, "invalid_number", "attributes.size"),
        (ASK | {"indivisible": True}, "wrong_side", "indivisible"),
        (needing("class", at_least="III"), "unknown_label", "requires.class.at_least"),
        (needing("class", at_least="Extra", at_most="I"), "impossible_requirement", "requires.class"),
    ],
    "tender": [
        (tiers((1, 50, 4), (20, 80, 3)), "overlapping_tiers", "tiers[1].from"),
        (tiers((1, 50, 4)) | {"side": "buy"}, "wrong_side", "side"),
        (tiers((1, 50, 4)) | {"steps": [{"quantity": 1, "price": 4}]}, "tiers_and_steps", "steps"),
        (tiers((1, 50, 4)) | {"group": "local"}, "unknown_field", "group"),
        ({"side": "sell", "steps": [{"quantity": "1.5", "price": 4}]}, "off_step", "steps[0].quantity"),
    ],
}


@pytest.mark.parametrize("rules", [PERISHABLE, DISCOUNT, GRADED, PURCHASE], ids=lambda rules: rules["format"])
def test_bad_order_is_refused_with_its_field_and_cause(exchange, rules):
    market = exchange.market(rules)
    auction, trader = exchange.auction(market), exchange.member(market)
    for terms, code, field in BAD_ORDERS[rules["format"]]:
        assert refusal(trader.send_order(auction, "bad", terms)) == (422, code, field)
    assert trader.orders(auction) == []


@pytest.mark.parametrize(
    ("rules", "code", "field"),
    [
        (PERISHABLE | {"k": 2}, "not_a_share", "rules.k"),
        (DISCOUNT | {"pricing": "vcg"}, "invalid_value", "rules.pricing"),
        (GRADED | {"attributes": {"a": {"labels": ["I", "I"]}}}, "repeated_value", "rules.attributes.a.labels[1]"),
        (GRADED | {"waste": {"attribute": "length", "penalty": 1}}, "unknown_attribute", "rules.waste.attribute"),
        (PURCHASE | {"reserve_total": None}, "missing_field", "rules.reserve_total"),
        (PURCHASE | {"direction": "sell"}, "wrong_reserve", "rules.reserve_total"),
        (PURCHASE | {"group_caps": {"local": "0.5"}}, "off_step", "rules.group_caps.local"),
    ],
)
def test_bad_rules_are_refused_with_their_field_and_cause(exchange, rules, code, field):
    assert refusal(exchange.operator.post("/markets", json=market_fields(rules))) == (422, code, field)


def amounts(auction, *traders):
    return [trader.result(auction)["fills"][0]["amount"] for trader in traders]


def test_pooled_bids_reach_a_tier_that_neither_could_alone(exchange):
    market = exchange.market(DISCOUNT)
    auction, (shop, kitchen, stall, hill, vale) = exchange.auction(market), [exchange.member(market) for _ in range(5)]
    for buyer, price, quantity in ((shop, 5, 40), (kitchen, "4.6", 60), (stall, "3.4", 20)):
        ok(buyer.bid(auction, price, quantity))
    ok(hill.send_order(auction, "ask", tiers((1, 79, "4.8"), (80, 100, "3.9"))))
    ok(vale.send_order(auction, "ask", {"side": "sell", "tiers": [{"quantity": 50, "total": 250}]}))
    assert refusal(shop.bid(auction, 4, 1, "second"))[1] == "one_order_a_side"
    exchange.finish(auction)
    assert amounts(auction, shop, kitchen, stall, hill, vale) == ["168", "252", "0", "420", "0"]  # At (3.40 + 5) / 2.


def test_operator_is_told_why_a_discount_market_with_one_seller_did_not_trade(exchange):
    market = exchange.market(DISCOUNT)
    auction, buyer = exchange.auction(market), exchange.member(market)
    ok(buyer.bid(auction, 5, 10))
    ok(exchange.member(market).send_order(auction, "ask", tiers((1, 10, 3))))
    exchange.finish(auction)
    assert "two sellers" in exchange.operator.result(auction)["remarks"][0]["text"]
    assert "remarks" not in buyer.result(auction)


def test_graded_vcg_needs_the_operator_to_accept_a_deficit(exchange):
    operator, vcg = exchange.operator, GRADED | {"pricing": "vcg"}
    refused = (422, "deficit_not_accepted", "accept_deficit")
    assert refusal(operator.post("/markets", json=market_fields(vcg))) == refused
    market = exchange.market(GRADED)
    assert refusal(operator.patch(f"/markets/{market}", json={"rules": vcg})) == refused
    ok(operator.patch(f"/markets/{market}", json={"rules": vcg, "accept_deficit": True}))

    auction, buyer, seller = exchange.auction(market), exchange.member(market), exchange.member(market)
    ok(buyer.bid(auction, 10, 2, requires={"class": {"at_least": "I"}}))
    ok(seller.ask(auction, 4, 2, attributes={"class": "Extra"}))
    exchange.finish(auction)
    assert amounts(auction, buyer, seller) == ["8", "20"]  # Each gets the whole gain of 12.
    assert operator.result(auction)["operator_balance"] == "-12"
    for path in ("rounds/1/result", "record"):
        published = str(ok(operator.get(f"/auctions/{auction}/{path}")))
        assert [name for name in ("rents", "bound", "vickrey_discounts") if name in published] == []


def test_each_seller_gets_their_own_cutting_plan(exchange, tmp_path):
    market = exchange.market(OFFCUTS)
    auction, (buyer, long, short) = exchange.auction(market), [exchange.member(market) for _ in range(3)]
    ok(buyer.bid(auction, 9, 8, requires={"size": {"at_least": 4}}))
    ok(long.ask(auction, 3, 2, attributes={"size": 12}))
    ok(short.ask(auction, 3, 1, attributes={"size": 9}))
    exchange.finish(auction)
    plans = [None, *({"cuts": [{"quantity": n, "sizes": ["4"] * pieces}]} for n, pieces in (("2", 3), ("1", 2)))]
    for trader, plan in zip((buyer, long, short), plans, strict=True):
        assert [fill["details"] for fill in trader.result(auction)["fills"]] == [plan]
    assert [fill["details"] for fill in exchange.operator.result(auction)["fills"]] == plans
    [contract] = long.items("/contracts")
    assert [ok(party.get(f"/contracts/{contract['id']}"))["goods"] for party in (buyer, long)] == [{"size": "4"}] * 2

    (record := tmp_path / "record.json").write_bytes(exchange.operator.get(f"/auctions/{auction}/record").content)
    assert run_here("verify", record).exit_code == 0


@pytest.mark.parametrize(
    ("rules", "bid", "ask", "goods"),
    [
        (
            {"format": "graded"},
            {"price": 9, "quantity": 1},
            {"price": 3, "quantity": 1, "attributes": {"class": "I"}},
            {"class": "I"},
        ),
        (
            {"format": "blend", "products": ["fir", "pine"]},
            {"schedule": [{"price": 9, "quantity": 1}]},
            {"schedule": [{"price": 3, "quantity": 1}], "composition": {"fir": "0.375", "pine": "0.625"}},
            {"fir": "37.5%", "pine": "62.5%"},
        ),
    ],
)
def test_contract_says_what_is_delivered(exchange, rules, bid, ask, goods):
    market = exchange.market(rules)
    auction, buyer, seller = exchange.auction(market), exchange.member(market), exchange.member(market)
    ok(buyer.send_order(auction, "bid", bid | {"side": "buy"}))
    ok(seller.send_order(auction, "ask", ask | {"side": "sell"}))
    exchange.finish(auction)
    [contract] = buyer.items("/contracts")
    assert ok(buyer.get(f"/contracts/{contract['id']}"))["goods"] == goods


def test_price_falls_by_itself_from_one_clearing_to_the_next(exchange, clock):
    """The ask stands at 10 until its harvest and then at 8. From there it falls by a tick a second."""
    market = exchange.market(PERISHABLE)
    grower, buyer = exchange.member(market), exchange.member(market)

    def price_paid(auction):
        ok(buyer.bid(auction, 20, 1, auction, expires_at=TOMORROW))
        exchange.finish(auction)
        [(closed_at,)] = exchange.sql("SELECT closed_at FROM rounds WHERE auction_id = $1", auction)
        return Decimal(*amounts(auction, grower)), closed_at

    first = exchange.auction(market)
    ok(grower.ask(first, 10, 5, expires_at=NEXT_WEEK, ready_at=TOMORROW, harvest_price=8))
    assert price_paid(first)[0] == 10

    second, harvest = exchange.auction(market), now()
    times = {"ready_at": harvest.isoformat(), "expires_at": (harvest + timedelta(seconds=600)).isoformat()}
    placed = ok(grower.ask(second, 10, 5, harvest_price=8, expiry_price=2, **times))
    prices = []
    for auction in (second, None, None):
        price, at = price_paid(auction := auction or exchange.auction(market))
        assert price == 8 - Decimal("0.01") * int((at - harvest).total_seconds())
        prices.append(price)
        clock.advance(seconds=1)
    assert prices[0] > prices[1] > prices[2]
    assert grower.orders(exchange.auction(market)) == [placed | {"filled": "4", "signed_receipt": ANY}]


def test_solver_out_of_time_halts_with_the_gap_and_a_retry_with_more_clears(tmp_path):
    sale = {"format": "tender", "direction": "sell", "quantity": 10}
    books = [
        (DISCOUNT, [BID | {"price": 6}, BID | {"price": 3}, tiers((1, 10, 2)), tiers((1, 10, 7))]),
        (GRADED, [BID | {"indivisible": True}, BID | {"indivisible": True, "quantity": 7}, ASK | {"price": 2}]),
        (sale, [tiers((1, 10, 4)) | {"side": "buy"}, tiers((6, 8, 4)) | {"side": "buy"}]),
    ]
    with serve(tmp_path, solver_seconds=0) as server:
        exchange = Exchange(server, tmp_path)
        for rules, orders in books:
            market = exchange.market(rules)
            auction = exchange.auction(market)
            for terms in orders:
                ok((trader := exchange.member(market)).send_order(auction, "order", terms))
            ok(exchange.operator.post(f"/auctions/{auction}/close"))
            assert "gap" in exchange.wait_for(auction, "halted")["fault"]
            assert refusal(trader.get(f"/auctions/{auction}/rounds/1/result"))[1] == "not_cleared"

            ok(exchange.operator.post(f"/auctions/{auction}/retry", json={"solver_seconds": 60}))
            exchange.wait_for(auction)
            assert exchange.operator.result(auction)["volume"] == "10"
