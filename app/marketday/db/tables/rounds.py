"""What an auction holds besides its orders: freight quotes and, in a tâtonnement, eligibility and proxies."""

from sqlalchemy import BigInteger, Column, ForeignKeyConstraint, Integer, LargeBinary, Table, Text, Uuid
from sqlalchemy.dialects.postgresql import JSONB
from sqlalchemy.schema import SchemaItem

from marketday.db.tables.columns import metadata, one_of, reference


def _row_of_an_order() -> tuple[SchemaItem, ...]:
    return (
        Column("auction_id", Uuid, primary_key=True),
        Column("book_id", Uuid, primary_key=True),
        ForeignKeyConstraint(["auction_id", "book_id"], ["orders.auction_id", "orders.book_id"]),
    )


quotes = Table(
    "quotes",
    metadata,
    reference("auction_id", "auctions", primary_key=True),
    reference("trader_id", "traders", primary_key=True),
    Column("buy_order", Uuid, primary_key=True),
    Column("quote_id", Uuid, nullable=False, comment="Stands for the row in the log, which must not name its bid."),
    Column("revision", Integer, nullable=False),
    Column("seq", BigInteger, nullable=False),
    Column("status", Text, nullable=False),
    Column("terms", JSONB, nullable=False),
    Column("routes", Integer, nullable=False),
    Column("receipt", LargeBinary, nullable=False),
    Column("salt", LargeBinary, nullable=False),
    Column("entered_by", Text),
    one_of("status", "live", "withdrawn", "voided"),
    comment="One carrier's costs to one bid, from any number of lots, under one receipt.",
)

eligibility = Table(
    "eligibility",
    metadata,
    *_row_of_an_order(),
    Column("limits", JSONB, nullable=False),
    Column("closed_revision", Integer, nullable=False, comment="The order's revision at the last close."),
    Column("confirmed_revision", Integer, comment="In this round. A change moves the order past it."),
)

proxies = Table("proxies", metadata, *_row_of_an_order(), Column("schedule", JSONB, nullable=False))
