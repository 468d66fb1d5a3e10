"""Notices, and what each user has chosen to get."""

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    ForeignKeyConstraint,
    Index,
    Integer,
    Table,
    Text,
    UniqueConstraint,
    Uuid,
    text,
)
from sqlalchemy.dialects.postgresql import JSONB

from marketday.db.tables.columns import created_at, metadata, moment, one_of, random_id, reference

notices = Table(
    "notices",
    metadata,
    random_id(),
    reference("user_id", "users"),
    Column("kind", Text, nullable=False),
    reference("market_id", "markets", nullable=True),
    Column("seq", BigInteger, comment="The event that gave rise to it."),
    Column("contract_id", Uuid),
    Column("mark_position", Integer, comment="Or else the mark that did."),
    reference("auction_id", "auctions", nullable=True),
    Column("round", Integer),
    Column("data", JSONB, nullable=False),
    Column("in_app", Boolean, nullable=False),
    moment("read_at", nullable=True),
    moment("mail_at", nullable=True),
    Column("mail_job", BigInteger, comment="The job that has taken it to be mailed."),
    created_at(),
    reference("invoice_id", "invoices", nullable=True),
    reference("action_id", "actions", nullable=True),
    Index(None, "action_id", "user_id", unique=True, postgresql_where=text("action_id IS NOT NULL")),
    one_of(
        "kind",
        *("round_open", "closing_soon", "result", "contract", "halted", "dispute", "lapsed"),
        *("delivery", "invoice", "annulled", "alert"),
    ),
    Index(None, "invoice_id", "user_id", unique=True, postgresql_where=text("invoice_id IS NOT NULL")),
    ForeignKeyConstraint(["contract_id", "mark_position"], ["contract_marks.contract_id", "contract_marks.position"]),
    UniqueConstraint("market_id", "kind", "seq", "user_id"),
    Index(
        None, "contract_id", "mark_position", "user_id", unique=True, postgresql_where=text("contract_id IS NOT NULL")
    ),
    Index(None, "user_id", "created_at", "id"),
    Index(None, "user_id", "mail_at"),
    Index(None, "market_id", "created_at"),
)

notice_choices = Table(
    "notice_choices",
    metadata,
    reference("user_id", "users", primary_key=True),
    Column("choices", JSONB, nullable=False),
)
