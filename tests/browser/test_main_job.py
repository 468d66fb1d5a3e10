import uuid

from tests.browser.visitor import DESKTOP
from tests.harness.exchange import PASSWORD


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
    operator.fill({"Commodity": "Pears", "One uniform product": True, "Name": name})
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


def test_operator_grower_and_procurer_complete_an_auction_through_the_pages(exchange, visit):
    tag = uuid.uuid4().hex[:4]
    farm, shop = f"Sample Orchard {tag}", f"Sample Grocer {tag}"
    operator = visit(viewport=DESKTOP)
    operator.check("sign-in")
    operator.fill({"E-mail address": exchange.user("operator").email, "Password": PASSWORD})
    operator.press("Sign in")
    links = [add_trader(operator, name) for name in (farm, shop)]
    make_market(operator, f"Sample pear market {tag}")
    for name, side in ((farm, "Sell"), (shop, "Buy")):
        operator.press("Admit a member")
        operator.fill({"Trader": name, side: True})
        operator.press("Admit")
        operator.row(name).wait_for()
    operator.check("members")

    grower, procurer = (visit(path=link) for link in links)
    grower.sees(f"You are invited to trade for {farm}.")
    grower.check("join")
    join(grower, "Sample grower")
    join(procurer, "Sample procurer")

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
    grower.sees("Your order was received.")
    grower.check("order-received")
    procurer.press("Place an order")
    procurer.fill({"Quantity": "120", "Highest price you will pay": "4.40"})
    procurer.press("Place order")

    operator.sees("Members with an order: 2 of 2")
    operator.check("console")
    operator.press("Close now")
    operator.sees("This cannot be undone.")
    operator.press("Close now")

    # The grower has 30 crates left over at 4.00, so no higher price clears.
    grower.sees("You sold 120 of 150 crates at €4.00 per crate.", "Final", f"Sold to {shop}")
    procurer.sees("You bought 120 crates at €4.00 per crate.", "€480.00", f"Bought from {farm}")
    operator.sees("Gains from trade", "€48.00", "Clearing point")
    grower.check("result-trader")
    operator.check("result-operator")
    grower.press("Contracts")
    grower.sees(f"Sample pear market {tag}, No. 1", "€480.00")
    grower.check("contracts")
    grower.press("Home")
    grower.sees("You sold 120 crates at €4.00 per crate.")
