"""Create the exchange's tables."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "traders",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column(
            "created_at", sa.DateTime(timezone=True), server_default=sa.text("clock_timestamp()"), nullable=False
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("traders_pkey")),
    )
    op.create_index(op.f("traders_name_id_idx"), "traders", ["name", "id"], unique=False)
    op.create_table(
        "invitations",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("token_hash", sa.LargeBinary(), nullable=False),
        sa.Column("trader_id", sa.Uuid(), nullable=True),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("created_by", sa.Text(), nullable=True, comment="Null for the link that makes the first operator."),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column(
            "created_at", sa.DateTime(timezone=True), server_default=sa.text("clock_timestamp()"), nullable=False
        ),
        sa.CheckConstraint("(role = 'trader') = (trader_id IS NOT NULL)", name=op.f("invitations_trader_check")),
        sa.CheckConstraint("role IN ('operator', 'observer', 'trader')", name=op.f("invitations_role_check")),
        sa.ForeignKeyConstraint(["trader_id"], ["traders.id"], name=op.f("invitations_trader_id_fkey")),
        sa.PrimaryKeyConstraint("id", name=op.f("invitations_pkey")),
        sa.UniqueConstraint("token_hash", name=op.f("invitations_token_hash_key")),
    )
    op.create_table(
        "markets",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("commodity", sa.Text(), nullable=False),
        sa.Column("unit", sa.Text(), nullable=False),
        sa.Column("currency", sa.Text(), nullable=False),
        sa.Column("timezone", sa.Text(), nullable=False),
        sa.Column("rules", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("calendar", postgresql.JSONB(none_as_null=True, astext_type=sa.Text()), nullable=True),
        sa.Column("disclosure", sa.Text(), nullable=False),
        sa.Column("practice", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("owner_id", sa.Uuid(), nullable=True),
        sa.Column("planned_until", sa.DateTime(timezone=True), nullable=True),
        sa.Column("last_seq", sa.BigInteger(), server_default="0", nullable=False),
        sa.Column("last_hash", sa.LargeBinary(), server_default="", nullable=False),
        sa.Column(
            "created_at", sa.DateTime(timezone=True), server_default=sa.text("clock_timestamp()"), nullable=False
        ),
        sa.CheckConstraint("disclosure IN ('private', 'members', 'public')", name=op.f("markets_disclosure_check")),
        sa.ForeignKeyConstraint(["owner_id"], ["traders.id"], name=op.f("markets_owner_id_fkey")),
        sa.PrimaryKeyConstraint("id", name=op.f("markets_pkey")),
    )
    op.create_table(
        "users",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("email", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("trader_id", sa.Uuid(), nullable=True),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("password_hash", sa.Text(), nullable=False),
        sa.Column(
            "created_at", sa.DateTime(timezone=True), server_default=sa.text("clock_timestamp()"), nullable=False
        ),
        sa.CheckConstraint("(role = 'trader') = (trader_id IS NOT NULL)", name=op.f("users_trader_check")),
        sa.CheckConstraint("role IN ('operator', 'observer', 'trader')", name=op.f("users_role_check")),
        sa.ForeignKeyConstraint(["trader_id"], ["traders.id"], name=op.f("users_trader_id_fkey")),
        sa.PrimaryKeyConstraint("id", name=op.f("users_pkey")),
        sa.UniqueConstraint("email", name=op.f("users_email_key")),
    )
    op.create_index(op.f("users_trader_id_idx"), "users", ["trader_id"], unique=False)
    op.create_table(
        "api_keys",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("token_hash", sa.LargeBinary(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("trader_id", sa.Uuid(), nullable=True),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("created_by", sa.Text(), nullable=False),
        sa.Column("user_id", sa.Uuid(), nullable=True),
        sa.Column("revoked_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column(
            "created_at", sa.DateTime(timezone=True), server_default=sa.text("clock_timestamp()"), nullable=False
        ),
        sa.CheckConstraint("(role = 'trader') = (trader_id IS NOT NULL)", name=op.f("api_keys_trader_check")),
        sa.CheckConstraint("role IN ('operator', 'observer', 'trader')", name=op.f("api_keys_role_check")),
        sa.ForeignKeyConstraint(["trader_id"], ["traders.id"], name=op.f("api_keys_trader_id_fkey")),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("api_keys_user_id_fkey")),
        sa.PrimaryKeyConstraint("id", name=op.f("api_keys_pkey")),
        sa.UniqueConstraint("token_hash", name=op.f("api_keys_token_hash_key")),
    )
    op.create_index(op.f("api_keys_trader_id_idx"), "api_keys", ["trader_id"], unique=False)
    op.create_table(
        "auctions",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("market_id", sa.Uuid(), nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("round", sa.Integer(), nullable=False),
        sa.Column("rules", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("on_calendar", sa.Boolean(), nullable=False),
        sa.Column("opens_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("closes_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("paused_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("finished_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("released", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("reason", sa.Text(), nullable=True, comment="Why an operator last stepped in. Members see it."),
        sa.Column(
            "fault", sa.Text(), nullable=True, comment="Why the clearing halted. Only operators and observers see it."
        ),
        sa.CheckConstraint(
            "status IN ('scheduled', 'listing', 'open', 'paused', 'clearing', 'recess', "
            "'halted', 'ended', 'cancelled')",
            name=op.f("auctions_status_check"),
        ),
        sa.ForeignKeyConstraint(["market_id"], ["markets.id"], name=op.f("auctions_market_id_fkey")),
        sa.PrimaryKeyConstraint("id", name=op.f("auctions_pkey")),
        sa.UniqueConstraint("market_id", "number", name=op.f("auctions_market_id_number_key")),
    )
    op.create_index(
        op.f("auctions_due_at_idx"),
        "auctions",
        ["due_at"],
        unique=False,
        postgresql_where=sa.text("due_at IS NOT NULL"),
    )
    op.create_index(
        "auctions_sealed_idx",
        "auctions",
        ["market_id"],
        unique=False,
        postgresql_where=sa.text("status = 'ended' AND NOT released"),
    )
    op.create_index(
        "auctions_unfinished_idx",
        "auctions",
        ["market_id"],
        unique=False,
        postgresql_where=sa.text("finished_at IS NULL"),
    )
    op.create_table(
        "events",
        sa.Column("market_id", sa.Uuid(), nullable=False),
        sa.Column("seq", sa.BigInteger(), nullable=False),
        sa.Column("type", sa.Text(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("data", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("audience", sa.Text(), nullable=False),
        sa.Column(
            "trader_id",
            sa.Uuid(),
            nullable=True,
            comment="The one trader who may see it, where the audience is `trader`.",
        ),
        sa.Column("actor", sa.Text(), nullable=True, comment="The operator who caused it, if one did."),
        sa.Column("hash", sa.LargeBinary(), nullable=False),
        sa.CheckConstraint("audience IN ('public', 'members', 'trader', 'staff')", name=op.f("events_audience_check")),
        sa.ForeignKeyConstraint(["market_id"], ["markets.id"], name=op.f("events_market_id_fkey")),
        sa.PrimaryKeyConstraint("market_id", "seq", name=op.f("events_pkey")),
    )
    op.create_index(
        op.f("events_market_id_trader_id_seq_idx"), "events", ["market_id", "trader_id", "seq"], unique=False
    )
    op.create_index(
        "events_shared_idx", "events", ["market_id", "type", "seq"], postgresql_where=sa.text("trader_id IS NULL")
    )
    op.create_table(
        "members",
        sa.Column("market_id", sa.Uuid(), nullable=False),
        sa.Column("trader_id", sa.Uuid(), nullable=False),
        sa.Column("sides", sa.ARRAY(sa.Text()), nullable=False),
        sa.Column("group", sa.Text(), nullable=True),
        sa.Column("max_quantity", sa.Numeric(), nullable=True),
        sa.Column("credit_limit", sa.Numeric(), nullable=True),
        sa.ForeignKeyConstraint(["market_id"], ["markets.id"], name=op.f("members_market_id_fkey")),
        sa.ForeignKeyConstraint(["trader_id"], ["traders.id"], name=op.f("members_trader_id_fkey")),
        sa.PrimaryKeyConstraint("market_id", "trader_id", name=op.f("members_pkey")),
    )
    op.create_index(op.f("members_trader_id_idx"), "members", ["trader_id"], unique=False)
    op.create_table(
        "sign_ins",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("token_hash", sa.LargeBinary(), nullable=False),
        sa.Column("user_id", sa.Uuid(), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column(
            "created_at", sa.DateTime(timezone=True), server_default=sa.text("clock_timestamp()"), nullable=False
        ),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("sign_ins_user_id_fkey")),
        sa.PrimaryKeyConstraint("id", name=op.f("sign_ins_pkey")),
        sa.UniqueConstraint("token_hash", name=op.f("sign_ins_token_hash_key")),
    )
    op.create_index(op.f("sign_ins_user_id_idx"), "sign_ins", ["user_id"], unique=False)
    op.create_table(
        "contracts",
        sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), nullable=False),
        sa.Column("market_id", sa.Uuid(), nullable=False),
        sa.Column("number", sa.BigInteger(), nullable=False),
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("buyer_id", sa.Uuid(), nullable=True),
        sa.Column("seller_id", sa.Uuid(), nullable=True),
        sa.Column("carrier_id", sa.Uuid(), nullable=True),
        sa.Column("buy_order", sa.Uuid(), nullable=True),
        sa.Column("sell_order", sa.Uuid(), nullable=True),
        sa.Column("quantity", sa.Numeric(), nullable=False),
        sa.Column("buy_amount", sa.Numeric(), nullable=False),
        sa.Column("sell_amount", sa.Numeric(), nullable=False),
        sa.Column("transport", sa.Numeric(), nullable=False),
        sa.Column("made_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("settled_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["auction_id"], ["auctions.id"], name=op.f("contracts_auction_id_fkey")),
        sa.ForeignKeyConstraint(["market_id"], ["markets.id"], name=op.f("contracts_market_id_fkey")),
        sa.PrimaryKeyConstraint("id", name=op.f("contracts_pkey")),
        sa.UniqueConstraint("market_id", "number", name=op.f("contracts_market_id_number_key")),
    )
    op.create_index(op.f("contracts_auction_id_idx"), "contracts", ["auction_id"], unique=False)
    op.create_index(op.f("contracts_buyer_id_made_at_idx"), "contracts", ["buyer_id", "made_at"], unique=False)
    op.create_index(
        op.f("contracts_carrier_id_made_at_idx"),
        "contracts",
        ["carrier_id", "made_at"],
        unique=False,
        postgresql_where=sa.text("carrier_id IS NOT NULL"),
    )
    op.create_index(op.f("contracts_made_at_number_idx"), "contracts", ["made_at", "number"], unique=False)
    op.create_index(
        "contracts_owed_idx",
        "contracts",
        ["market_id", "buyer_id"],
        unique=False,
        postgresql_where=sa.text("settled_at IS NULL"),
    )
    op.create_index(op.f("contracts_seller_id_made_at_idx"), "contracts", ["seller_id", "made_at"], unique=False)
    op.create_table(
        "orders",
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("trader_id", sa.Uuid(), nullable=False),
        sa.Column("order_id", sa.Text(), nullable=False),
        sa.Column("book_id", sa.Uuid(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column(
            "seq",
            sa.BigInteger(),
            nullable=False,
            comment="The event that took in this revision: its place in the book.",
        ),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("terms", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("group", sa.Text(), nullable=True),
        sa.Column("receipt", sa.LargeBinary(), nullable=False),
        sa.Column("salt", sa.LargeBinary(), nullable=False),
        sa.Column(
            "entered_by",
            sa.Text(),
            nullable=True,
            comment="The operator who entered this revision for the trader, if one did.",
        ),
        sa.Column("placed_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("filled", sa.Numeric(), nullable=False),
        sa.Column("fees", sa.Numeric(), nullable=False),
        sa.CheckConstraint("status IN ('live', 'withdrawn', 'voided')", name=op.f("orders_status_check")),
        sa.ForeignKeyConstraint(["auction_id"], ["auctions.id"], name=op.f("orders_auction_id_fkey")),
        sa.ForeignKeyConstraint(["trader_id"], ["traders.id"], name=op.f("orders_trader_id_fkey")),
        sa.PrimaryKeyConstraint("auction_id", "trader_id", "order_id", name=op.f("orders_pkey")),
        sa.UniqueConstraint("book_id", "auction_id", name=op.f("orders_book_id_auction_id_key")),
    )
    op.create_table(
        "positions",
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("trader_id", sa.Uuid(), nullable=False),
        sa.Column("side", sa.Text(), nullable=False),
        sa.Column("orders", sa.Integer(), nullable=False),
        sa.Column("quantity", sa.Numeric(), nullable=False),
        sa.Column("most_owed", sa.Numeric(), nullable=False),
        sa.Column("keenest_price", sa.Numeric(), nullable=True),
        sa.ForeignKeyConstraint(["auction_id"], ["auctions.id"], name=op.f("positions_auction_id_fkey")),
        sa.ForeignKeyConstraint(["trader_id"], ["traders.id"], name=op.f("positions_trader_id_fkey")),
        sa.PrimaryKeyConstraint("auction_id", "trader_id", "side", name=op.f("positions_pkey")),
        comment="Running totals of live orders, so that intake need not read them all.",
    )
    op.create_index(op.f("positions_trader_id_auction_id_idx"), "positions", ["trader_id", "auction_id"], unique=False)
    op.create_table(
        "revisions",
        sa.Column("book_id", sa.Uuid(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("round", sa.Integer(), nullable=False),
        sa.Column("status", sa.Text(), nullable=False),
        sa.Column("terms", postgresql.JSONB(astext_type=sa.Text()), nullable=False),
        sa.Column("receipt", sa.LargeBinary(), nullable=False),
        sa.Column("salt", sa.LargeBinary(), nullable=False),
        sa.Column("entered_by", sa.Text(), nullable=True),
        sa.Column("placed_at", sa.DateTime(timezone=True), nullable=False),
        sa.CheckConstraint("status IN ('live', 'withdrawn', 'voided')", name=op.f("revisions_status_check")),
        sa.ForeignKeyConstraint(["auction_id"], ["auctions.id"], name=op.f("revisions_auction_id_fkey")),
        sa.PrimaryKeyConstraint("book_id", "revision", name=op.f("revisions_pkey")),
    )
    op.create_table(
        "rounds",
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("opened_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("closed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("next_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("receipts", sa.LargeBinary(), nullable=True, comment="The book's receipts, sorted and joined."),
        sa.Column("attempt", sa.Integer(), server_default="1", nullable=False),
        sa.Column("solver_seconds", sa.Float(), nullable=True),
        sa.Column("cleared_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("final", sa.Boolean(), server_default=sa.text("false"), nullable=False),
        sa.Column("book", sa.Text(), nullable=True, comment="The JSON that was cleared, to the byte."),
        sa.Column("totals", postgresql.JSONB(none_as_null=True, astext_type=sa.Text()), nullable=True),
        sa.ForeignKeyConstraint(["auction_id"], ["auctions.id"], name=op.f("rounds_auction_id_fkey")),
        sa.PrimaryKeyConstraint("auction_id", "number", name=op.f("rounds_pkey")),
    )
    op.create_table(
        "fills",
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("round", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("trader_id", sa.Uuid(), nullable=False),
        sa.Column("order_id", sa.Text(), nullable=False),
        sa.Column("book_id", sa.Uuid(), nullable=False),
        sa.Column("side", sa.Text(), nullable=False),
        sa.Column("quantity", sa.Numeric(), nullable=False),
        sa.Column("amount", sa.Numeric(), nullable=False),
        sa.Column("fee", sa.Numeric(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("entry_price", sa.Numeric(), nullable=True),
        sa.Column("assigned_price", sa.Numeric(), nullable=True),
        sa.ForeignKeyConstraint(
            ["auction_id", "round"], ["rounds.auction_id", "rounds.number"], name=op.f("fills_auction_id_round_fkey")
        ),
        sa.PrimaryKeyConstraint("auction_id", "round", "position", name=op.f("fills_pkey")),
    )
    op.create_index(
        op.f("fills_trader_id_auction_id_round_idx"), "fills", ["trader_id", "auction_id", "round"], unique=False
    )
    op.create_table(
        "trades",
        sa.Column("auction_id", sa.Uuid(), nullable=False),
        sa.Column("round", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("buyer_id", sa.Uuid(), nullable=True),
        sa.Column("seller_id", sa.Uuid(), nullable=True),
        sa.Column("carrier_id", sa.Uuid(), nullable=True),
        sa.Column("buy_order", sa.Uuid(), nullable=True),
        sa.Column("sell_order", sa.Uuid(), nullable=True),
        sa.Column("quantity", sa.Numeric(), nullable=False),
        sa.Column("buy_amount", sa.Numeric(), nullable=False),
        sa.Column("sell_amount", sa.Numeric(), nullable=False),
        sa.Column("transport", sa.Numeric(), nullable=False),
        sa.ForeignKeyConstraint(
            ["auction_id", "round"], ["rounds.auction_id", "rounds.number"], name=op.f("trades_auction_id_round_fkey")
        ),
        sa.PrimaryKeyConstraint("auction_id", "round", "position", name=op.f("trades_pkey")),
    )
    _make_append_only("events", "revisions")


def _make_append_only(*tables: str) -> None:
    op.execute(
        """
        CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN
            RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
        END $$
        """
    )
    for table in tables:
        op.execute(
            f"CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
            "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
        )
