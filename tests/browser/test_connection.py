"""What a grower sees when requests, answers or the stream are lost."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_trader import ASK, terms
from tests.harness.exchange import ok


@pytest.fixture
def user(exchange, grower):
    return exchange.user(trader=grower)


def place_and_lose_the_answer(browser, auction):
    """Until the list that it gives is emptied, the page cannot learn from its list of orders that this one arrived."""
    frozen = [True]
    browser.expect_in_console("net::ERR_FAILED")
    browser.page.route(
        "**/orders?*", lambda route: route.fulfill(json={"items": [], "next": None}) if frozen else route.continue_()
    )
    browser.page.route("**/orders/*", lambda route: (route.fetch(), route.abort()), times=1)
    browser.go(f"/auctions/{auction}")
    browser.fill({"Quantity": "150", ASK: "4"})
    browser.press("Place order")
    browser.sees("We could not confirm that this arrived.")
    return frozen


def test_order_whose_answer_is_lost_is_placed_once_even_across_a_reload(visit, auction, grower, user):
    browser = visit(user, None)
    frozen = place_and_lose_the_answer(browser, auction)
    assert len(grower.orders(auction)) == 1
    browser.page.reload()
    expect(browser.field("Quantity")).to_have_value("150")
    browser.page.route("**/orders/*", lambda route: (frozen.clear(), route.continue_()))
    browser.press("Place order")
    browser.sees("Your order was received.")
    assert terms(grower.orders(auction)) == [("150", "4", 1)]


def test_first_try_that_turns_up_does_not_pass_for_a_second_at_another_price(visit, auction, grower, user):
    browser = visit(user, None)
    frozen = place_and_lose_the_answer(browser, auction)
    browser.fill({ASK: "5"})
    browser.page.route("**/orders/*", lambda route: (frozen.clear(), route.abort()), times=1)
    browser.press("Place order")
    browser.sees("for at least €4.00 per crate")
    browser.sees_no("Your order was received.")
    browser.sees("An earlier try did arrive")
    browser.press("Send the change")
    browser.sees("Your order was received.")
    assert terms(grower.orders(auction)) == [("150", "5", 2)]


def test_lost_connection_is_shown_and_mended_and_keeps_what_was_typed(exchange, visit, market, auction, grower, user):
    browser = visit(user, f"/auctions/{auction}")
    browser.expect_in_console("ERR_INTERNET_DISCONNECTED|ERR_NETWORK_CHANGED")
    browser.fill({"Quantity": "150", ASK: "4"})
    browser.page.wait_for_load_state("networkidle")
    browser.context.set_offline(True)
    browser.sees("No connection")
    browser.press("Place order")
    browser.sees("We could not confirm that this arrived.")
    browser.check("offline")
    ok(exchange.operator.post(f"/markets/{market}/announcements", json={"text": "Frost <b>tonight</b>"}))
    browser.context.set_offline(False)
    browser.sees("Frost <b>tonight</b>")
    browser.sees_no("No connection")
    assert grower.orders(auction) == []
    browser.press("Place order")
    browser.sees("Your order was received.")


def test_stream_that_drops_is_shown_and_resumed(exchange, visit, auction, user):
    browser, reachable = visit(user, None), []
    browser.page.route_web_socket(
        re.compile("/stream"), lambda socket: socket.connect_to_server() if reachable else socket.close()
    )
    browser.go(f"/auctions/{auction}")
    browser.sees("No connection")
    reachable.append(True)
    browser.sees_no("No connection")
    ok(exchange.operator.post(f"/auctions/{auction}/pause", json={"reason": "Power cut"}))
    browser.sees("The clock is stopped.", "Power cut")


def test_page_catches_up_when_the_reads_after_the_last_event_all_failed(exchange, visit, auction, user):
    browser, failed = visit(user, None), []
    browser.expect_in_console("net::ERR_FAILED")
    browser.page.clock.install()
    browser.go(f"/auctions/{auction}")
    browser.page.wait_for_load_state("networkidle")
    browser.page.route(f"**/api/v1/auctions/{auction}", lambda route: (failed.append(route), route.abort()), times=3)
    with browser.page.expect_event("requestfailed"):
        ok(exchange.operator.post(f"/auctions/{auction}/pause", json={}))
    for _ in range(8):
        browser.page.clock.fast_forward(1000)
    browser.sees("The clock is stopped.")
    assert len(failed) == 3
