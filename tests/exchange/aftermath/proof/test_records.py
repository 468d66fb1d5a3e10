"""The record of a real auction holds, whatever its format and whatever happened in it."""

import json
from pathlib import Path

import pytest

from marketday.clearing.registry import FORMATS
from tests.exchange.aftermath.proof import forger
from tests.harness.exchange import in_seconds, ok, refusal

TOMORROW = in_seconds(86_400)


def limit(side, price, quantity, **terms):
    return {"side": side, "price": price, "quantity": quantity, **terms}


def tiers(price, most):
    return {"side": "sell", "tiers": [{"from": 1, "to": most, "price": price}]}


def schedule(side, *points):
    return {"side": side, "schedule": [{"price": price, "quantity": quantity} for price, quantity in points]}


SAMPLES = {
    "call": ({"pricing": "two_price"}, [limit("buy", 9, 5), limit("sell", 4, 5), limit("sell", 12, 1)]),
    "perishable": ({"policy": "standard"}, [limit(side, 4, 5, expires_at=TOMORROW) for side in ("buy", "sell")]),
    "blend": ({}, [schedule("buy", (9, 0), (3, 70)), schedule("sell", (4, 10), (6, 30))]),
    "discount": (
        {},
        [limit("buy", 9, 5), limit("buy", 8, 5), limit("buy", 5, 5), tiers(2, 5), tiers(3, 5), tiers(7, 5)],
    ),
    "graded": (
        {"waste": {"attribute": "ø", "penalty": "0.01", "offcuts": True}},
        [limit("buy", 9, 4, requires={"ø": {"at_least": 4}}), limit("sell", 4, 5, attributes={"ø": 9})],
    ),
    "tender": (
        {"direction": "buy", "quantity": 6, "reserve_total": "77.31", "group_caps": {"North": 2}},
        [tiers(2, 5), tiers(3, 5)],
    ),
}


def record_of(exchange, auction):
    return ok(exchange.operator.get(f"/auctions/{auction}/record"))


@pytest.mark.parametrize("name", FORMATS)
def test_record_of_each_format_is_verified(exchange, verify, name):
    rules, orders = SAMPLES[name]
    market = exchange.market({"format": name, **rules})
    traders = [exchange.member(market, group="Süd" if index else "North") for index in range(len(orders))]
    auction, receipts = exchange.auction(market), []
    for trader, terms in zip(traders, orders, strict=True):
        receipts += ["--receipt", ok(trader.send_order(auction, "order", terms))["receipt"]]
    ok(exchange.operator.put(f"/markets/{market}/members/{traders[0].id}", json={"sides": [], "group": "Moved"}))
    exchange.finish(auction)
    record = record_of(exchange, auction)
    code, output = verify(record, *receipts)
    assert code == 0, output
    assert record["rounds"][0]["result"]["volume"] == exchange.operator.result(auction)["volume"] != "0"
    # Members can read the digests, but have neither the secret rules nor the salt with which to guess at them.
    seen = json.dumps([traders[1].events(market), ok(traders[1].get(f"/auctions/{auction}"))])
    assert forger.sha256(bytes.fromhex(record["salt"]), "rules", record["rules"]) in seen
    assert record["salt"] not in seen
    assert '"77.31"' not in seen


def test_record_of_an_empty_auction_is_verified(exchange, verify, auction):
    assert refusal(exchange.operator.get(f"/auctions/{auction}/record"))[:2] == (409, "book_sealed")
    exchange.finish(auction)
    assert verify(record_of(exchange, auction))[0] == 0


def test_record_opens_only_what_was_in_the_book_after_a_retry(exchange, verify, market, auction, grower, procurer):
    other = exchange.auction(market)
    ok(grower.ask(other, "7.77", 1))
    replaced = ok(grower.ask(auction, "3.33", 1))
    ok(grower.ask(auction, 4, 1))
    ok(procurer.bid(auction, 6, 1))
    ok(grower.ask(auction, "2.22", 1, "withdrawn"))
    ok(grower.delete(f"/auctions/{auction}/orders/withdrawn"))
    spoilt = ok(grower.ask(auction, "1.11", 1, "spoilt"))["book_id"]
    exchange.halt(auction, spoilt)
    ok(exchange.operator.post(f"/auctions/{auction}/entries/{spoilt}/void", json={"reason": "Unreadable"}))
    ok(exchange.operator.post(f"/auctions/{auction}/retry"))
    exchange.wait_for(auction)
    record = record_of(exchange, auction)
    assert sorted(each["terms"]["price"] for each in record["revisions"]) == ["4", "6"]
    code, output = verify(record)
    assert (code, "order.voided, 1" in output, "auction.retried, 1" in output) == (0, True, True), output
    assert verify(record, "--receipt", replaced["receipt"])[0] == 1
    assert ok(grower.get(f"/auctions/{auction}/orders/ask/proof"))["digest"] in output


def test_rules_changed_in_the_database_after_the_opening_are_caught(exchange, verify, auction):
    exchange.sql("""UPDATE auctions SET rules = rules || '{"k": "1"}' WHERE id = $1""", auction)
    exchange.finish(auction)
    assert "The rules are not those" in verify(record_of(exchange, auction))[1]


def test_order_changed_in_the_database_is_caught(exchange, verify, auction, grower, procurer):
    ok(grower.ask(auction, 4, 1))
    ok(procurer.bid(auction, 6, 1))
    exchange.sql("""UPDATE orders SET terms = terms || '{"price": "5"}' WHERE auction_id = $1""", auction)
    exchange.finish(auction)
    assert "clears differently" in verify(record_of(exchange, auction))[1]


class TestLastingOrders:
    @pytest.fixture
    def market(self, exchange):
        return exchange.market({"format": "perishable", "policy": "standard", "penalty": True})

    def test_carried_amended_expired_and_lapsed_orders(
        self, exchange, clock, verify, market, auction, grower, procurer
    ):
        ok(grower.ask(auction, 4, 10, expires_at=TOMORROW))
        ok(grower.ask(auction, "9.01", 1, "off-the-next-tick", expires_at=TOMORROW))
        ok(procurer.bid(auction, 5, 6, expires_at=TOMORROW))
        ok(procurer.bid(auction, 3, 2, "penalised", expires_at=TOMORROW))
        ok(procurer.bid(auction, 2, 1, "withdrawn", expires_at=TOMORROW))
        expiry = in_seconds(300)
        ok(grower.ask(auction, 1, 1, "expiring", expires_at=expiry))
        clock.advance_to(expiry)
        second = exchange.auction(market, seconds=900)
        rules = {"format": "perishable", "policy": "standard", "penalty": True, "price_tick": "0.5"}
        ok(exchange.operator.patch(f"/markets/{market}", json={"rules": rules}))
        exchange.finish(auction)
        assert refusal(exchange.operator.get(f"/auctions/{auction}/record"))[:2] == (409, "book_sealed")
        exchange.wait_for(second, "open")
        ok(procurer.delete(f"/auctions/{second}/orders/withdrawn"))
        ok(procurer.bid(second, 4, 4, "penalised", expires_at=TOMORROW))
        exchange.finish(second)

        earlier, later = record_of(exchange, auction), record_of(exchange, second)
        assert [(each["filled"], each["fees"]) for each in later["carried"]] == [("6", "0"), ("0", "2"), ("0", "2")]
        code, output = verify(earlier, later)
        assert (code, "3, as that auction left them" in output) == (0, True), output
        assert "not compared" in verify(later)[1]
        assert ok(grower.get(f"/auctions/{second}/orders/ask/proof"))["digest"] in output
        later["carried"][0]["filled"] = "5"
        assert "carried orders are not those" in verify(later)[1]

    def test_order_lost_between_two_auctions_is_caught(self, exchange, verify, market, auction, grower):
        ok(grower.ask(auction, 4, 10, expires_at=TOMORROW))
        exchange.finish(auction)
        exchange.sql("UPDATE orders SET status = 'withdrawn' WHERE auction_id = $1", auction)
        exchange.finish(second := exchange.auction(market))
        assert "are not what auction" in verify(record_of(exchange, auction), record_of(exchange, second))[1]


@pytest.mark.parametrize("count", [1, 2, 7])
def test_each_proof_leads_from_the_traders_terms_to_the_digest_in_the_log(exchange, market, auction, grower, count):
    ok(grower.ask(auction, 9, 1, "gone"))
    ok(grower.delete(f"/auctions/{auction}/orders/gone"))
    placed = [ok(grower.ask(auction, 4, 1 + index, f"ask-{index}")) for index in range(count)]
    assert refusal(grower.get(f"/auctions/{auction}/orders/ask-0/proof"))[:2] == (409, "not_closed")
    exchange.finish(auction)
    assert refusal(grower.get(f"/auctions/{auction}/orders/gone/proof"))[:2] == (404, "not_in_book")
    [close] = [event for event in grower.events(market) if event["type"] == "round.closed"]
    for order in placed:
        proof = ok(grower.get(f"/auctions/{auction}/orders/{order['id']}/proof", params={"round": 1}))
        assert forger.receipt_of(proof, grower.id) == order["receipt"]
        node = forger.sha256(bytes.fromhex("00" + order["receipt"]))
        for step in proof["path"]:
            pair = step["hash"] + node if step["side"] == "left" else node + step["hash"]
            node = forger.sha256(bytes.fromhex("01" + pair))
        assert (node, proof["seq"]) == (close["data"]["digest"], close["seq"])


@pytest.mark.parametrize(
    "path", sorted((Path(__file__).parent / "released").glob("*.json")), ids=lambda path: path.stem
)
def test_record_that_a_release_made_is_still_verified(verify, path):
    """These files are as a released server gave them, and are never made again."""
    code, output = verify(path.read_bytes())
    assert code == 0, output
