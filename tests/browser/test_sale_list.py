"""A trader's one list for a sale of several products."""

import pytest
from playwright.sync_api import expect

from tests.harness.exchange import ok
from tests.harness.sale import BASIL, LARGE, MEDIUM, new_sale

LEEKS = {"id": "leeks", "name": "Leeks", "unit": "kg"}
LETTUCE = {"id": "lettuce", "name": "Lettuce", "unit": "crate"}
PRODUCTS = [LARGE, MEDIUM, BASIL, LEEKS, LETTUCE, {"id": "beans", "name": "Judías", "unit": "kg"}]
SEND, RECEIVED = "Send my list", "Your list was received."


@pytest.fixture
def market(exchange):
    return new_sale(exchange, PRODUCTS, name="Tuesday vegetables", disclosure="public")


@pytest.fixture
def grower(exchange, market):
    return exchange.member(market, ["sell"])


@pytest.fixture
def last_week(exchange, market, grower):
    """The grower sold large tomatoes at 1.00 and leeks at 2.00, and offered basil in vain."""
    auction, buyer = exchange.auction(market), exchange.member(market, ["buy"])
    for commodity, price, quantity in (("large", 1, 100), ("leeks", 2, 40)):
        ok(grower.ask(auction, price, quantity, commodity, commodity=commodity))
        ok(buyer.bid(auction, price, quantity, commodity, commodity=commodity))
    ok(grower.ask(auction, 3, 10, "basil", commodity="basil"))
    exchange.finish(auction)


@pytest.fixture
def open_list(exchange, visit):
    return lambda trader, auction: visit(exchange.user(trader=trader), f"/auctions/{auction}")


def row(browser, product):
    return browser.page.get_by_role("group", name=product["name"], exact=True)


def type_row(browser, product, quantity, price):
    row(browser, product).get_by_label("Quantity").fill(quantity)
    row(browser, product).get_by_label("price per").first.fill(price)


def press_in(browser, product, button):
    row(browser, product).get_by_role("button", name=button, exact=True).click()


def send(browser):
    browser.press(SEND)
    browser.sees(RECEIVED)


def listed(trader, auction):
    return sorted((each["commodity"], each["quantity"], each["price"]) for each in trader.orders(auction))


def test_grower_on_a_phone_offers_five_products_from_one_screen(exchange, visit, auction, grower):
    browser = visit(exchange.user(trader=grower))
    browser.sees("6 products")
    browser.press("Fill in my list")
    for product, quantity, price in zip(
        PRODUCTS, ("100", "200", "30", "40", "12"), ("1,10", "0.9", "2", "1.5", "8"), strict=False
    ):
        type_row(browser, product, quantity, price)
    expect(row(browser, LARGE)).to_contain_text("€110.00")
    browser.sees("€506.00", "5 offers, at your prices")
    browser.sees_no("I want to")
    browser.check("list-typed")
    assert grower.orders(auction) == []
    send(browser)
    assert listed(grower, auction) == [
        ("basil", "30", "2"),
        ("large", "100", "1.1"),
        ("leeks", "40", "1.5"),
        ("lettuce", "12", "8"),
        ("medium", "200", "0.9"),
    ]
    press_in(browser, LEEKS, "Details")
    browser.sees("Receipt")
    browser.check("list-sent")


def test_emptied_row_withdraws_and_an_untouched_one_keeps_its_place(open_list, auction, grower):
    for commodity in ("large", "basil", "leeks"):
        ok(grower.ask(auction, 2, 10, commodity, commodity=commodity))
    browser = open_list(grower, auction)
    type_row(browser, BASIL, "", "")
    type_row(browser, LEEKS, "15", "2")
    expect(row(browser, BASIL)).to_contain_text("Withdrawn when you send")
    browser.page.reload()
    browser.sees("2 changes are not sent yet.")
    send(browser)
    assert [(each["id"], each["quantity"], each["revision"]) for each in grower.orders(auction)] == [
        ("large", "10", 1),
        ("leeks", "15", 2),
    ]


def test_fault_shows_at_its_row_even_under_a_search_and_nothing_is_sent(exchange, open_list, market, auction):
    grower = exchange.member(market, ["sell"], max_quantity=50)
    browser = open_list(grower, auction)
    type_row(browser, LARGE, "10", "1")
    type_row(browser, LEEKS, "60", "1.2345")
    browser.page.get_by_label("Find a product").fill("JUDIA")
    expect(browser.page.locator(".product:visible")).to_have_count(1)
    browser.press(SEND)
    expect(row(browser, LEEKS).get_by_label("price per")).to_be_focused()
    expect(row(browser, LEEKS)).to_contain_text("This goes in steps of 0.01.")
    browser.page.get_by_label("Find a product").fill("")
    type_row(browser, LEEKS, "60", "1.23")
    browser.press(SEND)
    expect(row(browser, LEEKS).get_by_role("alert")).to_contain_text("cap")
    browser.sees("Nothing was sent. Look at Leeks.")
    browser.check("list-refused")
    assert grower.orders(auction) == []


def test_list_whose_answer_was_lost_is_never_placed_twice(exchange, visit, auction, grower):
    browser = visit(exchange.user(trader=grower), None)
    browser.expect_in_console("ERR_FAILED")
    browser.page.route_web_socket("**/stream*", lambda _: None)
    browser.go(f"/auctions/{auction}")
    type_row(browser, LARGE, "100", "1")
    type_row(browser, BASIL, "30", "2")

    def lose_answer(route):
        if route.request.method == "POST":
            route.fetch()
        route.abort()

    browser.page.route("**/orders*", lose_answer)
    browser.press(SEND)
    browser.sees("We could not confirm that this arrived.")
    press_in(browser, BASIL, "Clear")
    type_row(browser, BASIL, "35", "2")
    browser.page.unroute("**/orders*")
    browser.press(SEND)
    expect(row(browser, BASIL)).to_contain_text("Until you send, this stands: You sell up to 30 bunches")
    expect(row(browser, BASIL)).to_contain_text("This order has changed since you began typing.")
    send(browser)
    assert listed(grower, auction) == [("basil", "35", "2"), ("large", "100", "1")]


def test_orders_sent_another_way_are_neither_hidden_nor_overwritten(open_list, auction, grower):
    ok(grower.ask(auction, 1, 10, "a", commodity="large"))
    alternatives = [{"commodity": "medium", "price": "1.5"}]
    ok(grower.ask(auction, 2, 20, "b", commodity="large", alternatives=alternatives))
    browser = open_list(grower, auction)
    browser.sees("You have another order for this product.", "Or instead Tomatoes, medium, for at least €1.50 per kg.")
    type_row(browser, LARGE, "11", "1")
    ok(grower.ask(auction, 1, 99, "a", commodity="large"))
    browser.press(SEND)
    browser.sees("This order has changed since you began typing.", "Until you send, this stands: You sell up to 99 kg")
    browser.check("list-other-orders")
    assert listed(grower, auction) == [("large", "20", "2"), ("large", "99", "1")]
    send(browser)
    browser.press("Change")
    browser.fill({"Lowest price you will take": "2.10"})
    browser.press("Send the change")
    browser.sees_no("Send the change")
    assert listed(grower, auction) == [("large", "11", "1"), ("large", "20", "2.1")]
    assert grower.orders(auction)[-1]["alternatives"] == alternatives


def test_one_press_repeats_last_weeks_list_but_for_what_is_out_of_season(
    exchange, open_list, market, grower, last_week
):
    ok(
        exchange.operator.put(
            f"/markets/{market}/commodities/basil", json={"name": "Basil", "unit": "bunch", "active": False}
        )
    )
    auction = exchange.auction(market)
    browser = open_list(grower, auction)
    expect(browser.page.locator(".order-list :is(h3, .about strong)")).to_have_text(
        [
            "My products",
            "Tomatoes, large",
            "Leeks",
            "Tomatoes",
            "Tomatoes, medium",
            "Other products",
            "Lettuce",
            "Judías",
        ]
    )
    expect(row(browser, LEEKS)).to_contain_text("Last price €2.00 per kg")
    browser.press("Repeat my last list")
    browser.sees("Left out, as this sale does not take them: Basil.")
    browser.check("list-repeated")
    send(browser)
    assert listed(grower, auction) == [("large", "100", "1"), ("leeks", "40", "2")]


def test_price_far_from_that_products_last_is_asked_about(open_list, last_week, auction, grower):
    browser = open_list(grower, auction)
    type_row(browser, LARGE, "100", "2")
    type_row(browser, LEEKS, "40", "2")
    browser.press(SEND)
    expect(browser.front).to_contain_text("Tomatoes, large: €2.00 is far from the last price here, which was €1.00.")
    expect(browser.front).not_to_contain_text("Leeks")
    browser.press("Change the price")
    assert grower.orders(auction) == []
    browser.press(SEND)
    browser.press("Yes, send it")
    browser.sees(RECEIVED)


def test_credit_used_and_left_shows_before_sending(exchange, open_list, market, auction):
    buyer = exchange.member(market, ["buy"], credit_limit=500)
    ok(buyer.bid(auction, 10, 30, commodity="lettuce"))
    browser = open_list(buyer, auction)
    browser.sees("Credit: €300.00 of €500.00 used, €200.00 left.")
    type_row(browser, MEDIUM, "150", "1")
    browser.sees("Credit: €450.00 of €500.00 used, €50.00 left.")
    press_in(browser, MEDIUM, "Or instead…")
    browser.fill({"Highest price per kg": "2"}, group="Alternative 1")
    browser.sees("Credit: €600.00 of €500.00 used, €100.00 too much.")
    browser.check("list-credit")
    type_row(browser, LETTUCE, "20", "10")
    send(browser)
    browser.sees("Credit: €500.00 of €500.00 used, €0.00 left.")


def test_member_with_both_sides_chooses_one_and_is_told_of_the_other(exchange, open_list, market, auction):
    member = exchange.member(market)
    browser = open_list(member, auction)
    type_row(browser, LEEKS, "5", "2")
    send(browser)
    browser.fill({"Buy": True})
    browser.sees("You also have an offer. Choose Sell to see it.")
    type_row(browser, BASIL, "6", "3")
    send(browser)
    assert [(each["commodity"], each["side"]) for each in member.orders(auction)] == [
        ("leeks", "sell"),
        ("basil", "buy"),
    ]


def test_advice_and_alternatives_follow_each_products_rules(exchange, open_list):
    market = new_sale(exchange, [LARGE, MEDIUM, BASIL, LEEKS | {"rules": {"pricing": "trade_reduction"}}])
    browser = open_list(exchange.member(market, ["buy"]), exchange.auction(market))
    browser.sees(
        "Leeks: With one order for a product, you do best by giving your true price.",
        "All other products: Your price can affect what you pay or get",
    )
    for product in (LARGE, BASIL, LEEKS):
        type_row(browser, product, "1", "1")
    expect(browser.page.get_by_role("button", name="Or instead…")).to_have_count(1)
    press_in(browser, LARGE, "Or instead…")
    expect(browser.field("Or instead").get_by_role("option")).to_have_text(["Tomatoes, medium"])


@pytest.mark.parametrize(
    ("rules", "values"),
    [
        ({"format": "perishable", "policy": "standard"}, {"Quantity": "10", "Lowest price you will take": "4"}),
        ({"format": "graded"}, {"Quantity": "10", "Lowest price you will take": "4"}),
        ({"format": "discount"}, {"Up to": "10", "Lowest price you will take": "4"}),
        (
            {"format": "tender", "direction": "buy", "quantity": 10, "reserve_total": 90},
            {"Quantity": "10", "Lowest price you will take": "4"},
        ),
    ],
    ids=lambda each: each.get("format", ""),
)
def test_row_opens_its_formats_own_form_where_an_order_needs_more(exchange, open_list, rules, values):
    market = new_sale(exchange, rules=rules)
    auction, grower = exchange.auction(market), exchange.member(market, ["sell"])
    browser = open_list(grower, auction)
    for product in (LARGE, BASIL):
        press_in(browser, product, "Make an offer")
        browser.fill(values, group=product["name"])
    expect(row(browser, BASIL)).to_contain_text("10 bunches")
    browser.sees("€80.00")
    browser.check(f"list-{rules['format']}")
    send(browser)
    assert [each["commodity"] for each in grower.orders(auction)] == ["large", "basil"]
    exchange.finish(auction)
    expect(browser.page.get_by_role("region", name="Result").locator("h3")).to_have_text(["Tomatoes, large", "Basil"])
    browser.check(f"sale-result-{rules['format']}")


def test_list_of_200_products_is_searched_sent_and_leaves_the_last_result_on_home(exchange, open_list):
    products = [{"id": f"p{n}", "name": f"Variety {n}", "unit": "kg", "group": f"Crop {n // 10}"} for n in range(200)]
    market = new_sale(exchange, products)
    earlier, grower = exchange.auction(market), exchange.member(market, ["sell"])
    asks = [{"id": each["id"], "commodity": each["id"], "side": "sell", "price": 2, "quantity": 5} for each in products]
    ok(grower.post(f"/auctions/{earlier}/orders", json={"orders": asks}))
    ok(exchange.member(market, ["buy"]).bid(earlier, 2, 5, commodity="p150"))
    exchange.finish(earlier)
    auction = exchange.auction(market)
    browser = open_list(grower, auction)
    browser.press("Repeat my last list")
    browser.page.get_by_label("Find a product").fill("variety 199")
    expect(browser.page.locator(".product:visible")).to_have_count(1)
    type_row(browser, products[199], "7", "2")
    browser.sees("€2,004.00", "200 offers, at your prices")
    send(browser)
    assert sorted(each["quantity"] for each in grower.items(f"/auctions/{auction}/orders", limit=1000)) == [
        "5"
    ] * 199 + ["7"]
    browser.go("/")
    browser.sees("Variety 150: You sold 5 kg at €2.00 per kg.")
