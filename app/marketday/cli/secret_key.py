"""Finding the key under which a server or worker encrypts the database's secrets."""

import logging
import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from marketday.cli.failure import BAD_INPUT, fail
from marketday.cli.storage import in_transaction
from marketday.db.connection import Connection
from marketday.db.embedded.server import default_data_folder
from marketday.exchange.foundation.signing_keys import current_signer
from marketday.exchange.foundation.stored_secrets import SecretsState, encrypt_all, read_state
from marketday.exchange.foundation.vault import KEY_VARIABLE
from marketday.settings import SHORTEST_SECRET_KEY, Settings

KEY_FILE = "secret.key"

log = logging.getLogger(__name__)


def take_up_secret_key(settings: Settings, data: Path | None, database_url: str) -> None:
    """The setting comes first, and then the data folder's file, which is made if there is neither."""
    keys = [settings.secret_key] if settings.secret_key else []
    if not settings.database_url:
        path = (data or default_data_folder()) / KEY_FILE
        keys += _read(path, make=not keys)
    if keys:
        os.environ[KEY_VARIABLE] = ",".join(keys)
    state = in_transaction(database_url, _prepare)
    if not state.encrypted:
        log.warning(f"The database holds secrets that are not encrypted. Set {KEY_VARIABLE} to encrypt them.")
    if state.unreadable_second_factors or state.unreadable_webhooks:
        log.warning(
            f"{state.unreadable_second_factors} second factors and {state.unreadable_webhooks} webhooks were encrypted "
            f"under another key, and will not work. Add that key to {KEY_VARIABLE} or {KEY_FILE}, or set them up anew."
        )


async def _prepare(connection: Connection) -> SecretsState:
    await encrypt_all(connection)
    await current_signer(connection)
    return await read_state(connection)


def _read(path: Path, *, make: bool) -> list[str]:
    """One key to a line."""
    try:
        if make and not path.exists():
            _make(path)
        keys = path.read_text().split() if path.exists() else []
    except (OSError, UnicodeError) as error:
        fail(f"Cannot use {path}: {getattr(error, 'strerror', None) or 'it is not a text'}.")
    if path.exists() and min(map(len, keys), default=0) < SHORTEST_SECRET_KEY:
        fail(f"{path} holds no whole key. Put back your copy of it, or remove it to have a new key made.", BAD_INPUT)
    return keys


def _make(path: Path) -> None:
    """Whole and on disk, or not at all. Of two processes that start at once, the first one's key stays."""
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as file:
        file.write(secrets.token_hex(32) + "\n")
        file.flush()
        os.fsync(file.fileno())
        with suppress(FileExistsError):
            os.link(file.name, path)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)
