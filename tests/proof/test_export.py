"""A record is the same however many pieces it is written in."""

import asyncio
import json
from concurrent.futures import ThreadPoolExecutor
from uuid import UUID, uuid4

from marketday.db.connection import open_database
from marketday.db.embedded.server import embedded_postgres
from marketday.exchange.auctions.reading import find_auction
from marketday.exchange.callers import Caller
from marketday.exchange.proof import export
from tests.harness.exchange import ok


def test_batches_lose_and_repeat_nothing(exchange, auction, grower, procurer, monkeypatch):
    for price in (5, 4, 3):
        for order_id in "abcde":
            ok(grower.ask(auction, price, 1, order_id))
    ok(procurer.bid(auction, 6, 9))
    exchange.finish(auction)

    async def exported(url):
        async with open_database(url) as database, database.reading() as connection:
            found = await find_auction(connection, Caller("observer", "Sample", uuid4()), UUID(auction))
            return "".join([piece async for piece in export.export_record(database, *found)])

    monkeypatch.setattr(export, "_ROWS_AT_ONCE", 2)
    with embedded_postgres(exchange.data) as url, ThreadPoolExecutor(1) as thread:
        record = json.loads(thread.submit(asyncio.run, exported(url)).result())
    assert record == ok(exchange.operator.get(f"/auctions/{auction}/record"))
    assert (len(record["revisions"]), len(record["rounds"][0]["result"]["trades"])) == (6, 5)
