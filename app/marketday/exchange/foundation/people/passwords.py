"""Passwords, hashed with argon2 away from the event loop."""

import asyncio
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from typing import Annotated

from pwdlib import PasswordHash
from pydantic import Field

Password = Annotated[str, Field(min_length=10, max_length=200, repr=False)]
GivenPassword = Annotated[str, Field(max_length=200, repr=False)]
"""One to check, as opposed to one to set."""

_HASHER = PasswordHash.recommended()
_THREADS = ThreadPoolExecutor(2, "argon2")  # Each hash takes 64 MB, so few run at once.


async def hash_password(password: str) -> str:
    return await asyncio.get_running_loop().run_in_executor(_THREADS, _HASHER.hash, _normal(password))


async def password_matches(password: str, stored_hash: str | None) -> bool:
    """With no hash it takes just as long, so that timing does not tell who has an account."""
    if stored_hash is None:
        await hash_password(password)
        return False
    return await asyncio.get_running_loop().run_in_executor(_THREADS, _HASHER.verify, _normal(password), stored_hash)


def _normal(password: str) -> str:
    """Phones and desktops spell an accented letter differently."""
    return unicodedata.normalize("NFKC", password)
