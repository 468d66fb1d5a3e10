"""Async code in tests. Playwright keeps a loop running on the main thread, where `asyncio.run` then refuses."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

from marketday.db.connection import open_database
from marketday.db.embedded.server import embedded_postgres


def run_coroutine(coroutine):
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, coroutine).result()


def run_on_database(data, work, **options):
    """Await `work(database)`, on the embedded Postgres in a data folder."""

    async def run(url):
        async with open_database(url, **options) as database:
            return await work(database)

    with embedded_postgres(data) as url:
        return run_coroutine(run(url))
