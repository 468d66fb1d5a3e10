"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

Data = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        help="The exchange's data folder, unless MARKETDAY_DATABASE_URL names an external Postgres. "
        "By default ~/.local/share/marketday, or /var/lib/marketday for root.",
        file_okay=False,
    ),
]
Host = Annotated[str, typer.Option(help="The address to listen on.")]
Port = Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on. 0 takes any that is free.")]
SolverSeconds = Annotated[float, typer.Option(min=0, help="The time that a solver may take for each clearing.")]

DEFAULT_HOST = "127.0.0.1"
DEFAULT_PORT = 8000
