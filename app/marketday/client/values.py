"""What the exchange answers. Fields that are not named here are kept too, so a newer server breaks no client."""

from datetime import datetime
from decimal import Decimal
from typing import Any, Literal
from uuid import UUID

from pydantic import BaseModel, ConfigDict

Side = Literal["buy", "sell"]


class Value(BaseModel):
    model_config = ConfigDict(frozen=True, extra="allow")


class Market(Value):
    id: UUID
    name: str
    commodity: str
    unit: str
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


class Fill(Value):
    order: str
    side: Side
    quantity: Decimal
    amount: Decimal
    price: Decimal | None
    fee: Decimal
    reason: str
    entry_price: Decimal | None


class Result(Value):
    """A total that the caller may not see is None."""

    round: int
    final: bool
    fills: list[Fill]
    volume: Decimal | None = None
    buy_price: Decimal | None = None
    sell_price: Decimal | None = None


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
