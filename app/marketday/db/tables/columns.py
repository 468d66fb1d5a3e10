"""The schema's metadata, and the kinds of column that several tables have."""

from datetime import datetime
from decimal import Decimal
from typing import Any
from uuid import UUID

from sqlalchemy import CheckConstraint, Column, DateTime, ForeignKey, MetaData, Numeric, Text, Uuid, func
from sqlalchemy.dialects.postgresql import JSONB

metadata = MetaData(
    naming_convention={
        "pk": "%(table_name)s_pkey",
        "fk": "%(table_name)s_%(column_0_N_name)s_fkey",
        "uq": "%(table_name)s_%(column_0_N_name)s_key",
        "ix": "%(table_name)s_%(column_0_N_name)s_idx",
        "ck": "%(table_name)s_%(constraint_name)s_check",
    }
)

ONE_SEALED_ROUND = '{"kind": "sealed"}'


def random_id() -> Column[UUID]:
    """Random, so that an id tells nothing of when its row was made or how many there are."""
    return Column("id", Uuid, primary_key=True, server_default=func.gen_random_uuid())


def reference(name: str, table: str, *, nullable: bool = False, primary_key: bool = False) -> Column[UUID]:
    return Column(name, Uuid, ForeignKey(f"{table}.id"), nullable=nullable, primary_key=primary_key)


def moment(name: str, *, nullable: bool = False) -> Column[datetime]:
    return Column(name, DateTime(timezone=True), nullable=nullable)


def created_at() -> Column[datetime]:
    return Column("created_at", DateTime(timezone=True), nullable=False, server_default=func.clock_timestamp())


def number(name: str, *, nullable: bool = False) -> Column[Decimal]:
    return Column(name, Numeric, nullable=nullable)


def number_from_zero(name: str) -> Column[Decimal]:
    return Column(name, Numeric, nullable=False, server_default="0")


def details() -> list[Column[str]]:
    """A business's, beside its name."""
    return [Column(name, Text) for name in ("legal_name", "address", "email", "phone", "tax_id", "bank_account")]


def terms_after_the_auction() -> list[Column[Any]]:
    return [
        Column("delivery", JSONB, nullable=False, server_default="{}"),
        Column("settlement", JSONB, nullable=False, server_default='{"kind": "direct"}'),
    ]


def one_of(column: str, *values: str) -> CheckConstraint:
    return CheckConstraint(f"{column} IN ({', '.join(map(repr, values))})", name=column)
