"""`marketday serve`."""

from typing import Annotated

import typer

from marketday.cli.listening import listen_on
from marketday.cli.options import DEFAULT_HOST, DEFAULT_PORT, Data, Host, Port
from marketday.cli.stopping import exit_on_signals


def serve(
    data: Data = None,
    host: Host = DEFAULT_HOST,
    port: Port = DEFAULT_PORT,
    with_worker: Annotated[
        bool, typer.Option(" /--no-worker", help="Leave jobs to `marketday worker`.", show_default=False)
    ] = True,
) -> None:
    from marketday.api.app import create_app
    from marketday.cli.secret_key import take_up_secret_key
    from marketday.cli.serving import serve_until_stopped
    from marketday.cli.storage import in_transaction, migrated_database, read_settings
    from marketday.exchange.foundation.people.invitations import invite_first_operator
    from marketday.logs import start_logging

    settings = read_settings()
    start_logging(settings.log_level)
    exit_on_signals()
    listener, url = listen_on(host, port)
    with migrated_database(settings, data, keep_running=True) as database_url:
        take_up_secret_key(settings, data, database_url)
        invitation = in_transaction(database_url, invite_first_operator)

        async def announce() -> None:
            if invitation:
                print("Make the first operator with this link, which works once:")
                print(f"  {invitation.link(settings.public_url or url)}")
            print(f"Marketday is serving at {url}", flush=True)

        serve_until_stopped(
            create_app(settings, database_url), listener, database_url if with_worker else None, announce
        )
