"""Insert a row, or replace the one with its primary key."""

from sqlalchemy import Table
from sqlalchemy.dialects.postgresql import Insert, insert


def upsert(table: Table) -> Insert:
    statement = insert(table)
    replacements = {column.name: statement.excluded[column.name] for column in table.columns if not column.primary_key}
    return statement.on_conflict_do_update(constraint=table.primary_key, set_=replacements)
