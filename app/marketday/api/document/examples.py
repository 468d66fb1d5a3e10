"""The document's examples. Tests send each request to a server, and hold each answer to its schema."""

from typing import Any

_TIERS = [{"from": "1", "to": "79", "price": "4.80"}, {"from": "80", "to": "100", "price": "3.90"}]
_ASK = {"side": "sell", "price": "4.00", "quantity": "150"}
_MARKET = {"name": "Sample apples", "commodity": "Apples", "unit": "crate", "currency": "EUR", "timezone": "UTC"}
_SCHEDULE = [{"price": "3.50", "quantity": "0"}, {"price": "4.50", "quantity": "150"}]

# By format: its rules, and an order under them.
_FORMATS: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
    "call": ({"pricing": "uniform"}, _ASK),
    "blend": ({}, {"side": "sell", "schedule": _SCHEDULE}),
    "perishable": ({"policy": "deferred"}, _ASK | {"expires_at": "2099-03-02T18:00:00+01:00"}),
    "discount": ({"pricing": "balanced"}, {"side": "sell", "tiers": _TIERS}),
    "graded": ({"attributes": {"class": {"labels": ["II", "I", "Extra"]}}}, _ASK | {"attributes": {"class": "I"}}),
    "tender": (
        {"direction": "buy", "quantity": "100", "reserve_total": "500"},
        {"side": "sell", "steps": [{"quantity": "40", "price": "3.80"}, {"quantity": "30", "price": "4.40"}]},
    ),
}

REQUESTS: dict[str, dict[str, Any]] = {
    "create_trader": {"grower": {"name": "Sample Orchard"}},
    "create_trader_key": {"read_only": {"name": "Accounts", "read_only": True}},
    "create_market": {name: _MARKET | {"rules": {"format": name, **rules}} for name, (rules, _) in _FORMATS.items()},
    "set_member": {"capped_seller": {"sides": ["sell"], "max_quantity": "500"}},
    "create_auction": {"open_now": {"closes_at": "2099-03-01T09:00:00+01:00"}},
    "put_order": {name: terms for name, (_, terms) in _FORMATS.items()},
    "put_orders": {"two_asks": {"orders": [{"id": "north-field", **_ASK}, {"id": "south-field", **_ASK}]}},
    "announce": {"frost": {"text": "Frost is forecast, so tomorrow's auction closes an hour later."}},
    "pause_auction": {"with_reason": {"reason": "The weighbridge is down."}},
    "extend_auction": {"an_hour": {"closes_at": "2099-03-01T10:00:00+01:00"}},
}
"""By operation, and then by the example's name."""

_TRADER, _BOOK_ID = "7d0c1e52-8b0a-4c56-9d3e-2f6a1b7c9e10", "c4a9f3d8-51e2-4b7f-a6c0-93d5e8b2f471"
_AMOUNTS = {"quantity": "120", "amount": "504", "price": "4.2", "fee": "0"}
_NOTHING_ELSE = dict.fromkeys(("entry_price", "assigned_price", "details"))
_DELIVERY = {"quantity": "120", "buy_amount": None, "sell_amount": "504", "transport": "0", "carrier": None}

ANSWERS: dict[str, dict[str, Any]] = {
    "put_order": {
        **_ASK,
        "price": "4",
        "id": "north-field",
        "trader": _TRADER,
        "book_id": _BOOK_ID,
        "revision": 1,
        "status": "live",
        "receipt": "9f2b" * 16,
        "salt": "c81e" * 8,
        "placed_at": "2099-03-01T07:12:45Z",
        "entered_by": None,
        "filled": "0",
    },
    "get_result": {
        "auction_id": "1b6e40aa-37c9-4e0d-8f25-6d4c7a90b3e8",
        "round": 1,
        "final": True,
        "cleared_at": "2099-03-01T08:00:01Z",
        "volume": "120",
        "buy_price": "4.2",
        "sell_price": "4.2",
        "fills": [
            {"order": "north-field", "book_id": _BOOK_ID, "trader": _TRADER, "side": "sell", "reason": "rationed"}
            | _AMOUNTS
            | _NOTHING_ELSE
        ],
        "trades": [{"buy_order": None, "sell_order": "north-field", "delivered_price": None, **_DELIVERY}],
    },
}
"""By operation."""


def add_examples(document: dict[str, Any]) -> None:
    operations = {each["operationId"]: each for path in document["paths"].values() for each in path.values()}
    for name, bodies in REQUESTS.items():
        examples = {label: {"value": body} for label, body in bodies.items()}
        operations[name]["requestBody"]["content"]["application/json"]["examples"] = examples
    for name, answer in ANSWERS.items():
        operations[name]["responses"]["200"]["content"]["application/json"]["example"] = answer
