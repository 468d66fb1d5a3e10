"""The console, the results and the prices of a market of several products."""

import re

import pytest
from playwright.sync_api import expect

from tests.harness.exchange import ok
from tests.harness.sale import BASIL, LARGE, MEDIUM, new_sale

LEEKS = {"id": "leeks", "name": "Leeks", "unit": "kg"}


@pytest.fixture(scope="module")
def operator(exchange):
    return exchange.user("operator")


@pytest.fixture
def market(exchange):
    return new_sale(exchange, [LARGE, MEDIUM, BASIL, LEEKS], disclosure="public")


@pytest.fixture
def sold(exchange, auction, grower, procurer):
    """100 kg of large at 1.10 and 30 bunches of basil at 2.50, each midway between its limits."""
    for commodity, ask, bid, quantity in (("large", 1, "1.2", 100), ("basil", 2, 3, 30)):
        ok(grower.ask(auction, ask, quantity, commodity, commodity=commodity))
        ok(procurer.bid(auction, bid, quantity, commodity, commodity=commodity))
    exchange.finish(auction)


def test_console_shows_who_bids_on_what_and_what_lacks_a_side_with_no_price(visit, operator, auction, grower, procurer):
    console = visit(operator, f"/auctions/{auction}")
    console.sees("Products that cannot trade yet: 4 of 4")
    ok(grower.ask(auction, "1.37", 211, "large", commodity="large"))
    ok(grower.ask(auction, "1.37", 211, "basil", commodity="basil"))
    ok(procurer.bid(auction, "1.37", 211, commodity="medium", alternatives=[{"commodity": "large", "price": "1.37"}]))
    console.sees("cannot trade yet: 3 of 4", "No seller: Tomatoes, medium", "No buyer: Basil", "No orders: Leeks")
    expect(console.row("Basil").first.get_by_role("cell")).to_have_text(["Basil", "1", "No buyer"])
    expect(console.row(grower.name)).to_contain_text("Sells: Tomatoes, large · Basil")
    console.check("console-products")
    console.press("Tomatoes, large")
    expect(console.front.get_by_role("cell")).to_have_text([grower.name, "Sell", procurer.name, "Buy"])
    console.check("console-one-product")
    console.sees_no(re.compile(r"\b(1\.37|211)\b"))


def test_side_that_sends_no_orders_is_not_missed(exchange, visit, operator):
    market = new_sale(exchange, rules={"format": "tender", "direction": "buy", "quantity": 2, "reserve_total": 50})
    console = visit(operator, f"/auctions/{exchange.auction(market)}")
    expect(console.row("Basil").get_by_role("cell")).to_have_text(["Basil", "No seller"])


def test_operator_takes_down_orders_for_two_products(visit, operator, auction, grower):
    console = visit(operator, f"/auctions/{auction}")
    console.press("Enter an order")
    console.fill({"Product": "Basil", "Quantity": "60", "Lowest price you will take": "0.90"})
    console.sees("You sell up to 60 bunches")
    console.check("phone-order-product")
    console.press("Place order")
    console.press("Enter another order")
    console.fill({"Product": "Leeks", "Quantity": "5", "Lowest price you will take": "2"})
    console.press("Place order")
    console.sees("The order was received.", "5 kg")
    assert [(each["commodity"], each["quantity"]) for each in grower.orders(auction)] == [
        ("basil", "60"),
        ("leeks", "5"),
    ]


def test_halt_names_the_product(exchange, visit, operator, auction, grower):
    ok(grower.ask(auction, 1, 5, commodity="large"))
    exchange.halt(auction, ok(grower.ask(auction, 1, 5, "herbs", commodity="basil"))["book_id"])
    console = visit(operator, f"/auctions/{auction}")
    console.sees("The clearing of Basil failed.", "No product’s result was published.")
    console.check("halted-product")


def test_results_are_by_product_and_never_add_kilos_to_bunches(visit, operator, market, auction, sold):
    console = visit(operator, f"/auctions/{auction}")
    chart = console.page.get_by_role("region", name="Supply and demand")
    chart.get_by_role("img", name="Buyers got 100 kg at €1.10.").locator("canvas").wait_for()
    chart.get_by_label("Product").select_option(label="Basil")
    chart.get_by_role("img", name="Buyers got 30 bunches at €2.50.").locator("canvas").wait_for()
    chart.get_by_text("Show as a table").click()
    expect(chart.get_by_role("cell")).to_have_text(["€2.00", "30", "30", "€3.00", "30", "30"])
    console.press("Compare pricing rules")
    expect(console.page.get_by_role("article", name="One price for everyone")).to_contain_text("€50.00")
    console.sees_no("Working it out")
    console.sees_no(re.compile(r"\b130 "))
    console.check("result-products-operator")
    console.go(f"/markets/{market}/auctions")
    expect(console.row("Auction 1")).to_contain_text("2 of 4 products")


@pytest.mark.parametrize("place", ["tab", "board"])
def test_prices_and_their_history_are_by_product(exchange, visit, market, grower, sold, place):
    if place == "tab":
        browser = visit(exchange.user(trader=grower), f"/markets/{market}/prices")
    else:
        browser = visit(None, "/board")
    name = ok(grower.get(f"/markets/{market}"))["name"]
    prices = browser.page.get_by_role("table", name=f"Last prices: {name}")
    expect(prices.get_by_role("row")).to_contain_text(
        [re.compile(row) for row in ("Product", "100 kg.*€1.10 / kg", "–", "30 bunches.*€2.50 / bunch", "–")]
    )
    browser.check(f"product-prices-{place}")
    prices.get_by_role("link", name="Basil").click()
    browser.page.get_by_text("Show as a table").first.click()
    history = browser.page.get_by_role("table", name="Price by auction").locator("tbody tr")
    expect(history).to_contain_text(["€2.5030 bunches"])
    expect(history).to_have_count(1)
    browser.check(f"product-history-{place}")
    browser.fill({"Product": "Tomatoes, large"})
    browser.page.reload()
    browser.sees("€1.10", "100 kg")
    browser.sees_no("€2.50")


def test_each_order_is_listed_with_the_products_that_it_traded(exchange, visit, operator, auction, grower, procurer):
    """Medium is left over, so it costs 0.90. The buyer takes both, so large leaves it the same 0.10, at 1.10."""
    ok(grower.ask(auction, 1, 100, "large", commodity="large"))
    ok(grower.ask(auction, "0.9", 200, "medium", commodity="medium"))
    ok(procurer.bid(auction, "1.2", 150, commodity="large", alternatives=[{"commodity": "medium", "price": 1}]))
    exchange.finish(auction)
    console = visit(operator, f"/auctions/{auction}")
    orders = console.page.get_by_role("table", name="What each order got").get_by_role("row")
    expect(orders.filter(has_text=procurer.name)).to_contain_text(re.compile("large.*medium.*100 kg50 kg€155.00"))
    expect(console.row("Basil").get_by_role("cell")).to_have_text(["Basil", "0 bunches", "–"])
    console.sees("An order with alternatives counts here")
    console.check("result-either-or-operator")


def test_import_preview_gives_each_row_its_products_unit(visit, operator, auction, grower):
    browser = visit(operator, f"/auctions/{auction}/orders/import")
    browser.fill({"Whose orders are these?": grower.name})
    browser.fill({"Or paste cells": "product\tprice\tqty\nLARGE\t1.20\t40\nbasil\t2\t30"})
    browser.press("Show preview")
    expect(browser.row("Tomatoes, large")).to_contain_text("€1.2040 kg")
    expect(browser.row("Basil")).to_contain_text("€2.0030 bunches")
    browser.check("import-preview-products")


def test_simulated_traders_are_given_products_and_their_prices(exchange, visit, operator):
    market = new_sale(exchange, practice=True)
    browser = visit(operator, f"/markets/{market}/members")
    browser.press("Add simulated traders")
    browser.fill({"How many": "1", "Typical price": "1", "Typical quantity": "50"})
    browser.page.get_by_text("Products that they trade: 3 of 3").click()
    browser.front.get_by_role("checkbox", name="Tomatoes, medium").uncheck()
    browser.page.get_by_text("A typical price for each product").click()
    browser.front.get_by_role("textbox", name="Basil").fill("2,50")
    browser.check("simulated-products")
    browser.press("Add")
    browser.sees("Tomatoes, large · Basil")
    [trader] = exchange.operator.items(f"/markets/{market}/simulated-traders")
    assert (trader["commodities"], trader["typical_prices"]) == (["large", "basil"], {"basil": "2.5"})
