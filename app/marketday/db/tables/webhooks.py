"""Webhooks, and the log of what is sent to them."""

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Boolean,
    Column,
    ForeignKey,
    Index,
    Integer,
    Table,
    Text,
    UniqueConstraint,
    Uuid,
    text,
)

from marketday.db.tables.columns import created_at, metadata, moment, one_of, random_id, reference

webhooks = Table(
    "webhooks",
    metadata,
    random_id(),
    reference("trader_id", "traders", nullable=True),
    reference("maker_id", "users", nullable=True),
    Column("url", Text, nullable=False),
    Column("event_types", ARRAY(Text), comment="Null for all."),
    Column("enabled", Boolean, nullable=False),
    Column("secret", Text, nullable=False, comment="Not hashed, since it signs."),
    Column("old_secret", Text),
    moment("old_secret_until", nullable=True),
    Column("sender_job", BigInteger, comment="The one job that is sending to it."),
    created_at(),
    Index(None, "trader_id"),
)

deliveries = Table(
    "deliveries",
    metadata,
    random_id(),
    Column("webhook_id", Uuid, ForeignKey("webhooks.id", ondelete="CASCADE"), nullable=False),
    Column("market_id", Uuid),
    Column("seq", BigInteger),
    Column("type", Text, nullable=False),
    Column("body", Text, nullable=False),
    Column("status", Text, nullable=False, server_default="pending"),
    Column("attempts", Integer, nullable=False, server_default="0"),
    moment("attempted_at", nullable=True),
    moment("due_at", nullable=True),
    Column("response_status", Integer),
    Column("failure", Text),
    created_at(),
    one_of("status", "pending", "delivered", "failed"),
    UniqueConstraint("webhook_id", "market_id", "seq"),
    Index(None, "webhook_id", "created_at", "id"),
    Index(None, "webhook_id", "due_at", "seq", postgresql_where=text("due_at IS NOT NULL")),
)
