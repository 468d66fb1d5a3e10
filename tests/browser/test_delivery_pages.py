"""Terms of delivery, recording what arrived, and the lists for the day."""

import csv
import re

import pytest
from playwright.sync_api import expect

from tests.harness.blend import BLEND, bid, lot, quote
from tests.harness.cash import HERBS, THROUGH_THE_OPERATOR, TOMATOES, Week, deliver, pay
from tests.harness.exchange import ok
from tests.harness.sale import new_sale

DEPOT = {"place": "Sample depot", "days_after": 1, "from": "06:00", "until": "09:00", "tolerance": "0.05"}
ARRIVED = "Quantity that arrived"


@pytest.fixture
def week(exchange):
    return Week(exchange, delivery=DEPOT)


def test_list_gives_the_terms_with_the_day_counted_in_the_markets_zone(exchange, clock, visit_as):
    herbs = HERBS | {"delivery": {"place": "Sample cold store", "days_after": 2}}
    terms = {"delivery": DEPOT | {"terms": "In <b>clean</b> crates"}, "settlement": THROUGH_THE_OPERATOR}
    market = new_sale(exchange, (TOMATOES, herbs), **terms)
    auction = exchange.auction(market, closes_at="2025-01-06T23:30:00Z")  # Already Tuesday in Madrid.
    buyer = visit_as(exchange.member(market, ["buy"]), f"/auctions/{auction}", timezone_id="America/New_York")
    buyer.sees(re.compile("Wed,? 8 Jan, 06:00–09:00, Sample depot"), "In <b>clean</b> crates")
    buyer.sees("Buyers pay the operator within 7 days of the invoice. Tax is added to prices")
    expect(buyer.page.get_by_role("group", name="Tomatoes")).to_contain_text("Plus 4% tax.")
    expect(buyer.page.get_by_role("group", name="Herbs")).to_contain_text(
        re.compile("Plus 10% tax. Delivery: Thu,? 9 Jan, 06:00–09:00, Sample cold store")
    )
    buyer.check("list-with-terms")
    buyer.page.get_by_text("More about these terms").click()
    buyer.sees("up to 5% short", "Commission and fees are taxed at 21%.")
    buyer.sees_no(re.compile("^1 kg$"))
    buyer.sees("1 unit")
    grower = visit_as(exchange.member(market, ["sell"]), f"/auctions/{auction}")
    grower.sees("The operator pays sellers within 14 days")


def test_order_form_gives_only_the_terms_that_its_market_has_set(exchange, visit_as, auction, grower):
    browser = visit_as(grower, f"/auctions/{auction}")
    browser.sees("Place order")
    browser.sees_no("Payment:")
    market = exchange.market(delivery=DEPOT, settlement={"kind": "direct", "payment_days": 10})
    browser = visit_as(exchange.member(market), f"/auctions/{exchange.auction(market)}")
    browser.sees("06:00–09:00, Sample depot", "The buyer pays the seller directly, within 10 days of delivery.")
    browser.check("order-form-with-terms")


def test_buyer_is_told_of_an_overdue_debt_and_then_of_a_deposit(exchange, clock, visit_as):
    week = Week(exchange, credit_limit=500, refuse_overdue_bids=True)
    week.invoiced(tomatoes=(2, 100))
    clock.advance(days=9)
    auction = exchange.auction(week.market)
    browser = visit_as(week.buyer, f"/auctions/{auction}")
    browser.sees("You have a payment that is overdue.")
    browser.check("list-overdue")
    browser.press("Home")
    browser.sees("You have €208.00 to pay, of which €208.00 is overdue.")
    ok(pay(exchange, week.buyer, 258))
    browser.go(f"/auctions/{auction}")
    browser.sees("Your deposit of €50.00 adds to your credit limit. You can still bid for €550.00.")
    browser.sees("Credit: €0.00 of €550.00 used")
    browser.sees_no("overdue")


def test_shortfall_within_the_tolerance_reprices_the_contract(week, visit_as):
    [contract] = week.trade(tomatoes=("1.17", 450))
    grower, buyer = (visit_as(each, f"/contracts/{contract}") for each in (week.grower, week.buyer))
    grower.confirm("Mark as delivered")
    grower.sees("Seller: marked it delivered", "Not confirmed yet", "Sample depot", "Tax of 4% is added")
    buyer.press("Mark as delivered")
    buyer.sees("You confirm the arrival of 450 kg.")
    buyer.fill({ARRIVED: "0"})
    buyer.press("Mark as delivered")
    buyer.sees("Give a number above zero.", "If nothing arrived, go back and dispute the contract.")
    buyer.fill({ARRIVED: "427"})
    buyer.sees("The seller must agree to 427 kg")
    buyer.fill({ARRIVED: "441"})
    buyer.sees("The contract is repriced at once, to 441 kg")
    buyer.check("contract-arrival")
    buyer.press("Mark as delivered")
    buyer.sees("Buyer: marked it delivered (441 kg)", "You pay, before tax", "€515.97", "Not invoiced yet")
    buyer.sees_no("Mark as paid")
    buyer.check("contract-repriced")
    assert buyer.printed_pages("contract", "A4") <= 2
    buyer.press("Correct the quantity")
    buyer.fill({ARRIVED: "440"})
    buyer.sees("The seller must agree to 440 kg")
    grower.go("/statement")
    expect(grower.row("Changed by the delivered quantity: Sale, -9 kg")).to_contain_text("-€10.53")
    grower.press("See what is outstanding")
    grower.sees("€500.49 more to receive, before tax")


def test_seller_is_asked_on_home_to_agree_to_a_larger_shortfall(week, visit_as):
    [contract] = week.trade(tomatoes=(2, 100))
    buyer = visit_as(week.buyer, f"/contracts/{contract}")
    buyer.confirm("Mark as delivered", {ARRIVED: "80"})
    buyer.sees("It awaits the seller’s agreement.")
    buyer.press("Home")
    buyer.sees("One contract is to be delivered on")
    buyer.sees_no("A delivery needs your answer")
    grower = visit_as(week.grower)
    grower.sees("A delivery needs your answer")
    grower.check("home-answer-wanted")
    grower.page.get_by_text("80 kg of Tomatoes recorded, where 100 kg was agreed").click()
    grower.sees("Give another quantity")
    grower.check("contract-claimed")
    grower.confirm("Agree to 80 kg")
    grower.sees("Seller: marked it delivered (80 kg)", "€155.20")
    grower.press("Home")
    grower.sees("Your sale now stands at 80 kg for €160.00. At the auction it was 100 kg.")
    grower.sees_no("A delivery needs your answer")


def test_another_quantity_is_a_dispute_in_which_the_operator_finds_what_arrived(exchange, week, visit, visit_as):
    [contract] = week.trade(tomatoes=(2, 100))
    ok(deliver(week.buyer, contract, 80))
    grower = visit_as(week.grower, f"/contracts/{contract}")
    grower.press("Give another quantity")
    grower.fill({"Quantity delivered": "90"})
    grower.sees("Giving 90 kg opens a dispute")
    grower.press("Give another quantity")
    grower.sees("This contract is in dispute.")
    operator = visit(exchange.user("operator"), f"/contracts/{contract}")
    operator.confirm("Resolve the dispute", {ARRIVED: "85", "Note": "Weighed again"})
    operator.sees("decided that it stands (85 kg)", "€170.00")
    assert ok(week.buyer.get(f"/contracts/{contract}"))["delivered_quantity"] == "85"


def test_more_than_the_contract_needs_both_parties(exchange, week, visit, visit_as):
    [contract] = week.trade(tomatoes=(2, 100))
    operator = visit(exchange.user("operator"), f"/contracts/{contract}")
    operator.press("Mark as delivered")
    operator.fill({ARRIVED: "110"})
    operator.sees("The buyer and the seller must both agree to 110 kg")
    operator.press("Mark as delivered")
    operator.sees("It awaits the agreement of the buyer and the seller.")
    buyer = visit_as(week.buyer)
    buyer.page.get_by_text("110 kg of Tomatoes recorded").click()
    buyer.confirm("Agree to 110 kg")
    buyer.sees("It awaits the seller’s agreement.")


def test_parties_see_each_others_details_and_only_the_payer_a_bank_account(exchange, visit_as):
    week = Week(exchange, delivery=DEPOT, settlement={"kind": "direct", "payment_days": 10})
    [contract] = week.trade(tomatoes=(2, 100))
    ok(week.buyer.patch(f"/traders/{week.buyer.id}", json={"bank_account": "XX00 2222", "phone": "555 0102"}))
    grower = visit_as(week.grower, "/account")
    grower.fill({"Legal name": "Sample Farm Ltd", "Phone": "+34 555 0101", "E-mail address": "farm"})
    grower.fill({"Bank account": "XX00 1111", "Address": "1 Sample Lane\nSampleton"})
    grower.press("Save the details")
    expect(grower.field("E-mail address")).to_have_accessible_description(re.compile("Give an e-mail address"))
    grower.fill({"E-mail address": "farm@sample.example"})
    grower.press("Save the details")
    grower.sees("Saved.")
    grower.check("account-details")
    buyer = visit_as(week.buyer, f"/contracts/{contract}")
    buyer.sees("Sample Farm Ltd", "Bank account: XX00 1111", "To be paid by")
    expect(buyer.page.get_by_role("link", name="+34 555 0101")).to_have_attribute("href", "tel:+345550101")
    expect(buyer.page.get_by_role("link", name="farm@")).to_have_attribute("href", "mailto:farm@sample.example")
    buyer.check("contract-contacts")
    buyer.press("Money")
    buyer.sees("€200.00 goes directly to other traders")
    grower.go(f"/contracts/{contract}")
    grower.sees("555 0102")
    grower.sees_no("XX00 2222")


def test_selecting_all_marks_those_beyond_the_page_and_leaves_out_a_claim(exchange, visit_as):
    week = Week(exchange, settlement={"kind": "direct"})
    auction = exchange.auction(week.market)
    ok(week.grower.ask(auction, 2, 300, commodity="tomatoes"))
    for number in range(30):
        ok(week.buyer.bid(auction, 2, 10, f"bid-{number}", commodity="tomatoes"))
    exchange.finish(auction)
    ok(deliver(week.buyer, week.buyer.items("/contracts")[0]["id"], 8))
    buyer = visit_as(week.buyer, "/contracts")
    expect(buyer.row("No. 30")).to_contain_text(re.compile("8 kg recorded.*Awaits agreement"))
    buyer.press("Select all")
    buyer.sees("30 selected")
    buyer.row("No. 29").get_by_role("checkbox").uncheck()
    buyer.check("contracts-selected")
    buyer.press("Mark as delivered")
    buyer.sees("28 contracts will be marked.", "One more is left out")
    buyer.press("Mark as delivered")
    buyer.sees("28 contracts were marked.")
    assert [each["number"] for each in week.buyer.items("/contracts", status="open")] == [30, 29]
    grower = visit_as(week.grower, f"/auctions/{auction}")
    grower.page.get_by_label("Select No. 28").check()
    grower.confirm("Mark as paid")
    expect(grower.row("No. 28")).to_contain_text("Delivered and paid")


def test_contracts_download_takes_a_period(week, visit_as):
    week.trade(tomatoes=(2, 100))
    browser = visit_as(week.buyer, "/contracts")

    def downloaded_rows(last_day):
        browser.fill({"Contracts made from": "2020-01-01", "Contracts made until": last_day})
        with browser.page.expect_download() as download:
            browser.page.get_by_role("button", name="CSV").click()
        return len(list(csv.DictReader(download.value.path().read_text().splitlines())))

    assert (downloaded_rows("2020-12-31"), downloaded_rows("")) == (0, 1)


def test_lists_add_up_each_product_and_print_one_trader_to_a_page(exchange, week, visit, visit_as):
    shop, auction = exchange.member(week.market, ["buy"], "Sample Corner Shop"), exchange.auction(week.market)
    ok(week.grower.ask(auction, 2, 30, "more", commodity="tomatoes"))
    ok(shop.bid(auction, 2, 30, commodity="tomatoes"))
    _, herbs = week.trade(auction, tomatoes=(2, 100), herbs=(1, 10))
    ok(deliver(week.buyer, herbs))
    grower = visit_as(week.grower)
    grower.press("See the list")
    grower.sees("To bring", "06:00–09:00, Sample depot")
    expect(grower.row("Tomatoes")).to_contain_text("130 kg")
    expect(grower.row("Sample Corner Shop")).to_contain_text("30 kg")
    expect(grower.page.get_by_role("article")).to_have_count(1)
    grower.check("delivery-lists")
    operator = visit(exchange.user("operator"), f"/deliveries?auction_id={auction}")
    expect(operator.page.get_by_role("article")).to_have_count(3)
    operator.check("delivery-lists-staff")
    assert operator.printed_pages("delivery-lists", "A4") == 3
    operator.fill({"Lists of": "Buyers"})
    expect(operator.page.get_by_role("article")).to_have_count(2)
    operator.sees_no("To bring")


def test_carriers_list_says_from_whom_to_whom(exchange, visit_as):
    market = exchange.market(BLEND | {"freight_rate": None}, delivery=DEPOT)
    grower, buyer, carrier = exchange.member(market), exchange.member(market), exchange.member(market, [])
    auction = exchange.auction(market)
    apples = ok(grower.send_order(auction, "apples", lot((10, 100), location={"lat": 45, "lon": 1})))
    press = ok(buyer.send_order(auction, "press", bid((20, 40), location={"lat": 46, "lon": 2})))
    ok(quote(carrier, auction, apples, press, 3))
    exchange.finish(auction)
    browser = visit_as(carrier, "/deliveries")
    browser.sees("To carry")
    expect(browser.row(f"From {grower.name} to {buyer.name}")).to_contain_text("40 crates")
    browser.press("No. 1")
    browser.confirm("Mark as delivered", {"Quantity delivered": "38"})
    browser.sees("Carrier: marked it delivered (38 crates)", "Not confirmed yet")
