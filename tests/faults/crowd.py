"""Traders, an auctioneer and listeners who carry on through any failure, and note what they were told."""

import json
import random
import threading
from contextlib import suppress
from itertools import count

import httpx
from websockets.exceptions import WebSocketException

from tests.harness import blend
from tests.harness.cash import THROUGH_THE_OPERATOR
from tests.harness.exchange import in_seconds, ok
from tests.harness.sale import BASIL, LARGE, MEDIUM, new_sale

ROUND_SECONDS = 2
INSTEAD = {"large": "medium", "medium": "large"}


class Crowd:
    def __init__(self, cluster, seed):
        self.cluster, self.seed, exchange = cluster, seed, cluster.exchange
        taxed = [LARGE | {"tax_rate": "0.04"}, MEDIUM | {"tax_rate": "0.04"}, BASIL | {"tax_rate": "0.1"}]
        self.sale = new_sale(exchange, taxed, settlement=THROUGH_THE_OPERATOR, commission_rate="0.03")
        self.blend = exchange.market(
            blend.BLEND, rounds=blend.tatonnement(round_seconds=1, max_rounds=4, recess_seconds=0.2)
        )
        self.traders = [
            (market, side, exchange.member(market)) for market in (self.sale, self.blend) for side in ("buy", "sell")
        ]
        self.listeners = [(market, client, []) for market, _, client in self.traders] + [
            (self.sale, exchange.operator, [])
        ]
        self.acknowledged, self.refused = [], []
        self.stop_trading, self.stop_listening = threading.Event(), threading.Event()

    def start(self, pool):
        trading = [pool.submit(self.open_auctions), *(pool.submit(self.trade, *trader) for trader in self.traders)]
        return trading, [pool.submit(self.listen, *listener) for listener in self.listeners]

    def insisting(self, client):
        """Sends a request to either API process in turn, until one gives a definite answer."""
        both, turns = [self.cluster.through(number, client) for number in (0, 1)], count()

        def request(method, path, body=None):
            while not self.stop_listening.is_set():
                with suppress(httpx.TransportError):
                    answer = both[next(turns) % 2].request(method, path, json=body)
                    assert answer.status_code != 500, f"{method} {path}"
                    if answer.status_code != 503:
                        return answer
                self.stop_listening.wait(0.1)
            raise TimeoutError(f"{method} {path}")

        return request

    def open_auctions(self):
        request = self.insisting(self.cluster.exchange.operator)
        while not self.stop_trading.is_set():
            for market in (self.sale, self.blend):
                request("POST", f"/markets/{market}/auctions", {"closes_at": in_seconds(ROUND_SECONDS)})
            self.stop_trading.wait(ROUND_SECONDS)

    def trade(self, market, side, client):
        request, rng, names = self.insisting(client), random.Random(f"{self.seed} {side}"), count()
        while not self.stop_trading.wait(0.1):
            for auction in ok(request("GET", "/auctions"))["items"]:
                if auction["market_id"] != market or auction["status"] != "open":
                    continue
                name = f"order-{next(names)}"
                path = f"/auctions/{auction['id']}/orders/{name}"
                if market == self.sale:
                    terms = {"side": side, "price": rng.randint(1, 9), "quantity": rng.randint(1, 9)}
                    terms["commodity"] = rng.choice(["large", "medium", "basil"])
                    if (other := INSTEAD.get(terms["commodity"])) and rng.random() < 0.5:
                        terms["alternatives"] = [{"commodity": other, "price": rng.randint(1, 9)}]
                else:
                    first, last = (30, 10) if side == "buy" else (10, 30)
                    terms = {"side": side, "schedule": blend.points((first, 0), (20, rng.randint(5, 40)), (last, 100))}
                answer = request("PUT", path, terms)
                if not answer.is_success:
                    self.refused.append((client.id, auction["id"], name))
                    continue
                self.acknowledged.append(answer.json())
                if market == self.blend:
                    request("PUT", f"{path}/proxy", {"schedule": blend.points((first, 0), (20, 70), (last, 100))})

    def listen(self, market, client, heard):
        both = [self.cluster.through(number, client) for number in (0, 1)]
        for turn in count():
            after = heard[-1]["seq"] if heard else 0
            with (
                suppress(OSError, WebSocketException),
                both[turn % 2].open_stream(market, after, max_queue=None) as stream,
            ):
                while not self.stop_listening.is_set():
                    with suppress(TimeoutError):
                        if "seq" in (event := json.loads(stream.recv(0.2))):
                            heard.append(event)
            if self.stop_listening.wait(0.1):
                return
