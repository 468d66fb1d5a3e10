"""How soon a round's result is out when its worker dies or freezes while publishing, with the market locked."""

import signal
import tempfile
import time
from pathlib import Path

from benchmarks.measure import report
from tests.faults.cluster import Cluster, family_of, send_to_all
from tests.harness.exchange import Exchange, ok
from tests.harness.processes import wait_until


def _seconds_to_take_over(cluster: Cluster, blow: signal.Signals) -> float:
    exchange, victim = cluster.exchange, family_of(cluster.workers[0].popen.pid)
    auction = exchange.auction(exchange.market())
    cluster.workers[1].stop()
    with cluster.holding("LOCK TABLE fills"):
        ok(exchange.operator.post(f"/auctions/{auction}/close"))
        wait_until(cluster.someone_waits)
        cluster.start_worker(1)
        send_to_all(victim, blow)
        started = time.perf_counter()
    exchange.wait_for(auction)
    seconds = time.perf_counter() - started
    send_to_all(victim, signal.SIGKILL)
    cluster.workers[0].kill()
    cluster.start_worker(0)
    return seconds


def run(_: Exchange) -> list[bool]:
    with tempfile.TemporaryDirectory() as data, Cluster(Path(data)) as cluster:
        return [
            report(f"takeover from a {state} worker (s)", _seconds_to_take_over(cluster, blow), at_most=10)
            for state, blow in (("killed", signal.SIGKILL), ("frozen", signal.SIGSTOP))
        ]
