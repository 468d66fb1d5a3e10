"""`marketday user`: the way back in for a user whom no operator can help."""

from typing import Annotated

import typer

from marketday.clearing.faults import Fault
from marketday.cli.failure import BAD_INPUT, fail
from marketday.cli.options import DEFAULT_HOST, DEFAULT_PORT, Data

user = typer.Typer(no_args_is_help=True)


@user.command()
def reset(
    email: Annotated[str, typer.Argument(help="The address with which the user signs in.")],
    second_factor: Annotated[bool, typer.Option("--second-factor", help="Also remove their second factor.")] = False,
    data: Data = None,
) -> None:
    """Print a link with which the user chooses a new password. It works once, for a day."""
    from marketday.cli.storage import in_transaction, migrated_database, read_settings
    from marketday.db.connection import Connection
    from marketday.exchange.foundation.people import resets, second_factors
    from marketday.exchange.foundation.people.users import find_user_by_email

    settings = read_settings()

    async def make_link(connection: Connection) -> str:
        user = await find_user_by_email(connection, email)
        if second_factor:
            await second_factors.reset(connection, None, user)
        made = await resets.hand_out_link(connection, None, user)
        return made.link(settings.public_url or f"http://{DEFAULT_HOST}:{DEFAULT_PORT}")

    with migrated_database(settings, data) as url:
        try:
            print(in_transaction(url, make_link))
        except Fault as fault:
            fail(fault.detail, BAD_INPUT)
