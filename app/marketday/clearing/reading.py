"""From JSON to models, exactly, with every failure as a `Fault`."""

import json
from collections import Counter
from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase, joined

ModelT = TypeVar("ModelT", bound=BaseModel)

_LONGEST_INTEGER = 100
_BY_TYPE = {
    "bool": Phrase("Give true or false."),
    "date": Phrase("Give a date such as 2027-12-25."),
    "int": Phrase("Give a whole number."),
    "string": Phrase("Give text here."),
    "uuid": Phrase("Give an id in the form of a UUID."),
}


def read_json(source: bytes | str) -> Any:
    """Parse JSON with no float in between. Bytes may be UTF-8, UTF-16 or UTF-32, with or without a mark.

    A number that cannot be held (NaN, a vast exponent) is kept as text, for its field to refuse by name.
    """
    try:
        return json.loads(
            source, parse_float=_decimal, parse_int=_integer, parse_constant=str, object_pairs_hook=_without_repeats
        )
    except json.JSONDecodeError as error:
        reason = Phrase("something is missing or out of place").in_english(error.msg)
        where = Phrase(
            "This is not valid JSON. Line {line}, column {column}: {reason}.",
            line=error.lineno,
            column=error.colno,
            reason=reason,
        )
        detail = joined([where, *_habit_behind(error)])
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        detail = Phrase(
            "Line {line} is not valid {encoding} text. Save the file as UTF-8.",
            line=line,
            encoding=error.encoding.upper(),
        )
    except RecursionError:
        detail = Phrase("This JSON is nested too deeply.")
    raise Fault("invalid_json", detail)


def _habit_behind(error: json.JSONDecodeError) -> list[Phrase]:
    """What people write that JSON does not allow."""
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if after.startswith(("//", "/*", "#", "```")):
        return [Phrase("JSON has no comments or code fences. Take this out.")]
    if before.endswith(",") and after.startswith(("}", "]")):
        return [Phrase("Take out the comma before this bracket.")]
    return []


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
        raise Fault("repeated_field", Phrase("This field is given twice. Keep one."), name)
    return fields


def read_model(model: type[ModelT], data: object) -> ModelT:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise first_fault(error.errors(include_url=False)) from None


def first_fault(errors: list[Any]) -> Fault:
    """The most telling of pydantic's errors: a misspelt field explains the missing one, so it goes first."""
    return _as_fault(min(errors, key=lambda error: error["type"] != "extra_forbidden"))


def unknown_field_fault(*place: str | int) -> Fault:
    return Fault("unknown_field", Phrase("This field is not known here. Check its spelling, or leave it out."), *place)


def _as_fault(error: Mapping[str, Any]) -> Fault:
    kind, message, place = error["type"], error["msg"], error["loc"]
    if kind == "extra_forbidden":
        return unknown_field_fault(*place)
    if kind == "missing":
        return Fault("missing_field", Phrase("This is required."), *place)
    if kind in ("model_type", "model_attributes_type", "dict_type"):
        return Fault("invalid_value", Phrase("Give a JSON object here."), *place)
    if kind in ("tuple_type", "list_type"):
        return Fault("invalid_value", Phrase("Give a list here."), *place)
    if kind == "string_too_short" and error["ctx"]["min_length"] == 1:
        return Fault("invalid_value", Phrase("This must not be empty."), *place)
    context = error.get("ctx", {})
    if message.endswith("."):  # Our own validators write whole sentences, under their own codes; pydantic's do not.
        return Fault(kind, context.get("detail", message), *place)
    english = message.replace("Input", "This", 1).replace(" after validation", "") + "."
    return Fault("invalid_value", _meaning(kind, context).in_english(english), *place)


def _meaning(kind: str, context: Mapping[str, Any]) -> Phrase:
    """What one of pydantic's own errors says, for the languages that pydantic does not speak."""
    match kind.split("_"):
        case ["greater", "than"]:
            return Phrase("Give more than {least}.", least=context["gt"])
        case ["greater", "than", "equal"]:
            return Phrase("Give {least} or more.", least=context["ge"])
        case ["less", "than"]:
            return Phrase("Give less than {most}.", most=context["lt"])
        case ["less", "than", "equal"]:
            return Phrase("Give {most} or less.", most=context["le"])
        case ["too", "short"]:
            return Phrase("Give at least {count} item.", "Give at least {count} items.", count=context["min_length"])
        case ["too", "long"]:
            return Phrase("Give at most {count} item.", "Give at most {count} items.", count=context["max_length"])
        case ["string", "too", "short"]:
            return Phrase("Write at least {count} characters.", count=context["min_length"])
        case ["string", "too", "long"]:
            return Phrase("Write at most {count} characters.", count=context["max_length"])
        case ["string", "pattern", "mismatch"]:
            return Phrase("This must match the pattern {pattern}.", pattern=context["pattern"])
        case ["literal", "error"] | ["enum"]:
            return Phrase("Use one of: {choices}.", choices=context["expected"].replace("' or '", "', '"))
        case ["union", "tag", "invalid"]:
            return Phrase("Use one of: {choices}.", choices=context["expected_tags"])
    return _BY_TYPE.get(kind.partition("_")[0], Phrase("This value is not valid."))
