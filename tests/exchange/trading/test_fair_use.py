"""No member can use up what all share: the lock, room in the book, streams and the log."""

import asyncio
import random
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from uuid import UUID, uuid4

import pytest
from sqlalchemy import text
from websockets.exceptions import InvalidStatus

from marketday.api.fair_use import MAX_WAITING, Queues
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import Throttled, Unavailable
from marketday.exchange.state.large_work import LargeWork
from marketday.exchange.state.lock import lock_market
from tests.harness.coroutines import run_coroutine, run_on_database
from tests.harness.exchange import Client, Exchange, ok, refusal
from tests.harness.processes import serve, wait_until

BLEND_BID = {"side": "buy", "schedule": [{"price": "0.01", "quantity": 1}]}
SMALL_BOOK = {"format": "graded", "waste": {"attribute": "size", "penalty": 0, "offcuts": True}}  # 30 a side.


def batch(trader, auction, ids, terms):
    return trader.post(f"/auctions/{auction}/orders", json={"orders": [terms | {"id": str(each)} for each in ids]})


def another_key(exchange, trader):
    return Client(exchange.url, ok(exchange.operator.post(f"/traders/{trader.id}/keys", json={}))["key"], trader.id)


def test_rivals_order_goes_ahead_of_the_batches_that_one_member_has_waiting(
    exchange, market, auction, grower, procurer
):
    keys, ask = [another_key(exchange, grower) for _ in range(12)], {"side": "sell", "price": 4, "quantity": 1}
    with ThreadPoolExecutor(len(keys)) as pool:
        sent = [pool.submit(batch, key, auction, range(n * 1000, n * 1000 + 1000), ask) for n, key in enumerate(keys)]
        wait_until(lambda: any(each.done() for each in sent))
        [(before,)] = exchange.sql("SELECT count(*) FROM orders WHERE auction_id = $1", auction)
        book_id = ok(procurer.bid(auction, 1, 1))["book_id"]
        assert [each.result().status_code for each in sent] == [200] * len(keys)
    ahead = "SELECT count(*) FROM orders WHERE auction_id = $1 AND seq < (SELECT seq FROM orders WHERE book_id = $2)"
    assert exchange.sql(ahead, auction, book_id)[0][0] <= before + 3000 < 12_000


def test_what_one_trader_may_have_waiting_is_bounded_whatever_its_keys():
    async def crowd():
        queues, trader, release = Queues(), uuid4(), asyncio.Event()

        async def request(trader_id, lane="many_orders", size=1):
            async with queues.turn(Caller("trader", "Sample", uuid4(), trader_id), lane, size):
                await release.wait()

        waiting = [asyncio.create_task(request(trader)) for _ in range(1 + MAX_WAITING)]
        waiting += [asyncio.create_task(request(trader, "change", 10 * 2**20)) for _ in range(3)]
        await asyncio.sleep(0)
        for lane, size in (("many_orders", 1), ("change", 10 * 2**20)):
            with pytest.raises(Throttled, match="requests are waiting"):
                await request(trader, lane, size)
        for trader_id, lane in ((uuid4(), "many_orders"), (trader, "order")):
            async with queues.turn(Caller("trader", "Sample", uuid4(), trader_id), lane, 1):
                pass
        release.set()
        await asyncio.gather(*waiting, request(trader))

    run_coroutine(crowd())


@pytest.mark.parametrize(("interruptions", "written"), [(2, ["try 3"]), (99, [])])
def test_members_long_work_is_undone_for_whoever_waits_and_tried_again(exchange, market, interruptions, written):
    async def contend(database):
        tries, rivals, trader = [], [], uuid4()

        async def rival():
            async with database.transaction() as connection, lock_market(connection, UUID(market)):
                pass

        async def work(locked):
            tries.append(f"try {len(tries) + 1}")
            await locked.connection.execute(
                text("INSERT INTO traders (name) VALUES (:name)"), {"name": market + tries[-1]}
            )
            if len(tries) <= interruptions:
                rivals.append(asyncio.create_task(rival()))
                async with asyncio.timeout(30):
                    while True:
                        await locked.pause()

        try:
            await LargeWork(database).run(UUID(market), Caller("trader", "Sample", trader, trader), 2001, work)
        except Unavailable as refused:
            return refused.code
        finally:
            await asyncio.gather(*rivals)

    assert run_on_database(exchange.data, contend) == (None if written else "busy")
    names = exchange.sql("SELECT name FROM traders WHERE starts_with(name, $1)", market)
    assert [name.removeprefix(market) for (name,) in names] == written


def test_member_with_many_orders_still_cannot_cross_its_own(exchange, market, auction):
    dealer = exchange.member(market)
    ok(batch(dealer, auction, range(300), {"side": "sell", "price": 9, "quantity": 1}))
    ok(dealer.ask(auction, 5, 1))
    assert refusal(dealer.bid(auction, 5, 1))[1] == "crosses_own_order"
    ok(dealer.delete(f"/auctions/{auction}/orders/ask"))
    ok(dealer.bid(auction, 5, 1))
    assert len(dealer.orders(auction)) == 301


def test_one_member_cannot_fill_the_book(exchange):
    market = exchange.market({"format": "blend"})
    auction, greedy, rival = exchange.auction(market), exchange.member(market), exchange.member(market)
    assert refusal(batch(greedy, auction, range(400), BLEND_BID)) == (422, "book_full", "orders[390].side")
    ok(batch(greedy, auction, range(390), BLEND_BID))
    ok(batch(rival, auction, range(10), BLEND_BID))
    assert refusal(rival.send_order(auction, "more", BLEND_BID))[1] == "book_full"


@pytest.mark.parametrize(("count", "kept_each"), [(2, 7), (4, 3), (16, 1)])
def test_room_agrees_with_counting_every_members_places_afresh(exchange, count, kept_each):
    market, rng = exchange.market(SMALL_BOOK), random.Random(count)
    auction, members = exchange.auction(market), [exchange.member(market, ["sell"]) for _ in range(count)]
    exchange.member(market, ["buy"])
    live, refused = [[] for _ in members], 0
    ask = {"side": "sell", "price": 4, "quantity": 1, "attributes": {"size": 2}}
    for step in range(40):
        who = 0 if rng.random() < 0.6 else rng.randrange(count)
        gone, new = live[who][: rng.randint(0, 2)], [f"{step}-{n}" for n in range(rng.randint(1, 6))]
        after = [len(each) + (len(new) - len(gone)) * (index == who) for index, each in enumerate(live)]
        fits = sum(max(held, kept_each) for held in after) <= 30
        sent = {"withdraw": [{"id": each} for each in gone], "orders": [ask | {"id": each} for each in new]}
        assert members[who].post(f"/auctions/{auction}/orders", json=sent).is_success == fits, (who, after)
        live[who], refused = (live[who][len(gone) :] + new, refused) if fits else (live[who], refused + 1)
    assert 0 < refused < 40


def test_operator_caps_a_members_orders_and_voids_them_all_at_once(exchange, market, auction, grower):
    member, operator = exchange.member(market, max_orders=3), exchange.operator
    ok(batch(member, auction, "ab", {"side": "sell", "price": 4, "quantity": 1}))
    ok(member.bid(auction, 1, 1))
    ok(grower.ask(auction, 4, 1))
    assert refusal(member.ask(auction, 4, 1, "c")) == (422, "order_cap_exceeded", None)
    ok(member.ask(auction, 5, 1, "a"))
    void = f"/auctions/{auction}/participants/{member.id}/void"
    ok(operator.post(void, json={"reason": "A runaway program"}))
    assert [e["data"]["reason"] for e in member.events(market) if e["type"] == "order.voided"] == [
        "A runaway program"
    ] * 3
    assert refusal(operator.post(void, json={"reason": "Again"}))[0] == 404
    ok(member.ask(auction, 4, 1, "c"))
    exchange.finish(auction)
    assert sorted(order["trader"] for order in exchange.book(auction)["orders"]) == sorted([member.id, grower.id])


@pytest.mark.parametrize(("cell", "cap"), [("25", 25), ("", None), ("2.5", "refused"), ("5%", "refused")])
def test_cap_on_orders_can_come_from_a_sheet(exchange, market, grower, cell, cap):
    content = f"trader,sides,max orders\n{grower.name},sell,{cell}\n"
    answer = exchange.operator.post(f"/markets/{market}/members/import", content=content)
    assert (ok(grower.get(f"/markets/{market}"))["membership"]["max_orders"] if answer.is_success else "refused") == cap


def test_refusals_add_few_events_and_none_to_an_ended_auction(exchange, market, auction, grower, procurer):
    def logged(trader):
        return [event["type"] for event in trader.events(market)].count("order.refused")

    for _ in range(25):
        assert refusal(grower.ask(auction, "4.255", 1))[1] == "off_tick"
    assert refusal(procurer.bid(auction, "4.255", 1))[1] == "off_tick"
    exchange.finish(auction)
    assert refusal(procurer.bid(auction, 4, 1))[1] == "round_closed"
    assert (logged(grower), logged(procurer)) == (20, 1)


def test_streams_and_rates_count_by_trader_and_not_by_key(tmp_path):
    with serve(tmp_path, "--no-worker", max_streams_per_caller=2) as server, ExitStack() as streams:
        exchange = Exchange(server, tmp_path)
        market = exchange.market()
        trader, rival = exchange.member(market), exchange.member(market)
        keys = [another_key(exchange, trader) for _ in range(11)]
        for caller in (trader, keys[0], rival):
            streams.enter_context(caller.open_stream(market))
        with pytest.raises(InvalidStatus, match="429"):
            streams.enter_context(keys[1].open_stream(market))
    with serve(tmp_path, "--no-worker", key_requests_per_second=1) as server:
        assert 429 in (Client(server.url, each.key).get("/markets").status_code for each in keys * 2)
        ok(Client(server.url, rival.key).get("/markets"))
