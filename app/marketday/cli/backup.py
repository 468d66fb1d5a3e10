"""`marketday backup` and `marketday restore`."""

from pathlib import Path
from typing import Annotated

import typer

from marketday.cli.failure import BAD_INPUT, fail
from marketday.cli.options import Data


def backup(file: Annotated[Path, typer.Argument(dir_okay=False)], data: Data = None) -> None:
    """Write the whole exchange to a file. It may be running. The file holds sealed orders, so guard it."""
    from marketday.cli.storage import prepared_database, read_settings
    from marketday.db.backup import back_up

    if not file.parent.is_dir():
        fail(f"There is no folder {file.parent}.", BAD_INPUT)
    with prepared_database(read_settings(), data, lambda database: back_up(database, file)):
        print(f"Backed up to {file}")


def restore(file: Annotated[Path, typer.Argument(exists=True, dir_okay=False)], data: Data = None) -> None:
    """Load a backup into an empty database or a new data folder."""
    from marketday.cli.storage import prepared_database, read_settings
    from marketday.db import backup

    with prepared_database(read_settings(), data, lambda database: backup.restore(database, file)):
        print(f"Restored from {file}")
