"""`marketday worker`."""

import asyncio
import os
import socket
import threading
from contextlib import nullcontext
from typing import TYPE_CHECKING, Annotated

import typer

from marketday.cli.listening import listen_on
from marketday.cli.options import DEFAULT_HOST, Data, Host
from marketday.cli.stopping import exit_on_signals, stop_signals

if TYPE_CHECKING:
    from marketday.settings import Settings


def worker(
    data: Data = None,
    host: Host = DEFAULT_HOST,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="Answer /healthz and /readyz here. By default, nowhere.")
    ] = None,
    attached: Annotated[bool, typer.Option(hidden=True)] = False,
) -> None:
    from marketday.cli.secret_key import take_up_secret_key
    from marketday.cli.storage import migrated_database, read_settings
    from marketday.logs import start_logging

    settings = read_settings()
    start_logging(settings.log_level)
    exit_on_signals()
    listener = None
    if port is not None:
        listener, url = listen_on(host, port)
        print(f"Health checks are at {url}/healthz and /readyz")
    with migrated_database(settings, data, keep_running=True) as database_url:
        if not attached:  # Or else it has the key from `serve`.
            take_up_secret_key(settings, data, database_url)
        asyncio.run(_work_until_stopped(settings, database_url, listener, attached=attached))


async def _work_until_stopped(
    settings: "Settings", database_url: str, listener: socket.socket | None, *, attached: bool
) -> None:
    from marketday.jobs.health import QueueWatch, answering_health_checks
    from marketday.jobs.worker import work

    def stop_at_end_of_input() -> None:
        os.read(0, 1)
        loop.call_soon_threadsafe(stop.set)

    stop, loop, watch = asyncio.Event(), asyncio.get_running_loop(), QueueWatch()
    for number in stop_signals():
        loop.add_signal_handler(number, stop.set)
    if attached:  # To `serve`, which holds the other end of our input and never writes to it.
        threading.Thread(target=stop_at_end_of_input, daemon=True).start()
    async with answering_health_checks(listener, watch) if listener else nullcontext():
        await work(settings, database_url, stop, watch, ready=lambda: print("Marketday is working", flush=True))
