"""Writing any number of rows with one statement, which gets an array for each column."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from pydantic_core import to_json
from sqlalchemy import ARRAY, JSON, ClauseElement, Column, FromClause, bindparam, func

from marketday.db.connection import Connection
from marketday.db.prepared import Prepared

_ROWS_AT_ONCE = 2_000
"""Between statements the process serves others."""


class BulkWrite:
    def __init__(self, columns: Iterable[Column[Any]], write: Callable[[FromClause], ClauseElement]) -> None:
        """`write` makes the statement from a table of the rows that are sent, which has these columns."""
        types = {column.name: column.type for column in columns}
        self._is_json = {f"each_{name}": isinstance(kind, JSON) for name, kind in types.items()}
        arrays = (bindparam(f"each_{name}", type_=ARRAY(kind)) for name, kind in types.items())
        self._statement = Prepared(write(func.unnest(*arrays).table_valued(*types).render_derived()))

    async def run(self, connection: Connection, rows: Sequence[Sequence[Any]]) -> None:
        """Each row has a value for each column, in their order."""
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            columns = zip(*rows[start : start + _ROWS_AT_ONCE], strict=True)
            arrays = {
                name: [to_json(value).decode() for value in values] if is_json else list(values)
                for (name, is_json), values in zip(self._is_json.items(), columns, strict=True)
            }
            await self._statement.run(connection, **arrays)
