"""From JSON to models, exactly, with every failure as a `Fault`."""

import json
from collections import Counter
from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from marketday.clearing.faults import Fault

ModelT = TypeVar("ModelT", bound=BaseModel)

_LONGEST_INTEGER = 100


def read_json(source: bytes | str) -> Any:
    """Parse JSON with no float in between. Bytes may be UTF-8, UTF-16 or UTF-32, with or without a mark.

    A number that cannot be held (NaN, a vast exponent) is kept as text, for its field to refuse by name.
    """
    try:
        return json.loads(
            source, parse_float=_decimal, parse_int=_integer, parse_constant=str, object_pairs_hook=_without_repeats
        )
    except json.JSONDecodeError as error:
        detail = (
            f"This is not valid JSON. Line {error.lineno}, column {error.colno}: {error.msg}.{_habit_behind(error)}"
        )
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        detail = f"Line {line} is not valid {error.encoding.upper()} text. Save the file as UTF-8."
    except RecursionError:
        detail = "This JSON is nested too deeply."
    raise Fault("invalid_json", detail)


def _habit_behind(error: json.JSONDecodeError) -> str:
    """What people write that JSON does not allow."""
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if after.startswith(("//", "/*", "#", "```")):
        return " JSON has no comments or code fences. Take this out."
    if before.endswith(",") and after.startswith(("}", "]")):
        return " Take out the comma before this bracket."
    return ""


def _decimal(text: str) -> Decimal | str:
    try:
        return Decimal(text)
    except InvalidOperation:
        return text


def _integer(text: str) -> int | str:
    return int(text) if len(text) <= _LONGEST_INTEGER else text


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise Fault("repeated_field", "This field is given twice. Keep one.", name)
    return fields


def read_model(model: type[ModelT], data: object) -> ModelT:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise first_fault(error.errors(include_url=False)) from None


def first_fault(errors: list[Any]) -> Fault:
    """The most telling of pydantic's errors: a misspelt field explains the missing one, so it goes first."""
    return _as_fault(min(errors, key=lambda error: error["type"] != "extra_forbidden"))


def _as_fault(error: Mapping[str, Any]) -> Fault:
    kind, message, place = error["type"], error["msg"], error["loc"]
    if kind == "extra_forbidden":
        return Fault("unknown_field", "This field is not known here. Check its spelling, or leave it out.", *place)
    if kind == "missing":
        return Fault("missing_field", "This is required.", *place)
    if kind in ("model_type", "model_attributes_type", "dict_type"):
        return Fault("invalid_value", "Give a JSON object here.", *place)
    if kind in ("tuple_type", "list_type"):
        return Fault("invalid_value", "Give a list here.", *place)
    if kind == "string_too_short" and error["ctx"]["min_length"] == 1:
        return Fault("invalid_value", "This must not be empty.", *place)
    if message.endswith("."):  # Our own validators write whole sentences, under their own codes; pydantic's do not.
        return Fault(kind, message, *place)
    return Fault("invalid_value", message.replace("Input", "This", 1).replace(" after validation", "") + ".", *place)
