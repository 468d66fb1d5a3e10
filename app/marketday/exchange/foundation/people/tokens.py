"""Random secrets. They are too long to guess, so a fast hash protects them as well as a slow one would."""

import hashlib
import secrets
from datetime import datetime
from typing import NamedTuple

from marketday.exchange.foundation.refusals import NotFound
from marketday.languages.phrase import Phrase


def new_token(prefix: str = "") -> str:
    return prefix + secrets.token_urlsafe(32)


def token_hash(token: str) -> bytes:
    return hashlib.sha256(token.encode(errors="replace")).digest()


class OneTimeLink(NamedTuple):
    page: str
    token: str
    expires_at: datetime

    def link(self, server_url: str) -> str:
        """The token is in the fragment, which a browser sends to no server and no log."""
        return f"{server_url.rstrip('/')}/{self.page}#{self.token}"


def link_spent() -> NotFound:
    detail = Phrase("This link has been used or has run out. Ask an operator for a new one.")
    return NotFound("link_spent", detail, "token")
