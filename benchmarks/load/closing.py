"""From the close of a round to its result on a trader's stream."""

import time

from benchmarks.load.filling import fill_round
from benchmarks.measure import report
from tests.harness.exchange import Exchange, ok, read_until


def _seconds_to_publish(exchange: Exchange, orders: int) -> float:
    market = exchange.market()
    auction, traders = exchange.auction(market), [exchange.member(market) for _ in range(min(orders, 200))]
    fill_round(exchange, auction, traders, orders)
    with exchange.member(market).open_stream(market) as stream:
        read_until(stream, "heartbeat")
        started = time.perf_counter()
        ok(exchange.operator.post(f"/auctions/{auction}/close"))
        read_until(stream, "round.cleared")
        return time.perf_counter() - started


def run(exchange: Exchange) -> list[bool]:
    small, medium, large = (_seconds_to_publish(exchange, orders) for orders in (20, 10_000, 100_000))
    return [
        report("close to published, 20 orders (s)", small, at_most=1),
        report("close to published, 10,000 orders (s)", medium),
        report("close to published, 100,000 orders (s)", large, at_most=10),
        report("  times as long as 10,000", large / medium, at_most=12),
    ]
