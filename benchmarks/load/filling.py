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
    numbers = [range(number, orders, len(traders)) for number in range(len(traders))]
    books = [[random_terms(rng, number) for _ in own] for number, own in enumerate(numbers)]
    place_orders(exchange, auction, dict(zip(traders, books, strict=True)))


def place_orders(exchange: Exchange, auction: str, orders: dict[Client, list[dict[str, str]]]) -> None:
    async def fill(url: str) -> None:
        async with open_database(url) as database:
            for trader, own in orders.items():
                trader_id = UUID(trader.id)
                places = [Place(trader_id, f"early-{n}", terms) for n, terms in enumerate(own)]
                caller = Caller("trader", trader.name, trader_id, trader_id)
                outcomes = await Intake(database).submit(Submission(caller, UUID(auction), places))
                assert all(isinstance(outcome, Accepted) for outcome in outcomes)

    with embedded_postgres(exchange.data) as url:
        asyncio.run(fill(url))
