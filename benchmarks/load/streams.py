"""2,000 connected traders, each waiting for their own result."""

import asyncio
import json
import time
from datetime import datetime

import psutil
import uvloop
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.load.filling import fill_round
from benchmarks.measure import report
from tests.harness.exchange import Client, Exchange

TRADERS = 2_000


async def _connect(trader: Client, market: str) -> ClientConnection:
    url = f"ws{trader.url.removeprefix('http')}/api/v1/markets/{market}/stream"
    stream = await connect(url, additional_headers={"Authorization": f"Bearer {trader.key}"}, proxy=None)
    while json.loads(await stream.recv())["type"] != "heartbeat":
        pass
    return stream


async def _time_of_result(stream: ClientConnection, trader: Client) -> float:
    while (event := json.loads(await stream.recv()))["type"] != "round.cleared":
        pass
    assert [fill["trader"] for fill in event["data"]["fills"]] == [trader.id]
    return time.time()


def run(exchange: Exchange) -> list[bool]:
    market, traders = exchange.market(), []
    for _ in range(TRADERS):
        traders.append(exchange.member(market))
        traders[-1].close()
    auction = exchange.auction(market, seconds=3600)
    fill_round(exchange, auction, traders, TRADERS)

    async def listen() -> tuple[float, float]:
        streams = [await _connect(trader, market) for trader in traders]
        waiting = asyncio.gather(*map(_time_of_result, streams, traders))
        await asyncio.to_thread(exchange.operator.post, f"/auctions/{auction}/close")
        last = max(await asyncio.wait_for(waiting, 120))
        return last, psutil.Process(exchange.server.popen.pid).memory_info().rss / 2**20

    last, megabytes = uvloop.run(listen())
    deadline = datetime.fromisoformat(exchange.state(auction)["closes_at"]).timestamp()
    return [
        report("2,000 streams: from the close until the last has its fill (s)", last - deadline, at_most=2),
        report("  memory of the API's process (MB)", megabytes, at_most=500),
    ]
