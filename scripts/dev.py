"""`make dev`: the demo, with Vite serving the pages and the server starting again after each change.

The database and the API's socket stay in this process. So a restart keeps orders and sign-ins, and a request that
comes meanwhile waits for the new server.
"""

import logging
import os
import socket
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

import typer
import watchfiles

from marketday.cli.demo_exchange import sample_database, serve_demo
from marketday.cli.listening import listen_on
from marketday.cli.options import DEFAULT_HOST, DEFAULT_PORT, Port
from marketday.cli.stopping import exit_on_signals
from marketday.cli.storage import migrated_database
from marketday.logs import start_logging
from marketday.settings import Settings
from marketday.simulation.demo.setting_up import Demo
from scripts import web


def develop(port: Port = DEFAULT_PORT) -> None:
    logging.getLogger("watchfiles").setLevel(logging.ERROR)  # It warns of Ctrl-C.
    pages, url = listen_on(DEFAULT_HOST, port)  # Only to find a port in use before the slow part.
    port = pages.getsockname()[1]
    listener, api_url = listen_on(DEFAULT_HOST, 0)
    with pages, sample_database() as (database_url, made):
        pages.close()
        with vite(port, api_url):
            watchfiles.run_process(
                web.ROOT / "app",
                web.ROOT / "migrations",
                target=migrate_and_serve,
                args=(database_url, made, listener, url),
                watch_filter=watchfiles.DefaultFilter(ignore_paths=[web.BUILT]),
                callback=lambda _: print("Starting the server again...", flush=True),
            )


def migrate_and_serve(database_url: str, made: Demo, listener: socket.socket, url: str) -> None:
    """Runs in a new process, and so with the code as it is now."""
    os.setsid()  # Or Ctrl-C would reach it twice, once through the watcher, and cut its clean-up short.
    exit_on_signals()
    settings = Settings(database_url=database_url)
    start_logging(settings.log_level)
    with migrated_database(settings, None):
        serve_demo(database_url, made, listener, url)


@contextmanager
def vite(port: int, api_url: str) -> Iterator[None]:
    """Not through npm, which would stand between it and our signal."""
    program = [web.NODE / "bin" / "node", web.FRONTEND / "node_modules" / "vite" / "bin" / "vite.js"]
    options = ["--host", DEFAULT_HOST, "--port", str(port), "--strictPort", "--logLevel", "warn", "--no-clearScreen"]
    with subprocess.Popen(
        [*program, *options], cwd=web.FRONTEND, env=os.environ | {"DEV_API_URL": api_url}, stdin=subprocess.PIPE
    ) as running:
        try:
            yield
        finally:
            running.terminate()


if __name__ == "__main__":
    typer.run(develop)
