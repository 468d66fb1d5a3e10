"""What rounds gave, and the contracts that final rounds made."""

from sqlalchemy import (
    BigInteger,
    Column,
    ForeignKeyConstraint,
    Index,
    Integer,
    Numeric,
    Table,
    Text,
    UniqueConstraint,
    Uuid,
    text,
)
from sqlalchemy.dialects.postgresql import JSONB
from sqlalchemy.schema import SchemaItem

from marketday.db.tables.columns import metadata, moment, number, random_id, reference


def _row_of_a_round() -> tuple[SchemaItem, ...]:
    return (
        Column("auction_id", Uuid, primary_key=True),
        Column("round", Integer, primary_key=True),
        Column("position", Integer, primary_key=True),
        ForeignKeyConstraint(["auction_id", "round"], ["rounds.auction_id", "rounds.number"]),
    )


def _delivery() -> tuple[SchemaItem, ...]:
    """A party is null where the exchange itself owns a tender."""
    return (
        *(Column(name, Uuid) for name in ("buyer_id", "seller_id", "carrier_id", "buy_order", "sell_order")),
        *(number(name) for name in ("quantity", "buy_amount", "sell_amount", "transport")),
        Column("commodity_id", Text, nullable=False),
    )


fills = Table(
    "fills",
    metadata,
    *_row_of_a_round(),
    Column("trader_id", Uuid, nullable=False),
    Column("order_id", Text, nullable=False),
    Column("book_id", Uuid, nullable=False),
    Column("side", Text, nullable=False),
    number("quantity"),
    number("amount"),
    number("fee"),
    Column("reason", Text, nullable=False),
    number("entry_price", nullable=True),
    number("assigned_price", nullable=True),
    Column("details", JSONB),
    number("fee_due"),
    Column("commodity_id", Text, nullable=False),
    Index(None, "trader_id", "auction_id", "round"),
    Index("fills_charged_idx", "auction_id", "round", postgresql_where=text("fee <> 0")),
)

trades = Table("trades", metadata, *_row_of_a_round(), *_delivery())

contracts = Table(
    "contracts",
    metadata,
    random_id(),
    reference("market_id", "markets"),
    Column("number", BigInteger, nullable=False),
    reference("auction_id", "auctions"),
    *_delivery(),
    moment("made_at"),
    *(moment(name, nullable=True) for name in ("delivered_at", "settled_at", "disputed_at", "cancelled_at")),
    Column("refunded", Numeric, nullable=False, server_default="0"),
    *(number(name) for name in ("purchase_due", "sale_due", "transport_due", "commission_due", "spread_due")),
    *(Column(name, Text, nullable=False) for name in ("commodity", "unit")),
    UniqueConstraint("market_id", "number"),
    Index(None, "auction_id"),
    Index(None, "made_at", "number"),
    Index(None, "buyer_id", "made_at"),
    Index(None, "seller_id", "made_at"),
    Index(None, "carrier_id", "made_at", postgresql_where=text("carrier_id IS NOT NULL")),
    Index(None, "disputed_at", postgresql_where=text("disputed_at IS NOT NULL")),
    Index(None, "cancelled_at", postgresql_where=text("cancelled_at IS NOT NULL")),
    Index("contracts_owed_idx", "market_id", "buyer_id", postgresql_where=text("settled_at IS NULL")),
)
