"""Getting around: the navigation, the home page's lists, and finding contracts, statements and invitations."""

import pytest
from playwright.sync_api import expect

from tests.harness.blend import BLEND
from tests.harness.exchange import ok


@pytest.mark.parametrize("role", ["trader", "operator"])
def test_navigation_is_one_row_on_a_phone_in_both_languages(exchange, visit, grower, role):
    browser = visit(exchange.user(role, grower if role == "trader" else None), "/account")
    for home, other_language in (("Home", "Español"), ("Inicio", None)):
        browser.sees(home)
        places = browser.page.locator(".masthead nav").locator("a, button").filter(visible=True)
        assert [place.bounding_box()["y"] for place in places.all()] == [places.first.bounding_box()["y"]] * 4
        if other_language:
            browser.page.get_by_role("button", name=other_language).click()


def test_home_page_shows_more_auctions_when_asked(exchange, visit, market, grower):
    for _ in range(13):
        exchange.auction(market)
    browser = visit(exchange.user(trader=grower))
    needs_you = browser.page.get_by_role("region", name="Needs you")
    expect(needs_you.get_by_role("article")).to_have_count(12)
    needs_you.get_by_role("button", name="Show more").click()
    expect(needs_you.get_by_role("article")).to_have_count(13)


def test_operator_admits_a_carrier_who_is_never_asked_for_an_order(exchange, visit):
    market, carrier = exchange.market(BLEND | {"freight_rate": None}), exchange.trader()
    auction, grower = exchange.auction(market), exchange.member(market, ["sell"])
    operator = visit(exchange.user("operator"), f"/markets/{market}/members")
    operator.press("Admit a member")
    operator.fill({"Trader": carrier.name, "Sell": True, "Only carry or watch": True})
    operator.press("Admit")
    operator.sees("Choose buying, selling or both")
    operator.fill({"Sell": False})
    operator.press("Admit")
    expect(operator.row(carrier.name)).to_contain_text("Only carry or watch")
    assert ok(carrier.get(f"/markets/{market}"))["membership"]["sides"] == []
    operator.go(f"/auctions/{auction}")
    operator.sees("Members with an order: 0 of 1", f"No order yet from {grower.name}.")
    browser = visit(exchange.user(trader=carrier))
    browser.sees("Running now")
    browser.sees_no("Place an order")


def test_contract_search_and_filter_add_up_and_survive_a_reload(exchange, visit, market, auction, grower, procurer):
    ok(grower.ask(auction, 4, 30))
    for buyer in (procurer, exchange.member(market, ["buy"])):
        ok(buyer.bid(auction, 6, 15))
    exchange.finish(auction)
    browser = visit(exchange.user(trader=grower), "/contracts")
    expect(browser.row("Sold to")).to_have_count(2)
    browser.fill({"Status": "Open", "Search": procurer.name})
    expect(browser.row("Sold to")).to_have_count(1)
    browser.page.reload()
    expect(browser.row("Sold to")).to_contain_text([procurer.name])
    expect(browser.field("Status")).to_have_value("open")
    browser.fill({"Status": "Paid"})
    browser.sees("Nothing matches your search.")


def test_empty_statement_leads_to_the_practice_one(exchange, visit):
    market = exchange.market(practice=True, commission_rate="0.1")
    seller, buyer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
    ok(seller.ask(auction, 5, 10))
    ok(buyer.bid(auction, 5, 10))
    exchange.finish(auction)
    browser = visit(exchange.user("observer"), f"/statements/{seller.id}?from=2000-01-01&to=2000-01-02")
    browser.press("See the practice markets instead")
    expect(browser.field("Practice markets")).to_be_checked()
    browser.go(f"/statements/{seller.id}?practice=true")
    browser.sees("€45.00")
    browser.check("statement-of-a-trader")
    browser.go("/statements/operator?practice=true")
    browser.sees("Commission")
    browser.check("operator-account")


def test_long_list_of_balances_is_searched(exchange, visit, market, auction, procurer):
    growers = [exchange.member(market, ["sell"]) for _ in range(11)]
    for grower in growers:
        ok(grower.ask(auction, 5, 1))
    ok(procurer.bid(auction, 5, 11))
    exchange.finish(auction)
    browser = visit(exchange.user("observer"), "/statements")
    browser.fill({"Search": procurer.name})
    browser.sees_no(growers[0].name)
    expect(browser.row(procurer.name)).to_contain_text("-€55.00")


def test_operator_invites_an_observer_and_revokes_the_link(exchange, visit, market):
    note = f"Auditor {market[:6]}"
    browser = visit(exchange.user("operator"), "/users")
    browser.press("Invite an operator or observer")
    browser.fill({"For whom": note})
    browser.press("Make the link")
    link = browser.page.locator("dialog code").inner_text()
    browser.press("Close")
    expect(browser.row(note)).to_contain_text("Observer")
    browser.check("users")
    invited = visit(None, link)
    invited.field("Password").wait_for()
    browser.row(note).get_by_role("button", name="Revoke").click()
    browser.press("Revoke")
    browser.sees_no("The link stops working.")  # While the dialog is open, rows are looked for in it.
    expect(browser.row(note)).to_have_count(0)
    assert note not in [invitation["note"] for invitation in exchange.operator.items("/invitations")]
