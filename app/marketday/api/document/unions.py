"""Says which member of a union goes with which format, so that a generated client can tell them apart."""

from collections.abc import Iterator
from typing import Any

from marketday.clearing.registry import DEFAULT_FORMAT, FORMATS

_SCHEMAS = "#/components/schemas/"


def tag_unions(document: dict[str, Any]) -> None:
    """Rules carry their `format`, and get a discriminator. An order's is its auction's, so it gets `x-by-format`."""
    schemas = document["components"]["schemas"]
    for union in list(_unions(document)):
        references = [member.get("$ref", "") for member in union["anyOf"]]
        by_format = {name: ref for name in FORMATS for ref in references if ref.startswith(_SCHEMAS + name.title())}
        if len(by_format) < len(FORMATS):
            continue
        members = {name: schemas[ref.removeprefix(_SCHEMAS)] for name, ref in by_format.items()}
        if not all("format" in member["properties"] for member in members.values()):
            union["x-by-format"] = by_format
            continue
        for name, member in members.items():
            if name != DEFAULT_FORMAT and "format" not in member.setdefault("required", []):
                member["required"].append("format")
        tagged = {
            "oneOf": [{"$ref": ref} for ref in by_format.values()],
            "discriminator": {"propertyName": "format", "mapping": by_format},
        }
        others = [member for member in union.pop("anyOf") if member.get("$ref") not in by_format.values()]
        union.update({"anyOf": [tagged, *others]} if others else tagged)


def _unions(part: Any) -> Iterator[dict[str, Any]]:
    if isinstance(part, dict) and "anyOf" in part:
        yield part
    if isinstance(part, dict | list):
        for inner in part.values() if isinstance(part, dict) else part:
            yield from _unions(inner)
