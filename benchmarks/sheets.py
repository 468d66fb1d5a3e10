"""Importing orders into a real database: ten times the rows, and an import against its orders sent one by one.

CPU is that of the process that takes the file. Wall time adds Postgres and the disk.
"""

import asyncio
import random
import resource
import sys
import tempfile
import time
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple
from uuid import UUID, uuid4

from benchmarks.measure import in_fresh_process, report
from marketday.clearing.reading import read_model
from marketday.cli.storage import migrated_database
from marketday.db.connection import Database, open_database
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.traders import NewTrader, create_trader
from marketday.exchange.foundation.refusals import TooLarge
from marketday.exchange.running.administration import create_market
from marketday.exchange.running.schedule import NewAuction, create_auction
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.market import NewMarket
from marketday.exchange.state.members import MemberTerms, set_member
from marketday.exchange.trading.imports.orders import import_orders
from marketday.exchange.trading.imports.report import Upload
from marketday.exchange.trading.orders.intake import Intake
from marketday.exchange.trading.orders.submission import Place, Submission
from marketday.settings import Settings
from marketday.sheets.files.writing import FileType, Sheet, write_sheet
from marketday.sheets.source import Hints

MARKET = {"name": "Sample", "commodity": "Apples", "unit": "kg", "currency": "EUR", "timezone": "UTC", "rules": {}}
SINGLE_ORDERS = 300


class Cost(NamedTuple):
    cpu_seconds: float
    wall_seconds: float
    megabytes_before: float


def sheet(rows: int, file_type: FileType) -> bytes:
    chance = random.Random(rows)
    asks = [["sell", Decimal(chance.randrange(100, 2000)) / 100, chance.randrange(1, 5000)] for _ in range(rows)]
    return write_sheet(Sheet("Orders", ["side", "price", "quantity"], asks), file_type)


async def open_auction(database: Database) -> tuple[Caller, UUID, UUID]:
    operator = Caller("operator", "Sample operator", uuid4())
    async with database.transaction() as connection:
        market_id = await create_market(connection, operator, read_model(NewMarket, MARKET))
        trader = await create_trader(connection, NewTrader(name="Sample Farm"))
        async with lock_market(connection, market_id, operator) as locked:
            await set_member(locked, trader.id, MemberTerms(sides=["sell"]))
            auction = await create_auction(locked, NewAuction(closes_at=datetime.now(UTC) + timedelta(hours=1)))
    return Caller("trader", trader.name, uuid4(), trader.id), trader.id, auction.id


async def measure(url: str, content: bytes | None, rows: int) -> Cost:
    """With no file, that many orders are sent singly. With no rows, the file must be refused."""
    async with open_database(url) as database:
        intake, (caller, trader_id, auction_id) = Intake(database), await open_auction(database)
        await import_orders(database, intake, caller, auction_id, None, Upload(sheet(1, "xlsx"), Hints(), True))
        before = Cost(
            time.process_time(), time.perf_counter(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        )
        if content is None:
            for number in range(rows):
                place = Place(trader_id, str(number), {"side": "sell", "price": "4.2", "quantity": 1})
                await intake.submit_one(Submission(caller, auction_id, [place]))
        else:
            try:
                upload = Upload(content, Hints(), False)
                placed = (await import_orders(database, intake, caller, auction_id, None, upload)).created
            except TooLarge:
                placed = 0
            if placed != rows:
                raise AssertionError(f"{placed} orders were placed, not {rows}.")
        cpu, wall = time.process_time() - before.cpu_seconds, time.perf_counter() - before.wall_seconds
        return Cost(cpu, wall, before.megabytes_before)


def run(url: str, content: bytes | None, rows: int) -> Cost:
    return asyncio.run(measure(url, content, rows))


def compare(url: str, file_type: FileType, single_seconds: float) -> list[bool]:
    costs, megabytes = [], []
    for rows in (10_000, 100_000):
        cost, peak = in_fresh_process(run, url, sheet(rows, file_type), rows)
        costs.append(cost.cpu_seconds)
        megabytes.append(peak - cost.megabytes_before)
        report(f"{file_type}, {rows:,} rows: CPU seconds", cost.cpu_seconds)
        report(f"{file_type}, {rows:,} rows: wall seconds", cost.wall_seconds)
        report(f"{file_type}, {rows:,} rows: MB more than before", megabytes[-1])
    refusal, _ = in_fresh_process(run, url, sheet(101_000, file_type), 0)
    return [
        report(f"{file_type}: CPU for ten times the rows", costs[1] / costs[0], at_most=12),
        report(f"{file_type}: memory for ten times the rows", megabytes[1] / megabytes[0], at_most=12),
        report(
            f"{file_type}: CPU of an order sent singly, in imported ones",
            single_seconds / costs[0] * 10_000,
            at_least=10,
        ),
        report(
            f"{file_type}: CPU to refuse too many rows, as a share of 100,000",
            refusal.cpu_seconds / costs[1],
            at_most=0.05,
        ),
    ]


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)  # Under root, Postgres runs as another user.
        with migrated_database(Settings(), Path(folder) / "data") as url:
            single_seconds = in_fresh_process(run, url, None, SINGLE_ORDERS)[0].cpu_seconds / SINGLE_ORDERS
            met = [*compare(url, "csv", single_seconds), *compare(url, "xlsx", single_seconds)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
