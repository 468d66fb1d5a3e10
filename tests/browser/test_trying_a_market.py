"""Guarantees, the what-if and simulated traders."""

from playwright.sync_api import expect

from tests.harness.exchange import ok


def test_wizard_shows_what_the_chosen_rule_promises(exchange, visit):
    browser = visit(exchange.user("operator"), "/markets/new")
    browser.fill({"Product": "Pears", "One uniform product": True, "Name": "Sample pears"})
    browser.press("Next")
    honest = browser.page.get_by_role("listitem").filter(has_text="Giving your true price is best")
    expect(honest).to_contain_text("Not always")
    browser.fill({"Leave out the last match": True})
    expect(honest).to_contain_text("Always")
    browser.check("wizard-guarantees")


def test_order_form_says_that_honesty_is_best_only_where_it_is(exchange, visit):
    for pricing, advice in (
        ("trade_reduction", "you do best by giving your true price"),
        ("uniform", "not always your"),
    ):
        market = exchange.market({"pricing": pricing}, commission_rate="0.02")
        browser = visit(exchange.user(trader=exchange.member(market)), f"/auctions/{exchange.auction(market)}")
        expect(browser.page.get_by_role("region", name="Your orders")).to_contain_text(advice)
    browser.sees("that is before commission")
    browser.sees_no("you do best")
    browser.check("order-advice")


def test_operator_compares_an_ended_auction_under_other_rules(exchange, visit, auction, grower, procurer):
    for order_id in ("first", "second"):
        ok(grower.ask(auction, 2, 5, order_id))
    ok(procurer.bid(auction, 10, 10))
    exchange.finish(auction)
    browser = visit(exchange.user("operator"), f"/auctions/{auction}")
    browser.press("Compare pricing rules")
    column = browser.page.get_by_role("article")
    expect(column.filter(has_text="Used")).to_contain_text("€40.00 (50%)")
    expect(column.filter(has_text="Leave out the last match")).to_contain_text("would not have taken these orders")
    browser.sees("Two prices and a fee", "Traders might have bid otherwise")
    browser.check("what-if")


def test_operator_adds_simulated_traders_to_a_practice_market_only(exchange, visit, market):
    browser = visit(exchange.user("operator"), f"/markets/{exchange.market(practice=True)}/members")
    browser.press("Add simulated traders")
    browser.fill({"How many": "2", "Typical price": "4,20", "Typical quantity": "100", "Shaded": True})
    browser.check("simulated-dialog")
    browser.press("Add")
    expect(browser.row("Shaded")).to_have_count(2)
    browser.check("simulated-traders")
    browser.press("Stop")
    browser.press("Stop")
    expect(browser.row("Shaded")).to_have_count(1)
    browser.go(f"/markets/{market}/members")
    browser.sees("Admit a member")
    browser.sees_no("Simulated traders")
