"""Saying a phrase in a reader's language. Only the edges of the server do: its answers and its e-mails."""

import re
from datetime import date
from decimal import Decimal
from functools import lru_cache

from babel.dates import format_date
from babel.numbers import get_decimal_symbol, get_group_symbol

from marketday.languages.catalogue import PLACEHOLDER, Catalogue, load_catalogue
from marketday.languages.numerals import Numeral, plain
from marketday.languages.offered import ENGLISH
from marketday.languages.phrase import Phrase

_NUMBER = re.compile(r"-?[0-9][0-9,]*(\.[0-9]+)?(e[-+][0-9]+)?%?")
_TELLING = re.compile(r"\{detail\}|(^|\s)[A-Za-z]")
"""A template with no word of its own, such as "{amount} {currency}", would fit nearly any text."""


def translate(text: str, language: str) -> str:
    """Text that is not a `Phrase` stays as it is."""
    return str(text if language == ENGLISH else _say(text, load_catalogue(language)))


@lru_cache(maxsize=1024)  # A page of markets repeats a few cautions, and each is tried against every template.
def translate_stored(english: str, language: str, *, fixed_only: bool = False) -> str:
    """For a phrase of which only the English was kept. Text that fits no template stays as it is.

    `fixed_only` is for a field that may also hold a user's own words: it tries no template with a placeholder.
    """
    if language == ENGLISH:
        return english
    catalogue = load_catalogue(language)
    if fixed_only and english not in catalogue.templates:
        return english
    return str(_say(_recognise(english, catalogue), catalogue))


def _say(value: object, catalogue: Catalogue) -> object:
    locale, translations, _ = catalogue
    match value:
        case Phrase(template=template, arguments=arguments):
            if "count" in arguments:
                count = int(str(arguments["count"]).replace(",", ""))
                form = translations.ngettext(template, value.plural or template, count)
            else:
                form = translations.gettext(template)
            said = {name: str(_say(argument, catalogue)) for name, argument in arguments.items()}
            # Not `format`: a slip in a translation must not turn a refusal into an internal error.
            return PLACEHOLDER.sub(lambda placeholder: said.get(placeholder[1], placeholder[0]), form)
        case Decimal():
            return _say(Numeral(plain(value)), catalogue)
        case Numeral():
            return value.translate({ord("."): get_decimal_symbol(locale), ord(","): get_group_symbol(locale)})
        case date():
            return format_date(value, "long", locale)
    return value


def _recognise(english: str, catalogue: Catalogue, depth: int = 3) -> str:
    """The phrase that gave this English. Of several templates that fit, the one with the most words of its own."""
    telling = (form for form in catalogue.templates if _TELLING.search(form))
    fitting = {form: found for form in telling if (found := _arguments(form, english)) is not None}
    if not fitting or not depth:
        return english
    form = max(fitting, key=lambda form: len(PLACEHOLDER.sub("", form)))
    arguments: dict[str, object] = {}
    for name, text in fitting[form].items():
        if name == "detail":  # By convention, a phrase within a phrase.
            arguments[name] = _recognise(text, catalogue, depth - 1)
        else:
            arguments[name] = Numeral(text) if _NUMBER.fullmatch(text) else text
    return Phrase(catalogue.templates[form], **arguments)


def _arguments(form: str, english: str) -> dict[str, str] | None:
    """What stands in each of the form's placeholders, or None if the text does not fit it."""
    opening, *pieces = PLACEHOLDER.split(form)
    if not pieces:
        return {} if english == form else None
    if not (english.startswith(opening) and english[len(opening) :].endswith(pieces[-1])):
        return None
    rest, found = english[len(opening) :].removesuffix(pieces[-1]), {}
    for name, words in zip(pieces[:-2:2], pieces[1:-2:2], strict=True):
        found[name], between, rest = rest.partition(words)
        if not between:
            return None
    found[pieces[-2]] = rest
    return found if re.fullmatch("[0-9][0-9,]{0,20}", found.get("count", "0")) else None
