"""Auctions and their rounds."""

from sqlalchemy import (
    Boolean,
    Column,
    Float,
    Index,
    Integer,
    LargeBinary,
    Numeric,
    Table,
    Text,
    UniqueConstraint,
    false,
    text,
)
from sqlalchemy.dialects.postgresql import JSONB

from marketday.db.tables.columns import ONE_SEALED_ROUND, metadata, moment, one_of, random_id, reference

auctions = Table(
    "auctions",
    metadata,
    random_id(),
    reference("market_id", "markets"),
    Column("number", Integer, nullable=False),
    Column("status", Text, nullable=False),
    Column("round", Integer, nullable=False),
    Column("rules", JSONB, nullable=False),
    Column("commission_rate", Numeric, nullable=False, server_default="0"),
    Column("rounds", JSONB, nullable=False, server_default=ONE_SEALED_ROUND),
    Column("on_calendar", Boolean, nullable=False),
    Column(
        "salt",
        LargeBinary,
        nullable=False,
        server_default=text("uuid_send(gen_random_uuid())"),
        comment="For the log's digests of sealed values. It is shown only in the auction's record.",
    ),
    moment("opens_at"),
    moment("closes_at"),
    moment("listing_until", nullable=True),
    moment("recess_until", nullable=True),
    moment("due_at", nullable=True),
    moment("paused_at", nullable=True),
    moment("finished_at", nullable=True),
    Column("released", Boolean, nullable=False, server_default=false()),
    Column("reason", Text, comment="Why an operator last stepped in. Members see it."),
    Column("fault", Text, comment="Why the clearing halted. Only operators and observers see it."),
    one_of("status", "scheduled", "listing", "open", "paused", "clearing", "recess", "halted", "ended", "cancelled"),
    UniqueConstraint("market_id", "number"),
    Index(None, "market_id", "closes_at"),
    Index(None, "due_at", postgresql_where=text("due_at IS NOT NULL")),
    Index("auctions_unfinished_idx", "market_id", postgresql_where=text("finished_at IS NULL")),
    Index("auctions_sealed_idx", "market_id", postgresql_where=text("status = 'ended' AND NOT released")),
)

rounds = Table(
    "rounds",
    metadata,
    reference("auction_id", "auctions", primary_key=True),
    Column("number", Integer, primary_key=True),
    moment("opened_at"),
    moment("closed_at", nullable=True),
    moment("next_at", nullable=True),
    Column("receipts", LargeBinary, comment="The book's receipts, sorted and joined."),
    Column("attempt", Integer, nullable=False, server_default="1"),
    Column("solver_seconds", Float),
    moment("cleared_at", nullable=True),
    Column("final", Boolean, nullable=False, server_default=false()),
    Column("book", Text, comment="The JSON that was cleared, to the byte."),
    Column("totals", JSONB(none_as_null=True)),
    Column("progress", JSONB(none_as_null=True), comment="In a tâtonnement, how near this round came to the end."),
)
