"""A sale's spreadsheets through the API, and files with no side."""

import csv
import hashlib
import io
from datetime import date, timedelta

import pytest

from tests.exchange.trading.test_imports import counts, faults, send
from tests.harness.exchange import ok
from tests.harness.outside import settle
from tests.harness.sale import BASIL, LARGE, new_sale

ASKS = "product;price;quantity\nlarge;1;100\nTomatoes, medium;0,9;200\nBASIL;2;30"
BIDS = "product;price;quantity;or product;or price\nlarge;1,2;150;medium;1"


def rows(client, path, **query):
    answer = client.get(path, params=query)
    assert answer.is_success, answer.text
    return list(csv.reader(io.StringIO(answer.content.decode("utf-8-sig"))))


def columns(client, path, *names, **query):
    header, *body = rows(client, path, **query)
    return [tuple(row[header.index(name)] for name in names) for row in body]


def open_sale(exchange):
    market = new_sale(exchange, disclosure="public")
    auction = exchange.auction(market)
    grower, buyer = exchange.member(market, ["sell"]), exchange.member(market, ["buy"])
    assert (counts(send(grower, auction, ASKS)), counts(send(buyer, auction, BIDS))) == ((3, 0, 0), (1, 0, 0))
    return market, auction, grower, buyer


@pytest.mark.parametrize("file", ["csv", "csv?decimal=comma", "xlsx"])
def test_exported_orders_and_products_import_unchanged(exchange, file):
    market, auction, grower, buyer = open_sale(exchange)
    for client, count in ((grower, 3), (buyer, 1)):
        assert counts(send(client, auction, client.get(f"/auctions/{auction}/orders.{file}").content)) == (0, 0, count)
    products = grower.get(f"/markets/{market}/commodities.{file}").content
    assert counts(exchange.operator.post(f"/markets/{market}/commodities/import", content=products)) == (0, 0, 3)


def test_template_lists_the_products_and_imports_with_one_row_filled_in(exchange):
    market = new_sale(exchange)
    auction, grower = exchange.auction(market), exchange.member(market, ["sell"])
    path = f"/markets/{market}/templates/orders.csv"
    assert columns(grower, path, "product", "unit", "or product") == [
        ("Tomatoes, large", "kg", ""),
        ("Tomatoes, medium", "kg", ""),
        ("Basil", "bunch", ""),
    ]
    [row] = ok(send(grower, auction, grower.get(path).content.replace(b"bunch,,", b"bunch,2,30")))["first_rows"]
    assert [row["values"][name] for name in ("side", "product", "price", "quantity")] == ["sell", "Basil", "2", "30"]


def test_alternative_sold_by_another_unit_is_refused_at_its_cell(exchange):
    _, auction, _, buyer = open_sale(exchange)
    assert faults(send(buyer, auction, BIDS.replace("medium", "basil"))) == [(2, "or product", "units_differ")]


def test_results_prices_and_statements_name_each_rows_product(exchange):
    """Medium is left over, so it costs its ask of 0.90. The buyer takes both, so large leaves it 0.10 too, at 1.10."""
    market, auction, _, buyer = open_sale(exchange)
    exchange.finish(auction)
    settle(exchange)
    result = f"/auctions/{auction}/rounds/1/result.csv"
    bought = [("Tomatoes, large", "kg", "100", "1.1", "110"), ("Tomatoes, medium", "kg", "50", "0.9", "45")]
    names = ("product", "unit", "quantity", "price (EUR)", "amount (EUR)")
    assert sorted(columns(buyer, result, *names)) == bought
    assert sorted(columns(exchange.operator, result, *names)) == [
        ("Basil", "bunch", "0", "", "0"),
        *sorted(bought * 2),
    ]
    prices = columns(buyer, f"/markets/{market}/prices.csv", "product", "unit", "buy_price (EUR)", commodity="medium")
    assert prices == [("Tomatoes, medium", "kg", "0.9")]
    period = {"from": str(date.today() - timedelta(2)), "to": str(date.today() + timedelta(2))}  # noqa: DTZ011
    assert sorted(columns(buyer, f"/traders/{buyer.id}/statement.csv", "product", "amount", **period)) == [
        ("Tomatoes, large", "-110"),
        ("Tomatoes, medium", "-45"),
    ]


def test_made_up_id_stays_when_a_market_gains_a_second_product(exchange, market):
    made = "sheet-" + hashlib.sha256(b'{"price": "4", "quantity": "1", "side": "sell"}').hexdigest()[:16] + "-1"
    grower = exchange.member(market)
    for added in ({}, {"name": "Basil", "unit": "bunch"}):
        if added:
            ok(exchange.operator.put(f"/markets/{market}/commodities/basil", json=added))
        auction = exchange.auction(market)
        ok(send(grower, auction, "product,side,price,quantity\nmain,sell,4,1"))
        assert [order["id"] for order in grower.orders(auction)] == [made]
        exchange.finish(auction)


def test_sale_with_one_product_in_season_still_needs_it_named(exchange):
    market = new_sale(exchange, [LARGE | {"active": False}, BASIL])
    auction, grower = exchange.auction(market), exchange.member(market, ["sell"])
    assert faults(send(grower, auction, "price,quantity\n1,1")) == [(1, "product", "missing_column")]
    assert faults(send(grower, auction, "product,price,qty\nlarge,1,1")) == [(2, "product", "commodity_not_on_sale")]


def test_operators_file_needs_a_side_only_for_members_with_two(exchange, market, auction):
    grower, buyer, both = (exchange.member(market, sides) for sides in (["sell"], ["buy"], ["buy", "sell"]))
    content = f"trader,price,quantity\n{grower.id},4,1\n{buyer.id},3,1\n"
    assert faults(send(exchange.operator, auction, f"{content}{both.id},5,1")) == [(4, "side", "missing_field")]
    ok(send(exchange.operator, auction, content))
    assert [order["side"] for each in (grower, buyer) for order in each.orders(auction)] == ["sell", "buy"]
    assert faults(send(both, auction, "price,quantity\n4,1")) == [(1, "side", "missing_column")]


@pytest.mark.parametrize(
    "content",
    [
        "Op,price,quantity\nsell,4,1\nbuy,3,1",
        "Note,price,quantity\n,4,1\nTotal for the week,4,1",
        "side,price,quantity\nsell,4,1\n,4,1",
    ],
)
def test_side_is_not_implied_for_a_row_that_may_be_something_else(exchange, market, auction, content):
    assert faults(send(exchange.member(market, ["sell"]), auction, content)) == [(3, "side", "missing_field")]
