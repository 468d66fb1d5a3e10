"""The requests behind the home page and the order form, after ten past auctions and after 10,000."""

import statistics
import tempfile
import time
from pathlib import Path

from benchmarks.measure import report
from tests.harness.exchange import Client, Exchange, ok
from tests.harness.processes import serve

# Real clearings would take an hour, so the rest of the past is copies of one real auction's rows.
_COPIES = {
    "auctions": ("id = $1", "'id', copy, 'number', n"),
    "rounds": ("auction_id = $1", "'auction_id', copy"),
    "orders": ("auction_id = $1", "'auction_id', copy"),
    "positions": ("auction_id = $1", "'auction_id', copy"),
    "fills": ("auction_id = $1", "'auction_id', copy"),
    "trades": ("auction_id = $1", "'auction_id', copy"),
    "prices": ("auction_id = $1", "'auction_id', copy"),
    "contracts": ("auction_id = $1", "'auction_id', copy, 'id', gen_random_uuid(), 'number', n"),
    "events": ("data->>'auction_id' = $1::uuid::text", "'seq', -n * 1000 - seq"),
}


def _add_past(exchange: Exchange, auction: str, copies: int) -> None:
    for table, (rows, changes) in _COPIES.items():
        exchange.sql(
            f"INSERT INTO {table} SELECT (jsonb_populate_record(t, jsonb_build_object({changes}))).* FROM {table} t, "
            f"generate_series(-{copies}, -1) n, CAST(md5(n::text) AS uuid) copy WHERE {rows}",
            auction,
        )
    exchange.sql("ANALYZE")


def _seconds(trader: Client, paths: list[str]) -> float:
    started = time.perf_counter()
    for path in paths:
        ok(trader.get(path))
    return time.perf_counter() - started


def _with_past(exchange: Exchange, auctions: int) -> tuple[Client, dict[str, list[str]]]:
    """A trader in a market with so many past auctions, and the requests of each page."""
    market = exchange.market()
    grower, procurer = exchange.member(market), exchange.member(market)
    for _ in range(10):
        last = exchange.auction(market)
        ok(grower.ask(last, 4, 10))
        ok(procurer.bid(last, 5, 10))
        exchange.finish(last)
    auction = exchange.auction(market)
    recent = f"/markets/{market}/auctions?status=ended&limit=5"
    announcements = f"/markets/{market}/events?type=market.announcement&newest_first=true&limit=3"
    own = f"/auctions/{auction}/orders"
    pages = {
        "home page": [
            "/me",
            "/markets",
            "/auctions",
            own,
            f"/markets/{market}/events?type=order.placed&newest_first=true&limit=100",
            f"/auctions/{last}",
            f"/auctions/{last}/rounds/1/result",
            "/contracts?limit=5",
        ],
        "order form": [
            f"/auctions/{auction}",
            f"/markets/{market}",
            own,
            recent,
            f"/auctions/{last}/rounds",
            announcements,
        ],
    }
    _add_past(exchange, last, auctions - 10)
    return grower, pages


def run(exchange: Exchange) -> list[bool]:
    """Two exchanges take turns, so that a change in the machine's speed falls on both."""
    met = []
    with tempfile.TemporaryDirectory() as data, serve(data) as server:
        young, old = _with_past(Exchange(server, Path(data)), 10), _with_past(exchange, 10_000)
        for page in young[1]:
            turns = [[_seconds(trader, pages[page]) for trader, pages in (young, old)] for _ in range(40)]
            before, after = map(statistics.median, zip(*turns, strict=True))
            met.append(report(f"{page}: times as long after 10,000 auctions", after / before, at_most=2))
    return met
