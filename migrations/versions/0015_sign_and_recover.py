"""Add signing keys, recovery codes for second factors, and alerts"""

import sqlalchemy as sa
from alembic import op

revision = "0015"
down_revision = "0014"


def upgrade() -> None:
    moment = sa.DateTime(timezone=True)
    op.create_table(
        "signing_keys",
        sa.Column("kid", sa.Text(), primary_key=True),
        sa.Column("x", sa.Text(), nullable=False, comment="The public key."),
        sa.Column("secret", sa.Text(), comment="The private key, encrypted. It is erased when the key is retired."),
        sa.Column("created_at", moment, nullable=False, server_default=sa.text("clock_timestamp()")),
        sa.Column("retired_at", moment),
    )
    hashes = sa.ARRAY(sa.LargeBinary())
    op.add_column(
        "second_factors",
        sa.Column("recovery_hashes", hashes, nullable=False, server_default="{}", comment="Of the unused codes."),
    )
    _add_alerts()


def _add_alerts() -> None:
    for column in ("market_id", "auction_id", "round"):
        op.alter_column("notices", column, nullable=True)
    op.add_column("notices", sa.Column("action_id", sa.Uuid(), sa.ForeignKey("actions.id")))
    of_actions = sa.text("action_id IS NOT NULL")
    name = op.f("notices_action_id_user_id_idx")
    op.create_index(name, "notices", ["action_id", "user_id"], unique=True, postgresql_where=of_actions)
    kinds = ("round_open", "closing_soon", "result", "contract", "halted", "dispute", "lapsed", "delivery", "invoice")
    op.drop_constraint(op.f("notices_kind_check"), "notices")
    op.create_check_constraint(op.f("notices_kind_check"), "notices", f"kind IN {(*kinds, 'annulled', 'alert')!r}")
