"""Store what each contract and fee comes to in payable money"""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"

_CONTRACT_DUES = ("purchase_due", "sale_due", "transport_due", "commission_due", "spread_due")


def upgrade() -> None:
    for name in _CONTRACT_DUES:
        op.add_column("contracts", sa.Column(name, sa.Numeric(), nullable=False, server_default="0"))
    op.add_column("fills", sa.Column("fee_due", sa.Numeric(), nullable=False, server_default="0"))
    _keep_what_was_stated()
    for name in _CONTRACT_DUES:
        op.alter_column("contracts", name, server_default=None)
    op.alter_column("fills", "fee_due", server_default=None)


def _keep_what_was_stated() -> None:
    """Until now each amount was rounded alone whenever it was read, and commission taken on the rounded sale."""
    commission = f"{_payable('sell_amount')} * CASE WHEN seller_id IS NULL THEN 0 ELSE a.commission_rate END"
    op.execute(f"""
        UPDATE contracts SET
            purchase_due = {_payable("buy_amount")},
            sale_due = {_payable("sell_amount")},
            transport_due = {_payable("transport")},
            commission_due = {_payable(commission)},
            spread_due = {_payable("buy_amount - sell_amount - transport")}
        FROM auctions a JOIN markets m ON m.id = a.market_id WHERE a.id = auction_id
    """)
    op.execute(f"""
        UPDATE fills SET fee_due = {_payable("fee")}
        FROM auctions a JOIN markets m ON m.id = a.market_id WHERE a.id = auction_id AND fee <> 0
    """)


def _payable(amount: str) -> str:
    """Postgres rounds a half away from zero, so a half is taken to the even coin by hand. Only products are exact."""
    coins = f"({amount}) * round(1 / m.minor_unit)"
    return f"m.minor_unit * CASE WHEN abs(mod({coins}, 1)) = 0.5 THEN 2 * round({coins} * 0.5) ELSE round({coins}) END"
