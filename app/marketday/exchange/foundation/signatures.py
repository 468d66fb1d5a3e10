"""What the exchange signs, as compact JWS with Ed25519, and checking that offline."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any, Literal, NamedTuple
from uuid import UUID

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey
from jwt import InvalidTokenError, PyJWS
from jwt.utils import base64url_encode
from pydantic_core import to_json

from marketday.clearing.reading import read_json

Subject = Literal["marketday-receipt", "marketday-event"]
"""The header's `typ`, so that one kind of statement cannot pass for the other."""

_JWS = PyJWS(["EdDSA"])


class BadSignature(Exception):
    """The message completes "The signature ..."."""


class Receipt(NamedTuple):
    """That the exchange took in one revision of an order, or of a carrier's quotes, for one auction."""

    market_id: UUID
    auction_id: UUID
    book_id: UUID
    revision: int
    receipt: str
    at: datetime


def public_text(key: Ed25519PublicKey) -> str:
    """A JWK's `x`."""
    return base64url_encode(key.public_bytes_raw()).decode()


def key_id(key: Ed25519PublicKey) -> str:
    """Its thumbprint, by RFC 7638."""
    members = json.dumps({"crv": "Ed25519", "kty": "OKP", "x": public_text(key)}, separators=(",", ":"))
    return base64url_encode(hashlib.sha256(members.encode()).digest()).decode()


class Signer:
    """Ed25519 draws nothing at random, so signing a receipt again gives the same text, and none need be stored."""

    def __init__(self, key: Ed25519PrivateKey) -> None:
        self._key, self.key_id = key, key_id(key.public_key())

    def sign(self, subject: Subject, payload: Mapping[str, Any]) -> str:
        return _JWS.encode(to_json(payload), self._key, "EdDSA", {"typ": subject, "kid": self.key_id})

    def sign_receipt(self, receipt: Receipt) -> str:
        return self.sign("marketday-receipt", receipt._asdict())


class PublicKeys:
    def __init__(self, keys: Iterable[Ed25519PublicKey]) -> None:
        self._by_id = {key_id(key): key for key in keys}

    def open(self, subject: Subject, signed: object) -> Any:
        """The payload. Raises `BadSignature` unless one of these keys signed it as such a subject."""
        if not isinstance(signed, str):
            raise BadSignature("is not a text")
        try:
            header = _JWS.get_unverified_header(signed)
            if (key := self._by_id.get(str(header.get("kid")))) is None:
                raise BadSignature("is by a key that you did not give")
            payload = _JWS.decode(signed, key, ["EdDSA"])
        except (InvalidTokenError, UnicodeError):
            raise BadSignature("is damaged or forged") from None
        if header.get("typ") != subject:
            raise BadSignature("is for something else")
        return read_json(payload)
