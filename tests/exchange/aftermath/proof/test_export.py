"""A record is the same however many pieces it is written in."""

import json
from uuid import UUID, uuid4

from marketday.exchange.aftermath.proof import export
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.state.lookup import find_auction
from tests.harness.coroutines import run_on_database
from tests.harness.exchange import ok


def test_batches_lose_and_repeat_nothing(exchange, auction, grower, procurer, monkeypatch):
    for price in (5, 4, 3):
        for order_id in "abcde":
            ok(grower.ask(auction, price, 1, order_id))
    ok(procurer.bid(auction, 6, 9))
    exchange.finish(auction)

    async def exported(database):
        async with database.reading() as connection:
            found = await find_auction(connection, Caller("observer", "Sample", uuid4()), UUID(auction))
            return "".join([piece async for piece in export.export_record(database, *found)])

    monkeypatch.setattr(export, "_ROWS_AT_ONCE", 2)
    record = json.loads(run_on_database(exchange.data, exported))
    assert record == ok(exchange.operator.get(f"/auctions/{auction}/record"))
    assert (len(record["revisions"]), len(record["rounds"][0]["result"]["trades"])) == (6, 5)
