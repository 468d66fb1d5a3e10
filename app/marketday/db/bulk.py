"""Inserting any number of rows, by whichever way is quicker for that many."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import JSON, Table, insert

from marketday.db.connection import Connection, copy_rows

_FEWEST_TO_COPY = 200
"""COPY costs less for each row, but more to start."""
_ROWS_A_COPY = 2_000
"""Between copies the process serves others."""


async def insert_rows(connection: Connection, table: Table, rows: Sequence[Mapping[str, Any]]) -> None:
    """Each row has a value for every column, and maybe other keys. A statement must have run in the transaction."""
    columns = [(column.name, isinstance(column.type, JSON)) for column in table.columns]
    if len(rows) >= _FEWEST_TO_COPY:
        for start in range(0, len(rows), _ROWS_A_COPY):
            part = rows[start : start + _ROWS_A_COPY]
            records = [[json.dumps(row[name]) if is_json else row[name] for name, is_json in columns] for row in part]
            await copy_rows(connection, table, records)
    elif rows:
        await connection.execute(insert(table), [{name: row[name] for name, _ in columns} for row in rows])
