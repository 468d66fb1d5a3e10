import pytest
from playwright.sync_api import expect

from tests.harness.exchange import ok
from tests.harness.processes import run_here

NOT_SHOWN = "could not show that this order was in"


def test_browser_checks_each_order_without_the_cryptography_that_needs_https(exchange, visit):
    market = exchange.market({"format": "graded"})
    grower, auction = exchange.member(market), exchange.auction(market)
    for size in range(3):
        ok(grower.ask(auction, 4, 10, f"ask{size}", attributes={"variedad": "Añón 🍐", "ø": size}))
    exchange.finish(auction)
    browser = visit(exchange.user(trader=grower), path=None)
    browser.page.add_init_script("delete Crypto.prototype.subtle")
    browser.go(f"/auctions/{auction}")
    checked = browser.page.get_by_text("Checked: this order was in at the close")
    expect(checked).to_have_count(3)
    checked.first.click()
    browser.sees(*(event["data"]["digest"] for event in grower.events(market) if event["type"] == "round.closed"))
    browser.check("proof")


@pytest.mark.parametrize(
    ("before_close", "after_close"),
    [
        ("""UPDATE orders SET terms = terms || '{"price": "3"}' WHERE auction_id = $1""", None),
        (None, "UPDATE rounds SET receipts = receipts || decode(repeat('ff', 32), 'hex') WHERE auction_id = $1"),
        (None, "UPDATE rounds SET receipts = '' WHERE auction_id = $1"),
    ],
    ids=["order changed", "order added", "order dropped"],
)
def test_browser_warns_when_the_book_was_tampered_with(exchange, visit, auction, grower, before_close, after_close):
    receipt = ok(grower.ask(auction, 4, 10))["receipt"]
    if before_close:
        exchange.sql(before_close, auction)
    exchange.finish(auction)
    if after_close:
        exchange.sql(after_close, auction)
    visit(exchange.user(trader=grower), f"/auctions/{auction}").sees(NOT_SHOWN, receipt)


def test_visitor_reads_the_board_and_a_member_the_history(exchange, visit):
    market = exchange.market({"pricing": "marginal"}, disclosure="public", name="Sample open plums")
    grower, procurer = exchange.member(market), exchange.member(market)
    for ask, bid, quantity in ((4, 5, 100), ("4.2", "4.9", 140), ("3.8", "4.6", 90)):
        auction = exchange.auction(market)
        ok(grower.ask(auction, ask, quantity))
        ok(procurer.bid(auction, bid, quantity))
        exchange.finish(auction)
    visitor = visit()
    visitor.press("See public prices without signing in")
    card = visitor.page.get_by_role("region", name="Sample open plums")
    expect(card).to_contain_text("Buyers paid€4.60Sellers got€3.80Volume90 crates")
    visitor.check("board")
    card.get_by_role("link", name="History").click()
    visitor.page.get_by_role("img", name="Chart of the price").locator("canvas").wait_for()
    visitor.page.get_by_text("Show as a table").first.click()
    expect(visitor.row("€4.90").get_by_role("cell")).to_contain_text(["€4.90", "€4.20", "140 crates"])
    visitor.check("board-history")

    member = visit(exchange.user(trader=grower), f"/markets/{market}/prices")
    member.sees("Price by auction", "Winners to expect", "About 1")
    member.check("prices")


def test_grower_downloads_a_receipt_that_still_verifies_after_the_key_is_changed(
    exchange, visit, auction, grower, tmp_path
):
    def save(browser, link, name):
        with browser.page.expect_download() as download:
            browser.page.get_by_role("link", name=link).click()
        download.value.save_as(tmp_path / name)
        return tmp_path / name

    ok(grower.ask(auction, 4, 10, "north field"))
    browser = visit(exchange.user(trader=grower), f"/auctions/{auction}")
    browser.page.get_by_text("Your receipt").click()
    browser.check("signed-receipt")
    receipt = save(browser, "Download the signed receipt", "receipt.json")

    operator = visit(exchange.user("operator"), "/exchange")
    operator.press("Change to a new key")
    operator.press("Change to a new key")
    operator.sees("The exchange changed to a new signing key.")
    operator.check("signing-keys")
    verified = run_here("verify", receipt, "--key", save(operator, "Download the public keys", "keys.json"))
    assert (verified.exit_code, '"quantity": "10"' in verified.stdout) == (0, True)
