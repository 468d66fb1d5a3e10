"""`marketday backup`."""

from pathlib import Path
from typing import Annotated

import typer

from marketday.cli.failure import BAD_INPUT, fail
from marketday.cli.options import Data


def backup(
    file: Annotated[Path, typer.Argument(help="The zip file to write or replace.", dir_okay=False)], data: Data = None
) -> None:
    from marketday.cli.storage import prepared_database, read_settings
    from marketday.db.backup import BadBackupFile, back_up
    from marketday.db.embedded.server import default_data_folder, holds_a_database

    settings = read_settings()
    if not file.parent.is_dir():
        fail(f"There is no folder {file.parent}. Make it first.", BAD_INPUT)
    if not settings.database_url and not holds_a_database(folder := data or default_data_folder()):
        fail(f"{folder} holds no exchange. Check --data and MARKETDAY_DATABASE_URL.", BAD_INPUT)
    try:
        with prepared_database(settings, data, lambda database: back_up(database, file)):
            print(f"Backed up to {file}")
            if settings.secret_key or not settings.database_url:
                key = "MARKETDAY_SECRET_KEY" if settings.secret_key else folder / "secret.key"
                print(f"It does not hold the secret key, which a restore needs too. Keep a copy of {key} elsewhere.")
    except BadBackupFile as error:
        fail(str(error))
