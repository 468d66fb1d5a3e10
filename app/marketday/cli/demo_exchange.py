"""Making the demo's exchange, and serving it. `make dev` makes it once, and serves it anew after each change."""

import asyncio
import os
import secrets
import socket
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from marketday.api.app import PREFIX, create_app
from marketday.api.demo import demo_router
from marketday.cli.serving import serve_until_stopped
from marketday.cli.stopping import exit_on_signals
from marketday.cli.storage import migrated_database
from marketday.exchange.foundation.vault import KEY_VARIABLE
from marketday.logs import start_logging
from marketday.settings import Settings
from marketday.simulation.demo.auctioneer import run_auctions
from marketday.simulation.demo.setting_up import Demo, set_up_demo


@contextmanager
def sample_database() -> Iterator[tuple[str, Demo]]:
    """Its URL, and what was made in it. It is deleted when the block ends, also by a signal."""
    exit_on_signals()
    # No setting of a real exchange may reach it or its worker: least of all its database, or its mail server.
    for name in [name for name in os.environ if name.upper().startswith("MARKETDAY_")]:
        del os.environ[name]
    os.environ["MARKETDAY_LOG_LEVEL"] = "warning"  # Or every clearing would push the way in off the screen.
    os.environ[KEY_VARIABLE] = secrets.token_hex(32)
    settings = Settings()
    start_logging(settings.log_level)
    with (
        tempfile.TemporaryDirectory(prefix="marketday-demo-") as data,
        migrated_database(settings, Path(data)) as database_url,
    ):
        print("Making the sample markets and their history...", flush=True)
        yield database_url, asyncio.run(set_up_demo(database_url))


def serve_demo(database_url: str, made: Demo, listener: socket.socket, url: str) -> None:
    app = create_app(Settings(), database_url)
    app.include_router(demo_router(made.people.users), prefix=PREFIX)

    async def announce_and_run() -> None:
        print("Open the address below and pick a role, or sign in as any of these:")
        for role, user in made.people.users.items():
            print(f"  {role:<10}{user.email:<26}password: {made.people.password}")
        print(f"Marketday is serving at {url}", flush=True)
        await run_auctions(database_url, made)

    serve_until_stopped(app, listener, database_url, announce_and_run)
