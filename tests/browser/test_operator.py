import re
import uuid
from datetime import datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.harness.exchange import Client, ok


@pytest.fixture(scope="module")
def operator(exchange):
    return exchange.user("operator")


def test_operator_pauses_resumes_extends_and_cancels_with_reasons(exchange, visit, operator, market, auction, grower):
    console = visit(operator, f"/auctions/{auction}")
    trader = visit(exchange.user(trader=grower), f"/auctions/{auction}")
    console.confirm("Pause", {"Reason": "Power cut"})
    trader.sees("The clock is stopped.", "Power cut")
    console.confirm("Resume", {"Reason": "Power is back"})
    trader.sees("Closes in", "Power is back")
    deadline = datetime.fromisoformat(exchange.state(auction)["closes_at"])
    console.confirm("Extend", {"Reason": "Making up for it"})
    assert (
        timedelta(minutes=14)
        < datetime.fromisoformat(exchange.state(auction)["closes_at"]) - deadline
        <= timedelta(minutes=15)
    )

    console.press("Announce")
    console.fill({"Message": "Hail is on its way"})
    console.press("Send to all members")
    trader.sees("Hail is on its way")
    console.press("Cancel auction")
    console.check("cancel")
    console.press("Go back")
    assert exchange.state(auction)["status"] == "open"
    console.confirm("Cancel auction", {"Reason": "Hail"})
    trader.sees("This auction was cancelled.")
    console.go(f"/markets/{market}/log")
    expect(console.row("Auction paused")).to_contain_text(re.compile("Power cut.*Sample operator$"))
    console.check("log")


def test_operator_enters_and_voids_an_order_for_a_grower_who_phones(exchange, visit, operator, auction, grower):
    console = visit(operator, f"/auctions/{auction}")
    console.press("Enter an order")
    console.fill({"Quantity": "60", "Lowest price you will take": "3.90"})
    console.check("phone-order")
    console.press("Place order")
    console.sees("The order was received.")
    console.press("Close")
    trader = visit(exchange.user(trader=grower), f"/auctions/{auction}")
    trader.sees("You sell up to 60 crates, for at least €3.90 per crate.", "entered for you by Sample operator")

    console.press("Details")
    console.sees("Entered by Sample operator")
    console.check("entries")
    console.press("Void")
    console.fill({"Reason": "Wrong grower"})
    console.press("Void")
    trader.sees("Voided by an operator", "Reason: Wrong grower")
    assert grower.orders(auction) == []


def test_operator_caps_a_members_orders_and_voids_them_all(exchange, visit, operator, market, auction, grower):
    for order_id in "abc":
        ok(grower.ask(auction, 4, 1, order_id))
    console = visit(operator, f"/markets/{market}/members")
    console.press("Change")
    console.fill({"Order cap": "0"})
    console.press("Save")
    expect(console.row(grower.name)).to_contain_text(re.compile("Sell.*0"))
    console.go(f"/auctions/{auction}")
    console.press("Details")
    console.press("Void all")
    console.fill({"Reason": "A runaway program"})
    console.press("Void all")
    expect(console.row("Voided")).to_have_count(3)
    assert grower.orders(auction) == []
    assert grower.ask(auction, 4, 1).json()["code"] == "order_cap_exceeded"


def test_trader_sees_which_operator_asked_about_its_sealed_orders(exchange, visit, operator, market, auction):
    dealer = exchange.member(market)
    ok(dealer.ask(auction, 7, 1))
    ok(
        operator.send_order(
            auction, "phoned", {"side": "buy", "price": 3, "quantity": 1}, params={"trader_id": dealer.id}
        )
    )
    trader = visit(exchange.user(trader=dealer), f"/markets/{market}/log")
    expect(trader.row("checked against sealed orders")).to_contain_text(re.compile("learned only.*Sample operator$"))


def test_halted_auction_is_cleared_again_and_charted(exchange, visit, operator, market, auction, grower, procurer):
    for number, (ask, bid) in enumerate([(3, 6), (4, 5), ("5.5", 2)]):
        ok(grower.ask(auction, ask, 10, f"ask{number}"))
        ok(procurer.bid(auction, bid, 10, f"bid{number}"))
    spoilt = ok(exchange.member(market).ask(auction, 9, 1))["book_id"]
    exchange.halt(auction, spoilt)
    console = visit(operator)
    expect(console.page.get_by_role("region", name="Needs you")).to_contain_text("Halted")
    console.check("home-operator")
    console.go(f"/auctions/{auction}")
    console.sees("Why it halted")
    ok(exchange.operator.post(f"/auctions/{auction}/entries/{spoilt}/void", json={"reason": "Unreadable"}))
    console.confirm("Clear again", {"Reason": "One order was unreadable"})

    # Two lots match, the last at 4 against 5.
    console.page.get_by_role("img", name="Buyers got 20 crates at €4.50.").locator("canvas").wait_for()
    console.page.get_by_text("Show as a table").first.click()
    expect(console.row("€5.50").get_by_role("cell")).to_have_text(["€5.50", "30", "10"])
    console.check("chart")
    console.go(f"/markets/{market}/auctions")
    expect(console.row("Auction 1")).to_contain_text("20 crates · €4.50")
    console.check("past-auctions")


def test_wizard_survives_a_reload_and_previews_the_calendar(exchange, visit, operator):
    name = f"Sample barley market {uuid.uuid4().hex[:4]}"
    wizard = visit(operator, "/markets/new")
    wizard.fill({"Product": "Barley", "Sold by the": "tonne", "Currency": "GBP · British Pound", "Name": name})
    wizard.press("Next")
    wizard.fill({"Leave out the last match": True})
    wizard.sees("One match is always given up.")
    wizard.page.get_by_text("Steps and price limits").click()
    wizard.fill({"Price step": "0,5"})
    wizard.press("Next")
    wizard.fill({"Once a day": True, "Fri": False, "Closed on": "2099-12-25"})
    wizard.press("Add this date")
    wizard.fill({"Closed on": "2099-12-31"})  # Never added, but meant.
    wizard.page.reload()
    expect(wizard.page.get_by_role("listitem").filter(has_text="06:00 – 09:00")).to_have_count(5)
    wizard.check("wizard-calendar")
    wizard.press("Next")
    wizard.fill({"A practice market": True})
    wizard.press("Create the market")
    wizard.sees("No members yet.", "Practice")

    [market] = exchange.operator.items("/markets", search=name)
    assert (market["unit"], market["currency"], market["timezone"]) == ("tonne", "GBP", "Europe/Madrid")
    assert (market["rules"]["pricing"], market["rules"]["price_tick"]) == ("trade_reduction", "0.5")
    assert (market["calendar"]["days"], market["calendar"]["closed_dates"]) == (
        ["mon", "tue", "wed", "thu"],
        ["2099-12-25", "2099-12-31"],
    )
    wizard.press("Overview")
    wizard.sees("One auction a day: Mon, Tue, Wed and Thu, 06:00 to 09:00 (Europe/Madrid time).")
    wizard.check("market-operator")


def test_operator_limits_a_member_then_edits_and_copies_the_market(exchange, visit, operator, market, grower):
    browser = visit(operator, f"/markets/{market}/members")
    browser.press("Change")
    browser.fill({"Quantity cap": "500", "Credit limit": "2.500,50"})
    browser.check("member-terms")
    browser.press("Save")
    expect(browser.row(grower.name)).to_contain_text("500 crates€2,500.50")

    browser.press("Settings")
    browser.fill({"Earliest first": True})
    browser.page.get_by_role("region", name="Rules").get_by_role("button", name="Save").click()
    browser.sees("Saved.")
    browser.check("settings")
    browser.press("Copy this market")
    browser.sees_no("are not converted")
    browser.fill({"Product": "Peppers", "Sold by the": "kg", "A practice market": True})
    browser.sees("are not converted to the new unit")
    browser.check("copy-market")
    browser.press("Copy this market")
    browser.sees("Now and next")
    copy = browser.page.url.rpartition("/")[2]
    assert copy != market
    seen = ok(grower.get(f"/markets/{copy}"))
    assert (seen["rules"]["ties"], seen["commodity"], seen["unit"]) == ("time", "Peppers", "kg")
    browser.press("Members")
    browser.press("Remove")
    browser.sees("They can no longer send orders")
    browser.press("Remove")
    browser.sees("No members yet.")


def test_key_is_shown_once_and_stops_working_when_revoked(exchange, visit, operator, grower):
    browser = visit(operator, f"/traders/{grower.id}")
    browser.press("New key")
    browser.fill({"Name": "Packing line"})
    browser.press("Make the key")
    program = Client(exchange.url, browser.page.locator("dialog code").inner_text())
    browser.check("new-key")
    browser.press("Close")
    assert ok(program.get("/me"))["trader_id"] == grower.id
    browser.sees_no(program.key)
    browser.check("trader")
    browser.row("Packing line").get_by_role("button", name="Revoke").click()
    browser.press("Revoke")
    browser.sees("Revoked")
    assert program.get("/me").status_code == 401


def test_long_lists_page_and_search(exchange, visit, operator, market):
    tag = uuid.uuid4().hex[:6]
    for number in range(30):
        ok(exchange.operator.post("/traders", json={"name": f"Sample Farm {tag} {number:02}"}))
        ok(exchange.operator.post(f"/markets/{market}/announcements", json={"text": f"Note {number:02}"}))
    browser = visit(operator, "/traders")
    browser.fill({"Search": tag})
    browser.page.wait_for_url(f"**/traders?search={tag}")
    expect(browser.row(tag)).to_have_count(25)
    browser.press("Show more")
    expect(browser.row(tag)).to_have_count(30)
    browser.check("traders")
    browser.go(f"/markets/{market}/log")
    browser.press("Show more")
    expect(browser.row("Note ")).to_contain_text([f"Note {number:02}" for number in reversed(range(30))])
    expect(browser.row("Note ")).to_have_count(30)


def test_observer_sees_the_console_and_lists_with_no_controls(exchange, visit, auction, grower):
    browser = visit(exchange.user("observer"), f"/auctions/{auction}")
    browser.sees("Members with an order: 0 of 1")
    for control in ("Pause", "Enter an order", "Announce"):
        expect(browser.page.get_by_role("button", name=control)).to_have_count(0)
    browser.sees(f"No order yet from {grower.name}.")
    browser.press("Markets")
    browser.page.get_by_role("table", name="Markets").wait_for()
    browser.check("markets")
    browser.press("More")
    browser.check("more-links")
    browser.press("Users")
    browser.page.get_by_role("table", name="Users").wait_for()
    browser.sees_no("Invite an operator")
