"""English text that remembers how it was made, so that it can be said again in another language."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Any

from marketday.languages.numerals import plain


class Phrase(str):
    """Whole sentences in English, such as `Phrase("Give {most} or less.", most=most)`.

    The template is a literal, and is the key in every catalogue. Arguments are only ever inserted, so braces in a
    user's text stay braces. A template with `{count}` has plural forms: give English's second one if it differs.
    """

    template: str
    plural: str | None
    arguments: dict[str, object]

    def __new__(cls, template: str, plural: str | None = None, /, **arguments: object) -> "Phrase":
        arguments = {name: value if _keeps_its_type(value) else str(value) for name, value in arguments.items()}
        form = plural if plural and str(arguments["count"]) != "1" else template
        english = form.format_map({name: _in_english(value) for name, value in arguments.items()})
        return _restore(english, template, plural, arguments)

    def in_english(self, english: str) -> "Phrase":
        """The same for every other language. For English that we do not word ourselves, such as a library's."""
        return _restore(english, self.template, self.plural, self.arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (str(self), self.template, self.plural, self.arguments)


def joined(phrases: Iterable[Phrase], separator: str = " ") -> Phrase:
    """One after another. Each must be whole in itself, as it is translated alone."""
    parts = {f"part{number}": phrase for number, phrase in enumerate(phrases)}
    return _restore(separator.join(parts.values()), separator.join(f"{{{name}}}" for name in parts), None, dict(parts))


def _restore(english: str, template: str, plural: str | None, arguments: dict[str, object]) -> Phrase:
    phrase = str.__new__(Phrase, english)
    phrase.template, phrase.plural, phrase.arguments = template, plural, arguments
    return phrase


def _keeps_its_type(value: object) -> bool:
    """Whether languages write it differently. Any other value becomes text at once, so that every phrase pickles."""
    return isinstance(value, str | Decimal) or type(value) is date


def _in_english(value: object) -> object:
    if isinstance(value, Decimal):
        return plain(value)
    return f"{value.day} {value:%B %Y}" if isinstance(value, date) else value
