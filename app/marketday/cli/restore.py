"""`marketday restore`."""

from pathlib import Path
from typing import Annotated

import typer

from marketday.cli.failure import BAD_INPUT, fail
from marketday.cli.options import Data


def restore(
    file: Annotated[Path, typer.Argument(help="What `marketday backup` wrote.", exists=True, dir_okay=False)],
    data: Data = None,
) -> None:
    from marketday.cli.storage import prepared_database, read_settings
    from marketday.db import backup

    try:
        with prepared_database(read_settings(), data, lambda database: backup.restore(database, file)):
            print(f"Restored from {file}")
    except backup.BadBackupFile as error:
        fail(str(error), BAD_INPUT)
