"""The hashes by which a sealed auction can be checked: receipts, a book's digest, and the log's chain."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple
from uuid import UUID

from marketday.clearing.values import plain

HASH_BYTES = 32
SALT_BYTES = 16


# A fraction that was a float when it was hashed is a Decimal when it is read back from a file.
_ENCODER = json.JSONEncoder(sort_keys=True, separators=(",", ":"), default=float, check_circular=False)


def _canonical(*parts: object) -> bytes:
    return _ENCODER.encode(parts).encode()


def receipt_of(
    salt: bytes, book_id: UUID, revision: int, trader_id: UUID, status: str, terms: Mapping[str, Any]
) -> bytes:
    """Binds the exchange to one revision of an order. Without the salt it says nothing of it."""
    return hashlib.sha256(salt + _canonical(str(book_id), revision, str(trader_id), status, terms)).digest()


class ChainLink(NamedTuple):
    """The parts of an event that its hash covers."""

    market_id: UUID
    seq: int
    type: str
    at: datetime
    data: Mapping[str, Any]
    audience: str
    trader_id: UUID | None
    actor: str | None

    def hash(self, previous: bytes) -> bytes:
        at, trader = self.at.isoformat(timespec="microseconds"), self.trader_id and str(self.trader_id)
        parts = (str(self.market_id), self.seq, self.type, at, self.data, self.audience, trader, self.actor)
        return hashlib.sha256(previous + _canonical(*parts)).digest()


def split_hashes(joined: bytes) -> list[bytes]:
    return [joined[start : start + HASH_BYTES] for start in range(0, len(joined), HASH_BYTES)]


def leaf_hash(receipt: bytes) -> bytes:
    """The prefixes keep a leaf from passing for a branch."""
    return hashlib.sha256(b"\0" + receipt).digest()


def branch_hash(left: bytes, right: bytes) -> bytes:
    return hashlib.sha256(b"\1" + left + right).digest()


def merkle_levels(receipts: Sequence[bytes]) -> list[list[bytes]]:
    """The tree over sorted receipts, leaves first."""
    levels = [list(map(leaf_hash, receipts)) or [hashlib.sha256().digest()]]
    while len(level := levels[-1]) > 1:
        pairs = zip(level[::2], level[1::2], strict=False)
        odd_one = level[-1:] if len(level) % 2 else []
        levels.append([branch_hash(left, right) for left, right in pairs] + odd_one)
    return levels


def digest_of(receipts: Sequence[bytes]) -> bytes:
    """One hash for a book's sorted receipts, in which each can be shown to lie without showing the others."""
    return merkle_levels(receipts)[-1][0]


def salted_digest(salt: bytes, name: str, value: object) -> str:
    """Binds the exchange to a sealed value. Unsalted, a reserve or a small result could be found by trying them all."""
    return hashlib.sha256(salt + _canonical(name, value)).hexdigest()


def past_digest(salt: bytes, book_id: UUID, filled: Decimal, fees: Decimal) -> str:
    """Binds what a lasting order had traded and paid when it came back into the book."""
    return salted_digest(salt, "past", [str(book_id), plain(filled), plain(fees)])
