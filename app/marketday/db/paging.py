"""Keyset paging: a cursor holds the sort key of the last row given, so a page costs the same at any depth."""

import base64
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from pydantic import BaseModel, TypeAdapter
from sqlalchemy import ColumnElement, Row, Select, literal, tuple_

from marketday.clearing.faults import Fault
from marketday.db.connection import Connection
from marketday.languages.phrase import Phrase

ItemT = TypeVar("ItemT")
AnyRow = Row[*tuple[Any, ...]]
AnySelect = Select[*tuple[Any, ...]]


class Page(BaseModel, Generic[ItemT]):
    items: list[ItemT]
    next: str | None


@dataclass(frozen=True)
class Paging:
    cursor: str | None = None
    limit: int = 100

    async def fetch(
        self,
        connection: Connection,
        query: AnySelect,
        key: Sequence[ColumnElement[Any]],
        make: Callable[[AnyRow], ItemT],
        *,
        descending: bool = False,
    ) -> Page[ItemT]:
        """One page of `query`. The columns of `key` are among those selected, and unique together."""
        if self.cursor:
            last = tuple_(*self._last_key(key))
            query = query.where(tuple_(*key) < last if descending else tuple_(*key) > last)
        query = query.order_by(*(column.desc() if descending else column for column in key)).limit(self.limit + 1)
        rows = (await connection.execute(query)).all()
        cursor = None
        if len(rows) > self.limit:
            values = [str(rows[self.limit - 1]._mapping[column]) for column in key]
            cursor = base64.urlsafe_b64encode(json.dumps(values).encode()).decode()
        return Page(items=[make(row) for row in rows[: self.limit]], next=cursor)

    def _last_key(self, key: Sequence[ColumnElement[Any]]) -> list[ColumnElement[Any]]:
        try:
            texts = _TEXTS.validate_json(base64.urlsafe_b64decode(self.cursor or ""))
            values = [TypeAdapter(c.type.python_type).validate_python(text) for c, text in zip(key, texts, strict=True)]
            if any("\0" in text for text in texts) or any(isinstance(v, int) and abs(v) >= 2**31 for v in values):
                raise ValueError(texts)
        except ValueError:
            raise Fault("invalid_cursor", Phrase("Use the `next` of an earlier answer, unchanged."), "cursor") from None
        return [literal(value, column.type) for column, value in zip(key, values, strict=True)]


_TEXTS = TypeAdapter(list[str])
