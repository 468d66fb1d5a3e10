"""Filling a round quickly, through the exchange's own intake but not through HTTP."""

import asyncio
import random
from uuid import UUID

from marketday.db.connection import open_database
from marketday.db.embedded.server import embedded_postgres
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.trading.orders.intake import Intake
from marketday.exchange.trading.orders.submission import Accepted, Place, Submission
from tests.harness.exchange import Client, Exchange


def side_of(number: int) -> str:
    """Traders with odd numbers buy, and the others sell."""
    return "buy" if number % 2 else "sell"


def random_terms(rng: random.Random, number: int) -> dict[str, str]:
    cents = rng.randint(10_000, 15_000) - (0 if number % 2 else 1_000)
    return {"side": side_of(number), "price": str(cents / 100), "quantity": str(rng.randint(4, 14))}


def fill_round(exchange: Exchange, auction: str, traders: list[Client], orders: int) -> None:
    rng = random.Random(orders)

    async def fill(url: str) -> None:
        async with open_database(url) as database:
            for number, trader in enumerate(traders):
                trader_id, own = UUID(trader.id), range(number, orders, len(traders))
                places = [Place(trader_id, f"early-{n}", random_terms(rng, number)) for n in own]
                caller = Caller("trader", trader.name, trader_id, trader_id)
                outcomes = await Intake(database).submit(Submission(caller, UUID(auction), places))
                assert all(isinstance(outcome, Accepted) for outcome in outcomes)

    with embedded_postgres(exchange.data) as url:
        asyncio.run(fill(url))
