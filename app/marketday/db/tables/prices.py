"""Each commodity's result in each auction, in a few figures, so that history is read without its trades."""

from sqlalchemy import Boolean, Column, Index, Integer, Numeric, Table, Text, Uuid, text

from marketday.db.tables.columns import metadata, moment, number, reference

prices = Table(
    "prices",
    metadata,
    reference("auction_id", "auctions", primary_key=True),
    Column("commodity_id", Text, primary_key=True),
    Column("market_id", Uuid, nullable=False),
    moment("closed_at"),
    number("volume"),
    number("buy_price", nullable=True),
    number("sell_price", nullable=True),
    number("average_price", nullable=True),
    Column("hides_traders", Boolean, nullable=False, comment="Whether the average gives no amount or limit away."),
    Column("buyers", Integer, nullable=False),
    Column("sellers", Integer, nullable=False),
    Column("cleared_volume", Numeric, nullable=False, comment="As published. `volume` follows corrections."),
    moment("annulled_at", nullable=True),
    Index("prices_traded_idx", "market_id", "commodity_id", "closed_at", postgresql_where=text("volume > 0")),
)
