"""The document as one page for people. It has no script and loads nothing, so it works anywhere."""

import json
from base64 import b64encode
from collections import defaultdict
from functools import cache
from hashlib import sha256
from importlib.resources import files
from typing import Any
from xml.etree.ElementTree import Element, tostring

from fastapi import FastAPI
from fastapi.responses import HTMLResponse

_STYLE = files(__package__).joinpath("page.css").read_text()

_POLICY = (
    f"default-src 'none'; style-src 'sha256-{b64encode(sha256(_STYLE.encode()).digest()).decode()}'; "
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)

_Json = dict[str, Any]
_Part = Element | str
_BOUNDS = ("minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems", "default")


def serve_reference(app: FastAPI, path: str) -> None:
    page = cache(lambda: _render(app.openapi()))

    @app.get(path, include_in_schema=False)
    def get_reference() -> HTMLResponse:
        return HTMLResponse(page(), headers={"Content-Security-Policy": _POLICY})


def _render(document: _Json) -> str:
    info, components = document["info"], document["components"]
    topics: defaultdict[str, list[Element]] = defaultdict(list)
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            topics[operation["tags"][0]].append(_operation(method, path, operation))
    sections = dict(sorted(topics.items())) | {
        "Refusals": [_entry(name, [name], *_response(each)) for name, each in components["responses"].items()],
        "Schemas": [_schema(name, schema) for name, schema in components["schemas"].items()],
    }
    title = f"{info['title']} API {info['version']}"
    head = _tag(
        "head",
        _tag("meta", charset="utf-8"),
        _tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        _tag("link", rel="icon", href="data:,"),
        _tag("title", title),
        _tag("style", _STYLE),
    )
    main = _tag(
        "main",
        _tag("h1", title),
        *_prose(info["description"]),
        _tag("p", _tag("a", "The OpenAPI document", href="openapi.json"), ", for generating a client."),
        _tag("nav", *(_tag("a", name, href=f"#{_anchor(name)}") for name in sections)),
        *(_tag("section", _tag("h2", name, id=_anchor(name)), *parts) for name, parts in sections.items()),
    )
    return "<!doctype html>" + tostring(_tag("html", head, _tag("body", main), lang="en"), "unicode", method="html")


def _anchor(section: str) -> str:
    return "section-" + section.lower().replace(" ", "-")


def _tag(tag: str, /, *parts: _Part, **attributes: str) -> Element:
    """Text goes in as text, so nothing in the document can become markup."""
    element = Element(tag, attributes)
    for part in parts:
        if not isinstance(part, str):
            element.append(part)
        elif len(element):
            element[-1].tail = (element[-1].tail or "") + part
        else:
            element.text = (element.text or "") + part
    return element


def _prose(text: str) -> list[Element]:
    """Descriptions use no Markdown but paragraphs and backticks."""
    paragraphs = (paragraph.split("`") for paragraph in text.split("\n\n") if paragraph)
    return [_tag("p", *(_tag("code", run) if n % 2 else run for n, run in enumerate(runs))) for runs in paragraphs]


def _entry(name: str, heading: list[_Part], *parts: _Part) -> Element:
    return _tag("article", _tag("h3", *heading), *parts, id=name)


def _link(reference: str, text: str = "") -> Element:
    name = reference.rpartition("/")[2]
    return _tag("a", text or name, href=f"#{name}")


def _joined(separator: str, groups: list[list[_Part]]) -> list[_Part]:
    return [part for group in groups for part in (separator, *group)][1:]


def _type(schema: _Json) -> list[_Part]:
    if "$ref" in schema:
        return [_link(schema["$ref"])]
    if members := schema.get("anyOf") or schema.get("oneOf"):
        return _joined(" or ", [_type(member) for member in members])
    if choices := schema.get("enum") or ([schema["const"]] if "const" in schema else []):
        return _joined(" or ", [[_tag("code", json.dumps(choice))] for choice in choices])
    if "items" in schema:
        return ["list of ", *_type(schema["items"])]
    if isinstance(values := schema.get("additionalProperties"), dict):
        return ["object of ", *_type(values)]
    return [f"{schema['format']} {schema['type']}" if "format" in schema else schema.get("type", "anything")]


def _fields(fields: list[tuple[str, str, _Json]]) -> Element:
    """Each has a name, a remark and a schema."""
    parts: list[_Part] = []
    for name, remark, schema in fields:
        bounds = [f"{bound} {json.dumps(schema[bound])}" for bound in _BOUNDS if bound in schema]
        parts.append(_tag("dt", _tag("code", name), " ", _tag("small", remark)))
        kind = _tag("p", *_type(schema), " ", _tag("small", ", ".join(bounds)))
        parts.append(_tag("dd", kind, *_prose(schema.get("description", ""))))
    return _tag("dl", *parts)


def _content(label: str, holder: _Json) -> list[_Part]:
    parts: list[_Part] = []
    for media_type, content in holder.get("content", {}).items():
        shape = _type(content.get("schema", {}))
        parts.append(_tag("p", _tag("b", label), " ", *shape, " ", _tag("small", media_type)))
        examples = {f"Example: {name}": each["value"] for name, each in content.get("examples", {}).items()}
        for name, value in (examples | ({"Example": content["example"]} if "example" in content else {})).items():
            text = value if isinstance(value, str) else json.dumps(value, indent=2)
            parts.append(_tag("details", _tag("summary", name), _tag("pre", text)))
    return parts


def _response(response: _Json) -> list[_Part]:
    return [*_prose(response["description"]), *_content("Body", response)]


def _operation(method: str, path: str, operation: _Json) -> Element:
    is_open = operation.get("security") == []
    parts: list[_Part] = [
        _tag("p", f"{operation['summary']}. ", _tag("code", operation["operationId"]), " Needs no key." * is_open),
        *_prose(operation.get("description", "")),
    ]
    if parameters := operation.get("parameters"):
        parts.append(_fields([(p["name"], p["in"] + ", required" * p["required"], p["schema"]) for p in parameters]))
    parts += _content("Body", operation.get("requestBody", {}))
    refusals: list[list[_Part]] = []
    for status, response in operation["responses"].items():
        if "$ref" in response:
            refusals.append([_link(response["$ref"], status)])
        elif status != "default":
            parts += _content(status, response) or [_tag("p", _tag("b", status), " No body.")]
    parts.append(_tag("p", _tag("b", "Refusals"), " ", *_joined(", ", refusals)))
    return _entry(operation["operationId"], [_tag("b", method.upper()), " ", path], *parts)


def _schema(name: str, schema: _Json) -> Element:
    required = schema.get("required", ())
    fields = [(field, "required" * (field in required), each) for field, each in schema.get("properties", {}).items()]
    shape = _fields(fields) if fields else _tag("p", *_type(schema))
    return _entry(name, [name], *_prose(schema.get("description", "")), shape)
