"""An operator's way from an empty exchange to a statement, with no step outside the pages."""

import re
import uuid

from playwright.sync_api import expect

from tests.browser.visitor import DESKTOP
from tests.harness.exchange import PASSWORD
from tests.harness.processes import run_here, serve

FARM, SHOP = "Sample Orchard", "Sample Grocer"


def become_the_first_operator(operator):
    sign_in = {"E-mail address": "op@sample.example", "Password": PASSWORD}
    operator.fill({"Your name": "Sample operator"} | sign_in)
    operator.press("Make my account")
    operator.press("Account")
    operator.press("Sign out")
    operator.sees("No account yet?")
    operator.check("sign-in")
    operator.fill(sign_in)
    operator.press("Sign in")


def add_trader(operator, name):
    """The link by which its first user joins."""
    operator.press("Traders")
    operator.press("New trader")
    operator.fill({"Name of the business": name})
    operator.press("Add the trader")
    operator.press("Invite a user")
    operator.press("Make the link")
    link = operator.page.locator("dialog code").inner_text()
    operator.press("Close")
    return link


def join(visitor, name):
    visitor.fill({"Your name": name, "E-mail address": f"{uuid.uuid4().hex}@sample.example", "Password": PASSWORD})
    visitor.press("Make my account")
    visitor.sees("Your latest results")


def make_market(operator, name):
    operator.press("Markets")
    operator.press("New market")
    operator.fill({"Product": "Pears", "One uniform product": True, "Name": name})
    operator.check("wizard-goods")
    operator.press("Next")
    operator.sees("The format that suits this: Call market.")
    operator.check("wizard-rules")
    operator.press("Next")
    operator.sees("When are the auctions?")
    operator.press("Next")
    operator.sees("Everyone trades at the same price.")
    operator.check("wizard-review")
    operator.press("Create the market")
    operator.sees("No members yet.")


def set_up_market(operator):
    """Gives the links by which the grower and the procurer join."""
    links = [add_trader(operator, name) for name in (FARM, SHOP)]
    make_market(operator, "Sample pears")
    for name, side in ((FARM, "Sell"), (SHOP, "Buy")):
        operator.press("Admit a member")
        operator.fill({"Trader": name, side: True})
        operator.press("Admit")
        operator.row(name).wait_for()
    operator.check("members")
    operator.press("Settings")
    operator.press("Change the commission")
    operator.fill({"Commission": "2,5"})
    operator.press("Save")
    operator.sees("The operator keeps 2.5% of each sale")
    return links


def hold_auction(operator, grower, procurer):
    operator.press("Overview")
    operator.press("New auction")
    operator.press("Create the auction")
    operator.sees("Members with an order: 0 of 2")

    grower.sees("No order yet")
    grower.check("home-trader")
    grower.press("Place an order")
    grower.fill({"Quantity": "150", "Lowest price you will take": "4,00"})
    grower.sees("You sell up to 150 crates, for at least €4.00 per crate.")
    grower.check("order-form")
    grower.press("Place order")
    grower.sees("Your order was received.", "The operator keeps 2.5% of each sale", "Your receipt")
    grower.check("order-received")
    procurer.press("Place an order")
    procurer.fill({"Quantity": "120", "Highest price you will pay": "4.40"})
    procurer.press("Place order")

    operator.sees("Members with an order: 2 of 2")
    operator.check("console")
    operator.press("Close now")
    operator.sees("This cannot be undone.")
    operator.press("Close now")


def read_the_result(operator, grower, procurer):
    """The grower has 30 crates left over at 4.00, so no higher price clears."""
    grower.sees("You sold 120 of 150 crates at €4.00 per crate.", "Final", f"Sold to {SHOP}")
    grower.sees("You receive, before commission€480.00", "Checked: this order was in at the close")
    procurer.sees("You bought 120 crates at €4.00 per crate.", "You pay€480.00", f"Bought from {FARM}")
    operator.sees("Gains from trade", "€48.00", "Clearing point")
    grower.check("result-trader")
    operator.check("result-operator")
    grower.press("Home")
    grower.sees("You sold 120 crates at €4.00 per crate.")
    with operator.page.expect_download() as download:
        operator.press("Download the record")
    assert ": verified" in run_here("verify", download.value.path()).stdout


def deliver_with_a_dispute(operator, grower, procurer):
    """Ends in a refund of 20."""
    procurer.press("No. 1")
    procurer.confirm("Mark as delivered")
    procurer.confirm("Dispute", {"Note": "Five crates were <b>bruised</b>"})
    operator.press("Contracts")
    operator.press("Contract 1, Sample pears")
    operator.sees("Five crates were <b>bruised</b>")
    operator.check("contract-disputed")
    operator.confirm("Resolve the dispute", {"Refund a part": True, "Refund": "20", "Note": "Five crates at cost"})
    grower.press("Contracts")
    grower.sees("Sample pears, No. 1", "€480.00")
    grower.check("contracts")
    grower.press("Sample pears, No. 1")
    grower.confirm("Mark as paid")
    grower.sees("Delivered and paid", "€448.00", "decided on a refund to the buyer (€20.00)")
    grower.check("contract")


def read_the_statements(operator, grower):
    operator.press("Statements")
    for account, balance in (("Operator's account", "€12.00"), (FARM, "€448.00"), (SHOP, "-€460.00")):
        expect(operator.row(account).get_by_role("cell").last).to_have_text(balance)
    operator.check("balances")
    operator.press(SHOP)
    operator.sees("Net cost, paid or not", "€460.00", "Purchase, 120 crates")
    grower.press("Money")
    grower.press("Statement")
    grower.sees("Net income, paid or not", "not what is still owed", "€448.00", "-€12.00", "-€20.00")
    grower.check("statement")
    grower.page.emulate_media(media="print", color_scheme="dark")
    expect(grower.page.locator("html")).to_have_attribute("data-theme", "dark")
    expect(grower.page.locator("html")).not_to_have_css("color-scheme", "dark")
    expect(grower.page.get_by_role("button")).to_have_count(0)


def test_operator_goes_from_an_empty_exchange_to_a_statement(visit, tmp_path):
    with serve(tmp_path / "data") as server:
        operator = visit(path=re.search(r"/join#\S+", server.output)[0], url=server.url, viewport=DESKTOP)
        become_the_first_operator(operator)
        grower, procurer = (visit(path=link, url=server.url) for link in set_up_market(operator))
        grower.sees(f"You are invited to trade for {FARM}.")
        grower.check("join")
        join(grower, "Sample grower")
        join(procurer, "Sample procurer")
        hold_auction(operator, grower, procurer)
        read_the_result(operator, grower, procurer)
        deliver_with_a_dispute(operator, grower, procurer)
        read_the_statements(operator, grower)
        for visitor in (operator, grower, procurer):
            visitor.page.close()
