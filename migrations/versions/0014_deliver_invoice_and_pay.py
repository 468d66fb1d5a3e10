"""Add terms of delivery and settlement, repricing, papers, payments and annulments"""

from typing import Any

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects.postgresql import JSON, JSONB

revision = "0014"
down_revision = "0013"

_DUES = ("purchase", "sale", "transport", "commission", "spread")
_MOMENT = sa.DateTime(timezone=True)


def upgrade() -> None:
    _add_details()
    _add_terms()
    _add_deliveries()
    _let_volumes_follow_corrections()
    _add_papers()
    _add_payments()
    _add_notices()
    for table in ("repricings", "invoices", "payments"):
        op.execute(
            f"CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
            "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
        )


def _required(kind: Any, *names: str, **options: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False, **options) for name in names]


def _optional(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name in names]


def _reference(name: str, table: str, *, nullable: bool = False, primary_key: bool = False) -> sa.Column[Any]:
    return sa.Column(name, sa.Uuid(), sa.ForeignKey(f"{table}.id"), nullable=nullable, primary_key=primary_key)


def _random_id() -> sa.Column[Any]:
    return sa.Column("id", sa.Uuid(), server_default=sa.text("gen_random_uuid()"), primary_key=True)


def _account() -> list[sa.Column[Any]]:
    return [_reference("trader_id", "traders"), *_required(sa.Text(), "currency"), *_required(sa.Boolean(), "practice")]


def _one_of(table: str, column: str, *values: str) -> None:
    op.create_check_constraint(op.f(f"{table}_{column}_check"), table, f"{column} IN {values!r}")


def _add(table: str, *columns: sa.Column[Any]) -> None:
    for column in columns:
        op.add_column(table, column)


def _index(table: str, *columns: str, name: str = "", where: str = "", unique: bool = False) -> None:
    name = name or f"{table}_{'_'.join(columns)}_idx"
    op.create_index(op.f(name), table, list(columns), unique=unique, postgresql_where=sa.text(where) if where else None)


def _add_details() -> None:
    details = ("legal_name", "address", "email", "phone", "tax_id", "bank_account")
    _add("traders", *_optional(sa.Text(), *details), *_optional(sa.Numeric(), "sales_tax_rate"))
    _add("exchange_settings", *_optional(sa.Text(), "name", *details))
    op.create_table(
        "sales_tax_rates",
        _reference("trader_id", "traders", primary_key=True),
        sa.Column("since", _MOMENT, primary_key=True),
        sa.Column("rate", sa.Numeric()),
        comment="Each change of a trader's rate, since an auction uses the one that held when it opened.",
    )


def _add_terms() -> None:
    for table in ("markets", "auctions"):
        _add(table, *_required(JSONB(), "delivery", server_default="{}"))
        _add(table, *_required(JSONB(), "settlement", server_default='{"kind": "direct"}'))
    _add("markets", *_required(sa.Boolean(), "refuse_overdue_bids", server_default=sa.false()))
    _add("auctions", *_required(JSONB(), "annulments", server_default="[]"))


def _add_deliveries() -> None:
    _add(
        "contracts",
        *_required(sa.Text(), "settlement", server_default="direct"),
        *_required(sa.Numeric(), "tax_rate", "transport_tax_rate", server_default="0"),
        *_optional(sa.Date(), "delivery_on"),
        *_optional(_MOMENT, "overdue_at", "invoiced_at"),
        *_optional(sa.Numeric(), "delivered_quantity", "claimed_quantity"),
        *_required(sa.Numeric(), *(f"{name}_change" for name in _DUES), server_default="0"),
        *_optional(sa.Uuid(), "buyer_paper_id", "seller_paper_id", "carrier_paper_id"),
    )
    _one_of("contracts", "settlement", "direct", "operator")
    op.drop_index("contracts_owed_idx")
    still_owed = "settled_at IS NULL AND invoiced_at IS NULL"
    _index("contracts", "buyer_id", "market_id", name="contracts_owed_idx", where=still_owed)
    _index("contracts", "delivery_on", where="delivery_on IS NOT NULL")
    _add("contract_marks", *_optional(sa.Numeric(), "quantity"))
    _add("contract_marks", *_required(sa.Boolean(), "confirms", server_default=sa.false()))
    op.create_table(
        "repricings",
        _reference("contract_id", "contracts", primary_key=True),
        sa.Column("position", sa.Integer(), primary_key=True, comment="That of the mark which led to it."),
        *_required(sa.Numeric(), "quantity", *_DUES),
        *_required(_MOMENT, "at"),
        comment="By how much a recorded quantity changed a contract's quantity and dues.",
    )
    _index("repricings", "at")


def _let_volumes_follow_corrections() -> None:
    cleared = sa.Column("cleared_volume", sa.Numeric(), comment="As published. `volume` follows corrections.")
    _add("prices", cleared, *_optional(_MOMENT, "annulled_at"))
    op.execute("""
        UPDATE prices p SET cleared_volume = volume, volume = volume - (
            SELECT coalesce(sum(quantity), 0) FROM contracts c
            WHERE c.auction_id = p.auction_id AND c.commodity_id = p.commodity_id AND cancelled_at IS NOT NULL
        )
    """)
    op.alter_column("prices", "cleared_volume", nullable=False)


def _add_papers() -> None:
    op.create_table(
        "invoices",
        _random_id(),
        *_required(sa.Text(), "series", "kind", "direction", "market_name", "signature"),
        *_required(sa.Integer(), "sequence"),
        *_required(sa.Text(), "number", unique=True),
        *_account(),
        _reference("market_id", "markets"),
        _reference("auction_id", "auctions"),
        _reference("corrects_id", "invoices", nullable=True),
        *_optional(sa.Text(), "reason"),
        *_required(JSONB(), "issuer", "recipient", "taxes"),
        *_required(JSON(), "lines", comment="In the paper's own row, so that none can be added to it."),
        *_required(sa.Numeric(), "net", "tax", "total"),
        *_required(_MOMENT, "issued_at"),
        *_required(sa.Date(), "issued_on", "due_on"),
        sa.UniqueConstraint("series", "sequence"),
    )
    _one_of("invoices", "kind", "invoice", "account_sale", "credit_note")
    _one_of("invoices", "direction", "in", "out")
    _index("invoices", "auction_id")
    _index("invoices", "corrects_id", where="corrects_id IS NOT NULL")
    _index("invoices", "issued_at", "number")
    _index("invoices", "trader_id", "issued_at")
    op.create_table(
        "uninvoiced_fees",
        _reference("auction_id", "auctions", primary_key=True),
        _reference("trader_id", "traders", primary_key=True),
        *_required(sa.Text(), "side", "commodity_id", primary_key=True),
        *_required(sa.Uuid(), "market_id"),
        *_required(sa.Text(), "kind"),
        *_required(sa.Numeric(), "amount", "tax_rate"),
        comment="Under operator settlement: fees and penalties that wait for their paper.",
    )
    _one_of("uninvoiced_fees", "kind", "fee", "penalty")
    _index("uninvoiced_fees", "trader_id")


def _add_payments() -> None:
    op.create_table(
        "payments",
        sa.Column("id", sa.Text(), primary_key=True),
        *_required(sa.Uuid(), "item_id", unique=True),
        *_account(),
        *_required(sa.Numeric(), "amount"),
        *_required(sa.Text(), "direction", "signature"),
        *_required(sa.Date(), "paid_on"),
        _reference("invoice_id", "invoices", nullable=True),
        *_optional(sa.Text(), "reference", "reason"),
        sa.Column("reverses", sa.Text(), unique=True),
        *_required(_MOMENT, "recorded_at"),
    )
    _one_of("payments", "direction", "in", "out")
    _index("payments", "recorded_at", "id")
    _index("payments", "trader_id", "recorded_at")
    op.create_table(
        "open_items",
        sa.Column("id", sa.Uuid(), primary_key=True, comment="A paper's, or a payment's `item_id`."),
        *_account(),
        *_required(sa.Text(), "kind", comment="A credit note has that of the paper which it corrects."),
        *_optional(sa.Uuid(), "market_id"),
        sa.Column("first_id", sa.Uuid(), comment="The paper that it settles before any other."),
        *_required(_MOMENT, "at"),
        *_optional(_MOMENT, "overdue_at", "settled_at"),
        *_required(sa.Numeric(), "owed", comment="What is left: owed by the trader, or to it if negative."),
    )
    _one_of("open_items", "kind", "invoice", "account_sale", "payment")
    _index("open_items", "trader_id", name="open_items_open_idx", where="owed <> 0")
    op.create_table(
        "matches",
        _random_id(),
        _reference("debt_id", "open_items"),
        _reference("claim_id", "open_items"),
        *_required(sa.Numeric(), "amount"),
        comment="How much of one item has settled another. A payment's are undone when it is reversed.",
    )
    _index("matches", "debt_id")
    _index("matches", "claim_id")


def _add_notices() -> None:
    _add("notices", _reference("invoice_id", "invoices", nullable=True))
    _index("notices", "invoice_id", "user_id", where="invoice_id IS NOT NULL", unique=True)
    op.drop_constraint(op.f("notices_kind_check"), "notices")
    kinds = ("round_open", "closing_soon", "result", "contract", "halted", "dispute", "lapsed")
    _one_of("notices", "kind", *kinds, "delivery", "invoice", "annulled")
    for way in ("in_app", "by_email"):  # Whoever gets any notice that way gets these too.
        op.execute(f"""
            UPDATE notice_choices SET choices = jsonb_set(
                choices, '{{{way}}}', (choices -> '{way}') || '["delivery", "invoice", "annulled"]'
            ) WHERE choices -> '{way}' <> '[]'
        """)
