"""The rules and orders of a perishable market.

Terms describe an order's whole life. An order in a book is what is left of it at one clearing, at one price.
"""

from decimal import Decimal
from typing import Literal

from pydantic import StrictBool

from marketday.clearing.book import Book, Order, Rules, Terms
from marketday.clearing.values import NonNegative, Number, Positive, Share, Time


class PerishableRules(Rules):
    format: Literal["perishable"] = "perishable"
    policy: Literal["deferred", "standard"] = "deferred"
    """`standard` sells the cheapest ask first. `deferred` favours the asks that are least likely to sell later."""
    k: Share = Decimal(0)
    """Where a trade's price lies: 0 is the bid and 1 the ask."""
    penalty: StrictBool = False
    """Whether a bid that is below every ask left pays the gap to the lowest, on its unfilled quantity."""


class PerishableOffer(Terms):
    """What a trader's terms and a book's order have in common."""

    price: Number
    quantity: Positive
    """In terms, the total over the order's life, with what has already traded. In a book, what is unfilled."""
    expires_at: Time
    """The last moment at which the order takes part in a clearing."""
    ready_at: Time | None = None
    """When an ask's goods are harvested. Without it they already are."""
    due_at: Time | None = None
    """When a bid needs the goods, no earlier than its expiry. Without it, any harvest will do."""


class PerishableTerms(PerishableOffer):
    harvest_price: Number | None = None
    """The price to which an ask drops at `ready_at`."""
    expiry_price: Number | None = None
    """The price to which an ask falls steadily, reaching it at `expires_at`."""
    falls_from: Time | None = None
    """When the fall to `expiry_price` begins. Without it, at `ready_at`."""


class PerishableOrder(PerishableOffer, Order):
    filled: NonNegative | None = None
    """What the order traded at earlier clearings. A bid's penalties are capped at price × (quantity + filled)."""
    penalties_paid: NonNegative | None = None
    """What a bid paid in penalties at earlier clearings."""


class PerishableBook(Book[PerishableRules, PerishableOrder]):
    at: Time
    """The time of this clearing."""
    next_at: Time | None = None
    """The time of the next clearing. Without one, no order can afford to wait."""
