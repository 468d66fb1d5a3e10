"""Statements that every order waits for. SQLAlchemy writes each once, and the driver alone runs it."""

from typing import Any

from asyncpg import Record
from sqlalchemy import ClauseElement
from sqlalchemy.dialects.postgresql.asyncpg import dialect
from sqlalchemy.sql.compiler import SQLCompiler

from marketday.db.connection import Connection, driver_of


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
