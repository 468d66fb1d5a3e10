"""An operator takes an ended auction from its deliveries to its last payment, or annuls it."""

from decimal import Decimal

import pytest
from playwright.sync_api import expect

from tests.harness.cash import THROUGH_THE_OPERATOR, Week, deliver, issue
from tests.harness.exchange import Exchange, in_seconds, ok
from tests.harness.processes import serve
from tests.harness.sale import new_sale

PRODUCE = "Tomatoes Peppers Aubergines Courgettes Cucumbers Onions Leeks Lettuce Carrots Beans Basil Parsley"


@pytest.fixture(scope="module")
def operator(exchange):
    return exchange.user("operator")


def details(name):
    return {"legal_name": f"{name} Ltd", "address": "1 Sample Road", "tax_id": "X0000000", "bank_account": "XX00 0000"}


def weekly_sale(exchange):
    """Four growers each offer 30 kg of a dozen products at 1.00, and three buyers each bid as much for 40 kg."""
    products = [{"id": name, "name": name, "unit": "kg", "tax_rate": "0.04"} for name in PRODUCE.split()]
    terms = {"settlement": THROUGH_THE_OPERATOR, "commission_rate": "0.05", "delivery": {"days_after": 1}}
    market = new_sale(exchange, products, name="Tuesday sale", **terms)
    auction = exchange.auction(market)
    growers = [exchange.member(market, ["sell"], f"Sample Farm {n}") for n in range(1, 5)]
    buyers = [exchange.member(market, ["buy"], f"Sample Shop {n}") for n in range(1, 4)]
    ok(exchange.operator.patch("/exchange", json={"name": "Sample Exchange"} | details("Sample Exchange")))
    for trader in growers + buyers:
        ok(trader.patch(f"/traders/{trader.id}", json=details(trader.name)))
        send, quantity = (trader.ask, 30) if trader in growers else (trader.bid, 40)
        for name in PRODUCE.split():
            ok(send(auction, 1, quantity, name, commodity=name))
    exchange.finish(auction)
    return auction


def test_weekly_sale_goes_from_its_close_to_everyone_paid_in_at_most_fifteen_clicks(visit, tmp_path):
    with serve(tmp_path) as server:
        exchange = Exchange(server, tmp_path)
        auction = weekly_sale(exchange)
        browser = visit(exchange.user("operator"), None)
        clicks = browser.count_steps()
        browser.go("/")
        browser.sees("Sales still to settle", "deliveries to confirm")
        browser.check("home-still-to-settle")
        browser.press("Tuesday sale · Auction 1")
        browser.sees("Confirmed: 0 of")
        browser.confirm("Mark all delivered")
        browser.press("Issue invoices")
        browser.sees("Check these papers against your local tax law.")
        browser.sees_no("Some legal details are missing")
        browser.press("Issue invoices")
        # 1,440 kg at 1.00 with 4% tax. The growers get that less 5% commission with 21% tax on it.
        browser.sees("7 papers issued", "€1,497.60 is unpaid, on 3 papers.", "€1,410.48 is to be paid out")
        browser.check("after-the-sale")
        browser.press("Record money in")
        browser.fill({"All 3": True})
        browser.sees("3 payments, €1,497.60 in all")
        browser.check("record-money-in")
        browser.press("Record as paid")
        browser.sees("Every invoice is paid.")
        browser.press("Record payouts")
        browser.fill({"All 4": True})
        browser.press("Record as paid")
        browser.sees("Everything is paid out.")
        expect(browser.page.get_by_text("Done", exact=True)).to_have_count(4)
        print(len(clicks), "clicks")
        assert 0 < len(clicks) <= 15
        browser.page.close()

        read = exchange.operator.items
        papers = sorted((each["kind"], each["total"], each["outstanding"]) for each in read("/invoices"))
        assert papers == [("account_sale", "352.62", "0")] * 4 + [("invoice", "499.2", "0")] * 3
        assert {each["status"] for each in read("/contracts", auction_id=auction)} == {"completed"}
        assert (read("/outstanding"), read("/payouts"), read("/unsettled-auctions")) == ([], [], [])


def test_marking_all_leaves_out_a_claim_and_issuing_warns_of_missing_details(exchange, visit, operator):
    week = Week(exchange)
    tomatoes, herbs = week.trade(tomatoes=(1, 100), herbs=(1, 10))
    ok(deliver(week.buyer, tomatoes, "50"))
    ok(week.buyer.patch(f"/traders/{week.buyer.id}", json=details("Sample Shop")))
    browser = visit(operator, f"/auctions/{week.auction}")
    browser.sees("Confirmed: 0 of 2.", "1 quantity awaits agreement")
    expect(browser.page.locator(f".steps a[href$='{tomatoes}']")).to_be_visible()
    browser.press("Mark all delivered")
    browser.sees("This confirms 1 delivery", "1 contract is left out")
    browser.check("mark-all-delivered")
    browser.press("Mark all delivered")
    browser.sees("Confirmed: 1 of 2.")
    statuses = {each["id"]: each["status"] for each in week.buyer.items("/contracts")}
    assert statuses == {tomatoes: "open", herbs: "delivered"}

    browser.press("Issue invoices")
    browser.sees(f"{week.grower.name}: address and tax number", "It will go on a further paper.")
    expect(browser.front).not_to_contain_text(week.buyer.name)
    browser.check("issue-invoices")
    browser.press("Issue invoices")
    browser.sees("2 papers issued", "€11.00 is unpaid")

    watching = visit(exchange.user("observer"), f"/auctions/{week.auction}")
    watching.sees("€11.00 is unpaid")
    expect(watching.page.get_by_role("region", name="After the sale").get_by_role("button")).to_have_count(0)


def test_marking_all_reprices_more_contracts_than_one_request_may(exchange, visit, operator):
    week = Week(exchange)
    auction = exchange.auction(week.market)
    ok(week.grower.ask(auction, 1, 1010, commodity="herbs"))
    for number in range(101):
        ok(week.buyer.bid(auction, 1, 10, f"bid-{number}", commodity="herbs"))
    exchange.finish(auction)
    for contract in week.grower.items("/contracts", limit=1000):
        ok(deliver(week.grower, contract["id"], "9"))
    browser = visit(operator, f"/auctions/{auction}")
    browser.confirm("Mark all delivered")
    browser.sees("Confirmed: 101 of 101.")
    assert [each["delivered_quantity"] for each in week.buyer.items("/contracts", limit=1000)] == ["9"] * 101


def test_direct_sale_shows_deliveries_and_what_is_unpaid(exchange, visit, operator):
    week = Week(exchange, settlement={"kind": "direct"})
    _, herbs = week.trade(tomatoes=("1.5", 100), herbs=(1, 10))
    ok(week.grower.post(f"/contracts/{herbs}/marks", json={"mark": "paid"}))
    browser = visit(operator, f"/auctions/{week.auction}")
    browser.confirm("Mark all delivered")
    browser.sees("Confirmed: 2 of 2.", "1 contract, for €150.00, is not marked paid.")
    browser.sees_no("Issue invoices")
    browser.check("after-a-direct-sale")


def test_sealed_auction_says_why_it_cannot_be_invoiced_yet(exchange, visit, operator):
    market = exchange.market({"format": "perishable"}, settlement=THROUGH_THE_OPERATOR)
    auction = exchange.auction(market)
    ok(exchange.member(market).ask(auction, 4, 100, expires_at=in_seconds(86_400)))
    ok(exchange.member(market).bid(auction, 4, 10, expires_at=in_seconds(86_400)))
    exchange.finish(auction)
    browser = visit(operator, f"/auctions/{auction}")
    browser.sees("You can confirm deliveries and issue invoices once those orders have ended.")
    browser.sees_no("Mark all delivered")


def test_operator_annuls_one_product_and_then_the_rest(exchange, visit, operator):
    week = Week(exchange)
    week.invoiced(tomatoes=(1, 100), herbs=(1, 10))
    browser = visit(operator, f"/auctions/{week.auction}")
    browser.press("Annul")
    browser.sees("Papers that are already issued get credit notes.", "This cannot be undone.")
    browser.press("Annul")
    browser.sees("Choose the whole auction, or one product.", "Fill this in.")
    browser.fill({"What to annul": "Herbs", "Reason": "A mistyped <b>price</b>"})
    browser.check("annul")
    browser.press("Annul")
    browser.sees("Confirmed: 1 of 1.", "€104.00 is unpaid")
    assert [each["commodity"] for each in week.buyer.items("/contracts", status="cancelled")] == ["Herbs"]

    browser.confirm("Annul", {"What to annul": "The whole auction", "Reason": "The rest too"})
    browser.sees("No contract stands.")
    expect(browser.page.get_by_role("button", name="Annul")).to_have_count(0)
    assert sum(Decimal(each["total"]) for each in week.buyer.items("/invoices")) == 0
    assert issue(exchange, week.auction) == []
    browser.go(f"/markets/{week.market}/log")
    expect(browser.row("Reason: A mistyped <b>price</b>")).to_contain_text("Trades annulledHerbs")
