"""What a running API process holds, and how a route gets at it."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator, Hashable
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from typing import Annotated

from fastapi import Depends
from starlette.requests import HTTPConnection

from marketday.api.fair_use import Queues, Rates
from marketday.db.connection import Database, open_database
from marketday.db.gathering import Gatherer
from marketday.db.heartbeat import keep_heartbeat
from marketday.db.signals import Signals
from marketday.exchange.aftermath.feed.streams import Cursor, News, news_reader
from marketday.exchange.aftermath.ledger.lock import Ledger
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.keys import key_checker
from marketday.exchange.foundation.people.sign_ins import sign_in_checker
from marketday.exchange.foundation.people.throttle import Throttle
from marketday.exchange.foundation.signing_keys import Notary
from marketday.exchange.trading.orders.intake import Intake
from marketday.settings import Settings


@dataclass(frozen=True)
class Services:
    settings: Settings
    database: Database
    signals: Signals
    intake: Intake
    ledger: Ledger
    notary: Notary
    key_holders: Gatherer[str, Caller | None]
    sign_in_holders: Gatherer[str, Caller | None]
    rates: Rates
    news: Gatherer[Cursor, News]
    throttle: Throttle = field(default_factory=Throttle)
    queues: Queues = field(default_factory=Queues)
    open_streams: Counter[Hashable] = field(default_factory=Counter)
    """By `Caller.counted_as`, with the total under None."""


@asynccontextmanager
async def running_services(settings: Settings, database_url: str) -> AsyncIterator[Services]:
    # Intake has connections of its own, so that no crowd of readers can keep an order waiting past its deadline.
    async with open_database(database_url) as database, open_database(database_url, pool_size=5) as for_intake:
        services = Services(
            settings=settings,
            database=database,
            signals=Signals(database),
            intake=Intake(for_intake),
            ledger=Ledger(database),
            notary=Notary(for_intake),
            key_holders=key_checker(for_intake),
            sign_in_holders=sign_in_checker(for_intake),
            rates=Rates(settings.key_requests_per_second),
            news=news_reader(database),
        )
        listener = asyncio.create_task(services.signals.listen())
        try:
            with keep_heartbeat(database, for_intake):
                yield services
        finally:
            await services.intake.finish()
            listener.cancel()


async def services_of(connection: HTTPConnection) -> Services:
    services: Services = connection.scope["state"]["services"]
    return services


Exchange = Annotated[Services, Depends(services_of)]
