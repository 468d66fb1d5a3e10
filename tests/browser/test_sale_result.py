"""What a trader is told after a sale of several products."""

import re

import pytest
from playwright.sync_api import expect

from tests.harness.exchange import in_seconds, ok
from tests.harness.outside import settle
from tests.harness.sale import BASIL, LARGE, new_sale

OR_MEDIUM = {"commodity": "large", "alternatives": [{"commodity": "medium", "price": 1}]}


def offer(exchange, market, auction, *asks):
    grower = exchange.member(market, ["sell"])
    for commodity, price, quantity in asks:
        ok(grower.ask(auction, price, quantity, commodity, commodity=commodity))


def test_either_or_bid_goes_from_the_list_to_a_result_that_names_each_product(exchange, visit):
    """Medium is left over, so it costs its ask of 0.90. In a mix each leaves as much, so large costs 1.10."""
    market = new_sale(exchange, disclosure="public", name="Tuesday vegetables")
    auction, buyer = exchange.auction(market), exchange.member(market, ["buy"])
    offer(exchange, market, auction, ("large", 1, 100), ("medium", "0.9", 200), ("basil", 2, 30))
    browser = visit(exchange.user(trader=buyer), f"/auctions/{auction}")
    browser.fill({"Quantity (kg)": "150", "Highest price per kg": "1.20"}, group="Tomatoes, large")
    browser.press("Or instead…")
    browser.fill({"Highest price per kg": "1"}, group="Alternative 1")
    browser.fill({"Quantity (bunches)": "30", "Highest price per bunch": "2"}, group="Basil")
    browser.press("Send my list")
    browser.sees("Your list was received.")
    exchange.finish(auction)
    browser.sees(
        "You bought 150 kg in all.",
        "Tomatoes, large: You bought 100 kg at €1.10 per kg. That is €0.10 under your price.",
        "Tomatoes, medium: You bought 50 kg at €0.90 per kg. That is €0.10 under your price.",
        "You got a mix, because each of these was the same amount under your price for it.",
        "You bought 30 bunches at €2.00 per bunch.",
        "€215.00",
    )
    browser.page.get_by_text("Prices of all products").click()
    expect(browser.page.get_by_role("table", name="Prices of all products")).to_contain_text("Basil 30 bunches€2.00")
    expect(
        browser.page.get_by_role("table", name="Contracts").get_by_role("row").filter(has_text="Basil")
    ).to_contain_text("30 bunches")
    browser.check("sale-result")

    settle(exchange)
    browser.go("/")
    browser.sees(
        "Tomatoes, medium: You bought 50 kg at €0.90 per kg.", "Basil: You bought 30 bunches at €2.00 per bunch."
    )
    browser.check("sale-home")
    browser.go("/notices")
    browser.sees("You bought 30 bunches of Basil at €2.00.", "you buy 50 kg of Tomatoes, medium from")
    browser.check("sale-notices")
    browser.go("/statement")
    browser.sees("Purchase, 30 bunches of Basil", "Purchase, 100 kg of Tomatoes, large")
    browser.check("sale-statement")


@pytest.mark.parametrize(
    ("disclosure", "of_large"),
    [("public", "It cost €1.17, which is €0.03 under your price."), ("private", "It was no better a deal for you.")],
)
def test_result_says_why_an_alternative_was_bought_with_only_the_prices_that_may_be_seen(
    exchange, visit, disclosure, of_large
):
    market = new_sale(exchange, disclosure=disclosure)
    auction, buyer = exchange.auction(market), exchange.member(market, ["buy"])
    offer(exchange, market, auction, ("large", "1.17", 100), ("medium", "0.9", 200))
    ok(exchange.member(market, ["buy"]).bid(auction, 2, 10, commodity="large"))
    ok(buyer.bid(auction, "1.2", 150, **OR_MEDIUM))
    exchange.finish(auction)
    browser = visit(exchange.user(trader=buyer), f"/auctions/{auction}")
    browser.sees(
        "You got Tomatoes, medium, because none of your choices was further under your price.",
        f"Tomatoes, large: {of_large}",
    )
    assert ("1.17" in browser.page.locator("main").text_content()) == (disclosure == "public")
    browser.check(f"either-or-{disclosure}")


def test_last_product_in_season_has_the_plain_form_and_the_log_says_why_an_order_lapsed(exchange, visit):
    market = new_sale(exchange, rules={"format": "perishable", "policy": "standard"})
    auction, grower = exchange.auction(market), exchange.member(market, ["sell"])
    ok(grower.ask(auction, 1, 10, commodity="large", expires_at=in_seconds(86_400)))
    for commodity in ("large", "medium"):
        rested = {"name": commodity, "unit": "kg", "active": False}
        ok(exchange.operator.put(f"/markets/{market}/commodities/{commodity}", json=rested))
    exchange.finish(auction)
    browser = visit(exchange.user(trader=grower), f"/auctions/{exchange.auction(market)}")
    browser.fill({"Quantity": "5", "Lowest price you will take": "2"})
    browser.press("Place order")
    browser.sees("Your order was received.", "Basil · Auction 2", "You sell up to 5 bunches")
    browser.go(f"/markets/{market}/log")
    browser.sees("Its product is out of season.")


def test_private_markets_list_shows_the_traders_own_last_price_for_each_product(exchange, visit):
    market = new_sale(exchange, disclosure="private")
    auction, buyer, rival = exchange.auction(market), exchange.member(market, ["buy"]), exchange.member(market, ["buy"])
    offer(exchange, market, auction, ("large", 1, 10), ("medium", 3, 10), ("basil", 2, 10))
    for trader, commodity, price in ((buyer, "large", 1), (buyer, "basil", 2), (rival, "medium", 3)):
        ok(trader.bid(auction, price, 10, commodity, commodity=commodity))
    exchange.finish(auction)
    browser = visit(exchange.user(trader=buyer), f"/auctions/{exchange.auction(market)}")
    expect(browser.page.locator(".product .about")).to_have_text(
        ["Tomatoes, largeYour last price €1.00 per kg", "BasilYour last price €2.00 per bunch", "Tomatoes, medium"]
    )


def test_tenders_owner_is_told_the_award_of_each_product(exchange, visit):
    owner, rules = exchange.trader(), {"format": "tender", "direction": "buy", "quantity": 2, "reserve_total": 50}
    market = new_sale(exchange, [LARGE, BASIL | {"rules": {"quantity": 3}}], rules, owner_id=owner.id)
    auction, grower = exchange.auction(market), exchange.member(market, ["sell"])
    for commodity, price in (("large", 4), ("basil", 5)):
        ask = {"side": "sell", "commodity": commodity, "steps": [{"quantity": 3, "price": price}]}
        ok(grower.send_order(auction, commodity, ask))
    exchange.finish(auction)
    browser = visit(exchange.user(trader=owner), f"/auctions/{auction}")
    awards = browser.page.get_by_role("region", name="Your tender").locator(".sentence")
    expect(awards).to_have_text(
        [re.compile(r"^Tomatoes, large: .*2 kg.*€8\.00"), re.compile(r"^Basil: .*3 bunches.*€15\.00")]
    )
