"""Statements that are written once and run often, since every order waits for them."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

from asyncpg import Record
from pydantic_core import to_json
from sqlalchemy import (
    ARRAY,
    JSON,
    ClauseElement,
    Column,
    ColumnElement,
    FromClause,
    Table,
    any_,
    bindparam,
    func,
    literal,
)
from sqlalchemy.dialects.postgresql import Insert, insert
from sqlalchemy.dialects.postgresql.asyncpg import dialect
from sqlalchemy.sql.compiler import SQLCompiler

from marketday.db.connection import Connection, driver_of

_ROWS_AT_ONCE = 2_000
"""Between statements the process serves others."""


class Prepared:
    """SQLAlchemy's own running of a small statement costs more than Postgres's.

    Values go to the driver as they are, so JSON must be text already.
    """

    def __init__(self, statement: ClauseElement) -> None:
        compiled = statement.compile(dialect=dialect())  # type: ignore[no-untyped-call]
        assert isinstance(compiled, SQLCompiler)
        self._sql, self._names = compiled.string, compiled.positiontup or []
        self._constants = {name: bind.value for bind, name in compiled.bind_names.items() if not bind.required}

    async def run(self, connection: Connection, **values: Any) -> list[Record]:
        values |= self._constants
        return await (await driver_of(connection)).fetch(self._sql, *[values[name] for name in self._names])


class BulkWrite:
    """Writes any number of rows with one statement, which gets an array for each column."""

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


def upsert(table: Table) -> Insert:
    """Insert a row, or replace the one with its primary key."""
    statement = insert(table)
    replacements = {column.name: statement.excluded[column.name] for column in table.columns if not column.primary_key}
    return statement.on_conflict_do_update(constraint=table.primary_key, set_=replacements)


def among(column: ColumnElement[Any], values: Collection[Any]) -> ColumnElement[bool]:
    """Like `in_`, for any number of values: they go as one array, and not as a parameter each."""
    return column == any_(literal(list(values), ARRAY(column.type)))
