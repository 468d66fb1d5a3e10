"""Every acknowledged order is in the book and no refused one is, whatever happens around the close."""

from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import httpx
import psutil
import pytest

from tests.harness.clock import Clock, install_clock
from tests.harness.exchange import Client, Exchange, in_seconds, ok, refusal
from tests.harness.processes import Process, serve, wait_until

MOST_ORDERS = 5000


def send_until_stopped(trader, auction, lane, answers):
    for number in range(MOST_ORDERS):
        name = f"{lane}-{number}"
        try:
            answers[name] = trader.ask(auction, 4, 1, name)
        except httpx.TransportError:
            answers[name] = None
        if not (answers[name] and answers[name].is_success):
            return


def book_ids(exchange, auction):
    return sorted(order["id"] for order in exchange.book(auction)["orders"])


@pytest.mark.parametrize("closed_by", ["deadline", "operator"])
def test_orders_racing_the_close(exchange, market, grower, closed_by):
    auction, answers = exchange.auction(market, seconds=2 if closed_by == "deadline" else 600), {}
    with ThreadPoolExecutor(16) as pool:
        for lane in range(16):
            pool.submit(send_until_stopped, grower, auction, lane, answers)
        if closed_by == "operator":
            wait_until(lambda: len(answers) > 100)
            ok(exchange.operator.post(f"/auctions/{auction}/close"))
    closes_at = datetime.fromisoformat(exchange.wait_for(auction)["closes_at"])
    taken = [answer.json() for answer in answers.values() if answer.is_success]
    assert [refusal(answer)[1] for answer in answers.values() if not answer.is_success] == ["round_closed"] * 16
    assert book_ids(exchange, auction) == sorted(order["book_id"] for order in taken)
    assert max(datetime.fromisoformat(order["placed_at"]) for order in taken) < closes_at


@pytest.mark.parametrize("postgres_too", [False, True], ids=["server", "server and Postgres"])
def test_sigkill_loses_no_acknowledged_order(tmp_path, postgres_too):
    with serve(tmp_path) as server:
        exchange = Exchange(server, tmp_path)
        market = exchange.market()
        auction, grower, answers = exchange.auction(market), exchange.member(market), {}
        family = psutil.Process(server.popen.pid).children(recursive=True)
        with ThreadPoolExecutor(16) as pool:
            for lane in range(16):
                pool.submit(send_until_stopped, grower, auction, lane, answers)
            wait_until(lambda: len(answers) > 200)
            assert refusal(grower.ask(auction, "4.001", 1, "refused"))[1] == "off_tick"
            server.kill()
            for process in family if postgres_too else []:
                if process.is_running() and process.name() == "postgres":
                    process.kill()

    with serve(tmp_path) as server:
        exchange, grower = Exchange(server, tmp_path, exchange.operator.key), Client(server.url, grower.key)
        taken = [answer.json() for answer in answers.values() if answer]
        taken += [ok(grower.ask(auction, 4, 1, name)) for name, answer in answers.items() if answer is None]
        exchange.finish(auction)
        assert book_ids(exchange, auction) == sorted(order["book_id"] for order in taken)
        assert {order["revision"] for order in taken} == {1}
    wait_until(lambda: not any(p.is_running() and p.status() != psutil.STATUS_ZOMBIE for p in family))


def test_late_order_is_refused_even_when_no_worker_has_closed_the_round(tmp_path):
    install_clock(tmp_path)
    with serve(tmp_path, "--no-worker") as server, Clock(tmp_path) as clock:
        exchange = Exchange(server, tmp_path)
        market = exchange.market()
        grower, procurer = exchange.member(market), exchange.member(market)
        auction = exchange.auction(market, seconds=600)
        ok(grower.ask(auction, 4, 1))
        ok(procurer.bid(auction, 4, 1))
        missed = exchange.auction(market, seconds=300, opens_at=in_seconds(100))
        clock.advance(seconds=600)
        assert refusal(grower.ask(auction, 3, 1))[1] == "round_closed"
        assert refusal(exchange.operator.post(f"/auctions/{auction}/pause"))[1] == "round_closed"

        with Process("worker", "--data", tmp_path), Process("worker", "--data", tmp_path):
            exchange.wait_for(auction)
            exchange.wait_for(missed, "cancelled")
        assert [contract["sell_amount"] for contract in grower.items("/contracts")] == ["4"]


def test_after_downtime_the_overdue_round_clears_once_and_missed_auctions_are_skipped(tmp_path):
    install_clock(tmp_path)
    with serve(tmp_path, "--no-worker") as server, Clock(tmp_path):  # Down from then until today.
        exchange = Exchange(server, tmp_path)
        market = exchange.market(calendar={"every_minutes": 720})

    with serve(tmp_path) as server:
        exchange = Exchange(server, tmp_path, exchange.operator.key)
        exchange.wait_for(exchange.operator.items(f"/markets/{market}/auctions")[-1]["id"])
        [current, _] = exchange.operator.items(f"/markets/{market}/auctions")
        assert current["status"] == "open"
        assert datetime.fromisoformat(current["closes_at"]) > datetime.now(UTC)
        assert [event["type"] for event in exchange.operator.events(market)].count("round.cleared") == 1


def test_round_clears_after_its_worker_is_killed(exchange, auction, grower, procurer):
    ok(grower.ask(auction, 4, 1))
    ok(procurer.bid(auction, 4, 1))
    [worker] = [child for child in psutil.Process(exchange.server.popen.pid).children() if child.name() != "postgres"]
    ok(exchange.operator.post(f"/auctions/{auction}/close"))
    worker.kill()
    exchange.wait_for(auction)
    assert len(grower.items("/contracts")) == 1
    wait_until(lambda: "the worker stopped" in exchange.server.output)
    exchange.finish(exchange.auction(exchange.market()))
