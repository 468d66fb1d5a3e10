"""How a command gives up."""

import sys
from typing import NoReturn

import typer

FAILED = 1
BAD_INPUT = 2


def fail(message: str, exit_code: int = FAILED) -> NoReturn:
    print(message, file=sys.stderr)
    raise typer.Exit(exit_code)
