"""The catalogues are complete, and nothing for people goes round them."""

import pytest
from babel.messages import Catalog

from marketday.languages.offered import TRANSLATED, catalogue_path
from scripts.catalogues import SOURCE, flaws, read_catalogue, refreshed, source_keys
from tests.languages.bypasses import bypasses, served_files

KEY = "Give {most} or less."
PLURAL = ("{count} fault", "{count} faults")


@pytest.fixture(scope="module")
def keys():
    return source_keys()


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_language_has_the_same_messages_with_the_same_blanks(language, keys):
    assert list(flaws(read_catalogue(language), keys)) == [], "Run `make catalogues`, and translate what it lists."


@pytest.mark.parametrize("language", TRANSLATED)
def test_refreshed_catalogue_names_no_file_and_is_not_changed_again(language, keys):
    once = refreshed(read_catalogue(language), keys)
    assert b"\n#:" not in once
    assert refreshed(read_catalogue(language), keys) == once


def test_every_catalogue_is_of_an_offered_language():
    assert set(SOURCE.rglob("*.po")) == {catalogue_path(language) for language in TRANSLATED}


@pytest.mark.parametrize(
    ("entries", "flaw"),
    [
        ([], "missing"),
        ([(KEY, "Indique {most} o menos.", []), ("Gone.", "Ya no.", [])], "stale"),
        ([(KEY, "", [])], "untranslated"),
        ([(KEY, "Indique {most} o menos.", ["fuzzy"])], "fuzzy"),
        ([(KEY, "Indique {máximo} o menos.", [])], "other placeholders"),
        ([(KEY, "Indique menos.", [])], "other placeholders"),
    ],
)
def test_flaw_in_a_catalogue_is_found(entries, flaw):
    catalogue = Catalog("es")
    for key, translation, flags in entries:
        catalogue.add(key, translation, flags=flags)
    assert [found.partition(":")[0] for found in flaws(catalogue, {KEY})] == [flaw]


def test_plural_needs_all_its_forms():
    catalogue = Catalog("pl")
    catalogue.add(PLURAL, ("{count} błąd", "{count} błędy", ""))
    assert list(flaws(catalogue, {PLURAL})) == [f"untranslated: {PLURAL}"]


def test_no_sentence_bypasses_the_catalogues():
    found = [
        f"{path.relative_to(SOURCE)}:{line}: {wrong}"
        for path in served_files()
        for line, wrong in bypasses(path.read_bytes(), any_words=path.name == "letters.py")
    ]
    assert found == [], "See docs/languages.md."


@pytest.mark.parametrize(
    "source",
    [
        'raise Fault("late", "The round has closed.")',
        'detail = f"{price} is too high."',
        'detail = f"It was cut short. {cause()}"',
        'raise PydanticCustomError("late", "Give a later time.")',
        'raise Fault("late", f"{row}: {fault.detail}")',
        'Phrase(f"Give {most} or less.")',
        'Phrase("Give {most} or less.", least=1)',
        'Phrase("Give {most:,} or less.")',
        'Phrase("There is no such {noun}.", noun="live order")',
    ],
)
def test_sentence_that_bypasses_the_catalogues_is_found(source):
    assert list(bypasses(source))


def test_subject_of_a_mail_that_bypasses_the_catalogues_is_found():
    assert list(bypasses('Letter(f"{market}: your result", text)', any_words=True))
