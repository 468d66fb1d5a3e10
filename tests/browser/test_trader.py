import json
import re
from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.harness.exchange import PASSWORD, ok

ASK = "Lowest price you will take"


@pytest.fixture
def user(exchange, grower):
    return exchange.user(trader=grower)


@pytest.fixture
def past_auction(exchange, market, grower, procurer):
    """In which the grower sold 150 crates at 4.00."""
    auction = exchange.auction(market)
    ok(grower.ask(auction, "4.00", 150))
    ok(procurer.bid(auction, "4.00", 150))
    exchange.finish(auction)
    return auction


def terms(orders):
    return [(order["quantity"], order["price"], order["revision"]) for order in orders]


def test_returning_grower_orders_in_two_taps_and_first_load_is_under_250_kb(visit, past_auction, auction, grower, user):
    browser = visit(user, None)
    answers = []
    browser.page.on("requestfinished", lambda request: answers.append(request))
    browser.go("/")
    browser.sees("Needs you", "You sold 150 crates at €4.00 per crate.")
    browser.press("Place an order")
    browser.fill({"Quantity": "80", ASK: "4,10"})
    browser.press("Place order")
    browser.sees("Your order was received.")
    assert terms(grower.orders(auction)) == [("80", "4.1", 1)]

    assert all(request.url.startswith(user.url) for request in answers)
    assert 50_000 < sum(request.sizes()["responseBodySize"] for request in answers) <= 250_000
    scripts = [request.response().text() for request in answers if request.url.endswith(".js")]
    assert any("Place order" in script for script in scripts)
    assert not any(
        word in script for script in scripts for word in ("uplot", "Close this round now?", "Check and create")
    )


def test_grower_repeats_changes_and_withdraws_an_order(visit, past_auction, auction, grower, user):
    browser = visit(user, f"/auctions/{auction}")
    browser.press("Repeat my last order")
    browser.sees("You sell up to 150 crates, for at least €4.00 per crate.", "The last price here was €4.00.")
    browser.fill({ASK: "400"})
    browser.press("Place order")
    browser.sees("€400.00 is far from the last price here, which was €4.00.")
    browser.check("far-price")
    browser.press("Change the price")
    assert grower.orders(auction) == []
    browser.fill({ASK: "7"})
    browser.press("Place order")
    browser.press("Yes, send it")

    browser.press("Change")
    browser.fill({ASK: "4.5"})
    browser.check("order-change")
    browser.press("Send the change")
    browser.sees("Your order was received.")
    assert terms(grower.orders(auction)) == [("150", "4.5", 2)]
    browser.page.get_by_text("Earlier revisions").click()
    expect(browser.page.locator("details ol > li")).to_contain_text(["for at least €7.00 per crate"])
    browser.check("revisions")
    browser.press("Withdraw")
    browser.sees("Withdraw this order?")
    browser.press("Withdraw")
    browser.sees("Your order was withdrawn.")
    assert grower.orders(auction) == []


def test_far_price_is_judged_by_the_growers_own_last_where_the_market_tells_none(
    exchange, visit, market, past_auction, auction, user
):
    ok(exchange.operator.patch(f"/markets/{market}", json={"disclosure": "private"}))
    browser = visit(user, f"/auctions/{auction}")
    browser.sees("Your last price here was €4.00.")
    browser.fill({"Quantity": "150", ASK: "0.40"})
    browser.press("Place order")
    browser.sees("€0.40 is far from your last price here, which was €4.00.")


def test_newcomer_is_told_the_average_where_there_was_no_one_price(exchange, visit, market, past_auction, auction):
    no_one_price = "buy_price = NULL, sell_price = NULL, average_price = 4.1, hides_traders = true"
    exchange.sql(f"UPDATE prices SET {no_one_price} WHERE auction_id = $1", past_auction)
    newcomer = exchange.user(trader=exchange.member(market, ["sell"]))
    visit(newcomer, f"/auctions/{auction}").sees("The last average price here was €4.10.")


def test_change_does_not_overwrite_one_made_elsewhere_unseen(visit, auction, grower, user):
    ok(grower.ask(auction, 4, 10))
    browser = visit(user, f"/auctions/{auction}")
    browser.press("Change")
    browser.fill({"Quantity": "30"})
    ok(grower.ask(auction, 4, 20))
    browser.press("Send the change")
    browser.sees("Someone changed this order while you had it open.", "You sell up to 20 crates")
    browser.press("Send the change")
    browser.sees("Your order was received.")
    assert terms(grower.orders(auction)) == [("30", "4", 3)]
    ok(grower.delete(f"/auctions/{auction}/orders/ask"))
    browser.sees_no("Your order was received.")


def test_doubtful_or_refused_input_is_explained_beside_its_field(exchange, visit, market, auction):
    grower = exchange.member(market, ["sell"], max_quantity=1000)
    browser = visit(exchange.user(trader=grower), f"/auctions/{auction}")
    browser.fill({"Quantity": "1,250", ASK: "4.2551"})
    browser.press("Place order")
    expect(browser.field("Quantity")).to_have_accessible_description(re.compile("Write 1250 or 1,25."))
    expect(browser.field("Quantity")).to_be_focused()
    expect(browser.field(ASK)).to_have_accessible_description(re.compile("Use 4.25 or 4.26."))
    browser.check("order-errors")
    browser.fill({"Quantity": "1250", ASK: "4.25"})
    browser.press("Place order")
    expect(browser.field("Quantity")).to_have_accessible_description(re.compile("more than your cap of 1000"))
    assert grower.orders(auction) == []


def test_wrong_clock_on_the_phone_changes_no_countdown(exchange, visit, market, user):
    auction = exchange.auction(market, seconds=5 * 3600 + 30 * 60)
    browser = visit(user, None)
    browser.page.clock.install(time=datetime.now(UTC) + timedelta(days=3))
    browser.go(f"/auctions/{auction}")
    expect(browser.page.get_by_role("timer")).to_have_text(re.compile(r"^5 hrs 2[89] mins$"))
    browser.page.clock.set_system_time(datetime.now(UTC) - timedelta(days=3))
    browser.page.clock.run_for(1000)
    assert re.match(r"5 hrs 2[89] mins", browser.page.get_by_role("timer").inner_text())


def test_grower_who_was_priced_out_is_told_why_in_their_own_language(exchange, visit, auction, grower, procurer, user):
    ok(grower.ask(auction, "12500.50", 10))
    ok(procurer.bid(auction, "11000", 10))
    exchange.finish(auction)
    browser = visit(user, f"/auctions/{auction}", locale="es-ES")
    browser.sees(
        "No vendió nada.", "demasiado alto", "Habría empezado a vender a 11.000,00 € o menos.", "traducción automática"
    )
    browser.check("result-spanish")
    browser.press("English")
    browser.sees("You would have begun to sell at €11,000.00 or less.")


def test_order_can_be_placed_by_keyboard_after_signing_in_at_a_link(visit, auction, grower, user):
    browser = visit(None, f"/auctions/{auction}")
    keyboard = browser.page.keyboard

    def type_into(label, text):
        field = browser.field(label).element_handle()
        for _ in range(20):
            keyboard.press("Tab")
            if field.evaluate("field => field === document.activeElement"):
                return keyboard.type(text)
        raise AssertionError(f"Tab never reached {label}")

    type_into("E-mail address", user.email)
    type_into("Password", PASSWORD + "\n")
    type_into("Quantity", "5")
    type_into(ASK, "4\n")
    browser.sees("Your order was received.")
    assert terms(grower.orders(auction)) == [("5", "4", 1)]


def test_signing_out_leaves_no_draft_on_the_phone(visit, auction, user):
    browser = visit(user, f"/auctions/{auction}")
    browser.fill({ASK: "4.37"})
    browser.press("Account")
    stored = "JSON.stringify([sessionStorage, localStorage])"
    assert "4.37" in browser.page.evaluate(stored)
    browser.check("account")
    browser.press("Sign out")
    browser.field("Password").wait_for()
    assert "4.37" not in browser.page.evaluate(stored)


def test_dead_ends_say_what_happened(exchange, visit, market, grower, user):
    browser = visit(user, "/no/such/page")
    browser.sees("There is no such page")
    browser.go("/traders")
    browser.sees("This page is not for your role")
    browser.go(f"/markets/{market}")
    browser.sees("Your membership")
    browser.check("market-trader")
    ok(exchange.operator.delete(f"/markets/{market}/members/{grower.id}"))
    browser.sees("This does not exist, or you may not see it.")
    browser.check("not-found")


def test_format_and_event_that_the_app_does_not_know_degrade_politely(visit, market, auction, user):
    def disguise(route):
        answer = route.fetch()
        text = json.dumps(answer.json()).replace('"call"', '"barter"').replace("round.opened", "goats.counted")
        route.fulfill(response=answer, body=text)

    browser = visit(user, None)
    browser.page.route("**/api/v1/**", disguise)
    browser.go(f"/auctions/{auction}")
    browser.sees("It takes them through the API.", "Closes in")
    browser.go(f"/markets/{market}/log")
    browser.sees("Goats counted")
    browser.page.unroute_all(behavior="ignoreErrors")
