"""`marketday key`: API keys for whoever can reach the database."""

from typing import Annotated

import typer

from marketday.cli.failure import BAD_INPUT, fail
from marketday.cli.options import Data

key = typer.Typer(no_args_is_help=True)


@key.command()
def create(
    operator: Annotated[bool, typer.Option("--operator", help="A key that runs markets.")] = False,
    observer: Annotated[bool, typer.Option("--observer", help="A key that only reads, as for /metrics.")] = False,
    data: Data = None,
) -> None:
    """Print a new API key. It cannot be shown again."""
    from marketday.cli.storage import in_transaction, migrated_database, read_settings
    from marketday.exchange.foundation.people.keys import NewKey, create_key

    if operator == observer:
        fail("Give either --operator or --observer.", BAD_INPUT)
    with migrated_database(read_settings(), data) as url:
        issued = in_transaction(
            url, lambda connection: create_key(connection, None, NewKey(), "operator" if operator else "observer")
        )
    print(issued.key)
