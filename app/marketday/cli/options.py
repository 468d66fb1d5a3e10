"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

Data = Annotated[Path | None, typer.Option(metavar="DIR", help="The embedded Postgres's folder.", file_okay=False)]
Port = Annotated[int, typer.Option(min=0, max=65535, help="0 takes any that is free.")]

DEFAULT_PORT = 8000
