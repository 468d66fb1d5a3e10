"""The demo's three users."""

import secrets
from typing import Literal, NamedTuple
from uuid import UUID

from marketday.db.connection import Connection
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.traders import NewTrader, create_trader
from marketday.exchange.foundation.people.users import NewUser, User, create_user

DemoRole = Literal["grower", "procurer", "operator"]


class DemoUsers(NamedTuple):
    users: dict[DemoRole, User]
    password: str

    @property
    def operator(self) -> Caller:
        return self.caller("operator")

    def caller(self, role: DemoRole) -> Caller:
        user = self.users[role]
        return Caller(user.role, user.name, user.id, user.trader_id, user_id=user.id)

    def trader_id(self, role: DemoRole) -> UUID:
        trader_id = self.users[role].trader_id
        assert trader_id is not None
        return trader_id


async def create_demo_users(connection: Connection) -> DemoUsers:
    password = secrets.token_hex(6)
    businesses: dict[DemoRole, str | None] = {"grower": "Sample Farm", "procurer": "Sample Grocer", "operator": None}
    users = {}
    for role, business in businesses.items():
        new = NewUser(name=f"Sample {role}", email=f"{role}@demo.example", password=password)
        trader_id = (await create_trader(connection, NewTrader(name=business))).id if business else None
        users[role] = await create_user(connection, new, "trader" if trader_id else "operator", trader_id)
    return DemoUsers(users, password)
