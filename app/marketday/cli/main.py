"""The table of commands. Each imports the server's modules only when it runs, so `marketday clear` starts quickly."""

import typer

from marketday.cli import key, user
from marketday.cli.backup import backup, restore
from marketday.cli.clear import clear
from marketday.cli.compare import compare
from marketday.cli.demo import demo
from marketday.cli.serve import serve
from marketday.cli.simulate import simulate
from marketday.cli.verify import verify
from marketday.cli.worker import worker

# Tracebacks stay plain, since the decorated kind can print local variables, and those may hold sealed orders.
app = typer.Typer(
    help="An exchange server for produce and other bulk goods.",
    epilog="New here? Try `marketday demo`. Exit codes: 0 done, 1 failed, 2 bad input.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command()(serve)
app.command()(worker)
app.command()(demo)
app.command()(clear)
app.command()(compare)
app.command()(simulate)
app.command()(verify)
app.command()(backup)
app.command()(restore)
app.add_typer(key.app, name="key")
app.add_typer(user.app, name="user")

if __name__ == "__main__":
    app()
