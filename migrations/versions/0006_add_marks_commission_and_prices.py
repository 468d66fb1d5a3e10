"""Add marks, commission and prices"""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "prices",
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("volume", sa.Numeric(), nullable=False),
        sa.Column("buy_price", sa.Numeric(), nullable=True),
        sa.Column("sell_price", sa.Numeric(), nullable=True),
        sa.Column("average_price", sa.Numeric(), nullable=True),
        sa.Column(
            "hides_traders", sa.Boolean(), nullable=False, comment="Whether the average gives no amount or limit away."
        ),
        sa.Column("buyers", sa.Integer(), nullable=False),
        sa.Column("sellers", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["auction_id"], ["auctions.id"], name=op.f("prices_auction_id_fkey")),
        sa.PrimaryKeyConstraint("auction_id", name=op.f("prices_pkey")),
    )
    op.create_table(
        "contract_marks",
        sa.Column("contract_id", sa.Uuid(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("mark", sa.Text(), nullable=False),
        sa.Column("party", sa.Text(), nullable=False),
        sa.Column("signature", sa.Text(), nullable=False, comment="The user or key that made the mark."),
        sa.Column("note", sa.Text(), nullable=True),
        sa.Column("refund", sa.Numeric(), nullable=True),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.CheckConstraint(
            "mark IN ('delivered', 'paid', 'disputed', 'stands', 'refunded', 'cancelled')",
            name=op.f("contract_marks_mark_check"),
        ),
        sa.CheckConstraint(
            "party IN ('buyer', 'seller', 'carrier', 'operator')", name=op.f("contract_marks_party_check")
        ),
        sa.ForeignKeyConstraint(["contract_id"], ["contracts.id"], name=op.f("contract_marks_contract_id_fkey")),
        sa.PrimaryKeyConstraint("contract_id", "position", name=op.f("contract_marks_pkey")),
    )
    op.add_column("auctions", sa.Column("commission_rate", sa.Numeric(), server_default="0", nullable=False))
    op.create_index(op.f("auctions_market_id_closes_at_idx"), "auctions", ["market_id", "closes_at"], unique=False)
    op.add_column("contracts", sa.Column("delivered_at", sa.DateTime(timezone=True), nullable=True))
    op.add_column("contracts", sa.Column("disputed_at", sa.DateTime(timezone=True), nullable=True))
    op.add_column("contracts", sa.Column("cancelled_at", sa.DateTime(timezone=True), nullable=True))
    op.add_column("contracts", sa.Column("refunded", sa.Numeric(), server_default="0", nullable=False))
    op.create_index(
        op.f("contracts_cancelled_at_idx"),
        "contracts",
        ["cancelled_at"],
        unique=False,
        postgresql_where=sa.text("cancelled_at IS NOT NULL"),
    )
    op.create_index(
        op.f("contracts_disputed_at_idx"),
        "contracts",
        ["disputed_at"],
        unique=False,
        postgresql_where=sa.text("disputed_at IS NOT NULL"),
    )
    op.create_index(
        "fills_charged_idx", "fills", ["auction_id", "round"], unique=False, postgresql_where=sa.text("fee <> 0")
    )
    op.add_column(
        "markets",
        sa.Column(
            "minor_unit",
            sa.Numeric(),
            server_default="0.01",
            nullable=False,
            comment="Kept, as a currency can leave the standard's list.",
        ),
    )
    op.add_column("markets", sa.Column("commission_rate", sa.Numeric(), server_default="0", nullable=False))
    op.alter_column("markets", "minor_unit", server_default=None)
    op.execute(
        "CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON contract_marks "
        "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
    )
