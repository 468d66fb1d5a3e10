"""The field types of books and requests: exact numbers, times with an offset, and plain text."""

import re
from datetime import UTC, datetime
from decimal import Context, Decimal, InvalidOperation
from functools import lru_cache
from typing import Annotated

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, WithJsonSchema
from pydantic_core import PydanticCustomError

from marketday.clearing.faults import invalid
from marketday.languages.numerals import plain as plain
from marketday.languages.phrase import Phrase

MAX_DIGITS = 12
"""The most digits that a number may have before its point, and also after it."""

EXACT = Context(prec=100)
"""Wide enough that no sum of products of accepted numbers is ever rounded."""

_NUMERAL = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_LONGEST_NUMERAL = 100
_NUMBER_TYPES = (str, int, float, Decimal)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")


class Model(BaseModel):
    """A frozen value that refuses fields it does not know."""

    model_config = ConfigDict(frozen=True, extra="forbid", serialize_by_alias=True, use_attribute_docstrings=True)


def read_number(value: object) -> Decimal:
    """Read a number exactly. A float is taken as its shortest spelling, which is what its author typed."""
    if isinstance(value, bool) or not isinstance(value, _NUMBER_TYPES):
        raise invalid("invalid_number", Phrase("Give a number, such as 4.25."))
    text = str(value).strip()
    if len(text) > _LONGEST_NUMERAL:
        raise _out_of_range()
    return _read_numeral(text)


@lru_cache(maxsize=2**14)  # Books repeat their prices and quantities, and shared values keep a large one in the cache.
def _read_numeral(text: str) -> Decimal:
    if not _NUMERAL.fullmatch(text):
        detail = Phrase(
            "{text} is not a number. Write digits with a decimal point and no separators, such as 1250.75.",
            text=ascii(text),
        )
        raise invalid("invalid_number", detail)
    try:
        number = Decimal(text)
    except InvalidOperation:
        raise _out_of_range() from None
    if not number:
        return Decimal(0)
    if not -MAX_DIGITS <= number.adjusted() < MAX_DIGITS or EXACT.remainder(number, Decimal(1).scaleb(-MAX_DIGITS)):
        raise _out_of_range()
    return Decimal(plain(number))


def _out_of_range() -> PydanticCustomError:
    detail = Phrase("A number may have at most {count} digits before the point and as many after it.", count=MAX_DIGITS)
    return invalid("number_out_of_range", detail)


def _positive(number: Decimal) -> Decimal:
    if number <= 0:
        raise invalid("not_positive", Phrase("{number} is not allowed. Give more than 0.", number=number))
    return number


def _not_negative(number: Decimal) -> Decimal:
    if number < 0:
        raise invalid("negative", Phrase("{number} is not allowed. Give 0 or more.", number=number))
    return number


def _share(number: Decimal) -> Decimal:
    if not 0 <= number <= 1:
        raise invalid("not_a_share", Phrase("{number} is not between 0 and 1.", number=number))
    return number


def read_time(value: object) -> datetime:
    """Read an ISO 8601 time that says its offset, and give it in UTC."""
    try:
        moment = value if isinstance(value, datetime) else datetime.fromisoformat(value)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        raise invalid("invalid_time", Phrase("Give a time such as 2027-03-01T09:00:00+01:00.")) from None
    if moment.utcoffset() is None:
        raise invalid("time_without_offset", Phrase("This time has no offset. End it with Z, or one such as +01:00."))
    if not 1970 < moment.year < 3000:
        raise invalid("invalid_time", Phrase("Give a time between the years 1971 and 2999."))
    return moment.astimezone(UTC)


def _printable(text: object) -> object:
    if isinstance(text, str) and not text.isprintable() and _UNPRINTABLE.search(text):
        raise invalid("invalid_text", Phrase("This text holds a control character. Remove it."))
    return text


def _trimmed(text: object) -> object:
    return text.strip() if isinstance(text, str) else text


Figure = Annotated[
    Decimal,
    PlainSerializer(plain, return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "format": "decimal"}, mode="serialization"),
]
"""A number that we worked out, written as a decimal string."""

Number = Annotated[
    Figure,
    BeforeValidator(read_number),
    WithJsonSchema({"anyOf": [{"type": "string", "format": "decimal"}, {"type": "number"}]}, mode="validation"),
]
Positive = Annotated[Number, AfterValidator(_positive)]
NonNegative = Annotated[Number, AfterValidator(_not_negative)]
Share = Annotated[Number, AfterValidator(_share)]
Time = Annotated[datetime, BeforeValidator(read_time)]
Identifier = Annotated[str, Field(min_length=1, max_length=100), BeforeValidator(_printable)]
Name = Annotated[Identifier, BeforeValidator(_trimmed)]
Text = Annotated[str, Field(min_length=1, max_length=2000), BeforeValidator(_printable), BeforeValidator(_trimmed)]
