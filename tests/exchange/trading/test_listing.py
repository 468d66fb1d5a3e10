"""Lots, ratings and freight quotes, which also serve a blend market of one sealed round."""

import uuid

import pytest

from marketday.clearing.reading import read_json, read_model
from marketday.exchange.aftermath.proof.checking import check_record
from marketday.exchange.aftermath.proof.history import Discrepancy
from marketday.exchange.aftermath.proof.record import AuctionRecord
from tests.harness.blend import BLEND, Rounds, bid, lot, quote
from tests.harness.exchange import in_seconds, ok, refusal

HERE, THERE = {"lat": "45", "lon": "1"}, {"lat": "46", "lon": "2"}


@pytest.fixture
def market(exchange):
    return exchange.market(BLEND | {"freight_rate": None})


@pytest.fixture
def carrier(exchange, market):
    return exchange.member(market, [])


@pytest.fixture
def apples(auction, grower):
    return ok(grower.send_order(auction, "apples", lot((10, 100), location=HERE, description="Hand-picked")))


@pytest.fixture
def press(auction, procurer):
    return ok(procurer.send_order(auction, "press", bid((20, 40), location=THERE)))


def test_members_see_a_lot_without_its_schedule_or_seller(auction, grower, carrier, apples, press):
    listed = {"book_id": apples["book_id"], "side": "sell", "location": HERE, "description": "Hand-picked"}
    assert carrier.items(f"/auctions/{auction}/lots") == [listed | {"composition": None, "order_id": None}]
    assert grower.items(f"/auctions/{auction}/lots")[0]["order_id"] == "apples"
    [destination] = carrier.items(f"/auctions/{auction}/destinations")
    assert (destination["book_id"], destination["location"]) == (press["book_id"], THERE)


def test_the_cheapest_quote_carries_and_is_on_the_record(exchange, auction, grower, procurer, carrier, apples, press):
    ok(quote(grower, auction, apples, press, 4))
    [receipt] = ok(quote(carrier, auction, apples, press, 3))["items"]
    exchange.finish(auction)
    assert ok(quote(carrier, auction, apples, press, 3))["items"] == [receipt]
    assert refusal(quote(carrier, auction, apples, press, 2))[:2] == (409, "round_closed")
    [delivery] = procurer.result(auction)["trades"]
    assert (delivery["sell_order"], delivery["quantity"], delivery["delivered_price"]) == (
        apples["book_id"],
        "40",
        "13",
    )
    [haul] = carrier.result(auction)["trades"]
    assert (haul["buy_order"], haul["transport"], haul["delivered_price"]) == (press["book_id"], "120", None)
    assert carrier.items("/contracts")[0]["carrier_id"] == carrier.id
    assert ok(carrier.get(f"/auctions/{auction}/quotes/{press['book_id']}/proof"))["receipt"] == receipt["receipt"]

    record = read_json(exchange.operator.get(f"/auctions/{auction}/record").text)
    assert receipt["receipt"] in check_record(read_model(AuctionRecord, record), 60).receipts
    record["quotes"][0]["terms"]["costs"][apples["book_id"]] = "9"
    with pytest.raises(Discrepancy, match="does not match its receipt"):
        check_record(read_model(AuctionRecord, record), 60)


def test_quotes_are_set_all_or_none(auction, carrier, apples, press):
    good = {"sell_order": apples["book_id"], "buy_order": press["book_id"], "cost": 3}
    for bad, expected in (
        (good, ("repeated_quote", "quotes[1].cost")),
        (good | {"sell_order": press["book_id"]}, ("unknown_order", "quotes[1].sell_order")),
    ):
        assert refusal(carrier.patch(f"/auctions/{auction}/quotes", json={"quotes": [good, bad]}))[1:] == expected
    assert refusal(quote(carrier, auction, apples, press, "3.5"))[1:] == ("off_tick", "quotes[0].cost")
    assert carrier.items(f"/auctions/{auction}/quotes") == []
    ok(quote(carrier, auction, apples, press, 3))
    assert ok(quote(carrier, auction, apples, press, None))["items"] == []


def test_a_quote_lapses_when_its_bid_moves(exchange, auction, procurer, carrier, apples, press):
    ok(quote(carrier, auction, apples, press, 3))
    ok(procurer.send_order(auction, "press", bid((20, 40), location={"lat": 60, "lon": 20})))
    assert carrier.items(f"/auctions/{auction}/quotes")[0]["lapsed"]
    exchange.finish(auction)
    assert procurer.result(auction)["fills"][0]["reason"] == "requirements_unmet"


def test_ratings_and_quotes_lapse_with_their_lot(exchange, auction, grower, procurer, apples):
    def rate(book_id):
        return procurer.send_order(auction, "press", bid((20, 40), lots={book_id: {"premium": 1}}))

    assert refusal(rate(unknown := str(uuid.uuid4())))[1:] == ("unknown_order", f"lots.{unknown}")
    ok(quote(grower, auction, apples, ok(rate(apples["book_id"])), 1))
    ok(grower.delete(f"/auctions/{auction}/orders/apples"))
    assert refusal(grower.send_order(auction, "apples", lot((10, 100))))[1:] == ("listing_fixed", "location")
    exchange.finish(auction)
    book = exchange.book(auction)
    assert (book["orders"][0]["lots"], "freight" in book) == ({}, False)


def test_a_carrier_stays_a_member_until_its_quotes_are_voided(exchange, market, auction, carrier, apples, press):
    operator = exchange.operator
    ok(quote(carrier, auction, apples, press, 3))
    assert refusal(quote(operator, auction, apples, press, 3, params={"trader_id": carrier.id}))[1] == "not_your_entry"
    assert [each["routes"] for each in operator.items(f"/auctions/{auction}/carriers")] == [1]
    assert refusal(operator.delete(f"/markets/{market}/members/{carrier.id}"))[1] == "member_has_quotes"
    ok(operator.post(f"/auctions/{auction}/carriers/{carrier.id}/void", json={"reason": "No licence"}))
    ok(operator.delete(f"/markets/{market}/members/{carrier.id}"))
    exchange.finish(auction)
    record = read_model(AuctionRecord, read_json(operator.get(f"/auctions/{auction}/record").text))
    assert check_record(record, 60).results[0].volume == 0


def test_no_lot_is_added_after_a_listing_period(exchange):
    run = Rounds(exchange, listing_seconds=300)
    assert exchange.state(run.auction)["status"] == "listing"
    ok(run.operate("pause"))
    assert ok(run.operate("resume"))["status"] == "listing"
    assert ok(run.operate("open"))["status"] == "open"
    assert refusal(run.grower.send_order(run.auction, "late", lot((10, 5))))[:2] == (422, "listing_closed")
    ok(run.grower.send_order(run.auction, "lot", lot((12, 80))))
    ok(run.procurer.send_order(run.auction, "late", bid((12, 5))))
    ok(quote(run.grower, run.auction, run.lot, run.bid, 1))
    run.next_round()
    assert refusal(quote(run.grower, run.auction, run.lot, run.bid, 2))[:2] == (422, "listing_fixed")
    too_soon = exchange.operator.post(f"/markets/{run.market}/auctions", json={"closes_at": in_seconds(200)})
    assert refusal(too_soon)[1:] == ("closes_during_listing", "closes_at")


def test_a_listing_period_ends_by_the_clock(exchange, clock):
    auction = exchange.auction(exchange.market(BLEND, rounds={"listing_seconds": 300}))
    clock.advance(seconds=300)
    assert exchange.wait_for(auction, "open")["listing_until"]


@pytest.mark.parametrize(("freight_rate", "warned"), [(0, ["quotes_unused"]), (None, []), ("0.01", [])])
def test_a_quote_that_cannot_count_is_warned_of_wherever_it_is_made(exchange, freight_rate, warned):
    market = exchange.market(BLEND | {"freight_rate": freight_rate})
    auction, grower, procurer = exchange.auction(market), exchange.member(market), exchange.member(market)
    apples = ok(grower.send_order(auction, "apples", lot((10, 100), location=HERE)))
    press = ok(procurer.send_order(auction, "press", bid((20, 40), location=THERE)))
    assert [remark["code"] for remark in ok(quote(grower, auction, apples, press, 1))["remarks"]] == warned
    assert ok(quote(grower, auction, apples, press, None))["remarks"] == []
    sheet = f"sell_order,buy_order,cost\n{apples['book_id']},{press['book_id']},2"
    for dry_run in (True, False):
        report = ok(grower.post(f"/auctions/{auction}/quotes/import", params={"dry_run": dry_run}, content=sheet))
        assert [note["code"] for note in report["notes"]] == warned
    exchange.finish(auction)
    assert [remark["code"] for remark in exchange.operator.result(auction).get("remarks") or ()] == warned
