"""Single orders at 64 connections, against an empty handler under the same client."""

import asyncio
import json
import os
import random
import statistics
import sys
import time
from pathlib import Path

import uvloop

from benchmarks.load.filling import fill_round, random_terms
from benchmarks.measure import report
from tests.harness.exchange import Client, Exchange
from tests.harness.processes import Process

CONNECTIONS = 64
SPELLS = 8
SPELL_SECONDS = 1
MOST_REQUESTS_EACH = 5_000


async def _send_for_a_while(url: str, auction: str, key: str, number: int, until: float) -> list[float]:
    """A bare HTTP/1.1 client, so that the server and not the client sets the pace."""
    reader, writer = await asyncio.open_connection("127.0.0.1", int(url.rpartition(":")[2]))
    rng, waits = random.Random(number), list[float]()
    bodies = [json.dumps(random_terms(rng, number)) for _ in range(50)]
    headers = f"Host: localhost\r\nAuthorization: Bearer {key}\r\nContent-Type: application/json\r\n"
    while (started := time.perf_counter()) < until and len(waits) < MOST_REQUESTS_EACH:
        body, path = bodies[len(waits) % 50], f"/api/v1/auctions/{auction}/orders/{started}"
        writer.write(f"PUT {path} HTTP/1.1\r\n{headers}Content-Length: {len(body)}\r\n\r\n{body}".encode())
        head = await reader.readuntil(b"\r\n\r\n")
        answer = await reader.readexactly(int(head.partition(b"content-length: ")[2].partition(b"\r")[0]))
        assert head.startswith(b"HTTP/1.1 20"), answer
        waits.append(time.perf_counter() - started)
    writer.close()
    return waits


def _compare(name: str, urls: tuple[str, str], auction: str, traders: list[Client]) -> bool:
    """The two servers take turns, so that a change in the machine's speed falls on both."""

    async def send(url: str) -> list[float]:
        until = time.perf_counter() + SPELL_SECONDS
        lanes = (_send_for_a_while(url, auction, trader.key, number, until) for number, trader in enumerate(traders))
        return [wait for waits in await asyncio.gather(*lanes) for wait in waits]

    waits, seconds = {url: list[float]() for url in urls}, dict.fromkeys(urls, 0.0)
    for url in urls:
        uvloop.run(send(url))  # To warm up.
    for url in urls * SPELLS:
        started = time.perf_counter()
        waits[url] += uvloop.run(send(url))
        seconds[url] += time.perf_counter() - started
    yardstick, rate = (len(waits[url]) / seconds[url] for url in urls)
    for label, url, figure in zip(("empty handler", name), urls, (yardstick, rate), strict=True):
        centiles = statistics.quantiles(waits[url], n=100)
        report(f"{label}: requests a second (p50 {centiles[49] * 1e3:.0f} ms, p99 {centiles[98] * 1e3:.0f} ms)", figure)
    return report("  per cent of the empty handler", 100 * rate / yardstick, at_least=35)


def run(exchange: Exchange) -> list[bool]:
    os.environ["PYTHONPATH"] = os.pathsep.join([str(Path(__file__).parents[2]), *sys.path])
    met = []
    with Process(command=[sys.executable, "-m", "benchmarks.load.empty"]) as empty:
        for name, waiting, terms in (
            ("empty round", 0, {}),
            ("100,000 in", 100_000, {}),
            ("on credit", 0, {"credit_limit": 10**9}),
        ):
            market = exchange.market()
            auction, traders = exchange.auction(market), [exchange.member(market, **terms) for _ in range(CONNECTIONS)]
            if waiting:
                fill_round(exchange, auction, traders, waiting)
            met.append(_compare(name, (empty.url, exchange.url), auction, traders))
    return met
