"""A perishable bid's due time, from the order to the contract."""

import pytest

from tests.harness.exchange import ok, refusal

MARCH_1, MARCH_2, MARCH_29, MARCH_30 = (f"2127-03-{day:02}T18:00:00Z" for day in (1, 2, 29, 30))


@pytest.fixture
def market(exchange):
    return exchange.market({"format": "perishable", "policy": "standard"})


def test_a_carried_bid_waits_for_goods_that_fit_and_its_contract_has_both_times(
    exchange, market, auction, grower, procurer
):
    assert ok(procurer.bid(auction, 6, 10, expires_at=MARCH_1, due_at=MARCH_2))["due_at"] == MARCH_2
    ok(grower.ask(auction, 3, 10, "late", ready_at=MARCH_29, expires_at=MARCH_30))
    exchange.finish(auction)
    assert [fill["reason"] for fill in procurer.result(auction)["fills"]] == ["requirements_unmet"]
    ok(grower.ask(second := exchange.auction(market), 4, 10, "soon", ready_at=MARCH_1, expires_at=MARCH_2))
    exchange.finish(second)
    for party in (grower, procurer):
        [contract] = party.items("/contracts")
        assert ok(party.get(f"/contracts/{contract['id']}"))["goods"] == {"ready_at": MARCH_1, "due_at": MARCH_2}


def test_a_dealer_may_bid_above_its_own_ask_only_for_another_time(exchange, market, auction):
    dealer = exchange.member(market)
    ok(dealer.ask(auction, 3, 10, expires_at=MARCH_2))
    assert refusal(dealer.bid(auction, 6, 10, expires_at=MARCH_1, due_at=MARCH_2))[1] == "crosses_own_order"
    ok(dealer.bid(auction, 6, 10, expires_at=MARCH_1, due_at=MARCH_29))


def test_a_sheets_due_date_is_the_end_of_that_day_like_its_expiry(auction, procurer):
    sheet = "side,price,quantity,expires,delivery date\nbuy,6,10,2127-03-01,2127-03-01"
    [note] = ok(procurer.post(f"/auctions/{auction}/orders/import", content=sheet))["notes"]
    assert (note["code"], note["subject"]) == ("end_of_day", "expires, delivery date")
    [order] = procurer.orders(auction)
    assert order["due_at"] == order["expires_at"] > "2127-03-01T22:59"
