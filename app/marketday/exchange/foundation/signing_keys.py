"""The exchange's signing keys. A public key is kept for good, and a private one until it is retired."""

import time
from datetime import datetime
from typing import Literal

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from sqlalchemy import func, insert, select, update

from marketday.db.connection import Connection, Database
from marketday.db.tables.safeguards import signing_keys
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.people.actions import record_action
from marketday.exchange.foundation.signatures import Signer, public_text
from marketday.exchange.foundation.vault import process_vault
from marketday.exchange.foundation.views import View

_FRESH_SECONDS = 2


class SigningKey(View):
    """A JWK."""

    kty: Literal["OKP"] = "OKP"
    crv: Literal["Ed25519"] = "Ed25519"
    alg: Literal["EdDSA"] = "EdDSA"
    use: Literal["sig"] = "sig"
    kid: str
    x: str
    created_at: datetime
    retired_at: datetime | None


class SigningKeys(View):
    """A JWK set."""

    keys: list[SigningKey]
    """Newest first."""


async def list_keys(connection: Connection) -> SigningKeys:
    rows = await connection.execute(select(signing_keys).order_by(signing_keys.c.created_at.desc()))
    return SigningKeys(keys=list(map(SigningKey.model_validate, rows)))


async def current_signer(connection: Connection) -> Signer:
    """The newest that this process can read. If there is none it makes one, so a lost secret key stops no trading."""
    in_use = select(signing_keys.c.secret).where(signing_keys.c.retired_at.is_(None))
    for stored in await connection.scalars(in_use.order_by(signing_keys.c.created_at.desc())):
        if secret := process_vault().decrypt(stored):
            return Signer(Ed25519PrivateKey.from_private_bytes(bytes.fromhex(secret)))
    key = Ed25519PrivateKey.generate()
    signer, secret = Signer(key), process_vault().encrypt(key.private_bytes_raw().hex())
    await connection.execute(
        insert(signing_keys).values(kid=signer.key_id, x=public_text(key.public_key()), secret=secret)
    )
    return signer


class Notary:
    """A server process's signer. It looks for a new key every few seconds, and not for every order."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._signer: Signer | None = None
        self._fresh_until = 0.0

    async def signer(self) -> Signer:
        if self._signer is None or time.monotonic() >= self._fresh_until:
            self._fresh_until = time.monotonic() + _FRESH_SECONDS
            async with self._database.transaction() as connection:
                signer = await current_signer(connection)
            self._signer = signer  # Only now, since a new key must be published before it signs.
        return self._signer

    async def rotate(self, operator: Caller) -> None:
        async with self._database.transaction() as connection:
            in_use = update(signing_keys).where(signing_keys.c.retired_at.is_(None))
            await connection.execute(in_use.values(retired_at=func.clock_timestamp(), secret=None))
            signer = await current_signer(connection)
            await record_action(connection, operator, "signing_key.rotated", None, kid=signer.key_id)
        self._signer = signer
