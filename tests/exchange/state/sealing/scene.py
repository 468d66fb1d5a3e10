"""A market in which one trader holds secrets, for others to try every route and event on."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from tests.harness.exchange import Client, ok

VIEWERS = ("anonymous", "stranger", "rival", "observer", "operator")

# The status that each viewer gets, in that order. 2 stands for any success.
NO_SIGN_IN = (2, 2, 2, 2, 2)
ANY_CALLER = (401, 2, 2, 2, 2)
INSIDERS = (401, 404, 2, 2, 2)
STAFF = (401, 403, 403, 2, 2)
OPERATOR = (401, 403, 403, 403, 2)
HOLDER_OR_STAFF = (401, 404, 404, 2, 2)
HOLDER = (401, 404, 404, 404, 404)


@dataclass
class Visit:
    """How to call a route, and what each viewer gets while the auction runs and once it has ended."""

    running: tuple
    ended: tuple | None = None
    body: object = None
    """JSON, bytes, or a function from the scene to either."""
    query: Callable | None = None
    """From the scene to the query's parameters."""
    prepare: Callable | None = None
    """Called with the running scene first. It may add to `scene.path`."""
    scene: Callable | None = None
    """Builds the scene from the exchange, where `Scene` will not do."""


class Scene:
    """The holder's ask trades with the rival's bid, at a price that is neither's limit."""

    def __init__(self, exchange, rules=None, terms=None, **market_fields):
        self.exchange, terms = exchange, terms or {}
        self.market = exchange.market(rules or {"pricing": "two_price"}, **market_fields)
        self.holder, rival = exchange.member(self.market), exchange.member(self.market)
        observer = ok(exchange.operator.post("/keys", json={"role": "observer"}))["key"]
        clients = (Client(exchange.url), exchange.trader(), rival, Client(exchange.url, observer), exchange.operator)
        self.viewers = dict(zip(VIEWERS, clients, strict=True))
        self.auction = exchange.auction(self.market)
        self.order = self.place_orders(rival, terms)
        self.path = {
            "market_id": self.market,
            "auction_id": self.auction,
            "trader_id": self.holder.id,
            "order_id": self.order["id"],
            "book_id": self.order["book_id"],
            "key_id": self.holder.items(f"/traders/{self.holder.id}/keys")[0]["id"],
            "contract_id": self.market,
            "number": 1,
        }
        self.released = False

    def place_orders(self, rival, terms):
        """Give the holder's order, having set `self.never` (for nobody else's eyes) and `self.in_book`."""
        withdrawn = ok(self.holder.ask(self.auction, "61.83", 7, "plums-at-61", **terms))
        ok(self.holder.delete(f"/auctions/{self.auction}/orders/plums-at-61"))
        ok(self.holder.ask(self.auction, "17.93", 3, "secret-plan", **terms))
        order = ok(self.holder.ask(self.auction, "13.57", 3, "secret-plan", **terms))
        ok(self.holder.ask(self.auction, "97.31", 86413, "dear", **terms))
        assert self.holder.ask(self.auction, "29.417", 1, **terms).status_code == 422
        ok(rival.bid(self.auction, "40", 3, "rival", **terms))
        ok(rival.bid(self.auction, "20", 1, "lower", **terms))
        self.never = ["61.83", "17.93", "29.417", "plums-at-61", "secret-plan", withdrawn["salt"]]
        self.in_book = ["13.57", "97.31", "86413", order["salt"]]
        return order

    def end(self):
        self.released = self.exchange.finish(self.auction)["released"]
        self.path["contract_id"] = self.holder.items("/contracts")[0]["id"]

    def leaks(self, viewer, text):
        """What `text` holds that the viewer may not know."""
        secrets = [*self.never, self.holder.key]
        if viewer not in ("observer", "operator"):
            secrets += [*self.in_book, self.order["book_id"], self.order["receipt"], "welfare", "operator_balance"]
            if not (self.released and viewer == "rival"):  # Contracts name the counterparty.
                secrets += [self.holder.id, self.holder.name]
        elif not self.released:
            secrets += self.in_book
        return [secret for secret in secrets if re.search(rf"(?<![\w:.]){re.escape(secret)}(?![\w-])", text)]
