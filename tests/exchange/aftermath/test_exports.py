"""Downloading spreadsheets through the API. That they keep secrets is tested with every other route."""

import pytest

from tests.harness.downloads import rows_of
from tests.harness.exchange import in_seconds, ok

POINTS = [{"price": "3", "quantity": "0"}, {"price": "4.5", "quantity": "100"}]
TIERS = [{"from": 1, "to": 9, "price": "5"}, {"quantity": 10, "total": "45"}]
ASKS = {
    "call": ({}, {"price": "4.2", "quantity": 1200}),
    "blend": ({"products": ["Gala", "Fuji"]}, {"schedule": POINTS, "composition": {"Gala": "0.625", "Fuji": "0.375"}}),
    "perishable": ({}, {"price": 4, "quantity": 5, "expires_at": in_seconds(86_400)}),
    "discount": ({}, {"tiers": TIERS}),
    "graded": ({}, {"price": 4, "quantity": 5, "attributes": {"size": "62.5", "colour": "red"}}),
    "tender": ({"direction": "buy", "quantity": 10, "reserve_total": 90}, {"tiers": TIERS, "all_or_nothing": True}),
}


@pytest.mark.parametrize("name", ASKS)
def test_exported_orders_import_again_unchanged(exchange, name):
    rules, terms = ASKS[name]
    market = exchange.market({"format": name} | rules)
    grower, auction = exchange.member(market, ["sell"], name="=Sample, Farm"), exchange.auction(market)
    ok(grower.send_order(auction, "-1", {"side": "sell"} | terms))
    for file_type in ("csv", "csv?decimal=comma", "xlsx"):
        exported = grower.get(f"/auctions/{auction}/orders.{file_type}").content
        report = ok(grower.post(f"/auctions/{auction}/orders/import", content=exported))
        assert (report["created"], report["changed"], report["unchanged"], report["notes"]) == (0, 0, 1, [])


def test_template_filled_in_imports(market, auction, grower):
    template = grower.get(f"/markets/{market}/templates/orders.csv").content
    assert template.decode("utf-8-sig") == "id,trader,side,price (EUR/crate),quantity (crate)\r\n"
    assert ok(grower.post(f"/auctions/{auction}/orders/import", content=template + b",,sell,4.2,3"))["created"] == 1


def test_what_an_auction_gave_is_exported_as_each_caller_may_see_it(exchange, market, auction, grower):
    procurer = exchange.member(market, ["buy"], name="@Sample Shop")
    ok(grower.ask(auction, "4", 10))
    ok(procurer.bid(auction, "4.5", 10))
    exchange.finish(auction)

    [fill] = rows_of(grower, f"/auctions/{auction}/rounds/1/result.xlsx")
    assert (fill["order"], fill["price (EUR/crate)"], fill["amount (EUR)"]) == ("ask", 4.25, 42.5)
    [contract] = rows_of(grower, "/contracts.csv", auction_id=auction)
    assert (contract["buyer"], contract["sell_amount"], contract["buy_amount"]) == ("'@Sample Shop", "42.5", "")
    period = {"from": in_seconds(-200_000)[:10], "to": in_seconds(200_000)[:10]}
    [line] = rows_of(procurer, f"/traders/{procurer.id}/statement.csv", **period)
    assert (line["amount"], line["currency"]) == ("-42.5", "EUR")
    balances = rows_of(exchange.operator, "/balances.xlsx", market_id=market, **period)
    assert [(row["trader"], row["balance"]) for row in balances] == [("@Sample Shop", -42.5), (grower.name, 42.5)]
    [price] = rows_of(grower, f"/markets/{market}/prices.xlsx")
    assert (price["volume (crate)"], price["buy_price (EUR/crate)"]) == (10, 4.25)

    book = exchange.operator.get(f"/auctions/{auction}/orders.xlsx").content
    again = exchange.auction(market)
    ok(exchange.operator.post(f"/auctions/{again}/orders/import", content=book))
    assert [order["price"] for order in grower.orders(again) + procurer.orders(again)] == ["4", "4.5"]
