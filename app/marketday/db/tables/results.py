"""What rounds gave, and the contracts that final rounds made."""

from decimal import Decimal

from sqlalchemy import (
    BigInteger,
    Column,
    ColumnElement,
    Date,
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

from marketday.db.tables.columns import metadata, moment, number, number_from_zero, one_of, random_id, reference

DUES = ("purchase", "sale", "transport", "commission", "spread")
"""A contract has each as it was made, in `_due`, and what repricing has added since, in `_change`."""
STILL_OWED = "settled_at IS NULL AND invoiced_at IS NULL"
"""Of a contract that is not paid or cancelled, and on no paper. A query must repeat this to use its index."""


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
    *(number(f"{name}_due") for name in DUES),
    *(Column(name, Text, nullable=False) for name in ("commodity", "unit")),
    Column("settlement", Text, nullable=False, server_default="direct"),
    *map(number_from_zero, ("tax_rate", "transport_tax_rate")),
    Column("delivery_on", Date),
    moment("overdue_at", nullable=True),
    *(number(name, nullable=True) for name in ("delivered_quantity", "claimed_quantity")),
    *(number_from_zero(f"{name}_change") for name in DUES),
    moment("invoiced_at", nullable=True),
    *(Column(f"{party}_paper_id", Uuid) for party in ("buyer", "seller", "carrier")),
    one_of("settlement", "direct", "operator"),
    UniqueConstraint("market_id", "number"),
    Index(None, "auction_id"),
    Index(None, "made_at", "number"),
    Index(None, "buyer_id", "made_at"),
    Index(None, "seller_id", "made_at"),
    Index(None, "carrier_id", "made_at", postgresql_where=text("carrier_id IS NOT NULL")),
    Index(None, "disputed_at", postgresql_where=text("disputed_at IS NOT NULL")),
    Index(None, "cancelled_at", postgresql_where=text("cancelled_at IS NOT NULL")),
    Index(None, "delivery_on", postgresql_where=text("delivery_on IS NOT NULL")),
    Index("contracts_owed_idx", "buyer_id", "market_id", postgresql_where=text(STILL_OWED)),
)


def repriced_due(name: str) -> ColumnElement[Decimal]:
    """One of a contract's `DUES`, after any repricing."""
    return contracts.c[f"{name}_due"] + contracts.c[f"{name}_change"]
