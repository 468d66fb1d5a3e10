"""A tender's owner is the counterparty of its contracts, and alone among traders knows its reserve."""

from tests.harness.exchange import in_seconds, market_fields, ok, refusal

PURCHASE = {"format": "tender", "direction": "buy", "quantity": 100, "reserve_total": 500}
SALE = {"format": "tender", "direction": "sell", "quantity": 100, "reserve_price": 3}


def offer(trader, auction, side, quantity, price):
    return trader.send_order(auction, "offer", {"side": side, "steps": [{"quantity": quantity, "price": price}]})


def deliveries(trader, market):
    fields = ("buyer_id", "seller_id", "quantity", "buy_amount", "sell_amount")
    return [tuple(map(contract.get, fields)) for contract in trader.items("/contracts", market_id=market)][::-1]


def test_trader_who_owns_a_purchase_is_the_buyer_in_its_contracts(exchange):
    owner = exchange.trader()
    market = exchange.market(PURCHASE, owner_id=owner.id, disclosure="private")
    auction, (fen, moor, dale) = exchange.auction(market), [exchange.member(market) for _ in range(3)]
    for grower, price in ((fen, 3), (moor, 4), (dale, 5)):
        ok(offer(grower, auction, "sell", 60, price))
    exchange.finish(auction)

    assert deliveries(owner, market) == [(owner.id, fen.id, "60", "180", None), (owner.id, moor.id, "40", "160", None)]
    assert deliveries(moor, market) == [(owner.id, moor.id, "40", None, "160")]
    assert deliveries(dale, market) == []
    result = owner.result(auction)
    assert (result["volume"], result["fills"], "welfare" in result) == ("100", [], False)
    assert [(trade["sell_order"], trade["buy_amount"]) for trade in result["trades"]] == [(None, "180"), (None, "160")]
    assert "volume" not in dale.result(auction)


def test_exchange_is_the_seller_in_a_sale_that_no_trader_owns(exchange):
    market = exchange.market(SALE)
    auction, keen, mean = exchange.auction(market), exchange.member(market), exchange.member(market)
    ok(offer(keen, auction, "buy", 70, 4))
    ok(offer(mean, auction, "buy", 70, "2.99"))
    exchange.finish(auction)
    assert deliveries(keen, market) == [(keen.id, None, "70", "280", None)]
    assert deliveries(exchange.operator, market) == [(keen.id, None, "70", "280", "280")]
    [fill] = mean.result(auction)["fills"]
    assert (fill["reason"], fill["entry_price"]) == ("priced_out", None)


def test_owner_sees_the_reserve_but_no_order_and_cannot_bid(exchange):
    owner = exchange.trader()
    market = exchange.market(PURCHASE, owner_id=owner.id)
    auction, grower = exchange.auction(market), exchange.member(market)
    ok(offer(grower, auction, "sell", 100, 4))
    for path in (f"/markets/{market}", f"/auctions/{auction}"):
        assert [ok(trader.get(path))["rules"]["reserve_total"] for trader in (owner, grower)] == ["500", None]
    assert owner.orders(auction) == []
    assert [event for event in owner.events(market) if event["type"].startswith("order.")] == []
    assert refusal(offer(owner, auction, "sell", 100, 1))[:2] == (403, "not_a_member")
    admission = exchange.operator.put(f"/markets/{market}/members/{owner.id}", json={"sides": ["sell"]})
    assert refusal(admission)[1] == "owner_cannot_bid"
    exchange.finish(auction)
    assert refusal(owner.get(f"/auctions/{auction}/rounds/1/book"))[0] == 403


def test_owner_is_told_that_the_reserve_stopped_the_purchase(exchange):
    owner = exchange.trader()
    market = exchange.market(PURCHASE, owner_id=owner.id)
    auction, grower = exchange.auction(market), exchange.member(market)
    ok(offer(grower, auction, "sell", 100, "5.01"))
    exchange.finish(auction)
    assert [remark["code"] for remark in owner.result(auction)["remarks"]] == ["cost_above_reserve"]
    assert grower.result(auction)["fills"][0]["reason"] == "reserve_not_met"
    assert "remarks" not in grower.result(auction)
    assert deliveries(owner, market) == []


def test_only_a_tender_has_an_owner_and_it_must_be_a_trader(exchange):
    call = exchange.operator.post("/markets", json=market_fields(owner_id=exchange.trader().id))
    assert refusal(call) == (422, "invalid_value", "owner_id")
    nobody = exchange.operator.post("/markets", json=market_fields(SALE, owner_id=exchange.market()))
    assert refusal(nobody) == (404, "not_found", "owner_id")


def test_caps_bind_the_members_of_their_group(exchange):
    market = exchange.market(PURCHASE | {"group_caps": {"import": 50}, "trader_caps": {"import": 30}})
    growers = [exchange.member(market, group=group) for group in ("import", "import", None)]
    auction = exchange.auction(market)
    for price, grower in enumerate(growers, start=1):
        ok(offer(grower, auction, "sell", 100, price))
    exchange.finish(auction)
    assert [grower.result(auction)["fills"][0]["quantity"] for grower in growers] == ["30", "20", "50"]


def test_second_spelling_of_a_group_is_refused(exchange):
    market = exchange.market(PURCHASE | {"group_caps": {"import": 50}})
    first, second = exchange.member(market, group="Hill farms"), exchange.member(market)

    def put(member, group):
        return exchange.operator.put(f"/markets/{market}/members/{member.id}", json={"sides": ["sell"], "group": group})

    for group in ("Import", "hill farms"):
        assert refusal(put(second, group)) == (422, "group_spelt_differently", "group")
    ok(put(first, "hill farms"))
    ok(put(second, "hill farms"))


def test_cap_for_a_group_with_no_member_is_refused(exchange):
    operator, market = exchange.operator, exchange.market(PURCHASE | {"group_caps": {"local": 50}})
    opening = operator.post(f"/markets/{market}/auctions", json={"closes_at": in_seconds(600)})
    assert refusal(opening) == (422, "unknown_group", "rules.group_caps.local")
    exchange.member(market, group="local")
    exchange.auction(market)
    change = operator.patch(f"/markets/{market}", json={"rules": PURCHASE | {"trader_caps": {"lokal": 5}}})
    assert refusal(change) == (422, "unknown_group", "rules.trader_caps.lokal")
