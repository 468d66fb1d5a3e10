"""Connections to Postgres that are lost without a word, or turn read-only, are replaced. `-s` shows how soon."""

import re
import time
from contextlib import contextmanager

import httpx
import pytest

from tests.faults.cluster import Cluster
from tests.harness.exchange import ok, read_until
from tests.harness.processes import wait_until

GENEROUS_SECONDS = 30  # Well short of the minutes after which TCP or Postgres would give up by themselves.


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster"), of_each=1, relayed=True) as cluster:
        yield cluster


def readiness(cluster):
    """Of the API and of the worker."""
    worker_url = re.search(r"Health checks are at (\S+)/healthz", cluster.workers[0].output)[1]
    return [
        httpx.get(f"{url}/readyz", timeout=GENEROUS_SECONDS, trust_env=False).status_code
        for url in (cluster.exchange.url, worker_url)
    ]


def insist(request):
    def answered():
        answer = request()
        return answer.status_code != 503 and [ok(answer)]

    return wait_until(answered, GENEROUS_SECONDS)[0]


@contextmanager
def healing(what):
    started = time.monotonic()
    yield lambda step: print(f"HEALED {what}: {step} after {time.monotonic() - started:.1f} s")
    assert time.monotonic() - started < GENEROUS_SECONDS


@pytest.fixture
def trading_goes_on(cluster, exchange, market, auction, grower, procurer):
    """Checks intake, the clock, the queue, the clearing's process and a stream that was open all along."""

    def check(after):
        with healing(after) as note:
            assert insist(lambda: procurer.bid(auction, 4, 1))["revision"] == 1
            note("order taken")
            insist(lambda: exchange.operator.post(f"/auctions/{auction}/close"))
            wait_until(lambda: exchange.sql("SELECT FROM auctions WHERE id = $1 AND status = 'ended'", auction))
            note("round cleared")
            read_until(stream, "auction.ended")
            note("stream told")
            wait_until(lambda: readiness(cluster) == [200, 200])
        assert len(insist(lambda: grower.get("/contracts"))["items"]) == 1

    ok(grower.ask(auction, 4, 1))
    with grower.open_stream(market) as stream:
        read_until(stream, "order.placed")
        yield check


def test_trading_goes_on_when_connections_turn_read_only(cluster, trading_goes_on):
    with cluster.demoted():
        trading_goes_on("read-only")


def test_trading_goes_on_when_a_firewall_drops_idle_connections(cluster, trading_goes_on):
    time.sleep(1.5)
    assert cluster.relay.lose(idle_seconds=1.2)
    trading_goes_on("firewall")


def test_trading_goes_on_after_a_silent_failover(cluster, trading_goes_on):
    time.sleep(1.5)  # A stream is closed if it is reading just then.
    cluster.relay.lose()
    trading_goes_on("failover")


def test_order_whose_commit_was_not_answered_is_taken_once(cluster, auction, grower):
    cluster.relay.lose_after = [b"unanswered", b"COMMIT"]
    with healing("lost commit") as note:
        assert grower.ask(auction, 4, 1, "unanswered").status_code == 503
        assert insist(lambda: grower.ask(auction, 4, 1, "unanswered"))["revision"] == 1
        note("order taken")
    assert len(grower.orders(auction)) == 1


def test_clearing_cut_off_while_it_holds_the_markets_lock_is_done_again(cluster, exchange, auction, grower, procurer):
    ok(grower.ask(auction, 4, 1))
    ok(procurer.bid(auction, 4, 1))
    with cluster.holding("LOCK TABLE fills"):
        ok(exchange.operator.post(f"/auctions/{auction}/close"))
        wait_until(cluster.someone_waits)
        cluster.relay.lose()
    with healing("failover in mid-clearing") as note:
        wait_until(lambda: exchange.sql("SELECT FROM auctions WHERE id = $1 AND status = 'ended'", auction))
        note("round cleared")
    assert len(insist(lambda: grower.get("/contracts"))["items"]) == 1


def test_nothing_says_that_it_is_ready_while_the_database_is_silent(cluster):
    cluster.relay.down = True
    cluster.relay.lose()
    try:
        with healing("silence") as note:
            assert readiness(cluster)[0] == 503
            wait_until(lambda: readiness(cluster) == [503, 503])
            note("both unready")
    finally:
        cluster.relay.down = False
    with healing("end of silence") as note:
        wait_until(lambda: readiness(cluster) == [200, 200])
        note("both ready")
