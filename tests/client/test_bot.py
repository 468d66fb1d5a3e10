"""Programs written on `marketday.client` alone trade a tâtonnement from its first round to their contracts."""

from concurrent.futures import ThreadPoolExecutor

from marketday.client import Client
from tests.harness.blend import BLEND, bid, lot, tatonnement
from tests.harness.exchange import ok
from tests.harness.processes import wait_until


def trade(url, key, opening_terms, true_quantity=None):
    """Each later round, raise the order to the truth wherever this is the last chance, and confirm it."""
    with Client(url, key) as client:
        [auction], results = client.auctions(), []
        for event in client.stream(auction.market_id):
            number = event.data.get("round")
            if event.type == "round.opened" and number == 1:
                client.put_order(auction.id, "order", opening_terms)
            elif event.type == "round.opened":
                if true_quantity and (band := client.eligibility(auction.id, "order").last_chance_band):
                    for price in range(int(band.low), int(band.high) + 1):
                        client.raise_order(auction.id, "order", price, true_quantity(price))
                client.confirm(auction.id, number)
            elif event.type == "round.cleared":
                results.append(client.result(auction.id, number))
            elif event.type in ("auction.ended", "auction.cancelled"):
                break
        return results, client.contracts()


def test_bot_that_opens_shyly_is_led_to_the_true_price(exchange):
    """Supply is truly 5p and demand 200 − 5p, which meet at 20. The grower opens at 5(p − 20), which gives 30."""
    market = exchange.market(BLEND, rounds=tatonnement(band=3))
    grower, procurer = exchange.member(market, ["sell"]), exchange.member(market, ["buy"])
    auction = exchange.auction(market)
    with ThreadPoolExecutor() as threads:
        selling = threads.submit(trade, exchange.url, grower.key, lot((20, 0), (60, 200)), lambda price: 5 * price)
        buying = threads.submit(trade, exchange.url, procurer.key, bid((40, 0), (0, 200)))
        try:
            wait_until(lambda: grower.orders(auction) and procurer.orders(auction))
            ok(exchange.operator.post(f"/auctions/{auction}/close"))  # Later rounds close as the bots confirm.
            results, [sale] = selling.result(timeout=180)
            _, [purchase] = buying.result(timeout=180)
        finally:
            exchange.operator.post(f"/auctions/{auction}/cancel")  # Frees a bot whose rival has failed.

    assert (results[0].sell_price, results[0].volume) == (30, 50)
    assert len(results) > 2
    assert [result.final for result in results] == [False] * (len(results) - 1) + [True]
    assert (sale.quantity, sale.sell_amount, purchase.buy_amount) == (100, 2000, 2000)
    assert sale.buyer_name == procurer.name
