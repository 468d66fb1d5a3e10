"""The document's examples. Tests hold each to its schema, and send those of a trading day to a server."""

from typing import Any

from marketday.clearing.registry import FORMATS
from marketday.sheets.files.writing import MEDIA_TYPES

_ASK = {"side": "sell", "price": "4.00", "quantity": "150"}
_MARKET = {"name": "Sample apples", "commodity": "Apples", "unit": "crate", "currency": "EUR", "timezone": "UTC"}
_SCHEDULE = [{"price": "3.50", "quantity": "0"}, {"price": "4.50", "quantity": "150"}]
_TRADER = "7d0c1e52-8b0a-4c56-9d3e-2f6a1b7c9e10"
_BOOK_ID, _BID_ID = "c4a9f3d8-51e2-4b7f-a6c0-93d5e8b2f471", "5e27b0c6-9f41-4d83-b7a2-0c8d6e1f3a95"
_CALENDAR = {"days": ["mon", "wed", "fri"], "opens": "06:00", "closes": "09:00"}
_EMAIL, _PASSWORD, _NEW_PASSWORD = {"email": "ana@orchard.example"}, "your present password", "a long new password"
_TOKEN, _CODE = {"token": "what-follows-the-hash-sign-in-the-link"}, {"code": "123456"}
_WEBHOOK = {"url": "https://orchard.example/hooks/marketday", "event_types": ["round.opened", "round.cleared"]}
_PAYMENT = {"trader_id": _TRADER, "currency": "EUR", "amount": "564.66", "direction": "in", "paid_on": "2025-03-07"}
_TERMS_OF_SALE = {
    "delivery": {"place": "Sample depot", "days_after": 1, "from": "06:00", "until": "09:00", "tolerance": "0.05"},
    "settlement": {"kind": "operator", "payment_days": 7, "payout_days": 14, "commission_tax_rate": "0.21"},
}

_PRODUCTS = [
    {"id": "large-tomatoes", "name": "Tomatoes, large", "unit": "kg", "group": "Tomatoes"},
    {"id": "medium-tomatoes", "name": "Tomatoes, medium", "unit": "kg", "group": "Tomatoes"},
    {"id": "basil", "name": "Basil", "unit": "bunch", "rules": {"price_tick": "0.05"}},
]
_SALE = {"name": "Sample vegetable sale", "currency": "EUR", "timezone": "UTC", "commodities": _PRODUCTS}
_EITHER_OR = {
    "side": "buy",
    "commodity": "large-tomatoes",
    "price": "1.20",
    "quantity": "150",
    "alternatives": [{"commodity": "medium-tomatoes", "price": "1.00"}],
}
_PRODUCT_SHEET = 'name,unit,group\n"Tomatoes, large",kg,Tomatoes\nBasil,bunch,Herbs\n'

_BY_FORMAT = {name: market_format.example for name, market_format in FORMATS.items() if market_format.example}

_REASONS = {
    "pause_auction": "The weighbridge is down.",
    "resume_auction": "The weighbridge works again.",
    "open_round": "Every lot is listed.",
    "close_round": "Every member has sent an order.",
    "cancel_auction": "The roads are closed.",
    "void_entry": "The grower phoned to say that it was a mistake.",
    "void_participant": "A program of theirs sent these by mistake.",
    "void_quotes": "The carrier's licence has lapsed.",
    "suspend_user": "Has left the business.",
    "restore_user": "Is back with the business.",
    "suspend_trader": "Three contracts are unpaid.",
    "restore_trader": "Has paid.",
    "reverse_payment": "The transfer was returned.",
}

REQUESTS: dict[str, dict[str, Any]] = {
    "create_trader": {"grower": {"name": "Sample Orchard"}},
    "create_trader_key": {"read_only": {"name": "Accounts", "read_only": True}},
    "create_market": {name: _MARKET | {"rules": {"format": name, **each.rules}} for name, each in _BY_FORMAT.items()}
    | {"several_commodities": _SALE | {"rules": {"format": "call"}}},
    "set_member": {
        "capped_seller": {"sides": ["sell"], "max_quantity": "500"},
        "several_commodities": {"sides": ["buy"], "credit_limit": "5000"},
    },
    "create_auction": {"open_now": {"closes_at": "2099-03-01T09:00:00+01:00"}},
    "put_order": {name: each.terms for name, each in _BY_FORMAT.items()} | {"several_commodities": _EITHER_OR},
    "put_orders": {"two_asks": {"orders": [{"id": "north-field", **_ASK}, {"id": "south-field", **_ASK}]}},
    "announce": {"frost": {"text": "Frost is forecast, so tomorrow's auction closes an hour later."}},
    "extend_auction": {"an_hour": {"closes_at": "2099-03-01T10:00:00+01:00"}},
    "retry_clearing": {"more_time": {"reason": "The solver needs longer.", "solver_seconds": 600}},
    **{name: {"with_reason": {"reason": reason}} for name, reason in _REASONS.items()},
    "change_market": {
        "calendar": {"calendar": _CALENDAR},
        "commission": {"commission_rate": "0.02"},
        "terms_of_sale": _TERMS_OF_SALE,
    },
    "copy_market": {
        "for_practice": {"name": "Sample apples, practice", "practice": True},
        "another_commodity": {"name": "Sample pears", "commodity": "Pears"},
    },
    "set_commodity": {"by_the_kilo": {"name": "Tomatoes, large", "unit": "kg", "group": "Tomatoes"}},
    "order_commodities": {"tomatoes_first": {"commodities": ["large-tomatoes"]}},
    "preview_calendar": {"three_mornings": {"calendar": _CALENDAR, "timezone": "Europe/Madrid"}},
    "add_simulated_traders": {"buyers": {"side": "buy", "typical_price": "4", "typical_quantity": "100", "count": 5}},
    "change_quotes": {"one_route": {"quotes": [{"sell_order": _BOOK_ID, "buy_order": _BID_ID, "cost": "0.35"}]}},
    "raise_order": {"more_at_a_price": {"price": "4.00", "quantity": "90"}},
    "keep_order": {"in_round_2": {"round": 2}},
    "confirm_orders": {"in_round_2": {"round": 2}},
    "put_proxy": {"true_schedule": {"schedule": _SCHEDULE}},
    "mark_contract": {
        "paid": {"mark": "paid"},
        "a_little_short": {"mark": "delivered", "quantity": "147"},
        "disputed": {"mark": "disputed", "note": "Ten crates are bruised."},
    },
    "mark_contracts": {"delivered": {"contracts": [_BOOK_ID, _BID_ID], "mark": "delivered"}},
    "annul_auction": {"one_product": {"reason": "An order had 12.00 for 1.20.", "commodity": "large-tomatoes"}},
    "put_payment": {"by_transfer": _PAYMENT},
    "put_payments": {"one": {"payments": [{"id": "bank-line-1", **_PAYMENT}]}},
    "change_trader": {"details": {"legal_name": "Sample Orchard Ltd", "phone": "555 0100"}},
    "change_exchange": {"details": {"name": "Sample Growers' Cooperative", "tax_id": "F00000000"}},
    "resolve_dispute": {"refund": {"outcome": "refunded", "refund": "42.00", "note": "Inspected on arrival."}},
    "invite": {"grower": {"role": "trader", "trader_id": _TRADER, "note": "For Ana"}},
    "look_up_invitation": {"from_a_link": _TOKEN},
    "accept_invitation": {"from_a_link": _TOKEN | _EMAIL | {"name": "Ana Sample", "password": _NEW_PASSWORD}},
    "sign_in": {"with_a_code": _EMAIL | {"password": _PASSWORD} | _CODE},
    "change_password": {"own": {"password": _PASSWORD, "new_password": _NEW_PASSWORD}},
    "ask_for_reset_link": {"own": _EMAIL},
    "look_up_reset_link": {"from_a_link": _TOKEN},
    "reset_password": {"from_a_link": _TOKEN | {"new_password": _NEW_PASSWORD}},
    "begin_second_factor": {"own": {"password": _PASSWORD}},
    "confirm_second_factor": {"own": _CODE},
    "remove_second_factor": {"own": {"password": _PASSWORD} | _CODE},
    "replace_recovery_codes": {"own": {"password": _PASSWORD} | _CODE},
    "create_staff_key": {"auditor": {"name": "Auditor", "role": "observer"}},
    "change_settings": {"require_second_factor": {"operators_need_second_factor": True}},
    "mark_notices_read": {"up_to_a_time": {"until": "2099-03-01T08:00:01Z"}},
    "set_notice_choices": {"daily": {"by_email": ["result", "contract", "dispute"], "gather_minutes": 1440}},
    "create_webhook": {"rounds": _WEBHOOK},
    "change_webhook": {"switch_off": _WEBHOOK | {"enabled": False}},
}
"""By operation, and then by the example's name."""

SHEETS = {
    "import_orders": "id,side,price,quantity\nnorth-field,sell,4.20,150\n",
    "import_quotes": f"sell_order,buy_order,cost\n{_BOOK_ID},{_BID_ID},0.35\n",
    "import_commodities": _PRODUCT_SHEET,
    "preview_commodities": _PRODUCT_SHEET,
    "import_payments": "date,trader,amount,currency,direction\n2025-01-03,Sample Farm,250.00,EUR,out\n",
    "import_traders": "name\nSample Packhouse\n",
    "import_members": "trader,sides,credit_limit\nSample Packhouse,buy,5000\n",
}
"""By operation, as CSV."""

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
        "signed_receipt": "eyJhbGciOiJFZERTQSJ9.eyJyZXZpc2lvbiI6MX0.c2lnbmF0dXJl",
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
    for name, sheet in SHEETS.items():
        operations[name]["requestBody"]["content"][MEDIA_TYPES["csv"]]["example"] = sheet
    for name, answer in ANSWERS.items():
        operations[name]["responses"]["200"]["content"]["application/json"]["example"] = answer
