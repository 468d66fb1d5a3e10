"""What a contract comes to, as its parties see it."""

from tests.harness.exchange import ok


def test_contract_explains_a_due_that_is_not_its_exact_amount(exchange, visit):
    market = exchange.market({"price_tick": "0.001"}, commodity="Eggs", unit="piece")
    grower, procurer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
    ok(grower.ask(auction, "0.124", 3))
    for order_id in "abc":
        ok(procurer.bid(auction, "0.124", 1, order_id))
    exchange.finish(auction)
    first = grower.items("/contracts")[-1]
    browser = visit(exchange.user(trader=grower), f"/contracts/{first['id']}")
    browser.sees("€0.124 / piece", "€0.13", "two equal contracts can differ in the last digit")
    browser.check("contract-rounded")
    browser.press("Money")
    browser.press("Statement")
    browser.sees("Net income, paid or not", "€0.37")
