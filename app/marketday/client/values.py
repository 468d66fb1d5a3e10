"""What the exchange answers. Fields that are not named here are kept too, so a newer server breaks no client."""

from datetime import date, datetime
from decimal import Decimal
from typing import Any, Literal
from uuid import UUID

from pydantic import BaseModel, ConfigDict, Field

Side = Literal["buy", "sell"]


class Value(BaseModel):
    model_config = ConfigDict(frozen=True, extra="allow")


class Commodity(Value):
    id: str
    name: str
    unit: str
    group: str | None
    active: bool
    rules: dict[str, Any]
    """Those in which it differs from its market."""


class Market(Value):
    id: UUID
    name: str
    commodity: str
    unit: str
    """Like `commodity`, that of the first of `commodities` that is in season."""
    commodities: list[Commodity] = []
    currency: str
    rules: dict[str, Any]
    last_seq: int
    """A stream that starts after this gets only what is new."""


class Auction(Value):
    id: UUID
    market_id: UUID
    status: str
    round: int
    closes_at: datetime
    server_time: datetime
    rules: dict[str, Any]
    commodities: list[Commodity] = []
    """Those that it sells."""


class Alternative(Value):
    commodity: str
    price: Decimal


class Order(Value):
    id: str
    side: Side
    book_id: UUID
    revision: int
    status: str
    receipt: str
    filled: Decimal
    price: Decimal | None = None
    quantity: Decimal | None = None
    """Formats that have no single price and quantity have their own terms, such as `tiers`, in `model_extra`."""
    commodity: str | None = None
    """Its id. None where the market names none."""
    alternatives: list[Alternative] = []
    signed_receipt: str | None = None
    """Keep it: it shows anyone that the exchange took this revision in."""


class Fill(Value):
    order: str
    side: Side
    quantity: Decimal
    amount: Decimal
    price: Decimal | None
    fee: Decimal
    reason: str
    entry_price: Decimal | None
    commodity: str | None = None
    """The id of the one that the order names first. An either-or order's contracts show its mix."""


class CommodityTotals(Value):
    id: str
    volume: Decimal | None = None
    buy_price: Decimal | None = None
    sell_price: Decimal | None = None


class Result(Value):
    """A total that the caller may not see is None."""

    round: int
    final: bool
    fills: list[Fill]
    volume: Decimal | None = None
    buy_price: Decimal | None = None
    sell_price: Decimal | None = None
    commodities: list[CommodityTotals] = []
    """With several, each has its own prices, and the result has none."""


class Price(Value):
    """One commodity in one ended auction."""

    auction_id: UUID
    commodity_id: str
    closed_at: datetime
    volume: Decimal
    buy_price: Decimal | None
    sell_price: Decimal | None


class Delivery(Value):
    place: str | None = None
    days_after: int | None = None
    from_: str | None = Field(default=None, alias="from")
    until: str | None = None
    terms: str | None = None
    tolerance: Decimal = Decimal(0)


class Contract(Value):
    id: UUID
    number: int
    market_id: UUID
    auction_id: UUID
    buyer_name: str | None
    seller_name: str | None
    quantity: Decimal
    buy_amount: Decimal | None
    sell_amount: Decimal | None
    made_at: datetime
    commodity: str | None = None
    """Its name."""
    unit: str | None = None
    commodity_id: str | None = None
    status: str | None = None
    delivery: Delivery = Delivery()
    delivery_on: date | None = None
    delivered_quantity: Decimal | None = None
    claimed_quantity: Decimal | None = None
    """One that still needs a party's agreement."""
    purchase_due: Decimal | None = None
    sale_due: Decimal | None = None
    commission_due: Decimal | None = None
    """The dues follow the delivered quantity, and are before refunds and tax. The other party's are None."""
    refunded: Decimal | None = None
    settlement: str = "direct"
    tax_rate: Decimal = Decimal(0)
    due_on: date | None = None
    invoice_id: UUID | None = None
    """The caller's invoice or account sale that has it."""
    invoiced_at: datetime | None = None


class Event(Value):
    seq: int
    type: str
    at: datetime
    data: dict[str, Any]


class Point(Value):
    price: Decimal
    quantity: Decimal


class Band(Value):
    low: Decimal
    high: Decimal


class Eligibility(Value):
    """What an order may become in a later round of a tâtonnement."""

    floor: list[Point]
    ceiling: list[Point]
    fixed_bands: list[Band]
    last_chance_band: Band | None
    assigned_price: Decimal | None
