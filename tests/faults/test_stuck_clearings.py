"""A clearing that hangs or dies holds up no other market, and halts its own only when trying again is no use."""

from contextlib import ExitStack, contextmanager

import pytest

from tests.faults.cluster import Cluster, family_of, frozen
from tests.harness.exchange import ok
from tests.harness.processes import Process, wait_until


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster"), of_each=1) as cluster:
        yield cluster


@pytest.fixture
def worker(cluster):
    return cluster.workers[0]


def children_of(worker):
    return [each for each in family_of(worker.popen.pid) if "--multiprocessing-fork" in each.cmdline()]


@contextmanager
def stuck_clearing(cluster, worker, auction, lock):
    """The worker takes the auction's clearing, and cannot publish it until the block ends."""
    with ExitStack() as stuck:
        with frozen(worker.popen.pid):
            ok(cluster.exchange.operator.post(f"/auctions/{auction}/close"))
            stuck.enter_context(cluster.holding(lock))
        wait_until(cluster.someone_waits)
        yield


def test_clearing_halts_for_five_deaths_but_for_no_number_of_outages(
    cluster, worker, exchange, auction, grower, procurer
):
    def publisher():
        waiting = "SELECT pid FROM pg_locks WHERE NOT granted AND relation = 'rounds'::regclass"
        return wait_until(lambda: exchange.sql(waiting))[0]["pid"]

    ok(grower.ask(auction, 4, 1))
    ok(procurer.bid(auction, 4, 1))
    with stuck_clearing(cluster, worker, auction, "LOCK TABLE rounds IN SHARE MODE"):
        for _ in range(6):
            exchange.sql("SELECT pg_terminate_backend($1, 5000)", publisher())
        for _ in range(5):
            backend = publisher()
            assert exchange.state(auction)["status"] == "clearing"
            [child] = children_of(worker)
            child.kill()
            exchange.sql("SELECT pg_terminate_backend($1, 5000)", backend)
        assert "cut short 5 times" in exchange.wait_for(auction, "halted")["fault"]
    ok(exchange.operator.post(f"/auctions/{auction}/retry"))
    exchange.wait_for(auction)
    assert len(grower.items("/contracts")) == 1


def test_stuck_clearing_delays_no_other_market_even_if_the_queue_is_lost(cluster, worker, exchange, market, auction):
    other, after_the_cut = (exchange.auction(exchange.market()) for _ in range(2))
    with stuck_clearing(cluster, worker, auction, f"SELECT FROM markets WHERE id = '{market}' FOR UPDATE"):
        exchange.finish(other)
        to_the_queue = "application_name LIKE 'marketday %' AND query LIKE '%FROM pgqueuer%'"
        assert exchange.sql(f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE {to_the_queue}")
        exchange.finish(after_the_cut)
        assert exchange.state(auction)["status"] == "clearing"
    exchange.wait_for(auction)


def test_hung_solver_is_ended_and_meanwhile_another_worker_clears(cluster, worker, exchange, auction):
    def job_of(auction):
        jobs = exchange.sql("SELECT status::text, attempts FROM pgqueuer WHERE payload = $1", f"{auction} 1 1".encode())
        return jobs[0] if jobs else {"status": None, "attempts": 0}

    other = exchange.auction(exchange.market())
    limits = {"clearing_processes": 1, "solver_seconds": 1, "clearing_grace_seconds": 6}
    with Process("worker", **limits, **cluster.settings) as small:
        [child] = children_of(small)
        child.suspend()
        with frozen(worker.popen.pid):
            ok(exchange.operator.post(f"/auctions/{auction}/close"))
            wait_until(lambda: job_of(auction)["status"] == "picked")
            ok(exchange.operator.post(f"/auctions/{other}/close"))
            wait_until(lambda: job_of(other)["attempts"])  # Handed back, for any worker to take.
        exchange.wait_for(other)
        assert "far past its time" in exchange.wait_for(auction, "halted")["fault"]
        child.wait(10)


def test_clearing_that_always_meets_statement_timeout_halts_and_says_so(
    cluster, worker, exchange, auction, grower, procurer
):
    ok(grower.ask(auction, 4, 1))
    ok(procurer.bid(auction, 4, 1))
    impatient = {"database_url": f"{cluster.direct_url}&statement_timeout=300"}
    exchange.sql("CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(9); END'")
    exchange.sql("CREATE TRIGGER dawdle BEFORE INSERT ON contracts EXECUTE FUNCTION dawdle()")
    try:
        with Process("worker", **impatient), frozen(worker.popen.pid):
            ok(exchange.operator.post(f"/auctions/{auction}/close"))
            assert "statement_timeout" in exchange.wait_for(auction, "halted")["fault"]
    finally:
        exchange.sql("DROP FUNCTION dawdle CASCADE")
    ok(exchange.operator.post(f"/auctions/{auction}/retry"))
    exchange.wait_for(auction)
    assert len(grower.items("/contracts")) == 1


def test_worker_forgets_the_log_of_old_jobs(cluster, exchange):
    def ages_logged():
        return [age for (age,) in exchange.sql("SELECT entrypoint FROM pgqueuer_log WHERE job_id = 0")]

    log = """INSERT INTO pgqueuer_log (created, job_id, status, priority, entrypoint)
        VALUES (now() - $1::text::interval, 0, 'successful', 0, $1)"""
    for age in ("23 hours", "25 hours"):
        exchange.sql(log, age)
    with Process("worker", **cluster.settings):
        wait_until(lambda: len(ages_logged()) < 2)
    assert ages_logged() == ["23 hours"]
