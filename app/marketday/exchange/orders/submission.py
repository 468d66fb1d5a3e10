"""What a caller asks of intake."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple
from uuid import UUID

from marketday.clearing.faults import Fault
from marketday.exchange.callers import Caller
from marketday.exchange.orders.order import StoredOrder
from marketday.exchange.refusals import Forbidden

NO_REVISION = 0
"""As `expected_revision`: the order must not exist yet."""


class Place(NamedTuple):
    """Place an order, or amend the one with this id."""

    order_id: str
    terms: object
    """As sent: intake reads and checks it."""
    expected_revision: int | None = None


class Withdraw(NamedTuple):
    order_id: str
    expected_revision: int | None = None


class Raise(NamedTuple):
    """In a later round: amend an order by as little as gives it this quantity at this price."""

    order_id: str
    price: Decimal
    quantity: Decimal
    expected_revision: int | None = None


Instruction = Place | Withdraw | Raise


@dataclass(frozen=True)
class Submission:
    """Instructions for one trader in one auction. They take effect in order, all or none."""

    caller: Caller
    trader_id: UUID
    """The caller's own, or the one for whom an operator acts."""
    auction_id: UUID
    instructions: Sequence[Instruction]
    dry_run: bool = False


Bundle = Sequence[Submission]
"""Submissions to one auction that take effect together, all or none, such as an operator's file for many traders."""


def trader_acted_for(caller: Caller, named: UUID | None) -> UUID:
    """A trader acts for itself, and an operator for the trader that it names."""
    if caller.trader_id and named in (None, caller.trader_id):
        return caller.trader_id
    if caller.role == "operator" and named:
        return named
    raise Forbidden("forbidden", "A trader sends its own orders. An operator must name the trader.", "trader_id")


class Accepted(NamedTuple):
    order: StoredOrder
    changed: bool
    """False when the order already stood so, as after a retry."""


Outcome = Accepted | Fault
"""One instruction's. If any of a bundle's is a fault, none of them took effect."""
