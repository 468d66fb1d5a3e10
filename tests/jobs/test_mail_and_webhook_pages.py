"""The pages that need a mail server, a receiver, or an exchange of their own."""

import re

from playwright.sync_api import expect

from tests.browser import conftest as browser_fixtures
from tests.harness.exchange import PASSWORD, ok
from tests.harness.outside import PUBLIC_URL, settle
from tests.harness.people import code_of

chromium, visit = browser_fixtures.chromium, browser_fixtures.visit


def test_grower_reads_notices_and_chooses_which_to_get(exchange, visit, market, auction, grower, procurer):
    user = exchange.user(trader=grower)
    ok(grower.ask(auction, "4.2", 150)), ok(procurer.bid(auction, "4.2", 120))
    exchange.finish(auction)
    exchange.auction(market)
    [contract] = grower.items("/contracts")
    ok(procurer.post(f"/contracts/{contract['id']}/marks", json={"mark": "disputed", "note": "Bruised"}))
    settle(exchange)
    browser = visit(user)
    browser.sees("Notices 4")
    browser.check("notices-unread")
    browser.press("Notices, 4 unread")
    browser.sees("You sold 120 crates at €4.20.", f"you sell 120 crates to {procurer.name}.", "A round is open")
    expect(browser.page.get_by_role("link", name="Notices", exact=True)).to_be_visible()
    browser.sees("The buyer has disputed contract 1.")
    expect(browser.page.get_by_role("link", name="contract 1")).to_have_attribute(
        "href", f"/contracts/{contract['id']}"
    )
    browser.check("notices")
    browser.press("Choose which you get")
    browser.page.get_by_role("group", name="By e-mail").get_by_label("Your result").check()
    browser.fill({"E-mails of results, contracts and deliveries": "At most one a day"})
    browser.check("notice-choices")
    browser.press("Save")
    browser.sees_no("Here in the app")
    chosen = ok(user.get("/notices/choices"))
    usual = {"closing_soon", "contract", "halted", "dispute", "lapsed", "delivery", "invoice", "annulled"}
    assert set(chosen["by_email"]) == usual | {"result"}
    assert chosen["gather_minutes"] == 1440
    visit(user, "/notices", locale="es-ES").sees("Ha vendido 120", "4,20")


def test_forgotten_password_is_reset_from_an_e_mail(exchange, mail, visit):
    user, browser = exchange.user("observer"), visit()
    browser.press("Forgotten your password?")
    browser.sees("Send me a link")
    browser.fill({"E-mail address": user.email})
    browser.press("Send me a link")
    browser.sees("a link is on its way")
    browser.check("forgotten-password")
    browser.go(re.search(rf"{PUBLIC_URL}(/\S+)", mail.wait_for(user)[0].get_content())[1])
    browser.fill({"New password": "plums fall in autumn"})
    browser.press("Set the password")
    browser.sees("Your password is set.")


def test_trader_adds_a_webhook_and_sends_a_failed_delivery_again(exchange, clock, visit, receiver, grower):
    receiver.statuses += [500] * 3
    browser = visit(exchange.user(trader=grower), "/account")
    browser.press("Add a webhook")
    browser.fill({"URL": receiver.url, "Every type of event": False, "round.opened": True})
    browser.check("webhook-new")
    browser.press("Add it")
    browser.sees("whsec_")
    browser.press("Close")
    browser.press(receiver.url)
    browser.sees("round.opened")
    browser.press("Send a test")
    clock.advance_until(lambda: len(receiver.requests) == 3)
    browser.sees("Failed", "The answer was an error (500)")
    browser.check("webhook-failed")
    browser.press("Send again")
    browser.sees("Delivered")
    assert len(receiver.requests) == 4
    browser.press("Details")
    browser.check("webhook-delivery")
    browser.press("Close")
    browser.press("Remove")
    browser.press("Remove")
    browser.sees("No webhooks yet.")


def test_operator_who_requires_a_second_factor_is_led_to_set_one_up(exchange, visit):
    browser = visit(exchange.user("operator"), "/exchange")
    try:
        browser.press("Require a second factor")
        browser.press("Require a second factor")
        browser.fill({"Your present password": PASSWORD})
        browser.check("second-factor-required")
        browser.press("Continue")
        browser.fill({"Code": code_of(browser.front.locator("code").first.inner_text())})
        browser.press("Turn it on")
        browser.sees("Stop requiring it")
        browser.check("exchange")
    finally:
        ok(exchange.operator.put("/settings", json={"operators_need_second_factor": False}))
