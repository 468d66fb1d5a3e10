"""Trying a market out: comparisons of pricing rules, and simulated traders."""

from sqlalchemy import Boolean, Column, Index, Table, Text
from sqlalchemy.dialects.postgresql import JSONB

from marketday.db.tables.columns import metadata, moment, one_of, reference

comparisons = Table(
    "comparisons",
    metadata,
    reference("auction_id", "auctions", primary_key=True),
    Column("status", Text, nullable=False),
    moment("requested_at"),
    Column("rules", JSONB, nullable=False, comment="What each pricing rule gave, as far as the job has got."),
    one_of("status", "running", "done", "failed"),
)

simulated_traders = Table(
    "simulated_traders",
    metadata,
    reference("trader_id", "traders", primary_key=True),
    reference("market_id", "markets"),
    Column("habits", JSONB, nullable=False),
    Column("active", Boolean, nullable=False, comment="A stopped one keeps its row, which bars it from real markets."),
    Index(None, "market_id"),
)
