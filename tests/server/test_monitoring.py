"""Health checks, metrics and logs."""

import json

from tests.harness.exchange import Client, ok, refusal


def test_health_checks_need_no_sign_in(exchange):
    assert [ok(Client(exchange.url).get(f"{exchange.url}/{name}")) for name in ("healthz", "readyz")] == [
        {"status": "ok"}
    ] * 2


def test_metrics_are_for_staff_and_name_no_order(exchange, auction, grower):
    ok(grower.ask(auction, 4, 1, "my-private-name"))
    url = f"{exchange.url}/metrics"
    assert [refusal(client.get(url))[0] for client in (Client(exchange.url), grower)] == [401, 403]
    metrics = exchange.operator.get(url).text
    assert 'marketday_request_seconds_count{operation="put_order",status="201"}' in metrics
    assert 'marketday_auctions{status="open"} 0' not in metrics
    assert "my-private-name" not in metrics


def test_log_lines_are_json(exchange, auction):
    exchange.finish(auction)
    entries = [json.loads(line) for line in exchange.server.output.splitlines() if auction in line]
    assert [(entry["level"], entry["event"]) for entry in entries] == [("info", "round cleared")]
