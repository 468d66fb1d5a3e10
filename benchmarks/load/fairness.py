"""How long a single order waits while one other member floods two API processes, with many keys."""

import asyncio
import itertools
import json
import multiprocessing
import statistics
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

import uvloop

from benchmarks.measure import report
from tests.harness.exchange import Client, Exchange, ok
from tests.harness.processes import serve

KEYS = 8
FLOOD_SECONDS = 5
MOST_REQUESTS_EACH = 2_000
_routes: list[str] = []
_ASK = {"side": "sell", "price": "9", "quantity": "1"}
_LONG_SCHEDULE = [{"price": 10 + n, "quantity": n + 1} for n in range(200)]


class Flood(NamedTuple):
    connections: int
    request: Callable[[int], tuple[str, str, str]]
    """From a number that is used once: the method, the path below the auction, and the body."""
    rules: dict[str, Any] | None = None
    standing_orders: int = 0
    quotes_freight: bool = False


def _batch(number: int) -> tuple[str, str, str]:
    orders = [_ASK | {"id": f"{number % 60}-{n}", "quantity": number + 1} for n in range(1000)]
    return "POST", "orders", json.dumps({"orders": orders})


def _long_schedules(number: int) -> tuple[str, str, str]:
    schedule = [{"price": 1 + number % 7, "quantity": 1}, *_LONG_SCHEDULE[1:]]
    orders = [{"id": str(n), "side": "sell", "schedule": schedule} for n in range(155)]
    return "POST", "orders", json.dumps({"orders": orders})


def _file(rows: int) -> Callable[[int], tuple[str, str, str]]:
    lines = "".join(f"{n},sell,9,Q\n" for n in range(rows))
    return lambda number: ("POST", "orders/import", "id,side,price,quantity\n" + lines.replace("Q", str(number + 1)))


def _late_bid(number: int) -> tuple[str, str, str]:
    times = {"expires_at": "2099-02-01T00:00Z", "due_at": "2099-02-01T00:00Z"}
    return "PUT", f"orders/{number}", json.dumps(_ASK | {"side": "buy"} | times)


def _quotes(number: int) -> tuple[str, str, str]:
    return (
        "POST",
        "quotes/import",
        "sell_order,buy_order,cost\n" + "".join(f"{each},{number + 1}\n" for each in _routes),
    )


def _list_routes(member: Client, auction: str) -> list[str]:
    """300 lots to 300 bids."""
    book_ids = []
    for side, price in (("sell", 9), ("buy", 2)):
        terms = {"side": side, "schedule": [{"price": price, "quantity": 1}], "location": {"lat": 45, "lon": 1}}
        orders = [terms | {"id": f"{side}{n}"} for n in range(300)]
        placed = ok(member.post(f"/auctions/{auction}/orders", json={"orders": orders}))["items"]
        book_ids.append([order["book_id"] for order in placed])
    return [f"{lot},{bid}" for lot, bid in itertools.product(*book_ids)]


FLOODS = {
    "batches of 1,000": Flood(150, _batch),
    "single orders": Flood(256, lambda number: ("PUT", f"orders/{number}", json.dumps(_ASK))),
    "files of 1,000 rows": Flood(16, _file(1_000)),
    "files of 90,000 rows": Flood(2, _file(90_000)),
    "1 MB of blend schedules": Flood(16, _long_schedules, {"format": "blend"}),
    "files of 90,000 freight quotes": Flood(2, _quotes, {"format": "blend"}, quotes_freight=True),
    "bids against 50,000 own asks": Flood(
        16, lambda number: ("PUT", f"orders/{number}", json.dumps(_ASK | {"side": "buy", "price": "999"})), None, 50_000
    ),
    "bids against 5,000 own asks that do not fit": Flood(16, _late_bid, {"format": "perishable"}, 5_000),
    "pages of 1,000 orders": Flood(128, lambda _: ("GET", "orders?limit=1000", ""), None, 5_000),
}


def _flood(name: str, urls: list[str], auction: str, keys: list[str], routes: list[str]) -> Counter[int]:
    """In a process of its own. Gives the statuses of the answers."""
    _routes[:] = routes
    flood, numbers, statuses = FLOODS[name], itertools.count(), Counter[int]()

    async def send(url: str, key: str, until: float) -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", int(url.rpartition(":")[2]))
        for _ in range(MOST_REQUESTS_EACH):
            method, path, body = flood.request(next(numbers))
            head = f"{method} /api/v1/auctions/{auction}/{path} HTTP/1.1\r\nHost: localhost\r\n"
            head += f"Authorization: Bearer {key}\r\nContent-Type: application/json\r\nContent-Length: {len(body)}\r\n"
            writer.write(f"{head}\r\n{body}".encode())
            answer = await reader.readuntil(b"\r\n\r\n")
            await reader.readexactly(int(answer.partition(b"content-length: ")[2].partition(b"\r")[0]))
            statuses[int(answer[9:12])] += 1
            if time.monotonic() > until:
                break
        writer.close()

    async def from_every_connection() -> None:
        until = time.monotonic() + FLOOD_SECONDS
        await asyncio.gather(*(send(urls[n % 2], keys[n % KEYS], until) for n in range(flood.connections)))

    uvloop.run(from_every_connection())
    return statuses


def _longest_wait(exchange: Exchange, urls: list[str], name: str, pool: ProcessPoolExecutor) -> bool:
    flood = FLOODS[name]
    market = exchange.market(flood.rules)
    auction, member, rival = exchange.auction(market, seconds=3600), exchange.member(market), exchange.member(market)
    keys = [ok(exchange.operator.post(f"/traders/{member.id}/keys", json={}))["key"] for _ in range(KEYS)]
    format_name = (flood.rules or {}).get("format")
    expiry = {"expires_at": "2099-01-01T00:00Z"} if format_name == "perishable" else {}
    for first in range(0, flood.standing_orders, 1000):
        asks = [_ASK | expiry | {"id": f"standing-{n}"} for n in range(first, first + 1000)]
        ok(member.post(f"/auctions/{auction}/orders", json={"orders": asks}))
    routes = _list_routes(member, auction) if flood.quotes_freight else []
    flooding, waits = pool.submit(_flood, name, urls, auction, keys, routes), list[float]()
    for number, client in enumerate(itertools.cycle([Client(url, rival.key) for url in urls])):
        bid = {"price": 1, "quantity": number + 1}
        started = time.perf_counter()
        ok(
            client.send_order(
                auction, "bid", {"side": "buy"} | ({"schedule": [bid]} if format_name == "blend" else bid | expiry)
            )
        )
        waits.append(time.perf_counter() - started)
        if flooding.done():
            break
        time.sleep(0.2)
    print(f"{name}: answered {dict(flooding.result())}")
    report(f"  the median wait of the rival's {len(waits)} orders (s)", statistics.median(waits))
    return report("  the rival's longest wait (s)", max(waits), at_most=0.5)


def run(exchange: Exchange) -> list[bool]:
    with (
        serve(exchange.data, "--no-worker") as second,
        ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool,
    ):
        return [_longest_wait(exchange, [exchange.url, second.url], name, pool) for name in FLOODS]
