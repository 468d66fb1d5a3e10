"""Markets, their members and their event logs."""

from sqlalchemy import (
    ARRAY,
    BigInteger,
    Boolean,
    Column,
    Index,
    Integer,
    LargeBinary,
    Numeric,
    Table,
    Text,
    Uuid,
    false,
    text,
)
from sqlalchemy.dialects.postgresql import JSONB

from marketday.db.tables.columns import (
    ONE_SEALED_ROUND,
    created_at,
    metadata,
    moment,
    number,
    one_of,
    random_id,
    reference,
    terms_after_the_auction,
)

markets = Table(
    "markets",
    metadata,
    random_id(),
    Column("name", Text, nullable=False),
    Column("commodities", JSONB, nullable=False),
    Column("currency", Text, nullable=False),
    Column("minor_unit", Numeric, nullable=False, comment="Kept, as a currency can leave the standard's list."),
    Column("commission_rate", Numeric, nullable=False, server_default="0"),
    Column("timezone", Text, nullable=False),
    Column("rules", JSONB, nullable=False),
    Column("rounds", JSONB, nullable=False, server_default=ONE_SEALED_ROUND),
    Column("calendar", JSONB(none_as_null=True)),
    Column("disclosure", Text, nullable=False),
    Column("practice", Boolean, nullable=False, server_default=false()),
    reference("owner_id", "traders", nullable=True),
    moment("planned_until", nullable=True),
    Column("last_seq", BigInteger, nullable=False, server_default="0"),
    Column("last_hash", LargeBinary, nullable=False, server_default=""),
    created_at(),
    *terms_after_the_auction(),
    Column("refuse_overdue_bids", Boolean, nullable=False, server_default=false()),
    one_of("disclosure", "private", "members", "public"),
)

members = Table(
    "members",
    metadata,
    reference("market_id", "markets", primary_key=True),
    reference("trader_id", "traders", primary_key=True),
    Column("sides", ARRAY(Text), nullable=False),
    Column("group", Text),
    number("max_quantity", nullable=True),
    Column("max_orders", Integer),
    number("credit_limit", nullable=True),
    Index(None, "trader_id"),
)

COUNTED_EVENTS = "type IN ('member.set', 'order.refused', 'orders.checked', 'orders.previewed')"
"""A query must repeat this to use the index of these events."""

events = Table(
    "events",
    metadata,
    reference("market_id", "markets", primary_key=True),
    Column("seq", BigInteger, primary_key=True),
    Column("type", Text, nullable=False),
    moment("at"),
    Column("data", JSONB, nullable=False),
    Column("audience", Text, nullable=False),
    Column("trader_id", Uuid, comment="The one trader who may see it, where the audience is `trader`."),
    Column("actor", Text, comment="The operator who caused it, if one did."),
    Column("hash", LargeBinary, nullable=False),
    one_of("audience", "public", "members", "trader", "staff"),
    Index(None, "market_id", "trader_id", "seq"),
    Index("events_shared_idx", "market_id", "type", "seq", postgresql_where=text("trader_id IS NULL")),
    Index("events_counted_idx", "market_id", "trader_id", "type", "at", postgresql_where=text(COUNTED_EVENTS)),
)
