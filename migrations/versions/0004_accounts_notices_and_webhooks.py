"""Add safeguards for accounts, notices and webhooks"""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "exchange_settings",
        sa.Column("id", sa.Boolean(), server_default="true", nullable=False),
        sa.Column("operators_need_second_factor", sa.Boolean(), server_default="false", nullable=False),
        sa.CheckConstraint("id", name=op.f("exchange_settings_one_row_check")),
        sa.PrimaryKeyConstraint("id", name=op.f("exchange_settings_pkey")),
    )
    op.create_table(
        "actions",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("type", sa.Text(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=True, comment="Null at the server's command line."),
        sa.Column("actor_id", sa.Uuid(), nullable=True, comment="The user or the key."),
        sa.Column("actor_role", sa.Text(), nullable=True),
        sa.Column("trader_id", sa.Uuid(), nullable=True),
        sa.Column("data", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column(
            "created_at", sa.DateTime(timezone=True), server_default=sa.text("clock_timestamp()"), nullable=False
        ),
        sa.ForeignKeyConstraint(["trader_id"], ["traders.id"], name=op.f("actions_trader_id_fkey")),
        sa.PrimaryKeyConstraint("id", name=op.f("actions_pkey")),
    )
    op.create_index(op.f("actions_created_at_id_idx"), "actions", ["created_at", "id"], unique=False)
    op.create_index(
        op.f("actions_trader_id_created_at_id_idx"), "actions", ["trader_id", "created_at", "id"], unique=False
    )
    op.create_table(
        "notice_choices",
        sa.Column("user_id", sa.Uuid(), nullable=False),
        sa.Column("choices", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("notice_choices_user_id_fkey")),
        sa.PrimaryKeyConstraint("user_id", name=op.f("notice_choices_pkey")),
    )
    op.create_table(
        "password_resets",
        sa.Column("token_hash", sa.LargeBinary(), nullable=False),
        sa.Column("user_id", sa.Uuid(), nullable=False),
        sa.Column("maker_id", sa.Uuid(), nullable=True),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(["maker_id"], ["users.id"], name=op.f("password_resets_maker_id_fkey")),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("password_resets_user_id_fkey")),
        sa.PrimaryKeyConstraint("token_hash", name=op.f("password_resets_pkey")),
    )
    op.create_index(op.f("password_resets_user_id_idx"), "password_resets", ["user_id"], unique=False)
    op.create_table(
        "second_factors",
        sa.Column("user_id", sa.Uuid(), nullable=False),
        sa.Column("secret", sa.Text(), nullable=False, comment="Not hashed, since codes are worked out from it."),
        sa.Column("confirmed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column(
            "last_step",
            sa.BigInteger(),
            server_default="0",
            nullable=False,
            comment="The time step of the last code used.",
        ),
        sa.Column(
            "misses", sa.Integer(), server_default="0", nullable=False, comment="Wrong codes since the last right one."
        ),
        sa.Column("barred_until", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("second_factors_user_id_fkey")),
        sa.PrimaryKeyConstraint("user_id", name=op.f("second_factors_pkey")),
    )
    op.create_table(
        "webhooks",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("trader_id", sa.Uuid(), nullable=True),
        sa.Column("maker_id", sa.Uuid(), nullable=True),
        sa.Column("url", sa.Text(), nullable=False),
        sa.Column("event_types", sa.ARRAY(sa.Text()), nullable=True, comment="Null for all."),
        sa.Column("enabled", sa.Boolean(), nullable=False),
        sa.Column("secret", sa.Text(), nullable=False, comment="Not hashed, since it signs."),
        sa.Column("old_secret", sa.Text(), nullable=True),
        sa.Column("old_secret_until", sa.DateTime(timezone=True), nullable=True),
        sa.Column("sender_job", sa.BigInteger(), nullable=True, comment="The one job that is sending to it."),
        sa.Column(
            "created_at", sa.DateTime(timezone=True), server_default=sa.text("clock_timestamp()"), nullable=False
        ),
        sa.ForeignKeyConstraint(["maker_id"], ["users.id"], name=op.f("webhooks_maker_id_fkey")),
        sa.ForeignKeyConstraint(["trader_id"], ["traders.id"], name=op.f("webhooks_trader_id_fkey")),
        sa.PrimaryKeyConstraint("id", name=op.f("webhooks_pkey")),
    )
    op.create_index(op.f("webhooks_trader_id_idx"), "webhooks", ["trader_id"], unique=False)
    op.create_table(
        "deliveries",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("webhook_id", sa.Uuid(), nullable=False),
        sa.Column("market_id", sa.Uuid(), nullable=True),
        sa.Column("seq", sa.BigInteger(), nullable=True),
        sa.Column("type", sa.Text(), nullable=False),
        sa.Column("body", sa.Text(), nullable=False),
        sa.Column("status", sa.Text(), server_default="pending", nullable=False),
        sa.Column("attempts", sa.Integer(), server_default="0", nullable=False),
        sa.Column("attempted_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("response_status", sa.Integer(), nullable=True),
        sa.Column("failure", sa.Text(), nullable=True),
        sa.Column(
            "created_at", sa.DateTime(timezone=True), server_default=sa.text("clock_timestamp()"), nullable=False
        ),
        sa.CheckConstraint("status IN ('pending', 'delivered', 'failed')", name=op.f("deliveries_status_check")),
        sa.ForeignKeyConstraint(
            ["webhook_id"], ["webhooks.id"], name=op.f("deliveries_webhook_id_fkey"), ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("deliveries_pkey")),
        sa.UniqueConstraint("webhook_id", "market_id", "seq", name=op.f("deliveries_webhook_id_market_id_seq_key")),
    )
    op.create_index(
        op.f("deliveries_webhook_id_created_at_id_idx"), "deliveries", ["webhook_id", "created_at", "id"], unique=False
    )
    op.create_index(
        op.f("deliveries_webhook_id_due_at_seq_idx"),
        "deliveries",
        ["webhook_id", "due_at", "seq"],
        unique=False,
        postgresql_where=sa.text("due_at IS NOT NULL"),
    )
    op.create_table(
        "notices",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("user_id", sa.Uuid(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("market_id", sa.Uuid(), nullable=False),
        sa.Column("seq", sa.BigInteger(), nullable=False, comment="The event that gave rise to it."),
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("round", sa.Integer(), nullable=False),
        sa.Column("data", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("in_app", sa.Boolean(), nullable=False),
        sa.Column("read_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("mail_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("mail_job", sa.BigInteger(), nullable=True, comment="The job that has taken it to be mailed."),
        sa.Column(
            "created_at", sa.DateTime(timezone=True), server_default=sa.text("clock_timestamp()"), nullable=False
        ),
        sa.CheckConstraint(
            "kind IN ('round_open', 'closing_soon', 'result', 'contract', 'halted')", name=op.f("notices_kind_check")
        ),
        sa.ForeignKeyConstraint(["auction_id"], ["auctions.id"], name=op.f("notices_auction_id_fkey")),
        sa.ForeignKeyConstraint(["market_id"], ["markets.id"], name=op.f("notices_market_id_fkey")),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("notices_user_id_fkey")),
        sa.PrimaryKeyConstraint("id", name=op.f("notices_pkey")),
        sa.UniqueConstraint("market_id", "kind", "seq", "user_id", name=op.f("notices_market_id_kind_seq_user_id_key")),
    )
    op.create_index(op.f("notices_market_id_created_at_idx"), "notices", ["market_id", "created_at"], unique=False)
    op.create_index(op.f("notices_user_id_created_at_id_idx"), "notices", ["user_id", "created_at", "id"], unique=False)
    op.create_index(op.f("notices_user_id_mail_at_idx"), "notices", ["user_id", "mail_at"], unique=False)
    op.add_column("invitations", sa.Column("maker_id", sa.Uuid(), nullable=True))
    op.add_column("invitations", sa.Column("note", sa.Text(), nullable=True))
    op.create_foreign_key(op.f("invitations_maker_id_fkey"), "invitations", "users", ["maker_id"], ["id"])
    op.add_column("traders", sa.Column("suspended_at", sa.DateTime(timezone=True), nullable=True))
    op.add_column("users", sa.Column("suspended_at", sa.DateTime(timezone=True), nullable=True))
    op.execute("INSERT INTO exchange_settings DEFAULT VALUES")
    op.execute(
        "CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON actions "
        "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
    )
