"""Traders, users, and the secrets by which they are known. Every secret is stored as a hash."""

from sqlalchemy import Boolean, CheckConstraint, Column, DateTime, Index, LargeBinary, Table, Text, false

from marketday.db.tables.columns import created_at, details, metadata, moment, number, one_of, random_id, reference


def _role() -> tuple[Column[str], CheckConstraint, CheckConstraint]:
    return (
        Column("role", Text, nullable=False),
        one_of("role", "operator", "observer", "trader"),
        CheckConstraint("(role = 'trader') = (trader_id IS NOT NULL)", name="trader"),
    )


traders = Table(
    "traders",
    metadata,
    random_id(),
    Column("name", Text, nullable=False),
    moment("suspended_at", nullable=True),
    created_at(),
    *details(),
    number("sales_tax_rate", nullable=True),
    Index(None, "name", "id"),
)

sales_tax_rates = Table(
    "sales_tax_rates",
    metadata,
    reference("trader_id", "traders", primary_key=True),
    Column("since", DateTime(timezone=True), primary_key=True),
    number("rate", nullable=True),
    comment="Each change of a trader's rate, since an auction uses the one that held when it opened.",
)

users = Table(
    "users",
    metadata,
    random_id(),
    Column("email", Text, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    reference("trader_id", "traders", nullable=True),
    *_role(),
    Column("password_hash", Text, nullable=False),
    moment("suspended_at", nullable=True),
    created_at(),
    Index(None, "trader_id"),
)

invitations = Table(
    "invitations",
    metadata,
    random_id(),
    Column("token_hash", LargeBinary, nullable=False, unique=True),
    reference("trader_id", "traders", nullable=True),
    *_role(),
    Column("created_by", Text, comment="Null for the link that makes the first operator."),
    reference("maker_id", "users", nullable=True),
    Column("note", Text),
    moment("expires_at"),
    created_at(),
)

sign_ins = Table(
    "sign_ins",
    metadata,
    random_id(),
    Column("token_hash", LargeBinary, nullable=False, unique=True),
    reference("user_id", "users"),
    moment("expires_at"),
    created_at(),
    Index(None, "user_id"),
)

api_keys = Table(
    "api_keys",
    metadata,
    random_id(),
    Column("token_hash", LargeBinary, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    reference("trader_id", "traders", nullable=True),
    *_role(),
    Column("read_only", Boolean, nullable=False, server_default=false()),
    Column("created_by", Text, nullable=False),
    reference("user_id", "users", nullable=True),
    moment("revoked_at", nullable=True),
    created_at(),
    Index(None, "trader_id"),
)
