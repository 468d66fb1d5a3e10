"""Encrypting the secrets that the exchange must be able to read again, under a key that is not in the database.

The key belongs to the process, which has it in its environment so that its workers and their children have it too.
"""

import base64
import hashlib
import os
from functools import cache

from cryptography.fernet import Fernet, InvalidToken, MultiFernet

KEY_VARIABLE = "MARKETDAY_SECRET_KEY"
_ENCRYPTED = "encrypted:"


class Vault:
    """The first key encrypts, and any decrypts. With none, secrets are stored as they are."""

    def __init__(self, keys: list[str]) -> None:
        self._ciphers = [Fernet(base64.urlsafe_b64encode(hashlib.sha256(key.encode()).digest())) for key in keys]

    @property
    def has_key(self) -> bool:
        return bool(self._ciphers)

    def encrypt(self, secret: str) -> str:
        return _ENCRYPTED + self._ciphers[0].encrypt(secret.encode()).decode() if self.has_key else secret

    def decrypt(self, stored: str) -> str | None:
        """None if it was encrypted under a key that this process lacks."""
        return _opened(stored, self._ciphers) if stored.startswith(_ENCRYPTED) else stored

    def renewed(self, stored: str) -> str | None:
        """The same secret under the first key. None if it is under that already, or cannot be read."""
        if not self.has_key or (stored.startswith(_ENCRYPTED) and _opened(stored, self._ciphers[:1])):
            return None
        secret = self.decrypt(stored)
        return secret and self.encrypt(secret)


def _opened(stored: str, ciphers: list[Fernet]) -> str | None:
    try:
        return MultiFernet(ciphers).decrypt(stored.removeprefix(_ENCRYPTED)).decode() if ciphers else None
    except InvalidToken:
        return None


def process_vault() -> Vault:
    return _vault_of(os.environ.get(KEY_VARIABLE, ""))


@cache
def _vault_of(keys: str) -> Vault:
    return Vault([key for each in keys.split(",") if (key := each.strip())])
