"""Statements and the operator's account."""

import random
from collections import Counter
from fractions import Fraction

import pytest

from tests.harness.exchange import in_seconds, market_fields, ok, refusal

PERIOD = {"from": in_seconds(-2 * 86_400)[:10], "to": in_seconds(2 * 86_400)[:10]}
TOMORROW = {"expires_at": in_seconds(86_400)}


def statement(client, trader, **query):
    return ok(client.get(f"/traders/{trader.id}/statement", params=PERIOD | query))


def account(exchange, market, **query):
    return ok(exchange.operator.get("/operator-account", params=PERIOD | {"market_id": market} | query))


def totals(statement):
    return {total["kind"]: total["amount"] for section in statement["sections"] for total in section["totals"]}


def trade(exchange, market, grower, procurer, ask=4, bid=6, quantity=10):
    auction = exchange.auction(market)
    ok(grower.ask(auction, ask, quantity))
    ok(procurer.bid(auction, bid, quantity))
    exchange.finish(auction)
    return auction


def test_each_side_is_rounded_by_itself_and_the_operator_bears_the_rest(exchange):
    market = exchange.market({"pricing": "marginal", "price_tick": "0.001"}, commission_rate="0.1")
    grower, procurer = exchange.member(market), exchange.member(market)
    trade(exchange, market, grower, procurer, ask="4.245", bid="4.356", quantity=1)
    assert totals(statement(procurer, procurer)) == {"purchase": "-4.36"}
    assert totals(statement(grower, grower)) == {"sale": "4.24", "commission": "-0.42"}
    assert totals(account(exchange, market)) == {"commission": "0.42", "spread": "0.11", "rounding": "0.01"}
    seen = ok(procurer.get(f"/contracts/{procurer.items('/contracts')[0]['id']}"))
    assert (seen["sell_amount"], [due["amount"] for due in seen["dues"]]) == (None, ["-4.36"])


def test_commission_is_fixed_when_an_auction_opens(exchange, market, auction, grower, procurer):
    waiting = exchange.auction(market, opens_at=in_seconds(300))
    ok(exchange.operator.patch(f"/markets/{market}", json={"commission_rate": "0.02"}))
    assert [exchange.state(each)["commission_rate"] for each in (auction, waiting)] == ["0", "0.02"]
    ok(grower.ask(auction, 4, 10))
    ok(procurer.bid(auction, 6, 10))
    exchange.finish(auction)
    trade(exchange, market, grower, procurer)
    assert totals(statement(grower, grower)) == {"sale": "100", "commission": "-1"}


def test_practice_markets_stay_out_of_real_statements(exchange, market, grower, procurer):
    copy = ok(exchange.operator.post(f"/markets/{market}/copy", json={"name": "Rehearsal", "practice": True}))["id"]
    trade(exchange, copy, grower, procurer)
    assert statement(grower, grower)["sections"] == statement(grower, grower, market_id=copy)["sections"] == []
    assert totals(statement(grower, grower, practice=True)) == {"sale": "50"}


def test_staff_get_nothing_of_a_sealed_auction_and_are_told_so(exchange):
    market = exchange.market({"format": "perishable", "policy": "standard", "penalty": True})
    grower, procurer, auction = exchange.member(market), exchange.member(market), exchange.auction(market)
    ok(grower.ask(auction, 4, 10, **TOMORROW))
    ok(procurer.bid(auction, 5, 6, **TOMORROW))
    ok(procurer.bid(auction, 3, 2, "low", **TOMORROW))
    exchange.finish(auction)
    assert totals(statement(procurer, procurer)) == {"purchase": "-30", "penalty": "-2"}
    for withheld in (statement(exchange.operator, procurer, market_id=market), account(exchange, market)):
        assert (withheld["sections"], withheld["sealed_auctions"]) == ([], 1)
    assert ok(exchange.operator.get("/balances", params=PERIOD | {"market_id": market}))["items"] == []

    second = exchange.auction(market)
    ok(grower.delete(f"/auctions/{second}/orders/ask"))
    ok(procurer.delete(f"/auctions/{second}/orders/low"))
    exchange.finish(second)
    assert statement(exchange.operator, procurer, market_id=market) == statement(procurer, procurer)
    assert totals(account(exchange, market)) == {"penalty": "2"}


@pytest.mark.parametrize("owned", [False, True])
def test_tenders_owner_buys_on_its_own_statement_or_on_the_operators_account(exchange, owned):
    owner, rules = exchange.trader(), {"format": "tender", "direction": "buy", "quantity": 5, "reserve_total": 99}
    market = exchange.market(rules, owner_id=owner.id if owned else None, commission_rate="0.1")
    grower, auction = exchange.member(market, ["sell"]), exchange.auction(market)
    ok(grower.send_order(auction, "offer", {"side": "sell", "steps": [{"quantity": 5, "price": 4}]}))
    exchange.finish(auction)
    assert totals(statement(grower, grower)) == {"sale": "20", "commission": "-2"}
    assert totals(statement(owner, owner)) == ({"purchase": "-20"} if owned else {})
    assert totals(account(exchange, market)) == {"commission": "2"} | ({} if owned else {"purchase": "-20"})


def test_transport_is_due_to_the_carrier(exchange, market, grower, procurer):
    auction, carrier = trade(exchange, market, grower, procurer), exchange.member(market, [])
    carried = "UPDATE contracts SET carrier_id = $1, transport_due = 3.5, purchase_due = 53.5 WHERE auction_id = $2"
    exchange.sql(carried, carrier.id, auction)
    assert totals(statement(carrier, carrier)) == {"transport": "3.5"}
    assert account(exchange, market)["sections"] == []
    [contract] = carrier.items("/contracts")
    seen = ok(carrier.post(f"/contracts/{contract['id']}/marks", json={"mark": "paid"}))
    assert (seen["buy_amount"], seen["sell_amount"], seen["settled_at"], len(seen["dues"])) == (None, None, None, 1)


def test_a_day_is_the_markets_own(exchange, clock, market, grower, procurer):
    clock.advance_to("2025-06-30T22:30Z")
    trade(exchange, market, grower, procurer)
    assert totals(statement(grower, grower, **{"from": "2025-06-01", "to": "2025-06-30"})) == {}
    assert totals(statement(grower, grower, **{"from": "2025-07-01", "to": "2025-07-01"})) == {"sale": "50"}


def random_order(draw, name, side):
    price, quantity = draw.randint(3000, 5000) / 1000 + (side == "buy") / 2, draw.randint(1, 90) / 10
    if name == "blend":
        place = {"lat": 40 + draw.randint(0, 50) / 100, "lon": -3}
        return {"side": side, "schedule": [{"price": f"{price:.3f}", "quantity": quantity}], "location": place}
    return {"side": side, "price": f"{price:.3f}", "quantity": quantity}


@pytest.mark.parametrize(
    ("seed", "currency", "decimals", "rules"),
    [
        (1, "EUR", 2, {"format": "call", "pricing": "two_price"}),
        (2, "JPY", 0, {"format": "call", "pricing": "marginal"}),
        (3, "KWD", 3, {"format": "graded", "pricing": "vcg"}),
        (4, "COP", 2, {"format": "blend", "freight_rate": "0.003"}),
    ],
)
def test_all_statements_and_the_operators_account_add_up_to_zero(exchange, seed, currency, decimals, rules):
    draw, rate = random.Random(seed), Fraction("0.175")
    rules |= {"price_tick": "0.001", "quantity_step": "0.1"}
    market = exchange.market(rules, currency=currency, commission_rate="0.175", accept_deficit=True)
    traders, expected = [exchange.member(market) for _ in range(6)], Counter()

    def rounded(amount):
        return round(Fraction(amount), decimals)

    for _ in range(2):
        auction, sides = exchange.auction(market), draw.sample(["buy", "sell"] * 3, 6)
        for trader, side in zip(traders, sides, strict=True):
            for order_id in "ab":
                ok(trader.send_order(auction, order_id, random_order(draw, rules["format"], side)))
        exchange.finish(auction)
        exact = Counter()
        for fill in exchange.operator.result(auction)["fills"]:
            exact[fill["trader"], "fee"] -= Fraction(fill["fee"])
        for contract in exchange.operator.items("/contracts", auction_id=auction):
            exact[contract["buyer_id"], "purchase"] -= Fraction(contract["buy_amount"])
            exact[contract["seller_id"], "sale"] += Fraction(contract["sell_amount"])
            exact[contract["carrier_id"], "transport"] += Fraction(contract["transport"])
        for (trader, kind), amount in exact.items():
            expected[trader] += rounded(amount) - (rounded(rounded(amount) * rate) if kind == "sale" else 0)
    contracts = exchange.operator.items("/contracts", market_id=market)
    cancelled, refunded = draw.sample([each for each in contracts if Fraction(each["sell_amount"]) > 2], 2)
    for due in ok(exchange.operator.get(f"/contracts/{cancelled['id']}"))["dues"]:
        expected[due["trader_id"]] -= Fraction(due["amount"])
    expected[refunded["buyer_id"]] += 1
    expected[refunded["seller_id"]] -= 1
    for contract, resolution in (
        (cancelled, {"outcome": "cancelled"}),
        (refunded, {"outcome": "refunded", "refund": 1}),
    ):
        ok(exchange.operator.post(f"/contracts/{contract['id']}/marks", json={"mark": "disputed", "note": "Phoned in"}))
        ok(exchange.operator.post(f"/contracts/{contract['id']}/resolve", json=resolution | {"note": "Inspected"}))

    statements = {trader.id: statement(trader, trader) for trader in traders} | {None: account(exchange, market)}
    balances = {who: sum(Fraction(part["balance"]) for part in each["sections"]) for who, each in statements.items()}
    assert sum(balances.values()) == 0 != balances[None]
    assert all(balances[trader.id] == expected[trader.id] for trader in traders)
    lines = [Fraction(line["amount"]) for each in statements.values() for s in each["sections"] for line in s["lines"]]
    assert sum(lines) == 0
    assert all(amount == rounded(amount) for amount in lines)
    listed = ok(exchange.operator.get("/balances", params=PERIOD | {"market_id": market}))["items"]
    assert Counter({each["trader_id"]: Fraction(each["balance"]) for each in listed}) == Counter(balances)


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"currency": "EUX"}, "unknown_currency"),
        ({"currency": "XAU"}, "unknown_currency"),
        ({"commission_rate": 2}, "commission_too_high"),
    ],
)
def test_bad_money_terms_are_refused(exchange, fields, code):
    assert refusal(exchange.operator.post("/markets", json=market_fields(**fields))) == (422, code, *fields)


@pytest.mark.parametrize(
    ("period", "code"),
    [
        ({"from": "2026-02-01", "to": "2026-01-31"}, "ends_before_start"),
        ({"from": "2024-01-01", "to": "2025-01-01"}, "period_too_long"),
        ({"from": "2026-01-01", "to": "9999-12-31"}, "invalid_time"),
    ],
)
def test_bad_period_is_refused(exchange, period, code):
    assert refusal(exchange.operator.get("/operator-account", params=period)) == (422, code, "to")
