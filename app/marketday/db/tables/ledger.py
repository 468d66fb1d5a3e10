"""The operator's ledger: papers and payments, which never change, and how far they have settled each other."""

from typing import Any

from sqlalchemy import Boolean, Column, Date, Index, Integer, Numeric, Table, Text, UniqueConstraint, Uuid, text
from sqlalchemy.dialects.postgresql import JSON, JSONB

from marketday.db.tables.columns import metadata, moment, number, one_of, random_id, reference


def _account() -> list[Column[Any]]:
    return [
        reference("trader_id", "traders"),
        Column("currency", Text, nullable=False),
        Column("practice", Boolean, nullable=False),
    ]


invoices = Table(
    "invoices",
    metadata,
    random_id(),
    Column("series", Text, nullable=False),
    Column("sequence", Integer, nullable=False),
    Column("number", Text, nullable=False, unique=True),
    Column("kind", Text, nullable=False),
    Column("direction", Text, nullable=False),
    *_account(),
    reference("market_id", "markets"),
    Column("market_name", Text, nullable=False),
    reference("auction_id", "auctions"),
    reference("corrects_id", "invoices", nullable=True),
    Column("reason", Text),
    *(Column(name, JSONB, nullable=False) for name in ("issuer", "recipient", "taxes")),
    Column("lines", JSON, nullable=False, comment="In the paper's own row, so that none can be added to it."),
    *map(number, ("net", "tax", "total")),
    moment("issued_at"),
    *(Column(name, Date, nullable=False) for name in ("issued_on", "due_on")),
    Column("signature", Text, nullable=False),
    one_of("kind", "invoice", "account_sale", "credit_note"),
    one_of("direction", "in", "out"),
    UniqueConstraint("series", "sequence"),
    Index(None, "trader_id", "issued_at"),
    Index(None, "auction_id"),
    Index(None, "issued_at", "number"),
    Index(None, "corrects_id", postgresql_where=text("corrects_id IS NOT NULL")),
)

payments = Table(
    "payments",
    metadata,
    Column("id", Text, primary_key=True),
    Column("item_id", Uuid, nullable=False, unique=True),
    *_account(),
    number("amount"),
    Column("direction", Text, nullable=False),
    Column("paid_on", Date, nullable=False),
    reference("invoice_id", "invoices", nullable=True),
    Column("reference", Text),
    Column("reverses", Text, unique=True),
    Column("reason", Text),
    moment("recorded_at"),
    Column("signature", Text, nullable=False),
    one_of("direction", "in", "out"),
    Index(None, "trader_id", "recorded_at"),
    Index(None, "recorded_at", "id"),
)

open_items = Table(
    "open_items",
    metadata,
    Column("id", Uuid, primary_key=True, comment="A paper's, or a payment's `item_id`."),
    *_account(),
    Column("kind", Text, nullable=False, comment="A credit note has that of the paper which it corrects."),
    Column("market_id", Uuid),
    Column("first_id", Uuid, comment="The paper that it settles before any other."),
    moment("at"),
    moment("overdue_at", nullable=True),
    Column("owed", Numeric, nullable=False, comment="What is left: owed by the trader, or to it if negative."),
    moment("settled_at", nullable=True),
    one_of("kind", "invoice", "account_sale", "payment"),
    Index("open_items_open_idx", "trader_id", postgresql_where=text("owed <> 0")),
)

matches = Table(
    "matches",
    metadata,
    random_id(),
    reference("debt_id", "open_items"),
    reference("claim_id", "open_items"),
    number("amount"),
    Index(None, "debt_id"),
    Index(None, "claim_id"),
    comment="How much of one item has settled another. A payment's are undone when it is reversed.",
)

uninvoiced_fees = Table(
    "uninvoiced_fees",
    metadata,
    reference("auction_id", "auctions", primary_key=True),
    reference("trader_id", "traders", primary_key=True),
    Column("side", Text, primary_key=True),
    Column("commodity_id", Text, primary_key=True),
    Column("market_id", Uuid, nullable=False),
    Column("kind", Text, nullable=False),
    number("amount"),
    number("tax_rate"),
    one_of("kind", "fee", "penalty"),
    Index(None, "trader_id"),
    comment="Under operator settlement: fees and penalties that wait for their paper.",
)
