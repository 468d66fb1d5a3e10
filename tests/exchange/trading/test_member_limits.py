"""Quantity caps and credit limits."""

import random
from concurrent.futures import ThreadPoolExecutor

from tests.harness.exchange import ok, refusal


def test_cap_holds_the_sum_of_a_sides_orders(exchange, market, auction):
    member = exchange.member(market, max_quantity=10)
    ok(member.ask(auction, 5, 6, "a"))
    assert refusal(member.ask(auction, 5, 5, "b")) == (422, "quantity_cap_exceeded", "quantity")
    ok(member.ask(auction, 5, 10, "a"))
    ok(member.bid(auction, 1, 10))


def test_credit_counts_unpaid_contracts_and_bids_in_every_running_auction(exchange, market, auction, grower):
    member = exchange.member(market, credit_limit=100)
    ok(member.bid(auction, 10, 5))
    ok(grower.ask(auction, 6, 5))
    exchange.finish(auction)  # It now owes 5 × 8.
    first, second = exchange.auction(market), exchange.auction(market)
    ok(member.bid(first, 10, 4))
    assert refusal(member.bid(second, "20.01", 1)) == (422, "credit_limit_exceeded", "quantity")
    ok(member.bid(second, 20, 1))
    ok(exchange.operator.post(f"/auctions/{first}/cancel"))
    ok(member.bid(second, 20, 3))


def test_concurrent_bids_cannot_slip_past_a_credit_limit(exchange, market, auction):
    member = exchange.member(market, credit_limit=70)
    with ThreadPoolExecutor(30) as pool:
        answers = list(pool.map(lambda number: member.bid(auction, 10, 1, f"b{number}"), range(30)))
    assert sum(answer.is_success for answer in answers) == len(member.orders(auction)) == 7


def test_member_whose_limit_was_cut_may_still_reduce(exchange, market, auction):
    member = exchange.member(market)
    ok(member.bid(auction, 10, 10))
    ok(exchange.operator.put(f"/markets/{market}/members/{member.id}", json={"sides": ["buy"], "credit_limit": 5}))
    ok(member.bid(auction, 10, 9))
    assert refusal(member.bid(auction, 10, 10))[1] == "credit_limit_exceeded"


def test_running_totals_agree_with_counting_every_order_afresh(exchange, market, auction):
    member, rng, live = exchange.member(market, max_quantity=12, credit_limit=40), random.Random(3), {}
    for _ in range(200):
        name = rng.choice("abcde")
        if name in live and rng.random() < 0.3:
            ok(member.delete(f"/auctions/{auction}/orders/{name}"))
            del live[name]
            continue
        terms = {"side": rng.choice(["buy", "sell"]), "price": rng.randint(1, 9), "quantity": rng.randint(1, 7)}
        bids, asks = ([o for o in (live | {name: terms}).values() if o["side"] == side] for side in ("buy", "sell"))
        allowed = (
            all(sum(o["quantity"] for o in side) <= 12 for side in (bids, asks))
            and sum(o["price"] * o["quantity"] for o in bids) <= 40
            and all(bid["price"] < ask["price"] for bid in bids for ask in asks)
        )
        assert member.send_order(auction, name, terms).is_success == allowed, (live, name, terms)
        if allowed:
            live[name] = terms
