"""Each auction's latest result in a few figures, so that a market's history is read without its trades."""

from sqlalchemy import Boolean, Column, Integer, Table

from marketday.db.tables.columns import metadata, number, reference

prices = Table(
    "prices",
    metadata,
    reference("auction_id", "auctions", primary_key=True),
    number("volume"),
    number("buy_price", nullable=True),
    number("sell_price", nullable=True),
    number("average_price", nullable=True),
    Column("hides_traders", Boolean, nullable=False, comment="Whether the average gives no amount or limit away."),
    Column("buyers", Integer, nullable=False),
    Column("sellers", Integer, nullable=False),
)
