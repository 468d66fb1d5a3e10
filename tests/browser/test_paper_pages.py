"""Invoices, account sales and credit notes, and a trader's money."""

import pytest
from playwright.sync_api import expect

from tests.harness.cash import Week, deliver, issue, pay, resolve
from tests.harness.exchange import ok
from tests.harness.processes import wait_until

EXCHANGE = {
    "name": "Sample Produce Exchange",
    "legal_name": "Sample Produce Exchange Ltd",
    "address": "1 Sample Square\nSampleton",
    "tax_id": "XX-000001",
    "email": "office@sample.example",
    "bank_account": "XX00 0000 0000 0000 0001",
}


@pytest.fixture
def letterhead(exchange):
    before = ok(exchange.operator.get("/exchange"))
    ok(exchange.operator.patch("/exchange", json=EXCHANGE))
    yield
    ok(exchange.operator.patch("/exchange", json={name: before[name] for name in EXCHANGE}))


def totals(browser):
    return browser.page.get_by_role("article").locator("footer dl").first.locator("dd")


def test_papers_of_the_worked_example_are_itemised_and_print_without_what_is_outstanding(
    exchange, letterhead, visit_as
):
    week = Week(exchange)
    for trader, account in ((week.grower, "XX00 1111"), (week.buyer, "XX00 2222")):
        details = {"legal_name": f"{trader.name} <Ltd>", "address": "2 Sample Lane", "tax_id": "XX-7"}
        ok(trader.patch(f"/traders/{trader.id}", json=details | {"bank_account": account}))
    tomatoes, herbs = week.trade(tomatoes=("1.17", 450), herbs=("0.85", 30))
    ok(deliver(week.buyer, tomatoes, 441))
    ok(deliver(week.buyer, herbs))
    papers = {paper["kind"]: paper for paper in issue(exchange, week.auction)}
    ok(pay(exchange, week.buyer, 500))
    buyer = visit_as(week.buyer, f"/contracts/{tomatoes}")
    buyer.press("See the invoice")
    buyer.sees("Sample Produce Exchange Ltd", f"{week.buyer.name} <Ltd>", "Tax number: XX-7", EXCHANGE["bank_account"])
    expect(buyer.row("Purchase, Tomatoes").get_by_role("cell")).to_contain_text(["441 kg", "€1.17", "4%", "€515.97"])
    expect(totals(buyer)).to_have_text(["€541.47", "€20.64", "€2.55", "€564.66"])
    buyer.sees("You still have €64.66 to pay.")
    buyer.check("invoice")
    assert [buyer.printed_pages("invoice", size) for size in ("A4", "Letter")] == [1, 1]
    buyer.page.emulate_media(media="print")
    buyer.sees_no("€64.66")
    buyer.sees_no("Marketday")
    buyer.sees(papers["invoice"]["number"], "€564.66")
    grower = visit_as(week.grower, f"/invoices/{papers['account_sale']['id']}")
    expect(totals(grower)).to_have_text(["€525.23", "€20.64", "€2.55", "-€3.41", "€545.01"])
    grower.sees("You still have €545.01 to receive.", "XX00 1111")
    grower.check("account-sale")


def test_long_practice_paper_is_marked_and_runs_over_several_pages(exchange, visit_as):
    week = Week(exchange, practice=True)
    auction = exchange.auction(week.market)
    ok(week.grower.ask(auction, "1.17", 400, commodity="tomatoes"))
    for number in range(40):
        ok(week.buyer.bid(auction, "1.17", 10, f"bid-{number}", commodity="tomatoes"))
    exchange.finish(auction)
    contracts = [each["id"] for each in week.buyer.items("/contracts")]
    ok(week.buyer.post("/contracts/marks", json={"contracts": contracts, "mark": "delivered"}))
    [paper] = [each for each in issue(exchange, auction) if each["kind"] == "account_sale"]
    grower = visit_as(week.grower, "/money")
    grower.sees("To receive")  # It has no real market.
    grower.go("/money?practice=false")
    grower.sees("You owe nothing")
    expect(grower.page.get_by_text(paper["number"])).to_have_count(0)
    grower.press("See the practice markets instead")
    grower.sees("To receive")
    grower.press(f"Account sale {paper['number']}")
    expect(grower.row("Tomatoes")).to_have_count(80)
    assert {grower.printed_pages("long-paper", size) for size in ("A4", "Letter")} <= {3, 4}  # By the fonts at hand.
    grower.page.emulate_media(media="print")
    grower.sees("For practice only.")


def test_credit_note_names_its_paper_and_its_reason(exchange, visit, visit_as):
    week = Week(exchange)
    [contract], invoice, sale = week.invoiced(tomatoes=(2, 100))
    ok(resolve(exchange, contract, "refunded", refund=50))
    [note] = week.buyer.items("/invoices", kind="credit_note")
    buyer = visit_as(week.buyer, f"/invoices/{note['id']}")
    buyer.sees(f"Credit note {note['number']}", "Reason: Inspected", "€52.00 is credited to the account of")
    buyer.check("credit-note")
    buyer.press(invoice["number"])
    buyer.sees("You still have €156.00 to pay.", "€208.00")
    operator = visit(exchange.user("observer"), f"/invoices?auction_id={week.auction}")
    rows = operator.page.locator("tbody tr")
    expect(rows).to_have_count(4)
    operator.check("invoices")
    operator.fill({"Show": "Not paid yet"})
    expect(rows).to_have_count(2)
    operator.fill({"Search": week.grower.name})
    expect(rows).to_contain_text([sale["number"]])
    expect(rows).to_have_count(1)


def test_money_follows_a_purchase_from_its_contract_to_a_deposit(exchange, visit_as):
    week = Week(exchange)
    _, invoice, _ = week.invoiced(tomatoes=(2, 100))
    week.trade(herbs=(1, 10))
    ok(pay(exchange, week.buyer, 80, id="mistyped-" + invoice["id"]))
    ok(week.operator.post(f"/payments/mistyped-{invoice['id']}/reverse", json={"reason": "It was 8"}))
    ok(pay(exchange, week.buyer, 8, invoice_id=invoice["id"], reference="First part"))
    buyer = visit_as(week.buyer)
    buyer.sees("You have €200.00 to pay.")
    buyer.press("See the details")
    buyer.sees("Not invoiced yet: €10.00 more to pay, before tax.", "It was 8", "Reversed")
    expect(buyer.row(f"Invoice {invoice['number']}")).to_contain_text("€200.00")
    expect(buyer.row("First part")).to_contain_text("€8.00")
    buyer.check("money")
    ok(pay(exchange, week.buyer, 225))
    buyer.page.reload()
    buyer.sees("Deposit", "€25.00", "No paper is waiting to be paid.")
    buyer.sees_no("To receive")


def test_notices_tell_of_contracts_deliveries_and_papers(exchange, visit):
    week = Week(exchange)
    user = exchange.user(trader=week.grower)
    _, _, sale = week.invoiced(tomatoes=(2, 100), herbs=(1, 10))
    wait_until(lambda: {"contract", "delivery", "invoice"} <= {each["kind"] for each in user.items("/notices")})
    grower = visit(user, "/notices")
    grower.sees("2 new contracts", "is confirmed.", "You are to receive €211.38 by")
    grower.sees_no("A new contract")
    grower.check("notices-of-a-sale")
    grower.page.get_by_role("link", name=sale["number"]).click()
    grower.sees("You still have €211.38 to receive.")
