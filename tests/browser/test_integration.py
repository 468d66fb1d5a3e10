"""Read-only keys and the API's reference, in the browser."""

from tests.harness.exchange import Client, refusal


def test_grower_makes_a_read_only_key_and_finds_the_reference(exchange, visit, auction, grower):
    browser = visit(exchange.user(trader=grower), "/account")
    browser.press("New key")
    browser.fill({"Name": "Accounts", "Read-only": True})
    browser.check("new-key")
    browser.press("Make the key")
    reader = Client(exchange.url, browser.page.locator("dialog code").inner_text())
    assert refusal(reader.ask(auction, 4, 10))[1] == "read_only_key"
    browser.press("Close")
    browser.sees("Accounts Read-only")
    browser.press("API reference")
    browser.page.wait_for_url("**/api/v1/reference")


def test_reference_loads_nothing_and_all_its_links_lead_somewhere(exchange, visit):
    page, requested = visit(path=None).page, []
    page.on("request", lambda request: requested.append(request.url))
    answer = page.goto("/api/v1/reference")
    assert answer.headers["content-security-policy"].startswith("default-src 'none';")
    assert requested == [f"{exchange.url}/api/v1/reference"]
    assert "round_closed" in page.locator("#Conflict").text_content()
    assert "TenderTerms" in page.locator("#put_order").text_content()
    assert page.evaluate("getComputedStyle(document.querySelector('nav')).display") == "flex"  # The policy let it in.
    assert page.evaluate("document.documentElement.scrollWidth - innerWidth") <= 0
    targets = page.evaluate("[...document.links].map((link) => link.hash.slice(1)).filter(Boolean)")
    ids = page.evaluate("[...document.querySelectorAll('[id]')].map((element) => element.id)")
    assert len(ids) == len(set(ids))
    assert "TenderTerms" in targets
    assert set(targets) <= set(ids)
