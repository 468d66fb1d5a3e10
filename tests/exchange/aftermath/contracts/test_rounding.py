"""From amounts to money: each trader's total is rounded once, and spread over its contracts."""

import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import product
from math import ceil, floor

import pytest

from marketday.exchange.aftermath.contracts.dues import contract_dues
from marketday.exchange.running.publishing import Delivery
from tests.exchange.aftermath.contracts.test_statements import TOMORROW, account, statement, totals
from tests.harness.exchange import ok, refusal


def nearest_shares(amounts, coin):
    """Of all ways to pay the rounded total in coins, the nearest to the amounts; then the one that pays earliest."""
    exact = [Fraction(amount) / Fraction(coin) for amount in amounts]
    ways = product(*(range(ceil(each) + 1, floor(each) - 2, -1) for each in exact))
    total = round(sum(exact))
    whole = (way for way in ways if sum(way) == total)
    best = min(whole, key=lambda way: sum((paid - each) ** 2 for paid, each in zip(way, exact, strict=True)))
    return [coins * coin for coins in best]


def by_party(parties, amounts, coin):
    shares = {}
    for party in set(parties):
        own = [index for index, each in enumerate(parties) if each == party]
        shares |= zip(own, nearest_shares([amounts[index] for index in own], coin), strict=True)
    return [shares[index] for index in range(len(parties))]


@pytest.mark.parametrize("seed", range(4))
def test_dues_are_the_nearest_that_add_up_to_each_traders_rounded_total(seed):
    draw = random.Random(seed)
    for _ in range(100):
        coin, rate = Decimal(draw.choice(["1", "0.01", "0.001"])), Decimal(draw.choice(["0", "0.02", "0.175", "0.5"]))
        grain = coin / draw.choice([1, 2, 4, 10, 1000])  # Coarse grains make halves and ties.
        trades = [
            Delivery(
                *draw.choices(["a", "b", None], k=5),
                *(grain * draw.randint(-5, 3000) for _ in range(4)),
                draw.choice("xxy"),
            )
            for _ in range(draw.randint(0, 5))
        ]
        sellers = [(trade.seller_id, trade.commodity_id) for trade in trades]
        sales = by_party(sellers, [trade.sell_amount for trade in trades], coin)
        expected = zip(
            by_party([(t.buyer_id, t.commodity_id) for t in trades], [trade.buy_amount for trade in trades], coin),
            sales,
            by_party(
                [(t.carrier_id or t.seller_id, t.commodity_id) for t in trades],
                [trade.transport for trade in trades],
                coin,
            ),
            by_party(sellers, [sale * rate if who else 0 for (who, _), sale in zip(sellers, sales, strict=True)], coin),
            nearest_shares([trade.buy_amount - trade.sell_amount - trade.transport for trade in trades], coin),
            strict=True,
        )
        assert contract_dues(trades, rate, coin) == list(expected), trades


def send_many(trader, auction, count, terms):
    orders = [{"id": f"{terms['side']}-{number}", **terms} for number in range(count)]
    ok(trader.post(f"/auctions/{auction}/orders", json={"orders": orders}))


@pytest.mark.parametrize(
    ("quantity", "price", "due", "commission"),
    [("0.001", "4.20", "4.2", "0.08"), ("1", "0.124", "124", "2.48"), ("1", "0.24", "240", "4.8")],
)
def test_a_thousand_small_bids_cost_what_one_large_bid_would(exchange, quantity, price, due, commission):
    market = exchange.market({"price_tick": "0.001", "quantity_step": "0.001"}, commission_rate="0.02")
    grower, procurer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
    ok(grower.ask(auction, price, str(Decimal(quantity) * 1000)))
    send_many(procurer, auction, 1000, {"side": "buy", "price": price, "quantity": quantity})
    exchange.finish(auction)
    assert totals(statement(procurer, procurer)) == {"purchase": f"-{due}"}
    assert totals(statement(grower, grower)) == {"sale": due, "commission": f"-{commission}"}
    assert totals(account(exchange, market)) == {"commission": commission}


def test_penalties_are_rounded_once_for_each_trader_and_side(exchange):
    market = exchange.market({"format": "perishable", "policy": "standard", "penalty": True, "price_tick": "0.001"})
    grower, procurer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
    ok(grower.ask(auction, 4, 10, **TOMORROW))
    send_many(procurer, auction, 10, {"side": "buy", "price": "3.996", "quantity": 1, **TOMORROW})
    exchange.finish(auction)
    assert Counter(fill["fee"] for fill in procurer.result(auction)["fills"]) == {"0.004": 10}
    assert totals(statement(procurer, procurer)) == {"penalty": "-0.04"}


def test_a_contract_is_refunded_and_cancelled_at_what_was_stated_for_it(exchange):
    market = exchange.market({"price_tick": "0.001"})
    grower, procurer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
    ok(grower.ask(auction, "0.124", 3))
    send_many(procurer, auction, 3, {"side": "buy", "price": "0.124", "quantity": 1})
    exchange.finish(auction)
    [stated] = statement(procurer, procurer)["sections"]
    assert [line["amount"] for line in stated["lines"]] == ["-0.13", "-0.12", "-0.12"]
    first, second, _ = (line["contract_id"] for line in stated["lines"])

    def resolve(contract, **resolution):
        ok(procurer.post(f"/contracts/{contract}/marks", json={"mark": "disputed", "note": "Cracked"}))
        return exchange.operator.post(f"/contracts/{contract}/resolve", json=resolution | {"note": "Inspected"})

    ok(resolve(first, outcome="refunded", refund="0.13"))
    assert refusal(resolve(second, outcome="refunded", refund="0.13"))[1] == "refund_too_large"
    ok(resolve(second, outcome="cancelled"))
    [corrected] = statement(procurer, procurer)["sections"]
    assert corrected["lines"][:3] == stated["lines"]
    assert [line["amount"] for line in corrected["lines"][3:]] == ["0.13", "0.12"]
