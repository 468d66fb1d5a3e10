"""The refusals that each operation can give."""

from http import HTTPStatus
from typing import Any

from marketday.api.problems import MEDIA_TYPE, Problem

_RETRY_AFTER = {"Retry-After": {"description": "Seconds to wait.", "required": True, "schema": {"type": "integer"}}}

# By status: the response's name, when it is given, and one example's code, detail and field.
_KINDS: dict[int, tuple[str, str, str, str, str | None]] = {
    401: ("Unauthenticated", "The caller is not known.", "invalid_key", "This API key is not known.", None),
    403: ("Forbidden", "The caller may not do this.", "read_only_key", "This API key may only read.", None),
    404: ("NotFound", "It does not exist, or the caller may not know.", "not_found", "There is no such order.", None),
    409: ("Conflict", "Not in the present state of things.", "round_closed", "This round has closed.", None),
    412: ("Stale", "It has changed since the caller read it.", "revision_changed", "This order has changed.", None),
    413: ("TooLarge", "The body is past its limit.", "body_too_large", "This request may hold at most 1 MB.", None),
    422: (
        "Invalid",
        "The input breaks a rule.",
        "off_tick",
        "4.255 is not a multiple of the 0.01 price tick.",
        "price",
    ),
    429: ("Throttled", "Too many requests. Nothing was done.", "rate_limited", "Send this again in 2 s.", None),
    503: ("Unavailable", "The exchange cannot answer now.", "unavailable", "Send the same request again.", None),
}


def _response(status: int, description: str, code: str, detail: str, field: str | None) -> dict[str, Any]:
    example = Problem(title=HTTPStatus(status).phrase, status=status, code=code, detail=detail, field=field)
    content = {"schema": {"$ref": "#/components/schemas/Problem"}, "example": example.model_dump()}
    headers = {"headers": _RETRY_AFTER} if status in (429, 503) else {}
    return {"description": description, "content": {MEDIA_TYPE: content}, **headers}


REFUSALS = {kind[0]: _response(status, *kind[1:]) for status, kind in _KINDS.items()}


def add_refusals(method: str, operation: dict[str, Any]) -> None:
    """Those that follow from the operation's shape. `default` stands for any other."""
    responses, parameters = operation["responses"], operation.get("parameters", [])
    for status, response in responses.items():
        if status[0] not in "23" and "application/json" in response.get("content", {}):
            response["content"] = {MEDIA_TYPE: response["content"]["application/json"]}
    is_guarded, has_body = operation.get("security") != [], "requestBody" in operation
    applies = {
        401: is_guarded,
        403: is_guarded,
        404: any(parameter["in"] == "path" for parameter in parameters),
        409: method != "get",
        412: any(parameter["name"] == "if-match" for parameter in parameters),
        413: has_body,
        422: has_body or bool(parameters),
        429: is_guarded,
        503: True,
    }
    for status, (name, *_) in _KINDS.items():
        if applies[status]:
            responses.setdefault(str(status), {"$ref": f"#/components/responses/{name}"})
    operation["responses"] = dict(sorted(responses.items()))
