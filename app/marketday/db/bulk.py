"""Inserting many rows with one statement, which takes an array for each column."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import ARRAY, JSON, Insert, Text, bindparam, cast, func, select

from marketday.db.connection import Connection

_ROWS_A_STATEMENT = 2_000
"""Between statements the process serves others."""


class BulkInsert:
    """Postgres sets a statement up once instead of once a row. Unlike COPY, it may be an upsert.

    No column may be an array, and an upsert's rows must differ in their keys.
    """

    def __init__(self, statement: Insert) -> None:
        columns = list(statement.table.columns)
        self._is_json = {column.name: isinstance(column.type, JSON) for column in columns}
        arrays = (bindparam(f"all_{c.name}", type_=ARRAY(Text if self._is_json[c.name] else c.type)) for c in columns)
        unnested = func.unnest(*arrays).table_valued(*self._is_json).render_derived()
        values = select(*(cast(unnested.c[column.name], column.type) for column in columns))
        self._statement = statement.from_select(list(self._is_json), values)

    async def write(self, connection: Connection, rows: Sequence[Mapping[str, Any]]) -> None:
        """Each row has a value for every column. Its other keys are passed over."""
        for start in range(0, len(rows), _ROWS_A_STATEMENT):
            part = rows[start : start + _ROWS_A_STATEMENT]
            arrays = {
                f"all_{name}": [json.dumps(row[name]) if is_json else row[name] for row in part]
                for name, is_json in self._is_json.items()
            }
            await connection.execute(self._statement, arrays)
