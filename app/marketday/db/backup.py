"""Backups: a zip of each table's rows in Postgres's COPY text, and the schema revision that they fit.

`pg_dump` is not used, since its output loads only into the same or a newer Postgres. This loads into any that
Marketday runs on: a restore migrates to the backup's revision, copies the rows in, and migrates on from there.
"""

import os
import tempfile
import zlib
from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, Literal, cast
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

import asyncpg
from pydantic import BaseModel, ValidationError
from sqlalchemy import MetaData, Table, delete, func, inspect, select, text

from marketday.db.connection import Connection, Database, driver_of
from marketday.db.migrate import UnusableDatabase, check_known, current_revision, upgrade

_MANIFEST = "manifest.json"
_CHUNK_BYTES = 2**20


class BadBackupFile(Exception):
    """It cannot be written, or cannot be read as a backup. The message says which."""


class _Manifest(BaseModel):
    marketday_backup: Literal[1]
    revision: str
    columns: dict[str, list[str]]
    """By table."""


async def back_up(database: Database, path: Path) -> None:
    """Write one consistent snapshot, while the exchange runs. The file appears whole or not at all."""
    async with database.transaction() as connection:
        await connection.execute(text("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY"))
        if (revision := await connection.run_sync(current_revision)) is None:
            raise UnusableDatabase("This database holds no exchange. Check --data and MARKETDAY_DATABASE_URL.")
        columns = {table.name: table.columns.keys() for table in await _tables(connection)}
        manifest, driver = (
            _Manifest(marketday_backup=1, revision=revision, columns=columns),
            await driver_of(connection),
        )
        with _written_whole(path) as file, ZipFile(file, "w", ZIP_DEFLATED) as archive:
            archive.writestr(_MANIFEST, manifest.model_dump_json())
            for table, names in columns.items():
                with archive.open(f"{table}.tsv", "w", force_zip64=True) as rows:
                    await driver.copy_from_table(table, columns=names, output=cast(BinaryIO, rows))


@contextmanager
def _written_whole(path: Path) -> Iterator[BinaryIO]:
    """A file that only its owner can read. It replaces an earlier backup only once it is on disk."""
    try:
        descriptor, name = tempfile.mkstemp(prefix=f"{path.name}.", suffix=".partial", dir=path.parent)
        try:
            with os.fdopen(descriptor, "wb") as file:
                yield file
                file.flush()
                os.fsync(descriptor)
            Path(name).replace(path)
        finally:
            Path(name).unlink(missing_ok=True)
    except OSError as error:
        raise BadBackupFile(f"The backup was not written to {path}: {error.strerror or error}.") from None


async def restore(database: Database, path: Path) -> None:
    """Load a backup into an empty database, all of it or none."""
    try:
        with ZipFile(path) as archive:
            manifest = _Manifest.model_validate_json(archive.read(_MANIFEST))
            check_known(manifest.revision, "backup")
            async with database.transaction() as connection:
                if await connection.run_sync(lambda each: inspect(each).get_table_names()):
                    raise UnusableDatabase(
                        "This database is not empty. Restore into a new one, or a new --data folder."
                    )
                await connection.run_sync(upgrade, manifest.revision)
                await _load(connection, archive, manifest)
                await connection.run_sync(upgrade)
    except (BadZipFile, KeyError, ValidationError, zlib.error, asyncpg.DataError):
        raise BadBackupFile(f"{path} is not a Marketday backup, or is damaged. Nothing was restored.") from None


async def _load(connection: Connection, archive: ZipFile, manifest: _Manifest) -> None:
    driver = await driver_of(connection)
    for table in await _tables(connection):
        if await connection.scalar(select(func.count()).select_from(table)):  # Rows that a migration put there.
            await connection.execute(delete(table))
        await driver.copy_to_table(
            table.name, columns=manifest.columns[table.name], source=_chunks(archive, table.name)
        )
        for column in table.columns:
            if column.autoincrement is True:
                sequence = func.pg_get_serial_sequence(table.name, column.name)
                await connection.execute(select(func.setval(sequence, func.max(column))))


async def _chunks(archive: ZipFile, table: str) -> AsyncIterator[bytes]:
    with archive.open(f"{table}.tsv") as rows:
        while chunk := rows.read(_CHUNK_BYTES):
            yield chunk


async def _tables(connection: Connection) -> list[Table]:
    """As the database has them, each after those that it refers to."""
    metadata = MetaData()
    await connection.run_sync(metadata.reflect)
    return [table for table in metadata.sorted_tables if table.name != "alembic_version"]
