"""Give each market a list of commodities, in which its one so far is `main`"""

from collections.abc import Mapping
from typing import Any

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects.postgresql import JSONB

revision = "0013"
down_revision = "0012"

_MAIN = """jsonb_build_array(jsonb_build_object(
    'id', 'main', 'name', commodity, 'unit', unit, 'group', NULL, 'rules', jsonb_build_object(), 'active', true
))"""


def upgrade() -> None:
    for table in ("positions", "fills", "trades", "contracts", "prices"):
        op.add_column(table, sa.Column("commodity_id", sa.Text(), nullable=False, server_default="main"))
        op.alter_column(table, "commodity_id", server_default=None)
    op.add_column("positions", sa.Column("alternatives", sa.Integer(), nullable=False, server_default="0"))
    op.alter_column("positions", "alternatives", server_default=None)
    _widen_key("positions", "auction_id", "trader_id", "side", "commodity_id")
    _widen_key("prices", "auction_id", "commodity_id")

    _fill_in("markets", {"commodities": (JSONB(), _MAIN)}, "")
    of_market = "FROM markets m WHERE m.id = market_id"
    _fill_in("auctions", {"commodities": (JSONB(), "m.commodities")}, of_market)
    _fill_in("contracts", {"commodity": (sa.Text(), "m.commodity"), "unit": (sa.Text(), "m.unit")}, of_market)
    auction = {"market_id": (sa.Uuid(), "a.market_id"), "closed_at": (sa.DateTime(timezone=True), "a.closes_at")}
    _fill_in("prices", auction, "FROM auctions a WHERE a.id = auction_id")
    op.create_index(
        "prices_traded_idx",
        "prices",
        ["market_id", "commodity_id", "closed_at"],
        postgresql_where=sa.text("volume > 0"),
    )
    op.drop_column("markets", "commodity")
    op.drop_column("markets", "unit")


def _widen_key(table: str, *columns: str) -> None:
    op.drop_constraint(op.f(f"{table}_pkey"), table)
    op.create_primary_key(op.f(f"{table}_pkey"), table, list(columns))


def _fill_in(table: str, columns: Mapping[str, tuple[Any, str]], source: str) -> None:
    for name, (kind, _) in columns.items():
        op.add_column(table, sa.Column(name, kind))
    op.execute(f"UPDATE {table} SET {', '.join(f'{name} = {value}' for name, (_, value) in columns.items())} {source}")
    for name in columns:
        op.alter_column(table, name, nullable=False)
