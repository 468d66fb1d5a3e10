"""One language's translations, read from its PO file when they are first needed. No compiled file can go stale."""

import re
from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from typing import NamedTuple

from babel import Locale
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

from marketday.languages.offered import ENGLISH, PSEUDO, TRANSLATED, catalogue_path

PLACEHOLDER = re.compile(r"\{(\w+)\}")

_ACCENTS = str.maketrans("aceinosuyACEINOSUY", "áçéíñóšúýÁÇÉÍÑÓŠÚÝ")


class Catalogue(NamedTuple):
    locale: Locale
    translations: NullTranslations
    templates: dict[str, str]
    """Each English form, singular or plural, with the template that is its key."""


@cache
def load_catalogue(language: str) -> Catalogue:
    with catalogue_path(TRANSLATED[0] if language == PSEUDO else language).open("rb") as file:
        entries = read_po(file)
    templates: dict[str, str] = {}
    for entry in entries:
        if not entry.id:  # The header.
            continue
        forms = [entry.id] if isinstance(entry.id, str) else entry.id
        templates |= dict.fromkeys(forms, forms[0])
        if language == PSEUDO:
            entry.string = [_accented(forms[-1 if n else 0]) for n in range(entries.num_plurals)]
            entry.string = entry.string if entry.pluralizable else entry.string[0]
    compiled = BytesIO()
    write_mo(compiled, entries)
    locale = Locale.parse(ENGLISH if language == PSEUDO else language, sep="-")
    return Catalogue(locale, GNUTranslations(BytesIO(compiled.getvalue())), templates)


def _accented(template: str) -> str:
    pieces = PLACEHOLDER.split(template)  # Words and placeholders' names, in turn.
    return "⟦" + "".join(f"{{{piece}}}" if n % 2 else piece.translate(_ACCENTS) for n, piece in enumerate(pieces)) + "⟧"
