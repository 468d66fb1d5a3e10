"""`marketday serve` and `marketday worker`."""

import os
import signal
import threading
from typing import Annotated

import typer

from marketday.cli.options import DEFAULT_PORT, Data, Port


def serve(
    data: Data = None,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Port = DEFAULT_PORT,
    with_worker: Annotated[
        bool, typer.Option(" /--no-worker", help="Leave jobs to `marketday worker`.", show_default=False)
    ] = True,
) -> None:
    """Migrate the database, then serve and work. Uses MARKETDAY_DATABASE_URL if set, or else an embedded Postgres."""
    from marketday.api.app import create_app
    from marketday.cli.serving import exit_on_signals, listen_on, serve_until_stopped
    from marketday.cli.storage import in_transaction, migrated_database, read_settings
    from marketday.exchange.people.invitations import invite_first_operator
    from marketday.logs import start_logging

    settings = read_settings()
    start_logging(settings.log_level)
    exit_on_signals()
    listener, url = listen_on(host, port)
    with migrated_database(settings, data) as database_url:
        invitation = in_transaction(database_url, invite_first_operator)

        async def announce() -> None:
            if invitation:
                print("Make the first operator with this link, which works once:")
                print(f"  {invitation.link(settings.public_url or url)}")
            print(f"Marketday is serving at {url}", flush=True)

        serve_until_stopped(
            create_app(settings, database_url), listener, database_url if with_worker else None, announce
        )


def worker(data: Data = None, attached: Annotated[bool, typer.Option(hidden=True)] = False) -> None:
    """Open, close and clear rounds, and run the other jobs, without serving."""
    import asyncio

    from marketday.cli.serving import exit_on_signals
    from marketday.cli.storage import migrated_database, read_settings
    from marketday.jobs.worker import work
    from marketday.logs import start_logging

    def stop_at_end_of_input(loop: asyncio.AbstractEventLoop, stop: asyncio.Event) -> None:
        os.read(0, 1)
        loop.call_soon_threadsafe(stop.set)

    async def run(database_url: str) -> None:
        stop, loop = asyncio.Event(), asyncio.get_running_loop()
        for number in (signal.SIGINT, signal.SIGTERM):
            loop.add_signal_handler(number, stop.set)
        if attached:  # To `serve`, which holds the other end of our input and never writes to it.
            threading.Thread(target=stop_at_end_of_input, args=(loop, stop), daemon=True).start()
        await work(settings, database_url, stop, ready=lambda: print("Marketday is working", flush=True))

    settings = read_settings()
    start_logging(settings.log_level)
    exit_on_signals()
    with migrated_database(settings, data) as database_url:
        asyncio.run(run(database_url))
