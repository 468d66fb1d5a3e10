"""`marketday.client`, over a connection that fails."""

import select
import socket
import subprocess
import sys
import threading
from contextlib import closing, suppress
from decimal import Decimal
from socketserver import BaseRequestHandler, ThreadingTCPServer

import pytest

from marketday.client import Client, NoAnswer, Refusal
from tests.harness.exchange import ok

ASK = {"side": "sell", "price": Decimal("4.20"), "quantity": 10}
GATEWAY_DOWN = b"HTTP/1.1 502 Bad Gateway\r\nContent-Length: 4\r\nConnection: close\r\n\r\nDown"


class Relay(ThreadingTCPServer):
    """Stands between a client and the test's server. Each of `spoilt` is sent in place of one answer."""

    daemon_threads = True

    def __init__(self, port):
        super().__init__(("127.0.0.1", 0), _Relaying)
        self.port, self.url = port, f"http://127.0.0.1:{self.server_address[1]}"
        self.spoilt, self.callers, self.severed = [], [], []

    def cut(self):
        self.severed = list(self.callers)  # A heartbeat still on its way to one of these must not use up `spoilt`.
        for caller in self.callers:
            with suppress(OSError):
                caller.shutdown(socket.SHUT_RDWR)


class _Relaying(BaseRequestHandler):
    def handle(self):
        relay, caller = self.server, self.request
        relay.callers.append(caller)
        with socket.create_connection(("127.0.0.1", relay.port)) as server, suppress(OSError):
            while data := (source := select.select([caller, server], [], [])[0][0]).recv(65536):
                if source is server and relay.spoilt and caller not in relay.severed:
                    caller.sendall(relay.spoilt.pop(0))
                    return
                (caller if source is server else server).sendall(data)


@pytest.fixture
def relay(exchange):
    with Relay(int(exchange.url.rpartition(":")[2])) as relay:
        threading.Thread(target=relay.serve_forever, args=[0.02]).start()
        yield relay
        relay.shutdown()
        relay.cut()


@pytest.fixture
def client(relay, grower):
    with Client(relay.url, grower.key) as client:
        yield client


def test_client_trades_in_exact_numbers(exchange, market, auction, client, procurer):
    assert [each.id for each in client.auctions()] == [client.auction(auction).id]
    assert [each.name for each in client.markets()] == [client.market(market).name]
    placed = client.put_order(auction, "lot #1? 50%", ASK, if_revision=0)
    assert (placed.id, placed.price) == ("lot #1? 50%", Decimal("4.2"))
    client.put_orders(auction, {f"dear {n}": ASK | {"price": 9} for n in range(3)})
    assert [order["id"] for order in client.items(f"/auctions/{auction}/orders", limit=3)][-1] == "dear 2"
    client.put_orders(auction, {}, withdraw=["dear 0", "dear 1"])
    assert client.withdraw_order(auction, "dear 2", if_revision=1).status == "withdrawn"
    ok(procurer.bid(auction, "4.2", 7))
    exchange.finish(auction)
    assert [(fill.order, fill.amount) for fill in client.result(auction).fills] == [(placed.id, Decimal("29.4"))]
    assert [contract.buyer_name for contract in client.contracts(auction_id=auction)] == [procurer.name]


def test_refusal_has_its_code_and_field(auction, client):
    with pytest.raises(Refusal, match=r"off_tick at price: 4\.255"):
        client.put_order(auction, "lot", ASK | {"price": "4.255"})
    client.put_order(auction, "lot", ASK)
    for revision in (0, 2):
        with pytest.raises(Refusal) as refused:
            client.put_order(auction, "lot", ASK | {"price": 5}, if_revision=revision)
        assert (refused.value.status, refused.value.code) == (412, "revision_changed")


def test_order_whose_answer_is_lost_is_sent_again_and_placed_once(auction, relay, client):
    sends = (
        lambda: client.put_order(auction, "one", ASK, if_revision=0),
        lambda: client.put_order(auction, "one", ASK | {"price": 5}, if_revision=1),
        lambda: client.put_orders(auction, {"two": ASK}),
    )
    for send in sends:
        relay.spoilt = [b"", GATEWAY_DOWN]
        send()
        assert relay.spoilt == []
    assert [(order.id, order.revision) for order in client.orders(auction)] == [("one", 2), ("two", 1)]


@pytest.mark.parametrize("answer", [b"", GATEWAY_DOWN], ids=["lost", "gateway down"])
def test_request_that_may_have_made_something_is_not_sent_again(relay, client, grower, answer):
    relay.spoilt = [answer]
    with pytest.raises(NoAnswer):
        client.request("POST", f"/traders/{grower.id}/keys", {"name": "Once"})
    assert [key["name"] for key in grower.items(f"/traders/{grower.id}/keys")].count("Once") == 1


def test_client_gives_up_in_the_end(relay, market, grower):
    relay.spoilt = [b""] * 1000
    with Client(relay.url, grower.key, retry_seconds=0.3) as client:
        with pytest.raises(NoAnswer):
            client.markets()
        with pytest.raises(NoAnswer):
            next(client.stream(market))


def test_stream_resumes_by_itself_with_no_gap_or_repeat(market, auction, relay, client, grower):
    heard = []
    with closing(client.stream(market)) as stream:
        for number in range(3):
            relay.cut()
            relay.spoilt = [GATEWAY_DOWN]
            ok(grower.ask(auction, 4, 1, f"lot {number}"))
            for event in stream:
                heard.append(event.seq)
                if event.type == "order.placed":
                    break
    assert heard == [event["seq"] for event in grower.events(market)]
    assert len(relay.callers) == 6


def test_stream_of_a_revoked_key_ends_with_the_refusal(market, client, grower):
    stream = client.stream(market)
    next(stream)
    ok(grower.delete(f"/keys/{grower.items(f'/traders/{grower.id}/keys')[0]['id']}"))
    with pytest.raises(Refusal, match="invalid_key"):
        list(stream)


def test_client_loads_nothing_of_the_server():
    script = "import sys, marketday.client; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert {name.split(".")[1] for name in loaded if name.startswith("marketday.")} == {"client"}
    assert not {"fastapi", "sqlalchemy", "numpy"} & set(loaded)
