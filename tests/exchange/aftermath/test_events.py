"""The log, its feed and its stream."""

import hashlib
import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import datetime

import asyncpg
import pytest
from websockets.exceptions import ConnectionClosed

from tests.harness.exchange import ok, read_until


def test_stream_resumes_with_no_gap_or_repeat_while_orders_pour_in(exchange, market, auction, grower):
    def trade():
        with ThreadPoolExecutor(8) as senders:
            list(senders.map(lambda number: ok(grower.ask(auction, 4, 1, f"a{number}")), range(200)))
        exchange.finish(auction)

    heard = []
    with ThreadPoolExecutor(1) as pool:
        trading = pool.submit(trade)
        while not heard or heard[-1]["type"] != "auction.ended":
            with exchange.operator.open_stream(market, heard[-1]["seq"] if heard else 0, max_queue=None) as stream:
                for _ in range(17):
                    if "seq" in (event := json.loads(stream.recv(60))):
                        heard.append(event)
                    if event["type"] == "auction.ended":
                        break
        trading.result()
    assert [event["seq"] for event in heard] == list(range(1, len(heard) + 1))
    assert [event["type"] for event in heard].count("order.placed") == 200
    assert heard == exchange.operator.events(market)


def test_feed_pages(exchange, market, auction):
    page = ok(exchange.operator.get(f"/markets/{market}/events?limit=2"))
    assert [event["type"] for event in page["items"]] == ["market.created", "auction.scheduled"]
    assert [event["type"] for event in exchange.operator.events(market, page["next"])] == ["round.opened"]


def test_stream_misses_nothing_when_the_listening_connection_is_cut(exchange, market, grower):
    with grower.open_stream(market) as stream:
        read_until(stream, "heartbeat")
        listeners = "SELECT pid FROM pg_stat_activity WHERE query = 'SELECT 1' OR query LIKE 'LISTEN \"marketday\"%'"
        assert exchange.sql(f"SELECT pg_terminate_backend(pid) FROM ({listeners}) listeners")
        exchange.auction(market)
        assert [event["type"] for event in read_until(stream, "round.opened")] == ["auction.scheduled", "round.opened"]


def test_stream_ends_when_its_member_is_removed(exchange, market, grower):
    with grower.open_stream(market) as stream:
        read_until(stream, "heartbeat")
        ok(exchange.operator.delete(f"/markets/{market}/members/{grower.id}"))
        with pytest.raises(ConnectionClosed, match="not_found"):
            read_until(stream, "never")


def test_each_event_is_chained_to_the_one_before(exchange, market, auction):
    previous = b""
    events = exchange.operator.events(market)
    for event in events:
        at = datetime.fromisoformat(event["at"]).isoformat(timespec="microseconds")
        parts = [market, event["seq"], event["type"], at, event["data"], "public", None, event["actor"]]
        previous = hashlib.sha256(previous + json.dumps(parts, sort_keys=True, separators=(",", ":")).encode()).digest()
    assert previous.hex() == events[2]["hash"]


@pytest.mark.parametrize(
    "statement", ["UPDATE events SET type = ''", "DELETE FROM events", "TRUNCATE events", "DELETE FROM revisions"]
)
def test_database_refuses_to_rewrite_the_record(exchange, statement):
    with pytest.raises(asyncpg.RaiseError, match="append-only"):
        exchange.sql(statement)


def test_streams_that_wake_together_each_get_just_their_own_feed(exchange):
    market = exchange.market(disclosure="public")
    auction, members = exchange.auction(market), [exchange.member(market) for _ in range(6)]
    readers = [*members, exchange.trader(), exchange.operator]
    with ExitStack() as stack:
        streams = [stack.enter_context(reader.open_stream(market, max_queue=None)) for reader in readers]
        pasts = [read_until(stream, "heartbeat") for stream in streams]
        for number, member in enumerate(members[1:]):
            ok((member.bid if number % 2 else member.ask)(auction, 4, number + 1))
        exchange.finish(auction)
        for reader, past, stream in zip(readers, pasts, streams, strict=True):
            assert past + read_until(stream, "auction.ended") == reader.events(market)
