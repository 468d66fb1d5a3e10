"""Health checks, metrics and logs."""

import json
import re

import pytest
from sqlalchemy import text

from marketday.exchange.running.health import read_health
from tests.harness.coroutines import run_on_database
from tests.harness.exchange import Client, ok, refusal
from tests.harness.processes import wait_until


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
    assert re.search(r'^marketday_auctions{status="open"} [1-9]', metrics, re.MULTILINE)
    assert "my-private-name" not in metrics


@pytest.mark.parametrize(
    "change",
    [
        "status = 'scheduled', due_at = now() - interval '1 day'",
        "status = 'clearing', closes_at = now() - interval '1 day'",
    ],
)
def test_round_that_waits_for_a_worker_is_overdue(exchange, auction, change):
    async def overdue_seconds(database):
        async with database.transaction() as connection:
            await connection.execute(text(f"UPDATE auctions SET {change} WHERE id = '{auction}'"))
            health = await read_health(connection)
            await connection.rollback()  # So the server's worker never sees it.
            return health.overdue_seconds

    assert run_on_database(exchange.data, overdue_seconds) == 86_400


def test_log_lines_are_json(exchange, auction):
    exchange.finish(auction)
    wait_until(lambda: auction in exchange.server.output)  # It is logged after the commit.
    entries = [json.loads(line) for line in exchange.server.output.splitlines() if auction in line]
    assert [(entry["level"], entry["event"]) for entry in entries] == [("info", "round cleared")]
