"""The base of the values that the exchange gives out, and the field types that differ by format."""

from functools import reduce
from operator import or_
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, PlainValidator

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.clearing.faults import Fault, invalid
from marketday.clearing.registry import FORMATS
from marketday.clearing.values import Identifier
from marketday.languages.phrase import Phrase


class View(BaseModel):
    """A frozen value, usually read from a row."""

    model_config = ConfigDict(
        frozen=True,
        from_attributes=True,
        json_schema_serialization_defaults_required=True,
        use_attribute_docstrings=True,
    )


def unless_null() -> Any:
    """The default of a field that is left out of an answer where it does not apply."""
    return Field(default=None, exclude_if=lambda value: value is None)


def union_of(*models: type[BaseModel]) -> Any:
    return reduce(or_, models)


def _read_rules(data: object) -> Rules:
    try:
        return data if isinstance(data, Rules) else engine.read_rules(data)
    except Fault as fault:
        raise fault.within("rules") from None


_RULES = union_of(*(market_format.rules_model for market_format in FORMATS.values()))

AnyRules = Annotated[
    Rules,
    PlainValidator(_read_rules, json_schema_input_type=_RULES),
    PlainSerializer(lambda rules: rules, return_type=_RULES),
]
"""A `rules` field of any format."""

Hex = Annotated[str, BeforeValidator(lambda value: value.hex() if isinstance(value, bytes) else value)]


def _hexadecimal(text: str) -> str:
    try:
        return bytes.fromhex(text).hex()
    except ValueError:
        raise invalid("invalid_hash", Phrase("Give pairs of the digits 0 to 9 and a to f.")) from None


HexText = Annotated[Hex, AfterValidator(_hexadecimal)]


def _fits_a_path(chosen_id: str) -> str:
    if "/" in chosen_id or chosen_id in (".", ".."):
        raise invalid("invalid_id", Phrase("An id is part of a web address. Give one with no / and not just dots."))
    return chosen_id


PathId = Annotated[Identifier, AfterValidator(_fits_a_path)]
"""An id that a person chooses, and that becomes part of a web address."""
