"""An operator sees who owes what, and records money in and out."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_sheets import download
from tests.harness.cash import Week, left_on, outstanding, pay
from tests.harness.clock import install_clock, now
from tests.harness.exchange import Exchange, ok
from tests.harness.processes import WITH_CHEAP_PASSWORDS, serve


@pytest.fixture(scope="module")
def exchange(tmp_path_factory):
    """These pages list the whole exchange's debts, so they have one without other modules' traders."""
    data = tmp_path_factory.mktemp("payments")
    install_clock(data)
    with serve(data, command=WITH_CHEAP_PASSWORDS) as server:
        yield Exchange(server, data)


@pytest.fixture(scope="module")
def operator(exchange):
    return exchange.user("operator")


def record(browser, values):
    browser.front.get_by_role("button", name="Go back").wait_for()
    browser.fill(values)
    browser.press("Record the payment")
    expect(browser.page.locator("dialog[open]")).to_have_count(0)


def amounts_paid(trader):
    return sorted(each["amount"] for each in trader.items("/payments"))


def test_debts_are_shown_by_age_with_the_direct_part_apart(exchange, visit, operator, clock):
    week, direct = Week(exchange), Week(exchange, settlement={"kind": "direct"})
    week.invoiced(herbs=(1, 100))
    clock.advance(days=45)
    week.invoiced(herbs=(1, 10))
    direct.trade(herbs=(2, 10))
    browser = visit(operator, "/payments")

    def owes(trader, title):
        row = browser.page.get_by_role("table", name="Who has to pay").get_by_role("row").filter(has_text=trader.name)
        return row.locator(f"[data-title='{title}']")

    for title, amount in {"In all": "€121.00", "Not yet due": "€11.00", "31–60 days late": "€110.00"}.items():
        expect(owes(week.buyer, title)).to_have_text(amount)
    expect(owes(direct.buyer, "Of that, directly to sellers")).to_have_text("€20.00")
    expect(owes(direct.buyer, "Actions")).to_have_text("")
    browser.check("outstanding")
    assert week.buyer.name.encode() in download(browser, "This list: download as CSV")[1]

    owes(week.buyer, "Actions").get_by_role("button").click()
    expect(browser.field("Amount")).to_have_value("121")
    browser.check("record-a-payment")
    record(browser, {"Amount": "100,50"})
    expect(owes(week.buyer, "31–60 days late")).to_have_text("€9.50")

    watching = visit(exchange.user("observer"), "/payments")
    for tab in ("Owed", "Money in", "Recorded"):
        watching.press(tab)
        watching.sees(week.buyer.name)
        for action in ("Record", "Reverse"):
            expect(watching.page.get_by_role("button", name=action)).to_have_count(0)


def test_payment_goes_against_a_paper_or_ahead_and_is_reversed_by_a_new_line(exchange, visit, operator):
    week = Week(exchange)
    older, newer = (week.invoiced(herbs=(1, 10))[1] for _ in range(2))
    browser = visit(operator, f"/invoices/{newer['id']}")
    browser.press("Record a payment")
    browser.fill({"Amount": "4.0005"})
    browser.press("Record the payment")
    expect(browser.field("Amount")).to_have_attribute("aria-invalid", "true")
    record(browser, {"Amount": "4"})
    assert left_on(exchange, older, newer) == ["11", "7"]

    browser.go(f"/traders/{week.buyer.id}")
    browser.press("Record a payment")
    record(browser, {"Amount": "50", "It pays": f"{newer['number']}: €7.00 left", "Reference": "Transfer <i>12</i>"})
    browser.sees("Paid ahead€32.00", "Transfer <i>12</i>")
    browser.check("trader-with-payments")

    browser.go("/payments/recorded")
    browser.row("Transfer <i>12</i>").get_by_role("button", name="Reverse").click()
    browser.fill({"Reason": "It bounced"})
    browser.press("Reverse")
    browser.sees("Reversed", "Reversal", "It bounced")
    browser.check("recorded-payments")
    assert left_on(exchange, older, newer) == ["11", "7"]
    assert newer["number"].encode() in download(browser, "All lines: download as CSV")[1]


def test_ticked_invoices_are_paid_once_though_the_answer_is_lost(exchange, visit, operator):
    first, second, unticked = weeks = [Week(exchange) for _ in range(3)]
    invoices = [week.invoiced(herbs=(1, 10))[1] for week in weeks]
    browser = visit(operator, "/payments/in")
    browser.press("Record as paid")
    browser.sees("Tick at least one in the list.")
    browser.fill({first.buyer.name: True, second.buyer.name: True})
    browser.sees("2 payments, €22.00 in all")
    browser.check("unpaid-invoices")

    browser.expect_in_console("net::ERR_FAILED")
    browser.page.route("**/invoices?*", lambda route: route.abort())  # Nor can the list show that they are paid.
    browser.page.route("**/v1/payments", lambda route: (route.fetch(), route.abort()), times=1)
    browser.press("Record as paid")
    browser.sees("may or may not be recorded")
    browser.fill({first.buyer.name: False})
    browser.fill({first.buyer.name: True})
    browser.press("Record as paid")
    browser.sees("2 payments were recorded.")
    assert [amounts_paid(week.buyer) for week in (first, second, unticked)] == [["11"], ["11"], []]
    assert left_on(exchange, *invoices) == ["0", "0", "11"]


def test_one_payment_is_recorded_once_though_its_answer_is_lost(exchange, visit, operator):
    trader = Week(exchange).buyer
    browser = visit(operator, "/payments")
    browser.expect_in_console("net::ERR_FAILED")
    browser.page.route("**/v1/payments/*", lambda route: (route.fetch(), route.abort()), times=1)
    browser.press("Record a payment")
    browser.fill({"Trader": trader.name, "Amount": "200"})
    browser.press("Record the payment")
    browser.sees("may or may not be recorded")
    browser.fill({"Amount": "250"})
    browser.press("Record the payment")
    browser.sees("Your earlier try was recorded after all")
    record(browser, {"Amount": "200"})
    assert outstanding(trader) == {"to_receive": "200", "deposit": "200"}


def test_payout_list_flags_a_missing_bank_account_downloads_and_is_recorded(exchange, visit, operator):
    banked, unbanked = Week(exchange), Week(exchange)
    ok(banked.grower.patch(f"/traders/{banked.grower.id}", json={"bank_account": "XX12 3456"}))
    papers = [week.invoiced(herbs=(1, 100))[2] for week in (banked, banked, unbanked)]
    browser = visit(operator, "/payments/out")
    rows = browser.page.get_by_role("listitem")
    expect(rows.filter(has_text=banked.grower.name)).to_contain_text("€212.74XX12 3456")
    expect(rows.filter(has_text=unbanked.grower.name)).to_contain_text("No bank account")
    browser.check("payouts")
    assert b"XX12 3456" in download(browser, "The list for your bank: download as CSV")[1]
    browser.fill({banked.grower.name: True})
    browser.press("Record as paid")
    browser.sees("1 payment was recorded.")
    assert left_on(exchange, *papers) == ["0", "0", "106.37"]
    browser.fill({"Only what is due by": now().date().isoformat()})
    browser.sees_no(unbanked.grower.name)


def test_payments_are_imported_after_a_preview(exchange, visit, operator):
    week = Week(exchange)
    _, invoice, _ = week.invoiced(herbs=(1, 10))
    browser = visit(operator, "/payments")
    browser.press("Import payments")
    sheet = f"date\tinvoice\tamount\n{now().date()}\t{invoice['number']}\t10.50"
    browser.fill({"Or paste cells": sheet})
    browser.press("Show preview")
    browser.sees("Say which way the money went")
    browser.fill({"Which way did the money go?": "In, from the trader"})
    browser.sees("Nothing is imported until you confirm below.")
    browser.check("import-payments")
    assert amounts_paid(week.buyer) == []
    browser.press("Record these payments")
    browser.press("Back to Payments")
    expect(browser.row(week.buyer.name)).to_contain_text("€10.50")


def test_practice_papers_and_payments_are_kept_apart(exchange, visit, operator):
    week = Week(exchange, practice=True)
    week.invoiced(herbs=(1, 10))
    ok(pay(exchange, week.buyer, 1, practice=True))
    browser = visit(operator, "/payments")
    for tab, trader in {"Money in": week.buyer, "Payouts": week.grower, "Recorded": week.buyer}.items():
        browser.press(tab)
        browser.fill({"Show practice markets instead": True})
        browser.sees("No real money is owed.", trader.name)
        browser.fill({"Show practice markets instead": False})
        expect(browser.page.locator(".loading")).to_have_count(0)
        browser.sees_no(trader.name)
    browser.fill({"Show practice markets instead": True})
    browser.press("Money in")
    browser.fill({week.buyer.name: True})
    browser.press("Record as paid")
    browser.sees("1 payment was recorded.")
    assert (outstanding(week.buyer, practice=True), outstanding(week.buyer)) == ({}, {})
