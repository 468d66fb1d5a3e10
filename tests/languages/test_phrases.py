"""A phrase is English to Python, and any language to a reader."""

import pickle
import subprocess
import sys
from datetime import date
from decimal import Decimal

import pytest

from marketday.clearing.faults import Fault
from marketday.languages.catalogue import PLACEHOLDER, load_catalogue
from marketday.languages.numerals import grouped
from marketday.languages.offered import best_language
from marketday.languages.phrase import Phrase, joined
from marketday.languages.translation import translate, translate_stored
from tests.languages.pseudo import bypassing


@pytest.mark.parametrize(
    ("header", "language"),
    [
        ("", "en"),
        ("es", "es"),
        ("ES-mx", "es"),
        ("fr, es;q=0.8, en;q=0.5", "es"),
        ("es;q=0.5, en-GB", "en"),
        ("es;q=0", "en"),
        ("fr, *;q=0.1", "en"),
        ("es;q=much, ;;, ../es", "en"),
        ("en-XA", "en-XA"),
    ],
)
def test_language_is_the_most_wanted_of_those_offered(header, language):
    assert best_language(header) == language


@pytest.mark.parametrize(
    ("count", "english", "spanish"),
    [
        (1, "There is 1 more fault.", "Hay 1 error más."),
        (12_000, "There are 12,000 more faults.", "Hay 12.000 errores más."),
    ],
)
def test_count_chooses_the_plural_form(count, english, spanish):
    phrase = Phrase("There is {count} more fault.", "There are {count} more faults.", count=grouped(count))
    assert (phrase, translate(phrase, "es")) == (english, spanish)


def test_numbers_and_dates_are_written_the_readers_way_and_names_are_not():
    phrase = Phrase("Use {one} or {other}.", one=Decimal("4.250"), other="4.5")
    assert (phrase, translate(phrase, "es")) == ("Use 4.25 or 4.5.", "Use 4,25 o 4.5.")
    phrase = Phrase("Use {number}.", number=date(2027, 3, 4))
    assert (phrase, translate(phrase, "es")) == ("Use 4 March 2027.", "Use 4 de marzo de 2027.")


def test_fault_keeps_its_phrase_and_a_users_braces_through_a_pickle():
    named = Phrase("This market has no product {product}.", product="{product.__class__} {0} %s")
    fault = pickle.loads(pickle.dumps(Fault("unknown", joined([named, Phrase("Leave this out.")])).within("recipe")))
    assert str(fault) == "recipe: This market has no product {product.__class__} {0} %s. Leave this out."
    assert (
        translate(fault.detail, "es") == "Este mercado no tiene el ingrediente {product.__class__} {0} %s. Omita esto."
    )


def test_stored_english_of_every_template_is_translated_as_its_phrase_is():
    for form, template in load_catalogue("es").templates.items():
        arguments = {name: "7" if name == "count" else f"<{name}>" for name in PLACEHOLDER.findall(form)}
        phrase = Phrase(template, **arguments)
        assert translate_stored(form.format(**arguments), "es") == translate(phrase, "es")


def test_stored_phrase_within_a_phrase_is_translated():
    stored = (
        "The solver ran out of time. The gap between its best assignment and its bound was 2.5%. Retry with more time."
    )
    assert translate_stored(stored, "es") == (
        "El cálculo se quedó sin tiempo. La diferencia entre su mejor asignación y su cota era del 2,5%. "
        "Reintente con más tiempo."
    )


def test_stored_text_that_fits_no_template_stays():
    assert translate_stored("It rained 2.5 cm on {day}", "es") == "It rained 2.5 cm on {day}"


def test_pseudo_language_shows_what_bypasses_the_catalogue():
    known, unknown = Phrase("Leave this out."), Phrase("Not listed.")
    assert translate(known, "en-XA") == "⟦Léávé thíš óút.⟧"
    assert bypassing(translate(joined([known, unknown]), "en-XA")) == ["Not", "listed"]
    assert bypassing(translate(f"{known}!", "en-XA")) == ["Leave", "this", "out"]


def test_english_loads_no_catalogue():
    code = (
        "from marketday.languages.translation import *; translate(Phrase('Leave this out.'), 'en');"
        "assert not load_catalogue.cache_info().currsize"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
