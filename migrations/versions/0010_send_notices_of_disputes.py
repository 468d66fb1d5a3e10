"""Send notices of disputes"""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.alter_column("notices", "seq", nullable=True)
    op.add_column("notices", sa.Column("contract_id", sa.Uuid()))
    op.add_column("notices", sa.Column("mark_position", sa.Integer(), comment="Or else the mark that did."))
    op.create_foreign_key(
        op.f("notices_contract_id_mark_position_fkey"),
        "notices",
        "contract_marks",
        ["contract_id", "mark_position"],
        ["contract_id", "position"],
    )
    op.create_index(
        op.f("notices_contract_id_mark_position_user_id_idx"),
        "notices",
        ["contract_id", "mark_position", "user_id"],
        unique=True,
        postgresql_where=sa.text("contract_id IS NOT NULL"),
    )
    op.drop_constraint(op.f("notices_kind_check"), "notices")
    op.create_check_constraint(
        op.f("notices_kind_check"),
        "notices",
        "kind IN ('round_open', 'closing_soon', 'result', 'contract', 'halted', 'dispute')",
    )
