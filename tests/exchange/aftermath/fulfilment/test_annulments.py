"""Annulling an auction, and where a correction shows."""

import json

from tests.exchange.aftermath.contracts.test_statements import TOMORROW, account, statement, totals
from tests.harness.cash import THROUGH_THE_OPERATOR, Week, annul, deliver, issue, lines, outstanding, pay, resolve
from tests.harness.days import THIN, trade_at
from tests.harness.exchange import ok, refusal
from tests.harness.processes import run_here


def history(week, commodity):
    rows = week.grower.items(f"/markets/{week.market}/prices", commodity=commodity)
    return [(row["volume"], row.get("cleared_volume"), row["buy_price"], "annulled_at" in row) for row in rows]


def corrections(client, auction):
    found = client.items(f"/auctions/{auction}/corrections")
    return [(each["commodity_id"], each["side"], each["quantity"], each["amount"]) for each in found]


def test_annulling_one_commodity_undoes_its_trades_and_leaves_result_and_proof(exchange, tmp_path):
    week = Week(exchange)
    week.trade(tomatoes=(2, 50))
    week.trade(tomatoes=(20, 100), herbs=(1, 10))
    auction = week.auction
    published = week.grower.result(auction), week.operator.get(f"/auctions/{auction}/record").text
    [annulment] = ok(annul(exchange, auction, "tomatoes"))["annulments"]
    assert ok(annul(exchange, auction, "tomatoes"))["annulments"] == [annulment]
    assert (week.grower.result(auction), week.operator.get(f"/auctions/{auction}/record").text) == published
    (tmp_path / "record.json").write_text(published[1])
    assert run_here("verify", tmp_path / "record.json").exit_code == 0

    made = {each["commodity_id"]: each for each in week.grower.items("/contracts", auction_id=auction)}
    assert (made["tomatoes"]["status"], made["herbs"]["status"]) == ("cancelled", "open")
    assert ok(week.grower.get(f"/contracts/{made['tomatoes']['id']}"))["history"][0]["note"] == "A mistyped order"
    assert corrections(week.grower, auction) == [("tomatoes", "sell", "0", "0")]
    assert history(week, "tomatoes") == [("0", "100", None, True), ("50", None, "2", False)]
    assert week.grower.items(f"/markets/{week.market}/commodities")[0]["latest"]["buy_price"] == "2"
    assert totals(statement(week.buyer, week.buyer)) == {"purchase": "-110"}
    [logged] = [each for each in week.operator.events(week.market) if each["type"] == "auction.annulled"]
    assert (logged["data"]["reason"], logged["data"]["commodities"]) == ("A mistyped order", ["tomatoes"])
    assert logged["actor"]

    assert [each["commodities"] for each in ok(annul(exchange, auction))["annulments"]] == [["tomatoes"], ["herbs"]]


def test_only_an_ended_auction_and_its_own_commodity_can_be_annulled(exchange, market, auction):
    assert refusal(annul(exchange, auction))[:2] == (409, "wrong_status")
    exchange.finish(auction)
    assert refusal(annul(exchange, auction, "plums")) == (404, "not_found", "commodity")
    assert refusal(exchange.operator.post(f"/auctions/{auction}/annul", json={}))[2] == "reason"


def test_cancelling_and_repricing_show_in_the_volume_and_the_traders_corrections(exchange):
    week = Week(exchange, settlement={"kind": "direct"})
    tomatoes, herbs = week.trade(tomatoes=(2, 100), herbs=(1, 10))
    assert corrections(week.grower, week.auction) == []
    ok(deliver(week.buyer, tomatoes, 96))
    ok(resolve(exchange, herbs, "cancelled"))
    assert history(week, "tomatoes") + history(week, "herbs") == [("96", "100", "2", False), ("0", "10", "1", False)]
    assert corrections(week.buyer, week.auction) == [("tomatoes", "buy", "96", "192"), ("herbs", "buy", "0", "0")]
    assert corrections(exchange.member(week.market), week.auction) == []


def test_annulment_credits_papers_that_were_paid(exchange):
    week = Week(exchange)
    _, invoice, account_sale = week.invoiced(tomatoes=(2, 100))
    ok(pay(exchange, week.buyer, "208"))
    ok(pay(exchange, week.grower, "200.74", "out"))
    ok(annul(exchange, week.auction))
    notes = {
        each["corrects_number"]: each
        for each in week.operator.items("/invoices", auction_id=week.auction, kind="credit_note")
    }
    assert [notes[each["number"]]["total"] for each in (invoice, account_sale)] == ["-208", "-200.74"]
    assert {each["reason"] for each in notes.values()} == {"A mistyped order"}
    assert (outstanding(week.buyer), outstanding(week.grower)) == ({"to_receive": "208"}, {"to_pay": "200.74"})
    assert issue(exchange, week.auction) == []


def test_annulment_gives_fees_back_whether_or_not_they_are_on_a_paper(exchange):
    rules = {"format": "perishable", "policy": "standard", "penalty": True}
    market = exchange.market(rules, settlement=THROUGH_THE_OPERATOR)
    grower, buyer = exchange.member(market), exchange.member(market)
    for is_issued in (True, False):
        auction = exchange.auction(market)
        ok(grower.ask(auction, 4, 10, f"ask-{is_issued}", **TOMORROW))
        ok(buyer.bid(auction, 3, 2, f"bid-{is_issued}", **TOMORROW))
        exchange.finish(auction)
        following = exchange.auction(market)
        ok(grower.delete(f"/auctions/{following}/orders/ask-{is_issued}"))
        ok(buyer.delete(f"/auctions/{following}/orders/bid-{is_issued}"))
        exchange.finish(following)
        if is_issued:
            [invoice] = issue(exchange, auction)
            assert lines(invoice) == [("penalty", None, "2", "0")]
        assert outstanding(buyer) == {"to_pay" if is_issued else "uninvoiced_to_pay": "2"}
        ok(annul(exchange, auction))
        assert outstanding(buyer) == {}
        assert issue(exchange, auction) == []
    assert totals(statement(buyer, buyer)) == totals(account(exchange, market)) == {"penalty": "0"}


def test_annulling_a_sealed_auction_tells_staff_nothing_of_its_trades(exchange):
    market = exchange.market(THIN, settlement=THROUGH_THE_OPERATOR)
    buyer, seller = trade_at(exchange, market, "7.31", spare=1)
    [contract], logged = buyer.items("/contracts"), len(exchange.operator.events(market))
    auction = contract["auction_id"]
    ok(deliver(buyer, contract["id"]))
    assert refusal(exchange.operator.post(f"/auctions/{auction}/invoices"))[:2] == (409, "book_sealed")
    assert exchange.operator.items(f"/traders/{buyer.id}/outstanding") == []
    told = json.dumps([ok(annul(exchange, auction)), exchange.operator.events(market)[logged:]])
    assert not [secret for secret in (buyer.id, seller.id, contract["id"]) if secret in told]
    assert corrections(exchange.operator, auction) == []
    assert buyer.items("/contracts")[0]["status"] == "cancelled"


def test_days_average_is_withheld_once_a_thin_auction_has_dropped_out_of_it(exchange, clock):
    market = exchange.market(THIN)
    buyers = [trade_at(exchange, market, price)[0] for price in (10, 11, 12, 13, 14)]
    clock.advance(days=1)
    [day] = buyers[0].items(f"/markets/{market}/prices/daily")
    assert (day["volume"], bool(day["average_price"])) == ("5", True)
    ok(annul(exchange, buyers[1].items("/contracts")[0]["auction_id"]))
    [day] = buyers[0].items(f"/markets/{market}/prices/daily")
    assert (day["auctions"], day["volume"], day["average_price"]) == (4, "4", None)
