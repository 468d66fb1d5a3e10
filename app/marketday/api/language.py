"""Answers in the language of the request's `Accept-Language`."""

import json
from collections.abc import Iterator
from typing import Any, get_args

from fastapi import Response
from pydantic import BaseModel
from starlette.requests import HTTPConnection

from marketday.languages.marks import ForPeople
from marketday.languages.offered import ENGLISH, best_language
from marketday.languages.translation import translate_stored

SentenceField = tuple[tuple[str, ...], ForPeople]
"""The names that lead to a field of an answer, through any lists, and the field's mark."""


def language_of(connection: HTTPConnection) -> str:
    return best_language(",".join(connection.headers.getlist("accept-language")))


def sentence_fields(annotation: Any, path: tuple[str, ...] = ()) -> Iterator[SentenceField]:
    if isinstance(annotation, ForPeople):
        yield path, annotation
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            for part in (field.annotation, *field.metadata):
                yield from sentence_fields(part, (*path, name))
    else:
        for part in get_args(annotation):
            yield from sentence_fields(part, path)


def translate_answer(response: Response, fields: set[SentenceField], language: str) -> None:
    """It works on the finished JSON, so no translation can reach what is stored or hashed."""
    if language == ENGLISH or response.media_type != "application/json":
        return
    answer = json.loads(bytes(response.body))
    for path, mark in fields:
        for holder in _holders(answer, path):
            holder[path[-1]] = translate_stored(holder[path[-1]], language, fixed_only=mark.fixed_only)
    response.body = json.dumps(answer, ensure_ascii=False, separators=(",", ":")).encode()
    response.headers.update({"content-length": str(len(response.body)), "content-language": language})


def _holders(part: Any, path: tuple[str, ...]) -> Iterator[dict[str, Any]]:
    """The objects that have something at the end of this path."""
    if isinstance(part, list):
        for item in part:
            yield from _holders(item, path)
    elif isinstance(part, dict) and part.get(path[0]):
        yield from _holders(part[path[0]], path[1:]) if path[1:] else [part]
