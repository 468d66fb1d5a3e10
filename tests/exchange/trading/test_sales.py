"""Orders for several commodities, and either-or orders, from intake to the record."""

import json
import random
from datetime import date, timedelta

import pytest

from tests.harness.exchange import Client, in_seconds, ok, refusal
from tests.harness.outside import settle
from tests.harness.processes import run_here
from tests.harness.sale import BASIL, LARGE, MEDIUM, new_sale

TOMORROW = in_seconds(86_400)


@pytest.fixture
def market(exchange):
    return new_sale(exchange)


def or_instead(commodity, price):
    return {"alternatives": [{"commodity": commodity, "price": price}]}


def verify(exchange, tmp_path, *auctions):
    for auction in auctions:
        (tmp_path / f"{auction}.json").write_text(json.dumps(ok(exchange.operator.get(f"/auctions/{auction}/record"))))
    verified = run_here("verify", *tmp_path.glob("*.json"))
    assert verified.exit_code == 0, verified.stderr


@pytest.fixture(scope="module")
def sale(exchange):
    """The buyer gains 0.20 on large at 1.00, of which there are 100, and 0.10 on medium at 0.90 for the other 50.

    Medium is left over, so it costs its ask. The buyer takes both, so both must leave it 0.10: large costs 1.10.
    """
    market = new_sale(exchange, disclosure="public", commission_rate="0.1")
    auction, grower, buyer = exchange.auction(market), exchange.member(market), exchange.member(market)
    user = exchange.user(trader=buyer)
    for commodity, price, quantity in (("large", 1, 100), ("medium", "0.9", 200), ("basil", 2, 30)):
        ok(grower.ask(auction, price, quantity, commodity, commodity=commodity))
    ok(buyer.bid(auction, "1.2", 150, commodity="large", **or_instead("medium", 1)))
    exchange.finish(auction)
    settle(exchange)
    return market, auction, grower, buyer, user


def test_either_or_bid_is_filled_from_both_commodities(sale):
    _, auction, _, buyer, _ = sale
    result = buyer.result(auction)
    assert result["commodities"] == [
        {"id": "large", "volume": "100", "buy_price": "1.1", "sell_price": "1.1"},
        {"id": "medium", "volume": "50", "buy_price": "0.9", "sell_price": "0.9"},
        {"id": "basil", "volume": "0", "buy_price": None, "sell_price": None},
    ]
    assert [(fill["commodity"], fill["quantity"], fill["amount"]) for fill in result["fills"]] == [
        ("large", "150", "155")
    ]
    assert sorted((trade["commodity"], trade["quantity"]) for trade in result["trades"]) == [
        ("large", "100"),
        ("medium", "50"),
    ]
    contracts = {
        each["commodity_id"]: (each["commodity"], each["unit"], each["buy_amount"])
        for each in buyer.items("/contracts")
    }
    assert contracts == {"large": ("Tomatoes, large", "kg", "110"), "medium": ("Tomatoes, medium", "kg", "45")}


def test_one_notice_and_one_event_cover_the_whole_sale(sale):
    market, _, _, buyer, user = sale
    [result] = [notice["data"] for notice in user.items("/notices") if notice["kind"] == "result"]
    assert [(each["commodity"], each["quantity"], each["price"]) for each in result["totals"]] == [
        ("Tomatoes, large", "100", "1.1"),
        ("Tomatoes, medium", "50", "0.9"),
    ]
    [cleared] = [event["data"] for event in buyer.events(market) if event["type"] == "round.cleared"]
    assert [each["buy_price"] for each in cleared["commodities"]] == ["1.1", "0.9", None]
    assert cleared["fills"][0]["commodity"] == "large"
    assert "welfare" not in str(cleared)


def test_prices_are_kept_by_commodity_also_on_the_board(exchange, sale):
    market, _, grower, _, _ = sale
    assert [each["buy_price"] for each in grower.items(f"/markets/{market}/prices", commodity="medium")] == ["0.9"]
    assert sorted(each["commodity_id"] for each in grower.items(f"/markets/{market}/prices", limit=1)) == [
        "basil",
        "large",
        "medium",
    ]
    assert [each["volume"] for each in grower.items(f"/markets/{market}/prices/daily", commodity="medium")] == ["50"]
    assert refusal(grower.get(f"/markets/{market}/prices?commodity=leeks")) == (404, "not_found", "commodity")
    board = ok(Client(exchange.url).get(f"/board/{market}"))["commodities"]
    assert board == grower.items(f"/markets/{market}/commodities")
    assert [each["latest"] and each["latest"]["buy_price"] for each in board] == ["1.1", "0.9", None]


def test_statement_names_each_lines_commodity_and_the_list_can_be_repeated(sale):
    market, _, grower, _, _ = sale
    period = {"from": str(date.today() - timedelta(2)), "to": str(date.today() + timedelta(2))}  # noqa: DTZ011
    [section] = ok(grower.get(f"/traders/{grower.id}/statement", params=period))["sections"]
    assert sorted((line["commodity"], line["amount"]) for line in section["lines"]) == [
        ("Tomatoes, large", "-11"),
        ("Tomatoes, large", "110"),
        ("Tomatoes, medium", "-4.5"),
        ("Tomatoes, medium", "45"),
    ]
    assert [order["commodity"] for order in grower.items(f"/markets/{market}/last-orders")] == [
        "large",
        "medium",
        "basil",
    ]


def test_record_verifies_and_binds_the_commodities(exchange, sale, tmp_path):
    verify(exchange, tmp_path, sale[1])
    record = ok(exchange.operator.get(f"/auctions/{sale[1]}/record"))
    record["commodities"][2]["rules"] = {"k": "1"}
    (tmp_path / "forged.json").write_text(json.dumps(record))
    assert "commodities are not those that the log bound" in run_here("verify", tmp_path / "forged.json").stderr


def test_money_is_rounded_once_for_each_commodity(exchange):
    market = new_sale(exchange, rules={"price_tick": "0.001"})
    auction, grower, buyer = exchange.auction(market), exchange.member(market), exchange.member(market)
    for commodity in ("large", "medium", "basil"):
        ok(grower.ask(auction, "0.124", 1, commodity, commodity=commodity))
        ok(buyer.bid(auction, "0.124", 1, commodity, commodity=commodity))
    exchange.finish(auction)
    assert ok(buyer.get(f"/auctions/{exchange.auction(market)}/credit"))["used_elsewhere"] == "0.36"


def test_one_credit_limit_serves_all_commodities_and_a_bid_counts_at_its_highest_price(exchange, market, auction):
    buyer = exchange.member(market, credit_limit=100)
    ok(buyer.bid(auction, 3, 10, "tomatoes", commodity="medium", **or_instead("large", 6)))
    assert refusal(buyer.bid(auction, "40.01", 1, commodity="basil"))[1] == "credit_limit_exceeded"
    ok(buyer.bid(auction, 30, 1, commodity="basil"))
    credit = ok(buyer.get(f"/auctions/{auction}/credit"))
    assert credit == {
        "limit": "100",
        "used_here": "90",
        "used_elsewhere": "0",
        "left": "10",
        "deposit": "0",
        "overdue": False,
    }


def test_alternative_needs_the_same_unit(procurer, auction):
    answer = procurer.bid(auction, 1, 1, commodity="large", **or_instead("basil", 1))
    assert refusal(answer) == (422, "units_differ", "alternatives[0].commodity")


def test_limits_agree_with_counting_every_order_afresh(exchange):
    market = new_sale(exchange, [LARGE, MEDIUM, BASIL | {"unit": "kg"}])
    member, auction = exchange.member(market, max_quantity=9, credit_limit=60, max_orders=4), exchange.auction(market)
    rng, live, refused = random.Random(5), {}, 0
    for _ in range(200):
        name = rng.choice("abcdef")
        if name in live and rng.random() < 0.3:
            ok(member.delete(f"/auctions/{auction}/orders/{name}"))
            del live[name]
            continue
        prices = {
            each: rng.randint(1, 9) for each in rng.sample(["large", "medium", "basil"], rng.choice([1, 1, 2, 3]))
        }
        order = rng.choice(["buy", "sell"]), rng.randint(1, 6), prices
        bids, asks = (
            [each[1:] for each in (live | {name: order}).values() if each[0] == side] for side in ("buy", "sell")
        )
        allowed = (
            len(bids + asks) <= 4
            and all(sum(q for q, of in side if each in of) <= 9 for side in (bids, asks) for each in prices)
            and sum(q * max(of.values()) for q, of in bids) <= 60
            and all(bid[each] < ask[each] for _, bid in bids for _, ask in asks for each in bid.keys() & ask.keys())
        )
        first, *others = ({"commodity": each, "price": price} for each, price in prices.items())
        terms = {"side": order[0], "quantity": order[1], "alternatives": others} | first
        assert member.send_order(auction, name, terms).is_success == allowed, (live, name, order)
        live, refused = (live | {name: order}, refused) if allowed else (live, refused + 1)
    assert refused > 20
    assert exchange.operator.items(f"/auctions/{auction}/participants")[0]["orders"] == len(live)
    exchange.finish(auction)


def test_one_order_a_side_and_room_hold_for_each_commodity(exchange):
    offcuts = {"waste": {"attribute": "size", "penalty": 0, "offcuts": True}}  # 30 a side.
    market = new_sale(exchange, [LARGE | {"rules": offcuts}, MEDIUM | {"rules": offcuts}], {"format": "graded"})
    auction, grower, _ = exchange.auction(market), exchange.member(market), exchange.member(market)

    def offer(commodity, count):
        ask = {"side": "sell", "price": 4, "quantity": 1, "attributes": {"size": 2}, "commodity": commodity}
        return grower.post(
            f"/auctions/{auction}/orders", json={"orders": [ask | {"id": f"{commodity}{n}"} for n in range(count)]}
        )

    assert [offer("large", 23).status_code, offer("medium", 23).status_code] == [200, 200]
    assert refusal(offer("medium", 24)) == (422, "book_full", "orders[23].side")
    market = new_sale(exchange, rules={"pricing": "trade_reduction"})
    auction, grower = exchange.auction(market), exchange.member(market)
    ok(grower.ask(auction, 4, 1, "a", commodity="large"))
    ok(grower.ask(auction, 4, 1, "b", commodity="basil"))
    assert refusal(grower.ask(auction, 4, 1, "c", commodity="large"))[1] == "one_order_a_side"


def test_staff_see_who_bids_on_what_only_where_there_are_several(exchange, market, auction, grower, procurer):
    ok(grower.ask(auction, 1, 1, commodity="large"))
    ok(procurer.bid(auction, 1, 1, commodity="medium", **or_instead("large", 1)))
    interest = exchange.operator.items(f"/auctions/{auction}/interest")
    assert [tuple(each.values()) for each in interest] == [("large", 1, 1), ("medium", 1, 0), ("basil", 0, 0)]
    seen = {each["trader_id"]: each for each in exchange.operator.items(f"/auctions/{auction}/participants")}
    assert seen[procurer.id]["orders"] == 1
    assert seen[procurer.id]["commodities"] == [{"commodity_id": each, "side": "buy"} for each in ("large", "medium")]
    single = exchange.market()
    alone = exchange.auction(single)
    ok(exchange.member(single).ask(alone, 1, 1))
    assert exchange.operator.items(f"/auctions/{alone}/interest") == [
        {"commodity_id": "main", "buyers": None, "sellers": None}
    ]
    assert "commodities" not in exchange.operator.items(f"/auctions/{alone}/participants")[0]


def test_lasting_orders_follow_their_market_from_one_commodity_to_several_and_back(exchange, tmp_path):
    market, lasting = exchange.market({"format": "perishable", "policy": "standard"}), {"expires_at": TOMORROW}
    grower, buyer, auctions = exchange.member(market), exchange.member(market), [exchange.auction(market)]

    def next_auction(**pears):
        exchange.finish(auctions[-1])
        ok(exchange.operator.put(f"/markets/{market}/commodities/pears", json={"name": "Pears", "unit": "kg", **pears}))
        auctions.append(exchange.auction(market))
        return auctions[-1]

    ok(grower.ask(auctions[0], 4, 10, "apples", **lasting))
    second = next_auction()
    ok(grower.ask(second, 2, 10, "pears", commodity="pears", **lasting))
    ok(buyer.bid(second, 5, 4, "few", commodity="main", **lasting))
    ok(buyer.bid(second, 1, 6, "rest", commodity="main", **lasting))
    third = next_auction(active=False)
    assert [(order["id"], order["filled"]) for order in grower.orders(third)] == [("apples", "4")]
    assert [event["data"]["cause"] for event in grower.events(market) if event["type"] == "order.lapsed"] == [
        "out_of_season"
    ]
    ok(grower.ask(third, 1, 10, "apples", **lasting))
    exchange.finish(third)
    assert [(each["commodity"], each["quantity"]) for each in grower.items("/contracts")] == [
        ("Apples", "6"),
        ("Apples", "4"),
    ]
    verify(exchange, tmp_path, *auctions)


@pytest.mark.parametrize(
    ("rules", "own_rules", "ask", "bid"),
    [
        ({"pricing": "two_price"}, {"pricing": "marginal"}, {"price": 4, "quantity": 2}, {"price": 6, "quantity": 2}),
        ({"format": "graded"}, {"pricing": "pay_as_bid"}, {"price": 4, "quantity": 2}, {"price": 6, "quantity": 2}),
        (
            {"format": "discount"},
            {"pricing": "balanced"},
            {"tiers": [{"from": 1, "to": 2, "price": 4}]},
            {"price": 6, "quantity": 2},
        ),
        (
            {"format": "tender", "direction": "buy", "quantity": 2, "reserve_total": 50},
            {"quantity": 3},
            {"steps": [{"quantity": 2, "price": 4}]},
            None,
        ),
    ],
)
def test_each_format_trades_several_commodities_and_its_record_verifies(exchange, rules, own_rules, ask, bid, tmp_path):
    market = new_sale(exchange, [LARGE, BASIL | {"rules": own_rules}], rules)
    auction = exchange.auction(market)
    for side, terms in [("sell", ask)] * 3 + [("buy", bid)] * (3 if bid else 0):
        orders = [terms | {"id": each, "commodity": each, "side": side} for each in ("large", "basil")]
        ok(exchange.member(market, [side]).post(f"/auctions/{auction}/orders", json={"orders": orders}))
    exchange.finish(auction)
    contracts = exchange.operator.items("/contracts", market_id=market)
    assert {(each["commodity_id"], each["unit"]) for each in contracts} == {("large", "kg"), ("basil", "bunch")}
    ok(exchange.operator.get(f"/contracts/{contracts[0]['id']}"))
    verify(exchange, tmp_path, auction)
