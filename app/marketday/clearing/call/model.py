"""The rules and orders of a call market."""

from decimal import Decimal
from typing import Literal

from marketday.clearing.book import Book, Order, Rules, Terms
from marketday.clearing.values import Number, Positive, Share


class CallRules(Rules):
    format: Literal["call"] = "call"
    pricing: Literal["uniform", "marginal", "trade_reduction", "two_price"] = "uniform"
    k: Share = Decimal("0.5")
    """Under `uniform`, where the price lies in the clearing range: 0 is its low end and 1 its high end."""
    ties: Literal["pro_rata", "time"] = "pro_rata"
    """Under `uniform` and `two_price`, how orders at the marginal price share what is left."""


class CallTerms(Terms):
    price: Number
    quantity: Positive


class CallOrder(CallTerms, Order):
    pass


class CallBook(Book[CallRules, CallOrder]):
    pass
