"""The rules and orders of a call market."""

from decimal import Decimal
from operator import not_
from typing import Literal

from pydantic import Field

from marketday.clearing.book import Book, Order, Rules, Terms
from marketday.clearing.values import Identifier, Model, Number, Positive, Share

MAX_ALTERNATIVES = 20


class CallRules(Rules):
    format: Literal["call"] = "call"
    pricing: Literal["uniform", "marginal", "trade_reduction", "two_price"] = "uniform"
    k: Share = Decimal("0.5")
    """Under `uniform`, where the price lies in the clearing range: 0 is its low end and 1 its high end."""
    ties: Literal["pro_rata", "time"] = "pro_rata"
    """Under `uniform` and `two_price`, how orders at the marginal price share what is left."""


class CallAlternative(Model):
    """Another commodity that will do, with the order's limit for it."""

    commodity: Identifier
    price: Number


class CallTerms(Terms):
    price: Number
    quantity: Positive
    alternatives: tuple[CallAlternative, ...] = Field(default=(), max_length=MAX_ALTERNATIVES, exclude_if=not_)
    """Under `uniform` pricing. The order wants up to its `quantity` in all, in any mix of its commodities."""

    @property
    def named_commodities(self) -> tuple[str, ...]:
        own = () if self.commodity is None else (self.commodity,)
        return (*own, *(other.commodity for other in self.alternatives)) if self.alternatives else own

    @property
    def limits(self) -> dict[str | None, Decimal]:
        """By commodity, its own first."""
        return {self.commodity: self.price} | {other.commodity: other.price for other in self.alternatives}


class CallOrder(CallTerms, Order):
    pass


class CallBook(Book[CallRules, CallOrder]):
    pass
