"""What guards the exchange: reset links, second factors, signing keys, settings and the log of actions."""

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    Index,
    Integer,
    LargeBinary,
    Table,
    Text,
    Uuid,
)
from sqlalchemy.dialects.postgresql import JSONB

from marketday.db.tables.columns import created_at, details, metadata, moment, random_id, reference

password_resets = Table(
    "password_resets",
    metadata,
    Column("token_hash", LargeBinary, primary_key=True),
    reference("user_id", "users"),
    reference("maker_id", "users", nullable=True),
    moment("expires_at"),
    Index(None, "user_id"),
)

second_factors = Table(
    "second_factors",
    metadata,
    reference("user_id", "users", primary_key=True),
    Column("secret", Text, nullable=False, comment="Not hashed, since codes are worked out from it."),
    moment("confirmed_at", nullable=True),
    Column("last_step", BigInteger, nullable=False, server_default="0", comment="The time step of the last code used."),
    Column("misses", Integer, nullable=False, server_default="0", comment="Wrong codes since the last right one."),
    moment("barred_until", nullable=True),
    Column("recovery_hashes", ARRAY(LargeBinary), nullable=False, server_default="{}", comment="Of the unused codes."),
)

signing_keys = Table(
    "signing_keys",
    metadata,
    Column("kid", Text, primary_key=True),
    Column("x", Text, nullable=False, comment="The public key."),
    Column("secret", Text, comment="The private key, encrypted. It is erased when the key is retired."),
    created_at(),
    moment("retired_at", nullable=True),
)

exchange_settings = Table(
    "exchange_settings",
    metadata,
    Column("id", Boolean, primary_key=True, server_default="true"),
    Column("operators_need_second_factor", Boolean, nullable=False, server_default="false"),
    Column("name", Text),
    *details(),
    CheckConstraint("id", name="one_row"),
)

actions = Table(
    "actions",
    metadata,
    random_id(),
    Column("type", Text, nullable=False),
    Column("actor", Text, comment="Null at the server's command line."),
    Column("actor_id", Uuid, comment="The user or the key."),
    Column("actor_role", Text),
    reference("trader_id", "traders", nullable=True),
    Column("data", JSONB, nullable=False),
    created_at(),
    Index(None, "created_at", "id"),
    Index(None, "trader_id", "created_at", "id"),
)
