"""Webhooks when their worker is away, dies, or is told to send none."""

from tests.harness.exchange import Exchange, ok
from tests.harness.outside import Receiver, settle
from tests.harness.processes import Process, serve

SETTINGS = {"send_webhooks": True, "webhook_allowed_networks": "127.0.0.1/32"}


def test_deliveries_wait_for_a_worker_and_outlive_one_that_is_killed_or_sends_none(tmp_path):
    with Receiver() as receiver, serve(tmp_path, "--no-worker", **SETTINGS) as server:
        exchange = Exchange(server, tmp_path)
        ok(exchange.operator.post("/webhooks", json={"url": receiver.url, "event_types": ["market.created"]}))
        markets = [exchange.market(), exchange.market()]
        receiver.answering.clear()
        with Process("worker", "--data", tmp_path, **SETTINGS) as doomed:
            [cut_short] = receiver.wait_for()
            doomed.kill()
        receiver.answering.set()
        with Process("worker", "--data", tmp_path, send_webhooks=False):
            settle(exchange)
        assert len(receiver.requests) == 1
        with Process("worker", "--data", tmp_path, **SETTINGS):
            _, *sent = receiver.wait_for(3)
    assert {request.json["market_id"] for request in sent} == set(markets)
    assert cut_short.headers["webhook-id"] in [request.headers["webhook-id"] for request in sent]
