"""An operator steps in."""

from datetime import datetime

import pytest

from tests.harness.exchange import in_seconds, ok, refusal


def moment(state, name):
    return datetime.fromisoformat(state[name])


def test_pause_stops_orders_and_the_clock(exchange, market, auction, grower):
    paused = ok(exchange.operator.post(f"/auctions/{auction}/pause", json={"reason": "Power cut"}))
    assert ok(grower.get(f"/auctions/{auction}"))["reason"] == "Power cut"
    assert refusal(grower.ask(auction, 4, 1))[:2] == (409, "auction_paused")
    ok(exchange.operator.post(f"/auctions/{auction}/resume"))
    resumed = grower.events(market)[-1]
    assert moment(resumed["data"], "closes_at") - moment(resumed, "at") == moment(paused, "closes_at") - moment(
        paused, "paused_at"
    )
    ok(grower.ask(auction, 4, 1))


def test_deadline_moves_only_later(exchange, auction):
    extend = f"/auctions/{auction}/extend"
    assert refusal(exchange.operator.post(extend, json={"closes_at": in_seconds(5)})) == (422, "not_later", "closes_at")
    later = in_seconds(900)
    assert moment(ok(exchange.operator.post(extend, json={"closes_at": later})), "closes_at") == datetime.fromisoformat(
        later
    )


def test_cancelled_auction_makes_no_contract_and_stays_sealed(exchange, market, auction, grower, procurer):
    ok(grower.ask(auction, 4, 1))
    ok(procurer.bid(auction, 5, 1))
    ok(exchange.operator.post(f"/auctions/{auction}/cancel", json={"reason": "Hail"}))
    assert grower.events(market)[-1]["data"]["reason"] == "Hail"
    assert refusal(exchange.operator.post(f"/auctions/{auction}/close"))[:2] == (409, "wrong_status")
    assert refusal(exchange.operator.get(f"/auctions/{auction}/rounds/1/book"))[:2] == (409, "book_sealed")
    assert grower.items("/contracts") == []


def test_halted_round_clears_once_the_bad_order_is_voided(exchange, market, auction, grower, procurer):
    ok(grower.ask(auction, 4, 1))
    ok(procurer.bid(auction, 6, 1))
    spoilt = ok(grower.ask(auction, 1, 1, "spoilt"))["book_id"]
    assert "internal error" in exchange.halt(auction, spoilt)["fault"]
    assert ok(grower.get(f"/auctions/{auction}")).items() >= {"status": "halted", "fault": None}.items()
    ok(exchange.operator.post(f"/auctions/{auction}/entries/{spoilt}/void", json={"reason": "Unreadable"}))
    ok(exchange.operator.post(f"/auctions/{auction}/retry", json={"solver_seconds": 120}))
    exchange.wait_for(auction)
    assert grower.result(auction)["sell_price"] == "5"
    assert [e["data"]["reason"] for e in grower.events(market) if e["type"] == "order.voided"] == ["Unreadable"]


def test_retry_does_not_bring_a_voided_order_back(exchange, auction, grower):
    book_id = ok(grower.ask(auction, 4, 1))["book_id"]
    ok(exchange.operator.post(f"/auctions/{auction}/entries/{book_id}/void", json={"reason": "Asked to by phone"}))
    assert refusal(grower.ask(auction, 4, 1))[:2] == (409, "order_voided")
    assert [each["orders"] for each in exchange.operator.items(f"/auctions/{auction}/participants")] == [0]


def test_order_entered_by_an_operator_is_marked_and_the_traders_own_are_out_of_reach(exchange, auction, grower):
    def phone_in(order_id, price):
        terms = {"side": "sell", "price": price, "quantity": 1}
        return exchange.operator.send_order(auction, order_id, terms, params={"trader_id": grower.id})

    ok(phone_in("phoned", 4))
    assert grower.orders(auction)[0]["entered_by"]
    assert ok(grower.ask(auction, 5, 1, "phoned"))["entered_by"] is None
    assert refusal(phone_in("phoned", 5)) == refusal(phone_in("phoned", 6)) == (403, "not_your_entry", None)


def test_new_rules_apply_from_the_next_auction_to_open(exchange, market, auction):
    waiting = exchange.auction(market, opens_at=in_seconds(300))
    ok(exchange.operator.patch(f"/markets/{market}", json={"rules": {"price_tick": "0.05"}}))
    assert [exchange.state(each)["rules"]["price_tick"] for each in (auction, waiting)] == ["0.01", "0.05"]
    exchange.finish(auction)
    assert exchange.book(auction)["rules"]["price_tick"] == "0.01"
    changed = exchange.operator.patch(f"/markets/{market}", json={"rules": {"format": "perishable"}})
    assert refusal(changed) == (422, "format_fixed", "rules.format")


def test_practice_copy_has_the_members_but_no_history(exchange, market, auction, grower):
    copy = ok(exchange.operator.post(f"/markets/{market}/copy", json={"name": "Rehearsal", "practice": True}))["id"]
    seen = ok(grower.get(f"/markets/{copy}"))
    assert (seen["name"], seen["practice"], seen["membership"]["sides"]) == ("Rehearsal", True, ["sell"])
    assert grower.items(f"/markets/{copy}/auctions") == []


def test_member_is_removed_only_without_live_orders(exchange, market, auction, grower):
    ok(grower.ask(auction, 4, 1))
    assert refusal(exchange.operator.delete(f"/markets/{market}/members/{grower.id}"))[:2] == (409, "member_has_orders")
    ok(grower.delete(f"/auctions/{auction}/orders/ask"))
    ok(exchange.operator.delete(f"/markets/{market}/members/{grower.id}"))
    assert grower.get(f"/markets/{market}").status_code == 404


@pytest.mark.parametrize(
    ("fields", "code", "field"),
    [
        ({"closes_at": "2999-03-01T09:00:00"}, "time_without_offset", "closes_at"),
        ({"closes_at": "tomorrow"}, "invalid_time", "closes_at"),
        ({"closes_at": 1900000000}, "invalid_time", "closes_at"),
        ({"closes_at": "9999-12-31T23:59:59-12:00"}, "invalid_time", "closes_at"),
        ({"closes_at": "2020-03-01T09:00:00Z"}, "time_in_past", "closes_at"),
        ({"closes_at": "2999-03-01T09:00Z", "opens_at": "2999-03-02T09:00Z"}, "closes_before_opening", "closes_at"),
        ({"close_at": "2999-03-01T09:00Z"}, "unknown_field", "close_at"),
    ],
)
def test_bad_auction_is_refused(exchange, market, fields, code, field):
    assert refusal(exchange.operator.post(f"/markets/{market}/auctions", json=fields)) == (422, code, field)
    assert exchange.operator.items(f"/markets/{market}/auctions") == []
