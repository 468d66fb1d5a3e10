"""`marketday demo`, through its pages and its API."""

import re
import signal
from datetime import UTC, datetime, timedelta
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from marketday.clearing.registry import FORMATS
from tests.browser import conftest as browser_fixtures
from tests.harness.exchange import Client, ok, refusal
from tests.harness.processes import Process, run_here, wait_until

chromium, visit = browser_fixtures.chromium, browser_fixtures.visit


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    """It would not start if it took up the database that its environment names."""
    nowhere = f"postgresql:///real?host={tmp_path_factory.mktemp('no')}"
    with Process("demo", "--port", 0, start_seconds=240, database_url=nowhere) as demo:
        yield demo
        assert '"error"' not in demo.output
        assert demo.stop(signal.SIGINT) == 0


def enter(demo, role):
    visitor = Client(demo.url)
    visitor.headers["X-CSRF-Token"] = ok(visitor.post("/demo/sign-in", json={"role": role}))["csrf_token"]
    return visitor


def test_newcomer_picks_a_role_places_an_order_and_sees_it_clear(demo, visit):
    browser = visit(url=demo.url)
    browser.sees("This is a demo. Pick a role.")
    browser.check("demo-roles")
    browser.press("Sell as a grower")
    browser.sees("the other traders are simulated")
    expect(browser.page.get_by_role("article").first).to_contain_text("Sampleton weekly vegetable sale")
    browser.check("demo-home")
    flowers = browser.page.get_by_role("article", name="Sampleton flower market")
    flowers.get_by_role("link", name="Place an order").click()
    browser.fill({"Quantity": "40", "Lowest price you will take": "3.20"})
    browser.press("Place order")
    browser.sees("Your order was received.")
    # Only the demo's early close can bring this in time: the auction is open for minutes.
    browser.sees("You sold 40 bunches")
    browser.check("demo-cleared")
    browser.press("Switch role")
    browser.press("Run the exchange")
    browser.sees("New market")


def test_printed_password_signs_in(demo):
    email, password = re.search(r"(grower@\S+) +password: (\S+)", demo.output).groups()
    assert ok(Client(demo.url).post("/sign-in", json={"email": email, "password": password}))["role"] == "trader"


def test_every_format_has_a_practice_market_with_prices_on_past_days(demo):
    operator = enter(demo, "operator")
    markets = operator.items("/markets")
    assert {market["rules"]["format"] for market in markets} == set(FORMATS)
    for market in markets:
        traded = [price for price in operator.items(f"/markets/{market['id']}/prices") if price["volume"] != "0"]
        assert market["practice"]
        assert len({price["closed_at"][:10] for price in traded}) >= 4, market["name"]
        assert datetime.fromisoformat(traded[-1]["closed_at"]) < datetime.now(UTC) - timedelta(days=3)


def test_weekly_sale_has_weeks_of_prices_for_a_dozen_products_and_either_or_bids(demo):
    operator = enter(demo, "operator")
    [sale] = [market for market in operator.items("/markets") if len(market["commodities"]) == 12]
    past = operator.items(f"/markets/{sale['id']}/auctions")[-5:]
    days = [datetime.fromisoformat(auction["closes_at"]) for auction in past]
    assert [round((later - earlier) / timedelta(1)) for later, earlier in pairwise(days)] == [7] * 4
    assert all(each["latest"] for each in operator.items(f"/markets/{sale['id']}/commodities"))
    books = (ok(operator.get(f"/auctions/{auction['id']}/rounds/1/book")) for auction in past)
    assert any("alternatives" in order for book in books for order in book["orders"])


def test_weekly_sale_has_papers_payments_one_overdue_invoice_and_a_week_to_deliver(demo):
    operator, procurer = enter(demo, "operator"), enter(demo, "procurer")
    [sale] = [market for market in operator.items("/markets") if len(market["commodities"]) == 12]
    latest, *earlier = (
        operator.items("/contracts", auction_id=auction["id"])
        for auction in operator.items(f"/markets/{sale['id']}/auctions")[-5:]
    )
    assert {each["status"] for each in latest} == {"open"}
    assert latest[0]["delivery_on"] >= datetime.now(UTC).date().isoformat()
    assert all(each["invoiced_at"] for week in earlier for each in week)
    assert sum(each["delivered_quantity"] != each["quantity"] for week in earlier for each in week) == 1
    [unpaid] = operator.items("/invoices", kind="invoice", unpaid=True)
    assert unpaid["overdue"]
    assert unpaid in procurer.items("/invoices")
    assert all((unpaid["issuer"]["bank_account"], unpaid["recipient"]["tax_id"], len(unpaid["taxes"]) == 2))
    assert not any(paper["overdue"] for paper in operator.items("/invoices", kind="account_sale"))
    assert {bool(each["bank_account"]) for each in operator.items("/payouts", practice=True)} == {True}


def test_past_auction_has_a_record_that_verifies(demo, tmp_path):
    operator = enter(demo, "operator")
    oldest = operator.items(f"/markets/{operator.items('/markets')[0]['id']}/auctions")[-1]
    (tmp_path / "record.json").write_bytes(operator.get(f"/auctions/{oldest['id']}/record").content)
    run = run_here("verify", tmp_path / "record.json")
    assert run.exit_code == 0, run.stdout + run.stderr


def test_tatonnement_moves_through_its_rounds_and_the_next_one_opens(demo):
    operator = enter(demo, "operator")
    [market] = [market["id"] for market in operator.items("/markets") if market["rules"]["format"] == "blend"]

    def auctions():
        return operator.items(f"/markets/{market}/auctions")

    running = next(auction for auction in reversed(auctions()) if auction["rounds"]["kind"] == "tatonnement")
    wait_until(lambda: auctions()[0]["number"] > running["number"])
    assert len(operator.items(f"/auctions/{running['id']}/rounds")) > 1


def test_one_click_sign_in_refuses_another_sites_page(demo):
    for headers in ({"Origin": "http://other.example"}, {"Host": "other.example", "Origin": "http://other.example"}):
        answer = Client(demo.url).post("/demo/sign-in", json={"role": "operator"}, headers=headers)
        assert refusal(answer)[:2] == (403, "wrong_origin")


def test_one_click_sign_in_does_not_exist_outside_the_demo(exchange):
    anyone = Client(exchange.url)
    assert anyone.post("/demo/sign-in", json={"role": "operator"}).status_code == 404
    assert anyone.get("/demo/roles").status_code == 404
