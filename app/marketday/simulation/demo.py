"""The demo's people and markets. All of them are made up."""

import secrets
from typing import NamedTuple

from marketday.clearing.book import Side
from marketday.clearing.reading import read_model
from marketday.db.connection import Connection
from marketday.exchange.callers import Caller
from marketday.exchange.markets.administration import create_market
from marketday.exchange.markets.lock import lock_market
from marketday.exchange.markets.market import NewMarket
from marketday.exchange.markets.members import MemberTerms, set_member
from marketday.exchange.people.traders import NewTrader, create_trader
from marketday.exchange.people.users import NewUser, create_user

_TRADERS: dict[str, tuple[str, Side]] = {"grower": ("Sample Orchard", "sell"), "procurer": ("Sample Grocer", "buy")}
_MARKET = {
    "name": "Sample apple market",
    "commodity": "Apples",
    "unit": "crate",
    "currency": "EUR",
    "timezone": "Europe/Madrid",
    "rules": {"format": "call"},
    "calendar": {"every_minutes": 2},
    "practice": True,
}


class DemoUser(NamedTuple):
    role: str
    email: str
    password: str


async def set_up_demo(connection: Connection) -> list[DemoUser]:
    password = secrets.token_hex(6)
    people = {
        role: NewUser(name=f"Sample {role}", email=f"{role}@demo.example", password=password)
        for role in ("operator", *_TRADERS)
    }
    user = await create_user(connection, people["operator"], "operator")
    operator = Caller("operator", user.name, user.id, user_id=user.id)
    market_id = await create_market(connection, operator, read_model(NewMarket, _MARKET))
    async with lock_market(connection, market_id, operator) as locked:
        for role, (name, side) in _TRADERS.items():
            trader = await create_trader(connection, NewTrader(name=name))
            await create_user(connection, people[role], "trader", trader.id)
            await set_member(locked, trader.id, MemberTerms(sides=[side]))
    return [DemoUser(role, person.email, password) for role, person in people.items()]
