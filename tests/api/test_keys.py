"""Read-only keys, and each key's rate limit."""

import uuid
from collections import defaultdict
from contextlib import suppress

import pytest
from fastapi.routing import APIRoute

import marketday.client
from marketday.api.access import needs_caller
from marketday.api.fair_use import Rates
from marketday.api.routes import all_routers
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.refusals import Throttled
from tests.harness.coroutines import run_coroutine
from tests.harness.exchange import Client, Exchange, ok, read_until, refusal
from tests.harness.processes import serve


def test_read_only_key_sees_what_its_trader_does(exchange, market, auction, grower):
    issued = ok(grower.post(f"/traders/{grower.id}/keys", json={"read_only": True}))
    reader, placed = Client(exchange.url, issued["key"]), ok(grower.ask(auction, 4, 10))
    assert reader.orders(auction) == [placed]
    assert [key["read_only"] for key in reader.items(f"/traders/{grower.id}/keys")] == [True, False]
    with reader.open_stream(market) as stream:
        assert read_until(stream, "order.placed")[-1]["data"]["book_id"] == placed["book_id"]


@pytest.mark.parametrize("role", ["trader", "operator"])
def test_read_only_key_is_refused_by_every_route_that_changes_something(exchange, grower, role):
    path, more = (f"/traders/{grower.id}/keys", {}) if role == "trader" else ("/keys", {"role": role})
    reader = Client(exchange.url, ok(exchange.operator.post(path, json={"read_only": True, **more}))["key"])
    routes = [route for router in all_routers() for route in router.routes if isinstance(route, APIRoute)]
    changing = [route for route in routes if "GET" not in route.methods and needs_caller(route.dependant)]
    assert "put_order" in [route.name for route in changing]
    for route in changing:
        answer = reader.request(*route.methods, route.path_format.format_map(defaultdict(uuid.uuid4)), json={})
        assert refusal(answer)[:2] == (403, "read_only_key"), route.name


def test_key_past_its_rate_waits_while_others_do_not(tmp_path):
    with serve(tmp_path, "--no-worker", key_requests_per_second=1) as server:
        exchange = Exchange(server, tmp_path)
        hasty, calm = exchange.trader(), exchange.trader()
        assert [hasty.get("/markets").status_code for _ in range(5)] == [200] * 5
        throttled = next(answer for _ in range(25) if not (answer := hasty.get("/markets")).is_success)
        assert refusal(throttled)[:2] == (429, "rate_limited")
        assert 1 <= int(throttled.headers["Retry-After"]) <= 5
        ok(calm.get("/markets"))
        with marketday.client.Client(server.url, hasty.key) as client:  # It waits, even with a POST.
            assert client.request("POST", f"/traders/{hasty.id}/keys", {"name": "Second"})["name"] == "Second"


@pytest.mark.parametrize(("per_second", "let_through"), [(0, 100), (2, 10)])
def test_rate_is_counted_over_five_seconds_and_zero_is_no_limit(per_second, let_through):
    rates, key, passed = Rates(per_second), Caller("observer", "Sample", uuid.uuid4()), 0
    with suppress(Throttled):
        while passed < 100:
            run_coroutine(rates.count(key))
            passed += 1
    assert passed == let_through
