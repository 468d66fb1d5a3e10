"""A market's list of commodities, and the operator's changes to it."""

import pytest

from tests.harness.exchange import in_seconds, market_fields, ok, refusal
from tests.harness.sale import BASIL, LARGE, MEDIUM, new_sale


@pytest.fixture
def market(exchange):
    return new_sale(exchange)


def put(exchange, market, commodity, **changes):
    body = {name: value for name, value in (commodity | changes).items() if name != "id"}
    return exchange.operator.put(f"/markets/{market}/commodities/{(commodity | changes)['id']}", json=body)


def ids(holder):
    return [each["id"] for each in holder["commodities"]]


def test_market_made_the_old_way_has_one_commodity_and_answers_without_naming_it(exchange):
    market = exchange.market()
    seen, auction = ok(exchange.operator.get(f"/markets/{market}")), exchange.auction(market)
    assert (seen["commodity"], seen["unit"]) == ("Apples", "crate")
    assert seen["commodities"] == [
        {"id": "main", "name": "Apples", "unit": "crate", "group": None, "rules": {}, "active": True}
    ]
    grower, procurer = exchange.member(market), exchange.member(market)
    assert "commodity" not in ok(grower.ask(auction, 4, 1, commodity="main"))
    assert refusal(procurer.bid(auction, 4, 1, commodity="pears"))[::2] == (422, "commodity")
    ok(procurer.bid(auction, 4, 1))
    exchange.finish(auction)
    assert "commodit" not in str(
        [exchange.book(auction), grower.result(auction), ok(exchange.operator.get(f"/auctions/{auction}/record"))]
    )
    assert grower.items("/contracts")[0]["commodity_id"] == "main"


@pytest.mark.parametrize(
    ("fields", "code", "field"),
    [
        ({"commodities": [LARGE], "unit": "kg"}, "invalid_value", "unit"),
        ({}, "missing_field", "commodity"),
        ({"commodities": [LARGE, MEDIUM | {"id": "LARGE"}]}, "repeated_value", "commodities[1].id"),
        ({"commodities": [LARGE, MEDIUM | {"name": "tomatoes,  LARGE"}]}, "repeated_value", "commodities[1].name"),
        ({"commodities": [LARGE | {"id": "a/b"}]}, "invalid_id", "commodities[0].id"),
        ({"commodities": [LARGE | {"active": False}]}, "no_active_commodity", "commodities[0].active"),
        (
            {"commodities": [LARGE, BASIL | {"rules": {"price_floor": "0.001"}}]},
            "off_tick",
            "commodities[1].rules.price_floor",
        ),
        ({"commodities": [LARGE, MEDIUM], "rules": {"format": "blend"}}, "one_commodity_only", "commodities[1].id"),
        (
            {"commodities": [LARGE | {"rules": {"pricing": "vcg"}}], "rules": {"format": "graded"}},
            "deficit_not_accepted",
            "accept_deficit",
        ),
    ],
)
def test_bad_list_of_commodities_is_refused(exchange, fields, code, field):
    usual = {name: value for name, value in market_fields().items() if name not in ("commodity", "unit")}
    assert refusal(exchange.operator.post("/markets", json=usual | fields)) == (422, code, field)


def test_market_holds_five_hundred_commodities_and_no_more(exchange):
    market = new_sale(exchange, [{"id": f"c{n}", "name": f"Sample {n}", "unit": "kg"} for n in range(500)])
    assert refusal(put(exchange, market, BASIL))[1] == "too_many_commodities"
    ok(exchange.member(market).ask(exchange.auction(market), 4, 1, commodity="c499"))


def test_changes_apply_from_the_next_auction_to_open(exchange, market, auction, grower):
    waiting = exchange.auction(market, opens_at=in_seconds(300))
    ok(put(exchange, market, {"id": "leeks", "name": "Leeks", "unit": "kg"}))
    ok(put(exchange, market, BASIL, active=False))
    ok(exchange.operator.put(f"/markets/{market}/commodity-order", json={"commodities": ["leeks", "medium"]}))
    assert ids(ok(grower.get(f"/markets/{market}"))) == ["leeks", "medium", "large", "basil"]
    assert [ids(exchange.state(each)) for each in (auction, waiting)] == [
        ["large", "medium", "basil"],
        ["leeks", "medium", "large"],
    ]
    ok(grower.ask(auction, 1, 1, commodity="basil"))
    assert refusal(grower.ask(auction, 1, 1, commodity="leeks")) == (422, "unknown_commodity", "commodity")
    assert refusal(put(exchange, market, MEDIUM, name="Leeks")) == (422, "repeated_value", "name")


def test_unit_is_fixed_once_traded_and_a_new_name_changes_no_contract(exchange, market, auction, grower, procurer):
    ok(grower.ask(auction, 1, 5, commodity="large"))
    assert refusal(put(exchange, market, LARGE, unit="crate")) == (409, "unit_fixed", "unit")
    ok(procurer.bid(auction, 1, 5, commodity="large"))
    exchange.finish(auction)
    assert refusal(put(exchange, market, LARGE, unit="crate"))[1] == "unit_fixed"
    ok(put(exchange, market, MEDIUM, unit="crate"))
    ok(put(exchange, market, LARGE, name="Beef tomatoes"))
    assert [each["commodity"] for each in grower.items("/contracts", search="large")] == ["Tomatoes, large"]
    assert market in [each["id"] for each in grower.items("/markets", search="beef")]


def test_market_rules_that_a_commoditys_own_could_not_follow_are_refused(exchange):
    market = new_sale(exchange, [LARGE, BASIL | {"rules": {"price_floor": "0.25"}}])
    changed = exchange.operator.patch(f"/markets/{market}", json={"rules": {"price_tick": "0.1"}})
    assert refusal(changed) == (422, "off_tick", "commodities[1].rules.price_floor")


def test_copy_has_the_same_commodities_or_those_given(exchange, market):
    def copy(**fields):
        return exchange.operator.post(f"/markets/{market}/copy", json={"name": "Sample copy", **fields})

    assert ids(ok(copy())) == ["large", "medium", "basil"]
    assert ids(ok(copy(commodities=[BASIL]))) == ["basil"]
    assert refusal(copy(commodity="Peppers"))[::2] == (422, "commodity")


def test_members_are_not_shown_a_commoditys_reserve(exchange):
    tender = {"format": "tender", "direction": "buy", "quantity": 10, "reserve_total": 50}
    market = new_sale(exchange, [LARGE, BASIL | {"rules": {"quantity": 3, "reserve_total": "77.31"}}], tender)
    auction, grower = exchange.auction(market), exchange.member(market, ["sell"])
    for path in ("/markets", f"/markets/{market}", f"/markets/{market}/auctions", "/auctions", f"/auctions/{auction}"):
        assert "77.31" not in grower.get(path).text
    assert ok(grower.get(f"/auctions/{auction}"))["commodities"][1]["rules"] == {"quantity": "3"}
    assert (
        "77.31" not in grower.get(f"/markets/{market}/commodities").text + grower.get(f"/markets/{market}/events").text
    )
    assert "77.31" in exchange.operator.get(f"/markets/{market}").text


def test_one_commodity_that_cannot_clear_halts_the_sale_and_is_named(exchange, market, auction, grower, procurer):
    ok(grower.ask(auction, 1, 5, commodity="large"))
    ok(procurer.bid(auction, 1, 5, commodity="large"))
    spoilt = ok(grower.ask(auction, 1, 5, "herbs", commodity="basil"))["book_id"]
    assert exchange.halt(auction, spoilt)["fault"].startswith("The clearing of Basil failed.")
    assert grower.items("/contracts") == grower.items(f"/markets/{market}/prices") == []
    ok(exchange.operator.post(f"/auctions/{auction}/entries/{spoilt}/void", json={"reason": "Unreadable"}))
    ok(exchange.operator.post(f"/auctions/{auction}/retry"))
    exchange.wait_for(auction)
    assert len(grower.items("/contracts")) == 1
