"""An exchange as tests use it: through its API, as its operator and its traders."""

import json
import ssl
import uuid
from datetime import timedelta

import httpx
from websockets.sync.client import connect

from tests.harness.clock import now
from tests.harness.processes import PATIENCE_SECONDS, run_here, sql, wait_until

PASSWORD = "ripe tomatoes at dawn"
_NO_TLS = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)  # Saves loading the certificates for each client.


def in_seconds(seconds):
    return (now() + timedelta(seconds=seconds)).isoformat()


def ok(response):
    assert response.is_success, f"{response.request.method} {response.url}: {response.status_code} {response.text}"
    return response.json() if response.content else None


def refusal(response):
    """A problem's status, code and field."""
    assert response.headers["content-type"] == "application/problem+json", response.text
    problem = response.json()
    assert problem["status"] == response.status_code
    assert problem["detail"]
    return problem["status"], problem["code"], problem["field"]


class Client(httpx.Client):
    """One caller. `id` is its trader's, if it has one."""

    def __init__(self, url, key=None, id=None, name=None):
        headers = {"Authorization": f"Bearer {key}"} if key else {}
        super().__init__(
            base_url=f"{url}/api/v1", headers=headers, timeout=PATIENCE_SECONDS, verify=_NO_TLS, trust_env=False
        )
        self.url, self.key, self.id, self.name = url, key, id, name

    def items(self, path, **query):
        """Every item of a list, through all its pages."""
        page = ok(self.get(path, params=query))
        return page["items"] + (self.items(path, **query | {"cursor": page["next"]}) if page["next"] else [])

    def events(self, market, after=0):
        page = ok(self.get(f"/markets/{market}/events", params={"after": after}))
        return page["items"] + (self.events(market, page["next"]) if page["next"] else [])

    def send_order(self, auction, order_id, terms, **options):
        return self.put(f"/auctions/{auction}/orders/{order_id}", json=terms, **options)

    def bid(self, auction, price, quantity, order_id="bid", **terms):
        return self.send_order(auction, order_id, {"side": "buy", "price": price, "quantity": quantity, **terms})

    def ask(self, auction, price, quantity, order_id="ask", **terms):
        return self.send_order(auction, order_id, {"side": "sell", "price": price, "quantity": quantity, **terms})

    def orders(self, auction):
        return self.items(f"/auctions/{auction}/orders", limit=1000)

    def result(self, auction, number=1):
        return ok(self.get(f"/auctions/{auction}/rounds/{number}/result"))

    def open_stream(self, market, after=0, **options):
        headers = {"Authorization": f"Bearer {self.key}"} if self.key else {}
        if self.cookies:
            headers["Cookie"] = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        url = f"ws{self.url.removeprefix('http')}/api/v1/markets/{market}/stream?after={after}"
        return connect(url, additional_headers=headers, proxy=None, **options)


def read_until(stream, kind):
    """The stream's events up to the first of a type. Heartbeats are left out, unless that is the type."""
    events = []
    while True:
        event = json.loads(stream.recv(PATIENCE_SECONDS))
        if "seq" in event:
            events.append(event)
        if event["type"] == kind:
            return events


class Exchange:
    """Markets and auctions are given by their ids."""

    def __init__(self, server, data, key=None):
        self.server, self.url, self.data = server, server.url, data
        self.operator = Client(self.url, key or run_here("key", "create", "--operator", "--data", data).stdout.strip())

    def sql(self, statement, *values):
        return sql(self.data, statement, *values)

    def market(self, rules=None, **fields):
        return ok(self.operator.post("/markets", json=market_fields(rules, **fields)))["id"]

    def trader(self, name=None):
        name = name or f"Sample Farm {uuid.uuid4().hex[:6]}"
        trader = ok(self.operator.post("/traders", json={"name": name}))["id"]
        return Client(self.url, ok(self.operator.post(f"/traders/{trader}/keys", json={}))["key"], trader, name)

    def member(self, market, sides=("buy", "sell"), name=None, **terms):
        trader = self.trader(name)
        ok(self.operator.put(f"/markets/{market}/members/{trader.id}", json={"sides": list(sides), **terms}))
        return trader

    def user(self, role="trader", trader=None):
        """A signed-in user, with its `email`. Its password is PASSWORD."""
        link = ok(self.operator.post("/invitations", json={"role": role, "trader_id": trader and trader.id}))["link"]
        user = Client(self.url, id=trader and trader.id, name=f"Sample {role}")
        user.email = f"{uuid.uuid4().hex[:10]}@sample.example"
        details = {"token": link.partition("#")[2], "name": user.name, "email": user.email, "password": PASSWORD}
        user.headers["X-CSRF-Token"] = ok(user.post("/invitations/accept", json=details))["csrf_token"]
        return user

    def auction(self, market, seconds=600, **fields):
        return ok(self.operator.post(f"/markets/{market}/auctions", json={"closes_at": in_seconds(seconds), **fields}))[
            "id"
        ]

    def state(self, auction):
        return ok(self.operator.get(f"/auctions/{auction}"))

    def wait_for(self, auction, status="ended"):
        def reached():
            state = self.state(auction)
            assert state["status"] != "halted" or status == "halted", state["fault"]
            return state if state["status"] == status else None

        return wait_until(reached)

    def finish(self, auction):
        """Close the round, and wait for the auction to end."""
        ok(self.operator.post(f"/auctions/{auction}/close"))
        return self.wait_for(auction)

    def book(self, auction, number=1):
        return ok(self.operator.get(f"/auctions/{auction}/rounds/{number}/book"))

    def halt(self, auction, book_id):
        """Close the round with one stored order made unreadable."""
        self.sql("""UPDATE orders SET terms = terms || '{"spoilt": true}' WHERE book_id = $1""", book_id)
        ok(self.operator.post(f"/auctions/{auction}/close"))
        return self.wait_for(auction, "halted")


def market_fields(rules=None, **fields):
    name = f"Sample market {uuid.uuid4().hex[:6]}"
    usual = {"name": name, "commodity": "Apples", "unit": "crate", "currency": "EUR", "timezone": "Europe/Madrid"}
    return usual | {"rules": rules or {"format": "call"}} | fields
