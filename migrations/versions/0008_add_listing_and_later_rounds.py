"""Add listing and later rounds"""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.create_table(
        "quotes",
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("trader_id", sa.Uuid(), nullable=False),
        sa.Column("buy_order", sa.Uuid(), nullable=False),
        sa.Column(
            "quote_id", sa.Uuid(), nullable=False, comment="Stands for the row in the log, which must not name its bid."
        ),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("seq", sa.BigInteger(), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("terms", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("routes", sa.Integer(), nullable=False),
        sa.Column("receipt", sa.LargeBinary(), nullable=False),
        sa.Column("salt", sa.LargeBinary(), nullable=False),
        sa.Column("entered_by", sa.Text(), nullable=True),
        sa.CheckConstraint("status IN ('live', 'withdrawn', 'voided')", name=op.f("quotes_status_check")),
        sa.ForeignKeyConstraint(["auction_id"], ["auctions.id"], name=op.f("quotes_auction_id_fkey")),
        sa.ForeignKeyConstraint(["trader_id"], ["traders.id"], name=op.f("quotes_trader_id_fkey")),
        sa.PrimaryKeyConstraint("auction_id", "trader_id", "buy_order", name=op.f("quotes_pkey")),
        comment="One carrier's costs to one bid, from any number of lots, under one receipt.",
    )
    op.create_table(
        "eligibility",
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("book_id", sa.Uuid(), nullable=False),
        sa.Column("limits", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("closed_revision", sa.Integer(), nullable=False, comment="The order's revision at the last close."),
        sa.Column(
            "confirmed_revision",
            sa.Integer(),
            nullable=True,
            comment="In this round. A change moves the order past it.",
        ),
        sa.ForeignKeyConstraint(
            ["auction_id", "book_id"],
            ["orders.auction_id", "orders.book_id"],
            name=op.f("eligibility_auction_id_book_id_fkey"),
        ),
        sa.PrimaryKeyConstraint("auction_id", "book_id", name=op.f("eligibility_pkey")),
    )
    op.create_table(
        "proxies",
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("book_id", sa.Uuid(), nullable=False),
        sa.Column("schedule", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.ForeignKeyConstraint(
            ["auction_id", "book_id"],
            ["orders.auction_id", "orders.book_id"],
            name=op.f("proxies_auction_id_book_id_fkey"),
        ),
        sa.PrimaryKeyConstraint("auction_id", "book_id", name=op.f("proxies_pkey")),
    )
    op.add_column(
        "auctions",
        sa.Column(
            "rounds", postgresql.JSONB(astext_type=sa.Text()), server_default='{"kind": "sealed"}', nullable=False
        ),
    )
    op.add_column("auctions", sa.Column("listing_until", sa.DateTime(timezone=True), nullable=True))
    op.add_column("auctions", sa.Column("recess_until", sa.DateTime(timezone=True), nullable=True))
    op.add_column(
        "markets",
        sa.Column(
            "rounds", postgresql.JSONB(astext_type=sa.Text()), server_default='{"kind": "sealed"}', nullable=False
        ),
    )
    op.add_column(
        "rounds",
        sa.Column(
            "progress",
            postgresql.JSONB(none_as_null=True, astext_type=sa.Text()),
            nullable=True,
            comment="In a tâtonnement, how near this round came to the end.",
        ),
    )
