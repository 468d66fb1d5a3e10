"""Reading the exchange's public keys, as `marketday verify` is given them."""

import re
from collections.abc import Iterator
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from jwt.utils import base64url_decode

from marketday.clearing.faults import Fault
from marketday.cli.failure import BAD_INPUT, fail
from marketday.cli.files import read_json_file
from marketday.exchange.foundation.signatures import PublicKeys

_KEY = re.compile(r"[\w-]{43}", re.ASCII)


def read_public_keys(given: list[str]) -> PublicKeys:
    texts = [text for each in given for text in ([each] if _KEY.fullmatch(each) else _in_file(Path(each)))]
    return PublicKeys(Ed25519PublicKey.from_public_bytes(base64url_decode(text)) for text in texts)


def _in_file(path: Path) -> Iterator[str]:
    """A JWK set, or one JWK."""
    try:
        data = read_json_file(path, 1)
    except Fault as fault:
        fail(f"{path}: {fault}", BAD_INPUT)
    keys = data.get("keys", [data]) if isinstance(data, dict) else None
    for key in keys if isinstance(keys, list) and keys else [None]:
        if not isinstance(key, dict) or key.get("crv") != "Ed25519" or not _KEY.fullmatch(str(key.get("x"))):
            fail(f"{path}: This is not a set of Ed25519 keys. Save /api/v1/signing-keys from the exchange.", BAD_INPUT)
        yield key["x"]
