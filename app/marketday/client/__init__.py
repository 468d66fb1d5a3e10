"""A client for a Marketday exchange. It imports nothing of the server."""

from marketday.client.calls import Client
from marketday.client.connection import NoAnswer, Refusal
from marketday.client.values import Auction, Band, Contract, Eligibility, Event, Fill, Market, Order, Point, Result

__all__ = [
    "Auction",
    "Band",
    "Client",
    "Contract",
    "Eligibility",
    "Event",
    "Fill",
    "Market",
    "NoAnswer",
    "Order",
    "Point",
    "Refusal",
    "Result",
]
