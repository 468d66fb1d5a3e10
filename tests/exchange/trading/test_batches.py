"""Many orders in one call, all or none."""

import uuid

import pytest

from tests.harness.exchange import ok, refusal


def ask(order_id, price=4, **more):
    return {"id": order_id, "side": "sell", "price": price, "quantity": 10, **more}


def send(trader, auction, *orders, withdraw=(), **options):
    batch = {"orders": orders, "withdraw": [{"id": order_id} for order_id in withdraw]}
    return trader.post(f"/auctions/{auction}/orders", json=batch, **options)


def test_orders_join_the_book_as_sent_and_a_retry_changes_nothing_even_after_the_close(exchange, auction, grower):
    orders = [ask(f"lot {number}", 4.2) for number in range(1000, 0, -1)]
    placed = ok(send(grower, auction, *orders))["items"]
    assert [(order["id"], order["price"]) for order in placed] == [(order["id"], "4.2") for order in orders]
    assert grower.orders(auction) == placed
    ok(exchange.operator.post(f"/auctions/{auction}/close"))
    assert ok(send(grower, auction, *orders))["items"] == placed
    assert refusal(send(grower, auction, ask("late"), ask("later"))) == (409, "round_closed", None)


@pytest.mark.parametrize(
    ("bad", "refused"),
    [
        (ask("b", "4.255"), (422, "off_tick", "orders[1].price")),
        (ask("b", colour="red"), (422, "unknown_field", "orders[1].colour")),
        (ask("b", if_revision=3), (412, "revision_changed", "orders[1]")),
        (ask("a"), (422, "repeated_id", "orders[1].id")),
        (ask("old"), (422, "repeated_id", "orders[1].id")),
        (ask("a/b"), (422, "invalid_id", "orders[1].id")),
        ({"side": "sell"}, (422, "missing_field", "orders[1].id")),
    ],
)
def test_one_fault_stops_the_whole_call(auction, grower, bad, refused):
    before = ok(grower.ask(auction, 4, 10, "old"))
    assert refusal(send(grower, auction, ask("a"), bad, withdraw=["old"])) == refused
    assert grower.orders(auction) == [before]


def test_call_with_no_order_or_too_many_is_refused(auction, grower):
    assert refusal(send(grower, auction)) == (422, "missing_field", "orders")
    assert refusal(send(grower, auction, *(ask(str(n)) for n in range(1001)))) == (422, "invalid_value", "orders")


def test_withdrawals_make_room_under_a_cap(exchange, market, auction):
    grower = exchange.member(market, max_quantity=20)
    ok(send(grower, auction, ask("a"), ask("b")))
    assert refusal(send(grower, auction, ask("c")))[1:] == ("quantity_cap_exceeded", "orders[0].quantity")
    changed = ok(send(grower, auction, ask("c", if_revision=0), ask("b", 5, if_revision=1), withdraw=["a"]))["items"]
    outcome = [(order["id"], order["status"], order["revision"]) for order in changed]
    assert outcome == [("a", "withdrawn", 2), ("c", "live", 1), ("b", "live", 2)]


def test_stranger_cannot_tell_an_auction_from_none(exchange, auction):
    stranger = exchange.trader()
    real, unreal = (send(stranger, each, ask("a"), ask("b")) for each in (auction, uuid.uuid4()))
    assert (real.status_code, real.json()) == (404, unreal.json())


def test_operator_is_not_told_which_rung_of_a_ladder_crosses_a_sealed_order(exchange, market, auction):
    dealer = exchange.member(market)
    ok(dealer.ask(auction, 7, 1))
    ladder = {"orders": [{"id": str(price), "side": "buy", "price": price, "quantity": 1} for price in range(1, 10)]}
    path = f"/auctions/{auction}/orders"
    assert refusal(dealer.post(path, json=ladder)) == (422, "crosses_own_order", "orders[6].price")
    assert refusal(exchange.operator.post(path, json=ladder, params={"trader_id": dealer.id})) == (
        422,
        "conflicts_with_sealed_orders",
        None,
    )
