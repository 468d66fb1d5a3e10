"""The table of commands."""

from typing import Annotated

import typer

from marketday.cli.lazy_commands import Command, LazyCommands


class Commands(LazyCommands):
    table = (
        Command("serve", "Run an exchange: migrate the database, serve the web app and the API, and start a worker."),
        Command("worker", "Open, close and clear rounds, and run the other jobs, without serving."),
        Command(
            "demo",
            "Serve a throwaway exchange with sample markets and simulated traders. All of it is deleted when it stops.",
        ),
        Command("clear", "Clear and verify books of orders from files, with no server."),
        Command("compare", "Clear a book under each pricing rule of its format, side by side."),
        Command("simulate", "Run an experiment with made-up traders on the exchange's own clearing code."),
        Command("verify", "Check auctions' records and orders' receipts: their hashes, signatures and results."),
        Command(
            "backup",
            "Write the whole exchange to a file, also while it runs. The file holds sealed orders, so guard it.",
        ),
        Command("restore", "Load a backup into an empty database or a new data folder."),
        Command("key", "Make API keys."),
        Command("user", "Let a locked-out user back in."),
    )


# Tracebacks stay plain, since the decorated kind can print local variables, and those may hold sealed orders.
app = typer.Typer(
    cls=Commands,
    help="An exchange server for produce and other bulk goods.",
    epilog="New here? Try `marketday demo`. Exit codes: 0 done, 1 failed, 2 bad input.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"marketday {version('marketday')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


if __name__ == "__main__":
    app()
