"""Keep members to their share, and remember the ids of spent orders"""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"

# An order that is still in the book is found there first, so it does no harm to have it here too.
_SPENT_SO_FAR = """
INSERT INTO spent_orders (market_id, trader_id, order_id, auction_id, filled, fees, expires_at)
SELECT * FROM (
    SELECT DISTINCT ON (a.market_id, o.trader_id, o.order_id)
        a.market_id, o.trader_id, o.order_id, o.auction_id, o.filled + coalesce(f.quantity, 0) AS filled,
        o.fees + coalesce(f.fee, 0) AS fees, CAST(o.terms ->> 'expires_at' AS timestamptz) AS expires_at
    FROM auctions a
    JOIN orders o ON o.auction_id = a.id
    LEFT JOIN fills f ON f.auction_id = o.auction_id AND f.book_id = o.book_id
    WHERE a.rules ->> 'format' = 'perishable' AND a.finished_at IS NOT NULL
    ORDER BY a.market_id, o.trader_id, o.order_id, a.finished_at DESC
) latest
WHERE filled > 0 AND expires_at >= now()
"""


def upgrade() -> None:
    op.add_column("members", sa.Column("max_orders", sa.Integer()))
    op.create_index(
        "events_counted_idx",
        "events",
        ["market_id", "trader_id", "type", "at"],
        postgresql_where=sa.text("type IN ('member.set', 'order.refused', 'orders.checked', 'orders.previewed')"),
    )
    _remember_spent_orders()
    _send_notices_of_lapses()


def _remember_spent_orders() -> None:
    op.create_table(
        "spent_orders",
        sa.Column("market_id", sa.Uuid(), sa.ForeignKey("markets.id"), primary_key=True),
        sa.Column("trader_id", sa.Uuid(), primary_key=True),
        sa.Column("order_id", sa.Text(), primary_key=True),
        sa.Column("auction_id", sa.Uuid(), nullable=False, comment="The last that held it."),
        sa.Column("filled", sa.Numeric(), nullable=False),
        sa.Column("fees", sa.Numeric(), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["auction_id", "trader_id", "order_id"], ["orders.auction_id", "orders.trader_id", "orders.order_id"]
        ),
        comment="Lasting orders that have traded and left the book. Until one expires, its id still means it.",
    )
    op.execute(_SPENT_SO_FAR)


def _send_notices_of_lapses() -> None:
    op.drop_constraint(op.f("notices_kind_check"), "notices")
    op.create_check_constraint(
        op.f("notices_kind_check"),
        "notices",
        "kind IN ('round_open', 'closing_soon', 'result', 'contract', 'halted', 'dispute', 'lapsed')",
    )
    for way in ("in_app", "by_email"):  # Whoever gets any notice that way gets this one too.
        op.execute(
            f"""UPDATE notice_choices SET choices = jsonb_set(choices, '{{{way}}}', (choices -> '{way}') || '"lapsed"')
            WHERE choices -> '{way}' <> '[]'"""
        )
