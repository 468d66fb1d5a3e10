"""Invitations, passwords, second factors and suspensions, on the pages."""

from playwright.sync_api import expect

from tests.harness.exchange import PASSWORD, ok
from tests.harness.people import code_of, try_sign_in
from tests.harness.processes import wait_until

NEW_PASSWORD = "plums fall in autumn"


def sign_in(browser, user, password):
    browser.fill({"E-mail address": user.email, "Password": password})
    browser.press("Sign in")


def test_grower_changes_their_password_and_adds_a_second_factor(exchange, visit, grower):
    user = exchange.user(trader=grower)
    browser = visit(user, "/account")
    browser.press("Change my password")
    browser.fill({"Your present password": "guess", "New password": NEW_PASSWORD})
    browser.press("Set the password")
    browser.sees("This is not your present password.")
    browser.fill({"Your present password": PASSWORD})
    browser.press("Set the password")
    browser.sees("Your password is changed.")
    browser.press("Close")

    browser.press("Set up a second factor")
    browser.fill({"Your present password": NEW_PASSWORD})
    browser.press("Continue")
    browser.sees("Your recovery codes")
    secret, recovery_codes = browser.front.locator("code").all_inner_texts()
    expect(browser.page.get_by_alt_text("QR code")).not_to_have_js_property("naturalWidth", 0)
    browser.check("second-factor-set-up")
    browser.fill({"Code": code_of(secret)})
    browser.press("Turn it on")
    browser.sees("It is on", "10 recovery codes left", "The key “API key” was made.")
    browser.check("account-safeguards")

    elsewhere = visit(None, "/account")
    sign_in(elsewhere, user, NEW_PASSWORD)
    elsewhere.fill({"Code": "1"})
    elsewhere.press("Sign in")
    elsewhere.sees("This code is wrong")
    elsewhere.check("sign-in-code")
    elsewhere.fill({"Code": code_of(secret, 1)})
    elsewhere.press("Sign in")
    elsewhere.sees(f"You sign in as {user.email}")

    first, second, *_ = recovery_codes.split()
    without_phone = visit(None, "/account")
    sign_in(without_phone, user, NEW_PASSWORD)
    without_phone.press("Use a recovery code")
    without_phone.fill({"Recovery code": first})
    without_phone.press("Sign in")
    without_phone.sees("9 recovery codes left")
    without_phone.press("Make new recovery codes")
    without_phone.press("Use a recovery code")
    without_phone.fill({"Your present password": NEW_PASSWORD, "Recovery code": second})
    without_phone.press("Make new recovery codes")
    without_phone.sees("Your recovery codes")
    without_phone.check("recovery-codes")
    ok(try_sign_in(user, NEW_PASSWORD, code=without_phone.front.locator("code").inner_text().split()[0]))


def test_operator_revokes_an_invitation_resets_a_password_and_suspends(exchange, visit, grower):
    user, operator = exchange.user(trader=grower), visit(exchange.user("operator"), f"/traders/{grower.id}")
    operator.press("Invite a user")
    operator.fill({"For whom": "The packer"})
    operator.press("Make the link")
    operator.press("Close")
    operator.sees("Revoke")
    operator.check("trader-invitations")
    operator.row("The packer").get_by_role("button", name="Revoke").click()
    operator.press("Revoke")
    operator.sees("No link is waiting", "An invitation was revoked (The packer).")

    operator.press("Manage")
    operator.check("user-access")
    operator.press("Reset their password")
    operator.press("Make the link")
    forgetful = visit(user, operator.front.locator("code").inner_text())
    forgetful.fill({"New password": NEW_PASSWORD})
    forgetful.check("reset-password")
    forgetful.press("Set the password")
    forgetful.sees("Your password is set.")
    ok(try_sign_in(user, NEW_PASSWORD))

    operator.page.reload()
    operator.press("Suspend")
    operator.fill({"Reason": "Unpaid <b>fees</b>"})
    operator.press("Suspend")
    operator.sees("Suspended since", "Unpaid <b>fees</b>")
    operator.check("trader-suspended")
    forgetful.press("Sign in")
    sign_in(forgetful, user, NEW_PASSWORD)
    forgetful.sees("This account is suspended.")
    operator.press("Restore")
    operator.press("Restore")
    operator.sees("The trader was restored.")
    forgetful.press("Sign in")
    forgetful.sees("Notices")


def test_grower_reads_that_an_operator_made_a_key_for_it(exchange, visit, grower):
    user = exchange.user(trader=grower)
    ok(exchange.operator.post(f"/traders/{grower.id}/keys", json={}))
    wait_until(lambda: user.items("/notices/alerts"))
    browser = visit(user, "/notices")
    browser.sees("Check this change", f"made an API key that acts for {grower.name}.")
    browser.check("alert")
    wait_until(lambda: ok(user.get("/notices/unread")) == {"count": 0})
