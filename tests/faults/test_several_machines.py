"""Several processes act as one exchange, and each kind of failure is met as promised."""

import signal
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import httpx
import pytest
from websockets.exceptions import ConnectionClosed

from tests.faults.cluster import frozen
from tests.harness.exchange import ok, read_until, refusal
from tests.harness.processes import PATIENCE_SECONDS, wait_until


def test_order_placed_on_one_is_streamed_by_the_other_and_the_round_clears_once(
    cluster, exchange, market, grower, procurer
):
    with cluster.through(1, grower).open_stream(market) as stream:
        auction = exchange.auction(market, seconds=3)
        receipt = ok(grower.ask(auction, 4, 1))["receipt"]
        ok(cluster.through(1, procurer).bid(auction, 4, 1))
        assert read_until(stream, "order.placed")[-1]["data"]["receipt"] == receipt
        assert [event["type"] for event in read_until(stream, "auction.ended")] == [
            "round.closed",
            "round.cleared",
            "auction.ended",
        ]
    assert len(grower.items("/contracts")) == 1


def test_credit_limit_and_revocation_hold_across_processes(cluster, exchange, market, auction):
    member = exchange.member(market, credit_limit=70)
    both = [member, cluster.through(1, member)]
    with ThreadPoolExecutor(20) as pool:
        answers = list(pool.map(lambda n: both[n % 2].bid(auction, 10, 1, f"b{n}"), range(20)))
    assert sum(answer.is_success for answer in answers) == 7
    with both[1].open_stream(market) as stream:
        read_until(stream, "heartbeat")
        ok(member.delete(f"/keys/{member.items(f'/traders/{member.id}/keys')[0]['id']}"))
        assert refusal(both[1].get("/me"))[0] == 401
        with pytest.raises(ConnectionClosed):
            stream.recv(10)


def test_stuck_clearing_delays_no_other_market_and_is_finished_after_sigterm(cluster, exchange, market, auction):
    other = exchange.auction(exchange.market())
    cluster.workers[1].stop()
    with ExitStack() as stuck:
        with frozen(cluster.workers[0].popen.pid):
            ok(exchange.operator.post(f"/auctions/{auction}/close"))
            stuck.enter_context(cluster.holding(f"SELECT FROM markets WHERE id = '{market}' FOR UPDATE"))
        wait_until(cluster.someone_waits)
        exchange.finish(other)
        assert exchange.state(auction)["status"] == "clearing"
        cluster.workers[0].popen.send_signal(signal.SIGTERM)
        with pytest.raises(subprocess.TimeoutExpired):
            cluster.workers[0].popen.wait(1)
    assert cluster.workers[0].popen.wait(PATIENCE_SECONDS) == 0
    assert exchange.state(auction)["status"] == "ended"
    cluster.workers[0].stop()
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(cluster.start_worker, (0, 1)))


def test_frozen_worker_loses_its_job_and_the_markets_lock(cluster, exchange, auction, grower, procurer):
    ok(grower.ask(auction, 4, 1))
    ok(procurer.bid(auction, 4, 1))
    cluster.workers[1].stop()
    with ExitStack() as thaw:
        with cluster.holding("LOCK TABLE fills"):  # So that it freezes while publishing, with the market locked.
            ok(exchange.operator.post(f"/auctions/{auction}/close"))
            wait_until(cluster.someone_waits)
            thaw.enter_context(frozen(cluster.workers[0].popen.pid))
        cluster.start_worker(1)
        exchange.wait_for(auction)
    exchange.finish(exchange.auction(exchange.market()))
    assert len(grower.items("/contracts")) == 1


def test_callers_get_503_while_the_database_is_dead_or_silent(cluster, exchange, auction, grower):
    ok(grower.ask(auction, 4, 1))
    with frozen(cluster.postgres_pid):
        assert refusal(grower.ask(auction, 5, 1))[:2] == (503, "unavailable")
    cluster.kill_postgres()
    assert refusal(grower.get(f"{grower.url}/readyz"))[:2] == (503, "unavailable")
    ok(grower.get(f"{grower.url}/healthz"))
    cluster.start_postgres()
    assert ok(grower.ask(auction, 5, 1))["revision"] == 2
    exchange.finish(auction)


def test_orders_get_503_while_the_database_takes_no_writes(cluster, exchange, auction, grower):
    def set_read_only(state):
        cluster.set_read_only(state)
        wait_until(lambda: exchange.sql("SHOW default_transaction_read_only")[0][0] == state)

    set_read_only("on")
    try:
        assert refusal(grower.ask(auction, 4, 1))[:2] == (503, "unavailable")
        assert refusal(grower.get(f"{grower.url}/readyz"))[:2] == (503, "unavailable")
        assert grower.orders(auction) == []
    finally:
        set_read_only("off")
    assert ok(grower.ask(auction, 4, 1))["revision"] == 1


def test_sigterm_finishes_what_was_accepted(cluster, exchange, market, auction, grower):
    at_second = cluster.through(1, grower)

    def refuses_connections():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", httpx.URL(at_second.url).port)) != 0

    with ThreadPoolExecutor(1) as pool:
        with cluster.holding(f"SELECT FROM markets WHERE id = '{market}' FOR UPDATE"):
            sending = pool.submit(at_second.ask, auction, 4, 1)
            wait_until(cluster.someone_waits)
            cluster.apis[1].popen.send_signal(signal.SIGTERM)
            wait_until(refuses_connections)
        assert [ok(sending.result())] == grower.orders(auction)
    cluster.apis[1].popen.wait(PATIENCE_SECONDS)  # A second signal could catch it as Python shuts down.
    assert cluster.apis[1].stop() == 0
    cluster.start_api(1)
