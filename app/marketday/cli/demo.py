"""`marketday demo`: a throwaway exchange."""

import tempfile
from pathlib import Path

from marketday.cli.options import DEFAULT_PORT, Port


def demo(port: Port = DEFAULT_PORT) -> None:
    """Serve a throwaway exchange with sample markets. Everything in it is deleted when it stops."""
    from marketday.api.app import create_app
    from marketday.cli.serving import exit_on_signals, listen_on, serve_until_stopped
    from marketday.cli.storage import in_transaction, migrated_database
    from marketday.logs import start_logging
    from marketday.settings import Settings
    from marketday.simulation.demo import set_up_demo

    start_logging()
    exit_on_signals()
    settings = Settings.model_construct()  # No setting of a real exchange, least of all its database, may reach it.
    listener, url = listen_on("127.0.0.1", port)
    with (
        tempfile.TemporaryDirectory(prefix="marketday-demo-") as data,
        migrated_database(settings, Path(data)) as database_url,
    ):
        sign_ins = in_transaction(database_url, set_up_demo)

        async def announce() -> None:
            print("Sign in as any of these:")
            for who in sign_ins:
                print(f"  {who.role:<10}{who.email:<26}password: {who.password}")
            print(f"Marketday is serving at {url}", flush=True)

        serve_until_stopped(create_app(settings, database_url), listener, database_url, announce)
