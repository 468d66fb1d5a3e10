"""The table of commands."""

import typer

from marketday.cli.clear import clear

# Tracebacks stay plain, since the decorated kind can print local variables, and those may hold sealed orders.
app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.command()(clear)


@app.callback()
def marketday() -> None:
    """An exchange server for produce and other bulk goods."""
