"""The server's own limits, each met as the input arrives. Those of a format are tested with the format."""

import socket
from contextlib import ExitStack

import httpx
import psutil
import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from tests.harness.clock import install_clock
from tests.harness.exchange import Exchange, ok, read_until, refusal
from tests.harness.processes import serve, wait_until


@pytest.fixture(scope="module")
def exchange(tmp_path_factory):
    data = tmp_path_factory.mktemp("limits")
    install_clock(data)
    with serve(data, "--no-worker", max_streams=3, max_streams_per_caller=2) as server:
        yield Exchange(server, data)


def open_streams(exchange):
    metrics = exchange.operator.get(f"{exchange.url}/metrics").text
    return float(metrics.partition("\nmarketday_open_streams ")[2].split()[0])


def test_nesting_is_limited_but_brackets_in_text_are_text(exchange):
    def name_is(json):
        return exchange.operator.post(
            "/traders", content=f'{{"name": {json}}}', headers={"Content-Type": "application/json"}
        )

    assert refusal(name_is("[" * 15 + "]" * 15))[1] == "invalid_value"
    assert refusal(name_is("[" * 16 + "]" * 16))[1] == "invalid_json"
    assert ok(name_is('"\\"' + "[" * 40 + '"'))["name"] == '"' + "[" * 40


def test_headers_are_limited_for_each_request_of_a_connection(exchange):
    def status_with(kilobytes):
        return exchange.operator.get("/me", headers={"X-Padding": "x" * kilobytes * 1024}).status_code

    assert [status_with(kilobytes) for kilobytes in (63, 63, 64, 1)] == [200, 200, 400, 200]


def test_body_that_does_not_say_its_size_is_cut_off_at_the_limit(exchange):
    chunks = (b" " * 2**16 for _ in range(17))
    answer = exchange.operator.post("/traders", content=chunks, headers={"Content-Type": "application/json"})
    assert refusal(answer)[:2] == (413, "body_too_large")


def test_streams_are_limited_for_a_caller_and_in_all(exchange, market, grower, procurer):
    with ExitStack() as streams:
        for caller, allowed in ((grower, 2), (procurer, 1)):
            for _ in range(allowed):
                streams.enter_context(caller.open_stream(market))
            with pytest.raises(InvalidStatus, match="429"):
                streams.enter_context(caller.open_stream(market))
    wait_until(lambda: open_streams(exchange) == 0)
    with grower.open_stream(market) as stream:
        read_until(stream, "heartbeat")
        stream.send("x" * 5000)
        with pytest.raises(ConnectionClosed, match="1009"):
            stream.recv(10)


def test_client_that_stops_reading_is_dropped_and_its_backlog_is_never_held(exchange, market, grower):
    ok(exchange.operator.post(f"/markets/{market}/announcements", json={"text": "x" * 2000}))
    exchange.sql(  # Some 80 MB of log, far more than the sockets can hold between them.
        "WITH head AS (UPDATE markets SET last_seq = last_seq + 40000 WHERE id = $1 RETURNING last_seq) "
        "INSERT INTO events SELECT (jsonb_populate_record(e, jsonb_build_object('seq', last_seq - n))).* "
        "FROM events e, head, generate_series(0, 39999) n WHERE market_id = $1 AND seq = last_seq - 40000",
        market,
    )
    server = psutil.Process(exchange.server.popen.pid)
    memory = [server.memory_info().rss]

    def dropped():
        memory.append(server.memory_info().rss)
        return open_streams(exchange) == 0

    with socket.create_connection(("127.0.0.1", httpx.URL(exchange.url).port)) as deaf:
        deaf.sendall(
            f"GET /api/v1/markets/{market}/stream HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer {grower.key}\r\n"
            "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"
            "Sec-WebSocket-Key: c2l4dGVlbiBieXRlcyBvaw==\r\n\r\n".encode()
        )
        assert deaf.recv(12) == b"HTTP/1.1 101"
        wait_until(dropped)
        wait_until(lambda: deaf.getsockname() not in [each.raddr for each in server.net_connections("tcp")])
    assert max(memory) - memory[0] < 40 * 2**20


def test_full_book_refuses_a_new_order_but_takes_an_amendment(exchange):
    market = exchange.market({"format": "blend"})
    auction, buyer = exchange.auction(market), exchange.member(market)
    terms = {"side": "buy", "schedule": [{"price": 5, "quantity": 1}]}
    ok(buyer.post(f"/auctions/{auction}/orders", json={"orders": [terms | {"id": str(n)} for n in range(400)]}))
    assert refusal(buyer.send_order(auction, "one more", terms)) == (422, "book_full", "side")
    ok(buyer.send_order(auction, "0", terms | {"schedule": [{"price": 6, "quantity": 1}]}))
    long_schedule = [{"price": 900 - n, "quantity": n + 1} for n in range(201)]
    assert refusal(buyer.send_order(auction, "0", terms | {"schedule": long_schedule}))[::2] == (422, "schedule")


def test_revisions_of_one_order_are_limited(exchange, auction, grower):
    book_id = ok(grower.ask(auction, 4, 1))["book_id"]
    exchange.sql("UPDATE orders SET revision = 10000 WHERE book_id = $1", book_id)
    assert refusal(grower.ask(auction, 5, 1))[:2] == (409, "too_many_revisions")
    ok(grower.delete(f"/auctions/{auction}/orders/ask"))


def test_large_file_may_not_hold_the_market_up_at_a_deadline(exchange, clock, market, auction, grower):
    def import_rows(count):
        return grower.post(
            f"/auctions/{auction}/orders/import?dry_run=true", content="side,price,quantity\n" + "sell,4,1\n" * count
        )

    ok(import_rows(2_001))
    exchange.auction(market, seconds=125)
    clock.advance(seconds=100)
    assert refusal(import_rows(25_000))[:2] == (409, "too_close_to_deadline")
    ok(import_rows(2_000))


def test_large_file_of_members_may_not_hold_the_market_up_either(exchange, clock, market):
    names = [f"Sample Holding n{number}" for number in range(15_000)]
    ok(exchange.operator.post("/traders/import", content="\n".join(["name", *names])))
    exchange.auction(market, seconds=115)
    clock.advance(seconds=100)
    content = "\n".join(["trader,sides", *(f"{name},sell" for name in names)])
    answer = exchange.operator.post(f"/markets/{market}/members/import", content=content)
    assert refusal(answer)[:2] == (409, "too_close_to_deadline")
