"""Trading goes on while things are killed, frozen and cut off at random. Afterwards the record must be whole.

FAULTS=200 FAULT_SEED=2 pytest -s tests/faults/test_random_faults.py
"""

import os
import random
import signal
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest

from tests.faults.clerks import Clerks
from tests.faults.cluster import Cluster, family_of, frozen, send_to_all
from tests.faults.crowd import Crowd
from tests.harness.processes import run_marketday, wait_until

FAULTS, SEED = int(os.environ.get("FAULTS", 10)), int(os.environ.get("FAULT_SEED", 1))


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster"), relayed=True) as cluster:
        yield cluster


def kill_api(cluster, which):
    cluster.apis[which].kill()
    cluster.start_api(which)


def stop_api(cluster, which):
    assert cluster.apis[which].stop() == 0
    cluster.start_api(which)


def kill_worker(cluster, which):
    send_to_all(family_of(cluster.workers[which].popen.pid), signal.SIGKILL)
    cluster.workers[which].kill()
    cluster.start_worker(which)


def kill_workers_in_mid_clearing(cluster, _):
    with cluster.holding("LOCK TABLE trades"):
        wait_until(cluster.someone_waits)
        for worker in cluster.workers:
            send_to_all(family_of(worker.popen.pid), signal.SIGKILL)
            worker.kill()
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(cluster.start_worker, (0, 1)))


def freeze_worker(cluster, which):
    with frozen(cluster.workers[which].popen.pid):
        time.sleep(6)  # Past the time after which it is taken for dead, so that it wakes to work that others did.


def kill_postgres(cluster, _):
    cluster.kill_postgres()
    cluster.start_postgres()


def cut_connections(cluster, _):
    cluster.cut_connections()


def lose_idle_connections(cluster, _):
    cluster.relay.lose(idle_seconds=0.5)


def fail_over_silently(cluster, _):
    cluster.relay.lose()


def turn_connections_read_only(cluster, _):
    def rounds_cleared():
        return len(cluster.exchange.sql("SELECT FROM events WHERE type = 'round.cleared'"))

    with cluster.demoted():
        before = rounds_cleared()
        wait_until(lambda: rounds_cleared() > before)


KINDS = [
    *(kill_api, stop_api, kill_worker, kill_workers_in_mid_clearing, freeze_worker, kill_postgres, cut_connections),
    *(lose_idle_connections, fail_over_silently, turn_connections_read_only),
]
NOTHING_MAY_BE = {
    "late": """SELECT FROM revisions v JOIN rounds r ON (r.auction_id, r.number) = (v.auction_id, v.round)
        WHERE v.placed_at > r.closed_at""",
    "cleared other than once": """SELECT FROM rounds r WHERE 1 <> (SELECT count(*) FROM events
        WHERE type = 'round.cleared' AND data->>'auction_id' = r.auction_id::text
            AND data->>'round' = r.number::text)""",
    "contracted other than once": """WITH t AS (SELECT t.auction_id, buy_order, sell_order, commodity_id, quantity
            FROM trades t JOIN rounds r ON (r.auction_id, r.number) = (t.auction_id, t.round) WHERE r.final),
        c AS (SELECT auction_id, buy_order, sell_order, commodity_id, quantity FROM contracts)
        (TABLE t EXCEPT ALL TABLE c) UNION ALL (TABLE c EXCEPT ALL TABLE t)""",
    "numbered with a gap or twice": """SELECT FROM invoices GROUP BY series
        HAVING (min(sequence), max(sequence), count(DISTINCT sequence)) <> (1, count(*), count(*))""",
}


def check_accounts(operator, clerks, market):
    papers = operator.items("/invoices", limit=1000)
    delivered = [each for each in operator.items("/contracts", market_id=market, limit=1000) if each["delivered_at"]]
    assert {each["id"] for each in delivered} == clerks.delivered != set()
    for kind, goods in (("invoice", "purchase"), ("account_sale", "sale")):
        lines = [line for paper in papers if paper["kind"] == kind for line in paper["lines"] if line["kind"] == goods]
        assert sorted(line["contract_id"] for line in lines) == sorted(clerks.delivered)
    assert clerks.issued.items() <= {paper["number"]: paper["total"] for paper in papers}.items()

    payments = operator.items("/payments", limit=1000)
    assert sorted((each["id"], Decimal(each["amount"])) for each in payments) == sorted(clerks.paid.items()) != []
    owed = Counter()
    for each in papers:
        owed[each["trader_id"]] += Decimal(each["total"]) * (1 if each["direction"] == "in" else -1)
    for each in payments:
        owed[each["trader_id"]] -= Decimal(each["amount"]) * (1 if each["direction"] == "in" else -1)
    for trader_id, amount in owed.items():
        [outstanding] = operator.items(f"/traders/{trader_id}/outstanding")
        assert Decimal(outstanding["to_pay"]) - Decimal(outstanding["to_receive"]) == amount
    print(f"\nSURVIVED {len(delivered)} deliveries, {len(papers)} papers, {len(payments)} payments")


def test_nothing_is_lost_or_doubled(cluster, exchange, tmp_path):
    rng, crowd = random.Random(SEED), Crowd(cluster, SEED)
    clerks = Clerks(crowd)
    faults = [kind for _ in range(FAULTS) for kind in rng.sample(KINDS, len(KINDS))][:FAULTS]
    with ThreadPoolExecutor(16) as pool:
        try:
            trading, listening = crowd.start(pool)
            trading += clerks.start(pool)
            for fault in faults:
                taken = len(crowd.acknowledged)
                wait_until(lambda taken=taken: len(crowd.acknowledged) > taken + 5 or any(t.done() for t in trading))
                time.sleep(rng.random() / 2)
                fault(cluster, rng.randrange(2))
            crowd.stop_trading.set()
            for thread in trading:
                thread.result()
            wait_until(lambda: not exchange.sql("SELECT FROM auctions WHERE finished_at IS NULL"))
            clerks.catch_up()
            for market, client, heard in crowd.listeners:
                feed = client.events(market)
                wait_until(lambda heard=heard, feed=feed: len(heard) >= len(feed))
                assert heard == feed
        finally:
            crowd.stop_trading.set()
            crowd.stop_listening.set()
        for thread in listening:
            thread.result()

    auctions = [
        each["id"]
        for market in (crowd.sale, crowd.blend)
        for each in exchange.operator.items(f"/markets/{market}/auctions")
    ]
    booked = [order["id"] for auction in auctions for order in exchange.book(auction)["orders"]]
    assert sorted(booked) == sorted(order["book_id"] for order in crowd.acknowledged)
    assert {order["revision"] for order in crowd.acknowledged} == {1}
    assert {fault: len(exchange.sql(query)) for fault, query in NOTHING_MAY_BE.items()} == dict.fromkeys(
        NOTHING_MAY_BE, 0
    )
    check_accounts(exchange.operator, clerks, crowd.sale)
    for auction in auctions:
        (tmp_path / f"{auction}.json").write_bytes(exchange.operator.get(f"/auctions/{auction}/record").content)
    verified = run_marketday("verify", *tmp_path.glob("*.json"))
    assert verified.returncode == 0, verified.stderr

    [(rounds, later_rounds, contracts)] = exchange.sql(
        "SELECT count(*), count(*) FILTER (WHERE number > 1), (SELECT count(*) FROM contracts) FROM rounds"
    )
    assert later_rounds
    assert contracts
    either_or = {order["book_id"] for order in crowd.acknowledged if "alternatives" in order}
    assert either_or & {
        str(order) for row in exchange.sql("SELECT buy_order, sell_order FROM contracts") for order in row
    }
    print(f"SURVIVED {dict(Counter(fault.__name__ for fault in faults))}: {len(auctions)} auctions, {rounds} rounds,")
    print(f"SURVIVED {len(booked)} orders taken, {len(crowd.refused)} refused, {contracts} contracts")
