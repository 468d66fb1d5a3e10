"""A correction shows wherever the trade did."""

import re

from playwright.sync_api import expect

from tests.harness.cash import Week, annul, deliver, resolve
from tests.harness.exchange import ok
from tests.harness.processes import wait_until


def sell(exchange, market, grower, quantity):
    auction = exchange.auction(market)
    ok(grower.ask(auction, 2, quantity))
    ok(exchange.member(market).bid(auction, 2, quantity))
    exchange.finish(auction)
    return auction, grower.items("/contracts", auction_id=auction)[0]["id"]


def test_grower_whose_contracts_were_cancelled_no_longer_reads_that_they_sold(exchange, visit_as):
    market = exchange.market(unit="kg")
    grower = exchange.member(market)
    auction, contract = sell(exchange, market, grower, 8000)
    ok(resolve(exchange, contract, "cancelled"))
    browser = visit_as(grower)
    for path in ("/", f"/auctions/{auction}"):
        browser.go(path)
        browser.sees("Your sale of 8,000 kg was cancelled.")
        browser.sees_no(re.compile("You sold|You receive"))
    browser.check("result-cancelled")


def test_annulment_shows_with_its_reason_in_the_result_the_contract_and_the_prices(exchange, visit):
    market = exchange.market(unit="kg", disclosure="public", delivery={"tolerance": "0.1"})
    grower = exchange.member(market)
    _, short = sell(exchange, market, grower, 100)
    ok(deliver(exchange.operator, short, 95))
    auction, contract = sell(exchange, market, grower, 8000)
    user = exchange.user(trader=grower)
    browser = visit(user, f"/auctions/{auction}")
    browser.sees("You sold 8,000 kg")
    ok(annul(exchange, auction))
    browser.sees("This auction was annulled.", "A mistyped order", "Your sale of 8,000 kg was annulled.")
    browser.sees_no("You sold")
    browser.check("result-annulled")
    browser.press("Home")
    browser.sees("Your sale of 8,000 kg was annulled.", "A mistyped order")
    browser.go(f"/contracts/{contract}")
    browser.sees("This auction was annulled.", "Nothing is due.")
    browser.check("contract-annulled")
    browser.go(f"/markets/{market}/auctions")
    expect(browser.row("Auction 2")).to_contain_text(re.compile("Annulled.*Nothing"))
    wait_until(lambda: "annulled" in {each["kind"] for each in user.items("/notices")})
    browser.go("/notices")
    browser.sees("Every trade of this auction is cancelled.")
    visitor = visit(None, "/board")
    expect(visitor.page.get_by_role("region", name=ok(grower.get(f"/markets/{market}"))["name"])).to_contain_text(
        re.compile("95 kg.*Volume at the auction100 kg")
    )
    visitor.go(f"/board/{market}")
    expect(visitor.page.get_by_role("table", name="Auctions that were undone")).to_contain_text(
        re.compile("Annulled.*was 8,000 kg")
    )
    visitor.check("board-annulled")


def test_sale_shows_each_products_correction_and_the_money_that_stands(exchange, visit, visit_as):
    week = Week(exchange)
    tomatoes, _ = week.trade(tomatoes=("1.17", 450), herbs=("0.85", 30))
    ok(deliver(week.buyer, tomatoes, 441))
    ok(annul(exchange, week.auction, "herbs"))
    grower = visit_as(week.grower, f"/auctions/{week.auction}")
    grower.sees("Annulled: Herbs.", "Your sale of 30 bunches was annulled.", "now stands at 441 kg for €515.97.")
    expect(grower.page.locator(".notice", has_text="In the whole sale")).to_contain_text("€515.97")
    expect(grower.row("of 450 kg agreed")).to_contain_text("€515.97")
    grower.check("sale-corrected")
    operator = visit(exchange.user("operator"), f"/auctions/{week.auction}")
    expect(operator.page.get_by_role("table", name="Corrected since")).to_contain_text(re.compile("441 kg.*was 450 kg"))
    expect(operator.page.get_by_role("table", name="Prices of all products")).to_contain_text("Herbs Annulled")
    operator.check("sale-corrected-operator")
