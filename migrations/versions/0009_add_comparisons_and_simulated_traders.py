"""Add comparisons and simulated traders"""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    op.create_table(
        "simulated_traders",
        sa.Column("trader_id", sa.Uuid(), nullable=False),
        sa.Column("market_id", sa.Uuid(), nullable=False),
        sa.Column("habits", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column(
            "active",
            sa.Boolean(),
            nullable=False,
            comment="A stopped one keeps its row, which bars it from real markets.",
        ),
        sa.ForeignKeyConstraint(["market_id"], ["markets.id"], name=op.f("simulated_traders_market_id_fkey")),
        sa.ForeignKeyConstraint(["trader_id"], ["traders.id"], name=op.f("simulated_traders_trader_id_fkey")),
        sa.PrimaryKeyConstraint("trader_id", name=op.f("simulated_traders_pkey")),
    )
    op.create_index(op.f("simulated_traders_market_id_idx"), "simulated_traders", ["market_id"], unique=False)
    op.create_table(
        "comparisons",
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("requested_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column(
            "rules",
            postgresql.JSONB(astext_type=sa.Text()),
            nullable=False,
            comment="What each pricing rule gave, as far as the job has got.",
        ),
        sa.CheckConstraint("status IN ('running', 'done', 'failed')", name=op.f("comparisons_status_check")),
        sa.ForeignKeyConstraint(["auction_id"], ["auctions.id"], name=op.f("comparisons_auction_id_fkey")),
        sa.PrimaryKeyConstraint("auction_id", name=op.f("comparisons_pkey")),
    )
