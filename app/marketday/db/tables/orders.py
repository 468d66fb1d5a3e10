"""Orders: every revision, the latest one of each order, and each trader's totals."""

from sqlalchemy import (
    BigInteger,
    Column,
    ForeignKeyConstraint,
    Index,
    Integer,
    LargeBinary,
    Table,
    Text,
    UniqueConstraint,
    Uuid,
)
from sqlalchemy.dialects.postgresql import JSONB

from marketday.db.tables.columns import metadata, moment, number, one_of, reference

revisions = Table(
    "revisions",
    metadata,
    Column("book_id", Uuid, primary_key=True),
    Column("revision", Integer, primary_key=True),
    reference("auction_id", "auctions"),
    Column("round", Integer, nullable=False),
    Column("status", Text, nullable=False),
    Column("terms", JSONB, nullable=False),
    Column("receipt", LargeBinary, nullable=False),
    Column("salt", LargeBinary, nullable=False),
    Column("entered_by", Text),
    moment("placed_at"),
    one_of("status", "live", "withdrawn", "voided"),
)

orders = Table(
    "orders",
    metadata,
    reference("auction_id", "auctions", primary_key=True),
    reference("trader_id", "traders", primary_key=True),
    Column("order_id", Text, primary_key=True),
    Column("book_id", Uuid, nullable=False),
    Column("revision", Integer, nullable=False),
    Column("seq", BigInteger, nullable=False, comment="The event that took in this revision: its place in the book."),
    Column("status", Text, nullable=False),
    Column("terms", JSONB, nullable=False),
    Column("group", Text),
    Column("receipt", LargeBinary, nullable=False),
    Column("salt", LargeBinary, nullable=False),
    Column("entered_by", Text, comment="The operator who entered this revision for the trader, if one did."),
    moment("placed_at"),
    number("filled"),
    number("fees"),
    one_of("status", "live", "withdrawn", "voided"),
    # With the auction first, Postgres would use this index to find a trader's order in an auction that it takes for
    # empty, as it does every new one, and read the whole round each time.
    UniqueConstraint("book_id", "auction_id"),
)

positions = Table(
    "positions",
    metadata,
    reference("auction_id", "auctions", primary_key=True),
    reference("trader_id", "traders", primary_key=True),
    Column("side", Text, primary_key=True),
    Column("commodity_id", Text, primary_key=True),
    Column("orders", Integer, nullable=False),
    Column("alternatives", Integer, nullable=False),
    number("quantity"),
    number("most_owed"),
    number("keenest_price", nullable=True),
    Index(None, "trader_id", "auction_id"),
    comment="Running totals of live orders, so that intake need not read them all.",
)

spent_orders = Table(
    "spent_orders",
    metadata,
    reference("market_id", "markets", primary_key=True),
    Column("trader_id", Uuid, primary_key=True),
    Column("order_id", Text, primary_key=True),
    Column("auction_id", Uuid, nullable=False, comment="The last that held it."),
    number("filled"),
    number("fees"),
    moment("expires_at"),
    ForeignKeyConstraint(
        ["auction_id", "trader_id", "order_id"], ["orders.auction_id", "orders.trader_id", "orders.order_id"]
    ),
    comment="Lasting orders that have traded and left the book. Until one expires, its id still means it.",
)
