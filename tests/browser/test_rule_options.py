"""Due times, daily prices, unordered labels, rationing and unused quotes, as people meet them."""

from playwright.sync_api import expect

from tests.browser.visitor import DESKTOP
from tests.harness.blend import BLEND, bid, lot, quote
from tests.harness.days import THIN, trade_at
from tests.harness.exchange import ok

LIMIT = {"Quantity": "10", "Highest price you will pay": "6"}


def test_due_time_follows_the_expiry_until_it_is_changed_and_is_on_the_contract(exchange, visit):
    market = exchange.market(THIN)
    auction, farm, shop = exchange.auction(market), exchange.member(market), exchange.member(market, ["buy"])
    buyer = visit(exchange.user(trader=shop), f"/auctions/{auction}")
    buyer.fill(LIMIT | {"Buy by": "2127-03-01T18:00"})
    expect(buyer.field("Goods needed on")).to_have_value("2127-03-01T18:00")
    buyer.fill({"Goods needed on": "2127-03-01T08:00"})
    buyer.press("Place order")
    buyer.sees("Give the “Buy by” time or a later one.")
    buyer.fill({"Goods needed on": "2127-03-02T08:00", "Buy by": "2127-03-01T19:00"})
    buyer.sees("You need the goods on Sun, 2 Mar 2127, 08:00.")
    buyer.check("perishable-bid")
    buyer.press("Place order")
    buyer.sees("Your order was received.")
    ok(farm.ask(auction, 3, 10, "late", ready_at="2127-03-29T06:00Z", expires_at="2127-03-30T06:00Z"))
    ok(farm.ask(auction, 4, 10, "soon", ready_at="2127-03-02T05:00Z", expires_at="2127-03-03T06:00Z"))
    exchange.finish(auction)
    buyer.press("No. 1")
    buyer.sees("Harvest2 Mar 2127, 06:00", "Goods needed on2 Mar 2127, 08:00")
    buyer.check("contract-perishable")


def test_a_thin_market_shows_its_prices_by_day(exchange, clock, visit):
    market = exchange.market(THIN, disclosure="public", name="Sample thin berries")
    for day, price in ((1, 5), (1, 6), (1, 7), (2, 9)):
        clock.advance_to(f"2025-03-0{day}T12:00Z")
        trade_at(exchange, market, price)
    clock.advance(days=1)
    visitor = visit(path="/board", timezone_id="America/Vancouver")
    card = visitor.page.get_by_role("region", name="Sample thin berries")
    expect(card).to_contain_text("Buyers' average€6.00Volume3 cratesDaySat, 1 Mar 2025")
    visitor.check("board-by-day")
    card.get_by_role("link", name="History").click()
    days = visitor.page.get_by_role("region", name="Price by day").first
    expect(days).to_contain_text("Sun, 2 Mar 2025–1 crateSat, 1 Mar 2025€6.003 crates")
    visitor.check("prices-by-day")


def test_wizard_shares_pro_rata_and_a_bid_names_an_unordered_label_exactly(exchange, visit):
    operator = visit(exchange.user("operator"), "/markets/new", viewport=DESKTOP)
    operator.fill({"Product": "Produce", "Goods of several classes or sizes": True, "Name": "Sample mixed produce"})
    operator.press("Next")
    operator.press("Add an attribute")
    operator.fill({"Name": "Crop", "Labels with no order": True, "Labels": "Tomato\nWatermelon"}, "Attribute 2")
    operator.fill({"How are prices set?": "One price for each kind"})
    operator.check("graded-books-rules")
    operator.press("Next")
    operator.sees("When are the auctions?")
    operator.press("Next")
    operator.sees("Crop is one of: Tomato, Watermelon.")
    operator.press("Create the market")
    operator.sees("No members yet.")
    market = operator.page.url.split("/")[-2]
    assert ok(exchange.operator.get(f"/markets/{market}"))["rules"]["rationing"] == "pro_rata"

    buyer = visit(exchange.user(trader=exchange.member(market, ["buy"])), f"/auctions/{exchange.auction(market)}")
    buyer.fill(LIMIT)
    buyer.press("Add a requirement")
    buyer.fill({"Attribute": "Crop", "Value": "Tomato"}, "Requirement 1")
    expect(buyer.field("Must be").locator("option")).to_have_text(["exactly", "other than"])
    buyer.sees("You need Crop exactly Tomato.")
    buyer.check("graded-unordered-bid")


def test_a_carrier_and_the_operator_are_told_that_quotes_are_not_used(exchange, visit):
    market = exchange.market(BLEND)
    auction, lorry = exchange.auction(market), exchange.member(market, [])
    apples = ok(exchange.member(market).send_order(auction, "apples", lot((10, 100))))
    press = ok(exchange.member(market).send_order(auction, "press", bid((20, 40))))
    carrier = visit(exchange.user(trader=lorry), f"/auctions/{auction}")
    carrier.sees("freight quotes are not used")
    carrier.sees_no("Quote a route")
    carrier.check("quotes-unused")
    carrier.go(f"/auctions/{auction}/quotes/import")
    carrier.sees("freight quotes are not used")
    carrier.check("quotes-unused-import")
    ok(quote(lorry, auction, apples, press, 3))
    exchange.finish(auction)
    operator = visit(exchange.user("operator"), f"/auctions/{auction}", locale="es-ES")
    expect(operator.page.get_by_role("region", name="Resultado")).to_contain_text("las cotizaciones no se usan")
