"""An operator sets the terms of delivery and payment, tax rates, and the details that go on papers."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_setting_up_a_sale import press_in_row, products_of, save
from tests.browser.test_sheets import upload
from tests.harness.cash import HERBS, THROUGH_THE_OPERATOR, TOMATOES
from tests.harness.exchange import ok
from tests.harness.processes import wait_until
from tests.harness.sale import new_sale


@pytest.fixture(scope="module")
def operator(exchange):
    return exchange.user("operator")


def save_section(browser, title):
    section = browser.page.get_by_role("region", name=title, exact=True)
    section.get_by_role("button", name="Save").click()
    expect(section).to_contain_text("Saved.")


def go_to_calendar(browser):
    browser.fill({"Product": "Leeks", "Name": "Leek market"})
    browser.press("Next")
    browser.sees("Step 2 of 4")
    browser.press("Next")
    browser.sees("Step 3 of 4")


def test_settings_change_delivery_and_who_pays_whom(exchange, visit, operator, market):
    browser = visit(operator, f"/markets/{market}/settings")
    browser.fill({"Place of delivery": "Shed 2", "Delivered after": "0", "Earliest time": "06:00"})
    browser.fill({"May fall short by": "2,5"})
    save_section(browser, "Delivery")
    browser.fill({"Buyers pay within": "10"})
    save_section(browser, "Payment")
    saved = ok(exchange.operator.get(f"/markets/{market}"))
    assert saved["delivery"] == {"place": "Shed 2", "days_after": 0, "from": "06:00", "tolerance": "0.025"}
    assert saved["settlement"] == {"kind": "direct", "payment_days": 10}

    browser.page.reload()
    expect(browser.field("Delivered after")).to_have_value("0")
    browser.fill({"You, the operator": True, "Buyers pay within": "7", "You pay sellers within": "14"})
    browser.fill({"Tax on your commission and fees": "21", "Refuse bids from members who are overdue": True})
    save_section(browser, "Payment")
    browser.check("settings-terms")
    saved = ok(exchange.operator.get(f"/markets/{market}"))
    assert (saved["settlement"], saved["refuse_overdue_bids"]) == (THROUGH_THE_OPERATOR, True)
    browser.press("Log")
    browser.sees("Changed: terms of delivery", "Changed: bids from overdue members and terms of payment")


def test_wizard_offers_delivery_payment_and_the_tax_of_a_lone_product(exchange, visit, operator):
    browser = visit(operator, "/markets/new")
    go_to_calendar(browser)
    browser.press("Next")
    browser.page.get_by_text("Delivery, payment and tax").click()
    browser.fill({"Place of delivery": "Shed 2", "You, the operator": True, "Tax on the goods": "100"})
    browser.press("Create the market")
    browser.sees("Give 99.99 or less.")
    browser.fill({"Tax on the goods": "4"})
    browser.check("wizard-terms")
    browser.press("Create the market")
    browser.page.wait_for_url("**/members")
    market = ok(exchange.operator.get(f"/markets/{browser.page.url.split('/')[-2]}"))
    assert [(each["id"], each["name"], each["tax_rate"]) for each in market["commodities"]] == [
        ("main", "Leeks", "0.04")
    ]
    assert (market["delivery"]["place"], market["settlement"]["payment_days"]) == ("Shed 2", 14)

    browser.press("Products")
    press_in_row(browser, "Leeks", "Change")
    browser.fill({"Tax rate": "10"})
    save(browser)
    assert products_of(exchange, market["id"])["Leeks"]["tax_rate"] == "0.1"


def test_wizard_keeps_the_tax_rates_of_a_file_and_fills_in_the_rest(exchange, visit, operator):
    browser = visit(operator, "/markets/new")
    browser.fill({"Several products": True, "Name": "Taxed sale"})
    rows = b"name,unit,tax_rate\nLeeks,kg,5.5%\nBasil,bunch,0\nKale,kg,"
    upload(browser, "Or take the list from a file", "products.csv", rows)
    expect(browser.row("Leeks")).to_contain_text("5.5%")
    for step in (2, 3, 4):
        browser.press("Next")
        browser.sees(f"Step {step} of 4")
    browser.page.get_by_text("Delivery, payment and tax").click()
    browser.fill({"You, the operator": True, "Tax on the goods": "10"})
    browser.press("Create the market")
    browser.page.wait_for_url("**/members")
    products = products_of(exchange, browser.page.url.split("/")[-2])
    assert {name: each["tax_rate"] for name, each in products.items()} == {
        "Leeks": "0.055",
        "Basil": "0",
        "Kale": "0.1",
    }


def test_press_on_next_is_not_lost_when_the_calendars_preview_arrives(visit, operator):
    browser, held = visit(operator, "/markets/new"), []
    browser.page.route("**/calendars/preview", lambda route: held.append(route))
    go_to_calendar(browser)
    browser.fill({"Once a day": True})
    browser.page.get_by_role("button", name="Next").hover()
    browser.page.mouse.down()
    wait_until(lambda: browser.page.wait_for_timeout(10) or held)
    held[0].continue_()
    browser.sees("06:00 – 09:00")
    browser.page.mouse.up()
    browser.sees("Step 4 of 4")


def test_wizards_preview_breaks_no_word_on_a_phone(visit, operator):
    browser = visit(operator, "/markets/new")
    listed = "Tomatoes on the vine from the southern greenhouses, bunch, Tomatoes"
    browser.fill({"Several products": True, "Products": listed})
    lines = """cell => {
        const text = new Range();
        text.selectNodeContents(cell);
        return text.getClientRects().length;
    }"""
    for word in ("Tomatoes", "bunch"):
        assert browser.page.get_by_role("cell", name=word, exact=True).evaluate(lines) == 1


def test_product_keeps_its_tax_rate_and_delivery_through_every_change(exchange, visit, operator):
    market = new_sale(exchange, (TOMATOES, HERBS), settlement=THROUGH_THE_OPERATOR)
    browser = visit(operator, f"/markets/{market}/products")

    def herbs():
        product = products_of(exchange, market)["Herbs"]
        return product["tax_rate"], product.get("delivery")

    press_in_row(browser, "Herbs", "Change")
    browser.fill({"It has delivery terms of its own": True, "Place of delivery": "Cold room", "May fall short by": "0"})
    browser.check("product-terms")
    save(browser)
    own = {"place": "Cold room", "tolerance": "0"}
    assert herbs() == ("0.1", own)
    browser.sees("Own delivery")
    press_in_row(browser, "Herbs", "Rest")
    browser.press("Rest")
    browser.press("Bring back")
    browser.sees_no("Out of season")
    browser.press("Move up: Herbs")
    expect(browser.page.get_by_role("row").filter(has_text="%").first).to_contain_text("Herbs")
    press_in_row(browser, "Herbs", "Change")
    browser.fill({"Group": "Green"})
    save(browser)
    assert herbs() == ("0.1", own)
    browser.sees("Green")
    browser.check("products-taxed")

    browser.press("One tax rate for all")
    browser.fill({"Tax rate": "5,5"})
    save(browser)
    assert (herbs(), products_of(exchange, market)["Tomatoes"]["tax_rate"]) == (("0.055", own), "0.055")


def test_operator_fills_in_the_exchanges_details_and_a_traders(exchange, visit, operator, grower):
    browser = visit(operator, "/exchange")
    before = ok(exchange.operator.get("/exchange"))
    browser.press("Change the details")
    browser.fill({"Name of the exchange": "Sample Growers’ Hall", "Address": "1 Sample Road\nSampleton"})
    save(browser)
    browser.sees("Sample Growers’ Hall", "The exchange’s details were changed: address and name.")
    browser.check("exchange-details")
    assert ok(exchange.operator.get("/exchange"))["address"] == "1 Sample Road\nSampleton"
    ok(exchange.operator.patch("/exchange", json=before))

    browser.go(f"/traders/{grower.id}")
    browser.press("Change the details")
    browser.fill({"Tax number": "X123", "Tax rate on its sales": "0", "E-mail address": "no address"})
    browser.press("Save")
    expect(browser.field("E-mail address")).to_have_attribute("aria-invalid", "true")
    browser.fill({"E-mail address": ""})
    browser.check("trader-details")
    save(browser)
    browser.sees("What it sells is taxed at 0%", "details were changed: tax rate on sales and tax number.")
    browser.press("Change the details")
    browser.fill({"Tax rate on its sales": ""})
    save(browser)
    trader = ok(grower.get(f"/traders/{grower.id}"))
    assert (trader["tax_id"], trader["sales_tax_rate"]) == ("X123", None)
