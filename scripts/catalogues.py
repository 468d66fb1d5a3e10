"""Brings the server's catalogues up to date with the phrases in its source. `make catalogues` runs it."""

import ast
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from babel import Locale
from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from marketday.languages.catalogue import PLACEHOLDER
from marketday.languages.offered import TRANSLATED, catalogue_path

SOURCE = Path(__file__).parents[1] / "app" / "marketday"

Key = str | tuple[str, str]
"""A template, or English's singular and plural."""


def source_files() -> Iterator[Path]:
    return (path for path in sorted(SOURCE.rglob("*.py")) if path.parent.name != "languages")


def phrase_calls(tree: ast.AST) -> Iterator[ast.Call]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "Phrase":
            yield node


def source_keys() -> set[Key]:
    """Babel's own extractor cannot tell that `count` makes a plural of a phrase with one English form."""
    keys: set[Key] = set()
    for path in source_files():
        for call in phrase_calls(ast.parse(path.read_bytes())):
            forms = [ast.literal_eval(form) for form in call.args]
            keys.add((forms[0], forms[-1]) if any(word.arg == "count" for word in call.keywords) else forms[0])
    return keys


def read_catalogue(language: str) -> Catalog:
    if not (path := catalogue_path(language)).exists():
        header = "# What the Marketday server says to people."
        return Catalog(Locale.parse(language, sep="-"), header_comment=header, project="Marketday", fuzzy=False)
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def flaws(catalogue: Catalog, keys: set[Key]) -> Iterator[str]:
    """All that keeps a catalogue from being shipped."""
    entries = {entry.id if isinstance(entry.id, str) else tuple(entry.id): entry for entry in catalogue if entry.id}
    yield from (f"missing: {key}" for key in keys - entries.keys())
    for key, entry in entries.items():
        forms = entry.string if isinstance(entry.string, list | tuple) else [entry.string or ""]
        if key not in keys:
            yield f"stale: {key}"
        elif not all(forms):
            yield f"untranslated: {key}"
        elif entry.fuzzy:
            yield f"fuzzy: {key}"
        elif any(_names(form) != _names(str(key)) for form in forms):
            yield f"other placeholders: {key}"


def _names(form: str) -> set[str]:
    return set(PLACEHOLDER.findall(form))


def refreshed(catalogue: Catalog, keys: set[Key]) -> bytes:
    """Sorted, and with no file, line or new date, so that only a change of words changes it."""
    template = Catalog()
    for key in sorted(keys, key=str):
        template.add(key)
    catalogue.update(template, update_creation_date=False)
    for entry in catalogue:
        entry.flags.discard("python-format")  # Babel takes "2% is" for a placeholder.
    written = BytesIO()
    write_po(written, catalogue, width=120, no_location=True, sort_output=True, ignore_obsolete=True)
    return written.getvalue().rstrip() + b"\n"


if __name__ == "__main__":
    in_source = source_keys()
    for language in TRANSLATED:
        catalogue_path(language).write_bytes(refreshed(read_catalogue(language), in_source))
        for flaw in flaws(read_catalogue(language), in_source):
            print(f"{catalogue_path(language).name}: {flaw}")
