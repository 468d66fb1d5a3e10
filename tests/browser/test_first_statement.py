"""An operator's way from an empty exchange to a statement, with no step outside the pages."""

import re

from playwright.sync_api import expect

from tests.browser.test_main_job import add_trader, join, make_market
from tests.browser.visitor import DESKTOP
from tests.harness.exchange import PASSWORD
from tests.harness.processes import run_marketday, serve

FARM, SHOP = "Sample Orchard", "Sample Grocer"


def confirm(browser, action, values=None):
    browser.press(action)
    browser.front.get_by_role("button", name="Go back").wait_for()
    browser.fill(values or {})
    browser.press(action)
    expect(browser.page.locator("dialog[open]")).to_have_count(0)


def set_up_market(operator):
    """Gives the links by which the grower and the procurer join."""
    links = [add_trader(operator, name) for name in (FARM, SHOP)]
    make_market(operator, "Sample pears")
    for name, side in ((FARM, "Sell"), (SHOP, "Buy")):
        operator.press("Admit a member")
        operator.fill({"Trader": name, side: True})
        operator.press("Admit")
        operator.row(name).wait_for()
    operator.press("Settings")
    operator.press("Change the commission")
    operator.fill({"Commission": "2,5"})
    operator.press("Save")
    operator.sees("The operator keeps 2.5% of each sale")
    return links


def hold_auction(operator, grower, procurer):
    """120 crates trade at 4.00."""
    operator.press("Overview")
    operator.press("New auction")
    operator.press("Create the auction")
    for trader, order in (
        (grower, {"Quantity": "150", "Lowest price you will take": "4"}),
        (procurer, {"Quantity": "120", "Highest price you will pay": "4.40"}),
    ):
        trader.press("Place an order")
        trader.fill(order)
        trader.press("Place order")
    grower.sees("The operator keeps 2.5% of each sale", "Your receipt")
    operator.sees("Members with an order: 2 of 2")
    confirm(operator, "Close now")


def deliver_with_a_dispute(operator, grower, procurer):
    """Ends in a refund of 20."""
    procurer.press("No. 1")
    confirm(procurer, "Mark as delivered")
    confirm(procurer, "Dispute", {"Note": "Five crates were <b>bruised</b>"})
    operator.press("Contracts")
    operator.press("Contract 1, Sample pears")
    operator.sees("Five crates were <b>bruised</b>")
    operator.check("contract-disputed")
    confirm(operator, "Resolve the dispute", {"Refund a part": True, "Refund": "20", "Note": "Five crates at cost"})
    grower.press("No. 1")
    confirm(grower, "Mark as paid")
    grower.sees("Delivered and paid", "€448.00", "decided on a refund to the buyer (€20.00)")
    grower.check("contract")


def test_operator_goes_from_an_empty_exchange_to_a_statement(visit, tmp_path):
    with serve(tmp_path / "data") as server:
        operator = visit(path=re.search(r"/join#\S+", server.output)[0], url=server.url, viewport=DESKTOP)
        operator.fill({"Your name": "Sample operator", "E-mail address": "op@sample.example", "Password": PASSWORD})
        operator.press("Make my account")
        grower, procurer = (visit(path=link, url=server.url) for link in set_up_market(operator))
        join(grower, "Sample grower")
        join(procurer, "Sample procurer")
        hold_auction(operator, grower, procurer)

        grower.sees("Checked: this order was in at the close")
        with operator.page.expect_download() as download:
            operator.press("Download the record")
        assert ": verified" in run_marketday("verify", download.value.path()).stdout
        deliver_with_a_dispute(operator, grower, procurer)

        operator.press("Statements")
        for account, balance in (("Operator's account", "€12.00"), (FARM, "€448.00"), (SHOP, "-€460.00")):
            expect(operator.row(account).get_by_role("cell").last).to_have_text(balance)
        operator.check("balances")
        operator.press(SHOP)
        operator.sees("To pay", "€460.00", "Purchase, 120 crates")
        grower.press("Statement")
        grower.sees("To receive", "€448.00", "-€12.00", "-€20.00")
        grower.check("statement")
        grower.page.emulate_media(media="print", color_scheme="dark")
        expect(grower.page.locator("html")).to_have_attribute("data-theme", "dark")
        expect(grower.page.locator("html")).not_to_have_css("color-scheme", "dark")
        expect(grower.page.get_by_role("button")).to_have_count(0)
        for visitor in (operator, grower, procurer):
            visitor.page.close()
