"""What an OpenAPI document promises to programs, and which of those promises a later one breaks."""

from dataclasses import dataclass, field

_CEILINGS, _FLOORS = ("maximum", "maxLength", "maxItems"), ("minimum", "minLength", "minItems")


@dataclass
class Value:
    """One place in a request or an answer."""

    required: bool = False
    types: set = field(default_factory=set)
    choices: set = field(default_factory=set)
    bounds: dict = field(default_factory=dict)


def values_of(document):
    """By path, which starts with the operation and then `sends` or `gets`."""
    values = {}

    def walk(schema, path, required):
        value = values.setdefault(path, Value(required))
        if "$ref" in schema:
            name = schema["$ref"].rpartition("/")[2]
            return walk(document["components"]["schemas"][name], path, required)
        variants = [*schema.get("anyOf", ()), *schema.get("oneOf", ())]
        apart = sum("$ref" in variant for variant in variants) > 1
        for variant in variants:
            name = variant.get("$ref", "").rpartition("/")[2].partition("-")[0]
            walk(variant, (*path, f"<{name}>") if apart and name else path, required and not apart)
        value.types |= {schema["type"]} if "type" in schema else set()
        value.choices |= {*schema.get("enum", ()), *([schema["const"]] if "const" in schema else ())}
        value.bounds |= {name: schema[name] for name in _CEILINGS + _FLOORS if name in schema}
        for name, inner in schema.get("properties", {}).items():
            walk(inner, (*path, name), name in schema.get("required", ()))
        for keyword in ("items", "additionalProperties"):
            if isinstance(schema.get(keyword), dict):
                walk(schema[keyword], (*path, "*"), False)
        return None

    for route, methods in document["paths"].items():
        for method, operation in methods.items():
            name = f"{method.upper()} {route} ({operation['operationId']})"
            values[(name,)] = values[(name, "sends")] = Value()
            for parameter in operation.get("parameters", ()):
                walk(parameter["schema"], (name, "sends", parameter["name"]), parameter.get("required", False))
            body = operation.get("requestBody", {})
            for kind, content in body.get("content", {}).items():
                walk(content.get("schema", {}), (name, "sends", kind), body.get("required", False))
            for status, answer in operation["responses"].items():
                if status.startswith("2"):
                    values[name, "gets", status] = Value()
                    for kind, content in answer.get("content", {}).items():
                        walk(content.get("schema", {}), (name, "gets", status, kind), True)
    return values


def breaks(old_document, new_document):
    old, new = values_of(old_document), values_of(new_document)
    found = [(path, "is gone") for path in old if path not in new and (path[:-1] in new or len(path) == 1)]
    for path, now in new.items():
        before, sent = old.get(path), path[1:2] == ("sends",)
        if before is None:
            if sent and now.required and path[:-1] in old:
                found.append((path, "is new and required"))
        elif _asks_more(before, now) if sent else _gives_less(before, now):
            found.append((path, "takes less than it did" if sent else "gives what it did not"))
    return [f"{' '.join(path)} {what}" for path, what in found]


def _asks_more(before, now):
    endless = float("inf")
    return (
        now.required > before.required
        or before.types - now.types
        or (now.choices and (before.choices - now.choices or not before.choices))
        or any(now.bounds.get(name, endless) < before.bounds.get(name, endless) for name in _CEILINGS)
        or any(now.bounds.get(name, -endless) > before.bounds.get(name, -endless) for name in _FLOORS)
    )


def _gives_less(before, now):
    """A new choice, such as a type of event, is no break: programs are told to expect those."""
    return now.required < before.required or now.types - before.types
