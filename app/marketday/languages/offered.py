"""The languages that the server speaks, and the choice among them."""

import re
from pathlib import Path
from typing import Literal, get_args

from babel import negotiate_locale

Language = Literal["en", "es"]
"""Each but English has a catalogue in this folder."""

ENGLISH = "en"
PSEUDO = "en-XA"
"""For developers: English with accents on whatever comes from a catalogue, so that any other text stands out."""
TRANSLATED = tuple(language for language in get_args(Language) if language != ENGLISH)

_BY_LOWER_CASE = {language.lower(): language for language in (ENGLISH, PSEUDO, *TRANSLATED)}
_WISH = re.compile(r"\s*([a-z0-9-]+)\s*(?:;\s*q=([01](?:\.[0-9]*)?)\s*)?")
_LONGEST_HEADER = 500


def catalogue_path(language: str) -> Path:
    return Path(__file__).with_name(f"{language}.po")


def best_language(accept_language: str) -> str:
    """For an `Accept-Language` header. `es-MX` gets `es`, and a header that names none of ours gets English."""
    wishes = (_WISH.fullmatch(wish) for wish in accept_language[:_LONGEST_HEADER].lower().split(","))
    weights = {wish[1]: float(wish[2] or 1) for wish in wishes if wish}
    wanted = sorted((tag for tag in weights if weights[tag]), key=lambda tag: -weights[tag])
    return _BY_LOWER_CASE[negotiate_locale(wanted, _BY_LOWER_CASE, sep="-", aliases={}) or ENGLISH]
