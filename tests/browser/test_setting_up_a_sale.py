"""An operator makes a market of several products, and keeps its list."""

import re
import uuid

import pytest
from playwright.sync_api import expect

from marketday.clearing.registry import FORMATS
from tests.browser.visitor import Visitor
from tests.harness.exchange import PASSWORD, Exchange, ok
from tests.harness.processes import serve
from tests.harness.sale import BASIL, LARGE, new_sale
from tests.sheets.files import workbook

VEGETABLES = """Tomatoes, large, kg, Tomatoes
Tomatoes, medium, kg, Tomatoes
Peppers, red, kg, Peppers
Peppers, green, kg, Peppers
Aubergines
Courgettes
Cucumbers
Onions
Leeks
Lettuce, crate
Basil, bunch
Parsley, bunch"""


@pytest.fixture(scope="module")
def operator(exchange):
    return exchange.user("operator")


def products_of(exchange, market):
    return {each["name"]: each for each in ok(exchange.operator.get(f"/markets/{market}"))["commodities"]}


def press_in_row(browser: Visitor, product, button):
    browser.row(product).get_by_role("button", name=button).click()


def save(browser):
    browser.press("Save")
    expect(browser.page.locator("dialog[open]")).to_have_count(0)


def import_pasted(browser, cells, confirm):
    browser.fill({"Or paste cells": cells})
    browser.press("Show preview")
    browser.press(confirm)
    browser.sees("Your sheet was imported.")


def test_twelve_products_and_fifty_members_take_at_most_forty_steps(visit, tmp_path):
    sides = {f"Sample Farm {n:02}": "sell" for n in range(40)} | {f"Sample Shop {n:02}": "buy" for n in range(10)}
    sheet = "\n".join(["name\tsides", *(f"{name}\t{side}" for name, side in sides.items())])
    with serve(tmp_path) as server:
        browser = visit(path=None, url=server.url)
        steps = browser.count_steps()
        browser.go(re.search(r"/join#\S+", server.output)[0])
        browser.fill({"Your name": "Sample operator", "E-mail address": "op@sample.example", "Password": PASSWORD})
        browser.press("Make my account")
        browser.press("Make your first market")
        browser.sees("How many products?")
        assert len(steps) == 5

        browser.fill({"Several products": True, "Sold by the": "kg", "Products": VEGETABLES, "Name": "Tuesday sale"})
        browser.sees("12 products")
        browser.check("wizard-products")
        browser.press("Next")
        browser.sees("These rules hold for each product.")
        browser.press("Next")
        browser.fill({"Once a day": True} | dict.fromkeys(["Mon", "Wed", "Thu", "Fri"], False))
        browser.press("Next")
        browser.fill({"Commission": "4,5"})
        browser.check("wizard-review-products")
        browser.press("Create the market")
        browser.press("Import members")
        browser.press("Are some of them new to the exchange? Import them as traders first.")
        import_pasted(browser, sheet, "Add these traders")
        browser.press("Back to Import members")
        import_pasted(browser, sheet, "Save these members")
        print(len(steps), "clicks and entries")
        assert len(steps) <= 40

        exchange = Exchange(server, tmp_path)
        [market] = exchange.operator.items("/markets")
        members = exchange.operator.items(f"/markets/{market['id']}/members")
        browser.page.close()
    assert {each["name"]: each["sides"] for each in members} == {name: [side] for name, side in sides.items()}
    assert (market["commission_rate"], market["calendar"]["days"]) == ("0.045", ["tue"])
    assert [each["unit"] for each in market["commodities"]] == ["kg"] * 9 + ["crate", "bunch", "bunch"]
    assert [(each["name"], each["group"]) for each in market["commodities"][3:5]] == [
        ("Peppers, green", "Peppers"),
        ("Aubergines", None),
    ]


def test_wizard_stops_at_a_bad_list_and_takes_one_from_a_file(exchange, visit, operator):
    name = f"Sample sale {uuid.uuid4().hex[:6]}"
    wizard = visit(operator, "/markets/new")
    wizard.fill({"Lots that differ in mix, quality or place": True})
    wizard.fill({"Several products": True, "Products": "Leeks\nKale\nleeks", "Name": name})
    wizard.sees_no("Lots that differ")
    wizard.press("Next")
    expect(wizard.field("Products")).to_have_accessible_description(re.compile("Row 3.*Row 1 has this product too."))
    wizard.sees("This list could not be read.")
    wizard.check("wizard-bad-list")

    rows = [["SKU", "Product", "Unit", "In season"], ["P6", 'Pots, 6" <b>', "tray", "yes"], ["K", "Kale", "", "no"]]
    file = {"name": "list.xlsx", "mimeType": "application/octet-stream", "buffer": workbook(*rows)}
    wizard.field("Or take the list from a file").set_input_files(file)
    expect(wizard.row("Kale")).to_contain_text("Out of season")
    wizard.page.reload()
    for step in (2, 3, 4):
        wizard.press("Next")
        wizard.sees(f"Step {step} of 4")
    wizard.press("Create the market")
    wizard.sees("No members yet.")
    [market] = exchange.operator.items("/markets", search=name)
    assert [(each["id"], each["name"], each["unit"], each["active"]) for each in market["commodities"]] == [
        ("P6", 'Pots, 6" <b>', "tray", True),
        ("K", "Kale", "crate", False),
    ]


def test_products_are_added_grouped_ordered_rested_and_imported(exchange, visit, operator):
    market = new_sale(exchange)
    browser = visit(operator, f"/markets/{market}/products")
    browser.press("Add a product")
    browser.fill({"Name": "basil", "Group": "Tomatoes"})
    browser.press("Save")
    expect(browser.field("Name")).to_have_accessible_description(re.compile("Another product has"))
    browser.fill({"Name": "Tomatoes, cherry", "Sold by the": "tray"})
    save(browser)
    names = browser.page.locator("tbody td:first-child")
    expect(names).to_have_text(["Tomatoes, large", "Tomatoes, medium", "Tomatoes, cherry", "Basil"])
    browser.press("Move up: Tomatoes, medium")
    expect(names).to_have_text(["Tomatoes, medium", "Tomatoes, large", "Tomatoes, cherry", "Basil"])
    browser.confirm("Sort by name")
    expect(names).to_have_text(["Tomatoes, cherry", "Tomatoes, large", "Tomatoes, medium", "Basil"])
    press_in_row(browser, "Basil", "Rest")
    browser.sees("Rest Basil out of season?")
    browser.press("Rest")
    expect(browser.row("Basil")).to_contain_text("Out of season")
    browser.check("products")
    auction = exchange.state(exchange.auction(market))
    assert [each["id"] for each in auction["commodities"]] == ["tomatoes-cherry", "large", "medium"]
    browser.press("Bring back")
    browser.sees_no("Out of season")

    browser.press("Import products")
    browser.fill({"Or paste cells": "name\tunit\tgroup\nbasil\tbunch\tHerbs\nMint\tbunch\tHerbs"})
    browser.press("Show preview")
    browser.sees("New: 1. Changed: 1.")
    browser.check("import-products")
    browser.press("Save these products")
    browser.sees("Your sheet was imported.")
    assert [name for name, each in products_of(exchange, market).items() if each["group"] == "Herbs"] == [
        "Basil",
        "Mint",
    ]


def test_product_keeps_only_the_rules_in_which_it_differs(exchange, visit, operator):
    tender = {"format": "tender", "direction": "buy", "quantity": 10, "reserve_total": 50}
    market = new_sale(exchange, [LARGE, BASIL], tender)
    browser = visit(operator, f"/markets/{market}/products")
    press_in_row(browser, "Basil", "Change")
    browser.fill({"It has rules of its own": True, "Price step": "0,05", "Quantity": "30"})
    browser.check("product-rules")
    save(browser)
    expect(browser.row("Basil")).to_contain_text(re.compile("30 bunches.*Price step: €0.05"))
    browser.check("products-with-rules")
    assert products_of(exchange, market)["Basil"]["rules"] == {"price_tick": "0.05", "quantity": "30"}

    press_in_row(browser, "Basil", "Change")
    browser.fill({"Price step": "0.01"})
    save(browser)
    assert products_of(exchange, market)["Basil"]["rules"] == {"quantity": "30"}
    grower = visit(exchange.user(trader=exchange.member(market, ["sell"])), f"/markets/{market}")
    grower.page.get_by_text("Products with rules of their own: 1").click()
    grower.sees("10 units", "30 bunches")
    grower.check("market-of-products")


@pytest.mark.parametrize("name", [name for name in sorted(FORMATS) if name not in ("blend", "tender")])
def test_own_price_step_leaves_a_formats_other_rules_to_the_market(exchange, visit, operator, name):
    market = new_sale(exchange, [LARGE, BASIL], {"format": name})
    browser = visit(operator, f"/markets/{market}/products")
    press_in_row(browser, "Basil", "Change")
    browser.fill({"It has rules of its own": True, "Price step": "0.05"})
    save(browser)
    assert products_of(exchange, market)["Basil"]["rules"] == {"price_tick": "0.05"}


def test_market_of_one_product_gains_a_second(exchange, visit, operator):
    market = exchange.market()
    browser = visit(operator, f"/markets/{market}/products")
    browser.press("Add a product")
    browser.fill({"Name": "Main"})  # The first one's id.
    save(browser)
    browser.sees("2 products")
    assert {name: each["id"] for name, each in products_of(exchange, market).items()} == {
        "Apples": "main",
        "Main": "main-2",
    }


def test_market_that_trades_one_product_only_offers_no_second(exchange, visit, operator):
    browser = visit(operator, f"/markets/{exchange.market({'format': 'blend'})}/products")
    browser.sees("This kind of market trades one product.")
    browser.sees_no("Add a product")


def test_copy_has_every_product_and_a_cap_holds_for_each(exchange, visit, operator):
    market = new_sale(exchange)
    grower = exchange.member(market, max_quantity=500)
    browser = visit(operator, f"/markets/{market}/settings")
    browser.press("Copy this market")
    browser.fill({"Name": f"Copy of {market[:6]}"})
    browser.check("copy-products")
    browser.press("Copy this market")
    browser.sees("Now and next", "3 products · €")
    assert products_of(exchange, browser.page.url.rpartition("/")[2]) == products_of(exchange, market)
    browser.press("Members")
    expect(browser.row(grower.name)).to_contain_text("500 units of each product")
    browser.go(f"/markets?search=Copy of {market[:6]}")
    expect(browser.row("Copy of")).to_contain_text("3 products")
