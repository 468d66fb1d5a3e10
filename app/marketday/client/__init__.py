"""A client for a Marketday exchange. It imports nothing of the server."""

from marketday.client.calls import Client
from marketday.client.connection import NoAnswer, Refusal
from marketday.client.values import (
    Alternative,
    Auction,
    Band,
    Commodity,
    CommodityTotals,
    Contract,
    Delivery,
    Eligibility,
    Event,
    Fill,
    Market,
    Order,
    Point,
    Price,
    Result,
)

__all__ = [
    "Alternative",
    "Auction",
    "Band",
    "Client",
    "Commodity",
    "CommodityTotals",
    "Contract",
    "Delivery",
    "Eligibility",
    "Event",
    "Fill",
    "Market",
    "NoAnswer",
    "Order",
    "Point",
    "Price",
    "Refusal",
    "Result",
]
