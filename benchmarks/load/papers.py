"""Papers for 1,000 traders and 20,000 contracts, and how long a single order waits meanwhile in the same process."""

import itertools
import multiprocessing
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

from benchmarks.load.filling import place_orders
from benchmarks.measure import report
from tests.harness.cash import HERBS, THROUGH_THE_OPERATOR, TOMATOES
from tests.harness.exchange import Client, Exchange, in_seconds, ok
from tests.harness.sale import new_sale

TRADERS = 1_000
CONTRACTS = 20_000
PAYMENTS = 5_000
_EACH_SIDE = TRADERS // 2
_PATIENCE_SECONDS = 300

BOOKS: dict[str, Callable[[int], int]] = {
    "even book": lambda _: CONTRACTS // _EACH_SIDE,
    "one buyer with 95% of the contracts": lambda buyer: 2 if buyer else CONTRACTS - 2 * (_EACH_SIDE - 1),
}
"""How many contracts each buyer gets."""


class Request(NamedTuple):
    method: str
    path: str
    options: dict[str, Any]


def _timed(url: str, key: str, request: Request) -> float:
    """In a process of its own, so that reading a long answer delays no order here."""
    with Client(url, key) as client:
        started = time.perf_counter()
        answer = client.request(request.method, request.path, timeout=_PATIENCE_SECONDS, **request.options)
        seconds = time.perf_counter() - started
    assert answer.is_success, answer.text
    return seconds


def _delivered_auction(
    exchange: Exchange, market: str, traders: list[Client], contracts_of: Callable[[int], int]
) -> str:
    """Each lot is one contract."""
    auction, orders = exchange.auction(market, seconds=3600), {}
    for number, (seller, buyer) in enumerate(zip(traders[:_EACH_SIDE], traders[_EACH_SIDE:], strict=True)):
        lots = [
            {"side": "sell", "price": "1.17", "quantity": "7", "commodity": each["id"]} for each in (TOMATOES, HERBS)
        ]
        orders[seller] = lots * (CONTRACTS // _EACH_SIDE // 2)
        orders[buyer] = [lot | {"side": "buy", "quantity": str(7 * contracts_of(number) // 2)} for lot in lots]
    place_orders(exchange, auction, orders)
    exchange.finish(auction)
    ids = [str(row[0]) for row in exchange.sql(f"SELECT id FROM contracts WHERE auction_id = '{auction}'")]
    assert len(ids) == CONTRACTS
    for first in range(0, CONTRACTS, 1000):
        marks = {"contracts": ids[first : first + 1000], "mark": "delivered"}
        ok(exchange.operator.post("/contracts/marks", json=marks))
    return str(auction)


def _requests(market: str, auction: str, buyers: list[Client]) -> dict[str, Request]:
    today, of_auction = in_seconds(0)[:10], {"auction_id": auction}
    period = {"params": {"market_id": market, "from": in_seconds(-86_400)[:10], "to": in_seconds(86_400)[:10]}}
    rows = (f"{today},{buyer.id},0.5,EUR,{auction}" for buyer in buyers * (PAYMENTS // len(buyers)))
    return {
        "issuing, with every line in the answer": Request("POST", f"/auctions/{auction}/invoices", {"json": {}}),
        "a page of 1,000 papers": Request("GET", "/invoices", {"params": of_auction | {"limit": 1000}}),
        "the accountant's file as CSV": Request("GET", "/ledger.csv", period),
        "the accountant's file as xlsx": Request("GET", "/ledger.xlsx", period),
        "the contracts as CSV": Request("GET", "/contracts.csv", {"params": of_auction}),
        "importing 5,000 payments": Request(
            "POST", "/payments/import", {"content": "\n".join(["date,trader,in,currency,reference", *rows])}
        ),
        "annulling, with 1,000 credit notes": Request(
            "POST", f"/auctions/{auction}/annul", {"json": {"reason": "A mistyped order"}}
        ),
    }


def _measure(exchange: Exchange, book: str, traders: list[Client], pool: ProcessPoolExecutor) -> list[bool]:
    terms = {"settlement": THROUGH_THE_OPERATOR, "commission_rate": "0.03"}
    market, other = (new_sale(exchange, (TOMATOES, HERBS), **terms) for _ in range(2))
    members = "\n".join(["trader,sides", *(f"{trader.id},both" for trader in traders)])
    ok(exchange.operator.post(f"/markets/{market}/members/import", content=members))
    auction = _delivered_auction(exchange, market, traders, BOOKS[book])
    bidders = [(exchange.member(each), exchange.auction(each, seconds=3600)) for each in (market, other)]
    quantities, met = itertools.count(1), []
    print(f"{book}:")
    for index, (name, request) in enumerate(_requests(market, auction, traders[_EACH_SIDE:]).items()):
        running, waits = pool.submit(_timed, exchange.url, exchange.operator.key, request), [0.0]
        while not running.done():
            bidder, open_auction = bidders[len(waits) % 2]
            started = time.perf_counter()
            ok(bidder.bid(open_auction, 1, next(quantities), commodity="tomatoes"))
            waits.append(time.perf_counter() - started)
            time.sleep(0.05)
        met.append(report(f"  {name} (s)", running.result(), at_most=None if index else 10))
        met.append(
            report(f"    the longest wait of {len(waits) - 1} orders in two markets (s)", max(waits), at_most=0.5)
        )
    assert exchange.sql(f"SELECT count(*) FROM invoices WHERE auction_id = '{auction}'")[0][0] == 2 * TRADERS
    return met


def run(exchange: Exchange) -> list[bool]:
    traders = [exchange.trader() for _ in range(TRADERS)]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return [met for book in BOOKS for met in _measure(exchange, book, traders, pool)]
