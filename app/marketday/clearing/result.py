"""What clearing a book gives.

Fills and trades are named tuples because a result holds up to `MAX_ORDERS` of each.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, NamedTuple

from marketday.clearing.values import EXACT, plain

Reason = Literal[
    "filled",
    "rationed",
    "priced_out",
    "no_counterparty",
    "requirements_unmet",
    "trade_reduced",
    "deferred",
    "reserve_not_met",
]

ZERO = Decimal(0)
DISPLAY_PRICE_STEP = Decimal("0.000001")


def average_price(amount: Decimal, quantity: Decimal) -> Decimal | None:
    """For display, and None for no quantity."""
    return EXACT.divide(amount, quantity).quantize(DISPLAY_PRICE_STEP, context=EXACT) if quantity else None


class Fill(NamedTuple):
    """What one order got, and why. `amount` is paid with transport, or received, before `fee`."""

    order: str
    quantity: Decimal
    amount: Decimal
    reason: Reason
    fee: Decimal = ZERO
    entry_price: Decimal | None = None
    assigned_price: Decimal | None = None
    """Where the order stands on its own schedule, in formats that have schedules."""

    @property
    def price(self) -> Decimal | None:
        return average_price(self.amount, self.quantity)

    def as_json(self, details: dict[str, Any] | None = None) -> dict[str, Any]:
        fill: dict[str, Any] = {
            "order": self.order,
            "quantity": plain(self.quantity),
            "amount": plain(self.amount),
            "price": _optional(self.price),
            "fee": plain(self.fee),
            "reason": self.reason,
            "entry_price": _optional(self.entry_price),
        }
        if self.assigned_price is not None:
            fill["assigned_price"] = plain(self.assigned_price)
        if details:
            fill["details"] = details
        return fill


class Trade(NamedTuple):
    """One delivery. An order is None where the market's owner takes that side."""

    buy_order: str | None
    sell_order: str | None
    quantity: Decimal
    buy_amount: Decimal
    sell_amount: Decimal
    transport: Decimal = ZERO
    carrier: str | None = None
    """The trader to whom `transport` is due."""

    def as_json(self) -> dict[str, Any]:
        trade = {
            "buy_order": self.buy_order,
            "sell_order": self.sell_order,
            "quantity": plain(self.quantity),
            "buy_amount": plain(self.buy_amount),
            "sell_amount": plain(self.sell_amount),
            "transport": plain(self.transport),
        }
        if self.carrier is not None:
            trade["carrier"] = self.carrier
        return trade


class Remark(NamedTuple):
    """Something for the operator to know, such as why nothing could trade. It holds no order's content."""

    code: str
    text: str
    subject: str = ""
    """The names in `text`, for saying it in another language."""


"""A format whose rules leave quotes unused also gives this as a caution, from which carriers are warned."""


@dataclass(frozen=True)
class Result:
    """`fills` has one entry for each order, in the book's order."""

    volume: Decimal
    buy_price: Decimal | None
    sell_price: Decimal | None
    welfare: Decimal
    operator_balance: Decimal
    fills: tuple[Fill, ...]
    trades: tuple[Trade, ...]
    transport: Decimal = ZERO
    solver: str | None = None
    """Which solver found the allocation, in formats that optimise."""
    remarks: tuple[Remark, ...] = ()

    def totals_as_json(self) -> dict[str, Any]:
        extras = {"solver": self.solver, "remarks": [remark._asdict() for remark in self.remarks]}
        return {
            "volume": plain(self.volume),
            "buy_price": _optional(self.buy_price),
            "sell_price": _optional(self.sell_price),
            "welfare": plain(self.welfare),
            "transport": plain(self.transport),
            "operator_balance": plain(self.operator_balance),
        } | {name: extra for name, extra in extras.items() if extra}

    def details_as_json(self) -> dict[str, dict[str, Any]]:
        """By order, what a format adds to its fill. It is sealed like the fill, so its trader gets to read it."""
        return {}

    def as_json(self) -> dict[str, Any]:
        details = self.details_as_json()
        return self.totals_as_json() | {
            "fills": [fill.as_json(details.get(fill.order)) for fill in self.fills],
            "trades": [trade.as_json() for trade in self.trades],
        }


def side_prices(trades: Sequence[Trade]) -> tuple[Decimal | None, Decimal | None]:
    """The price that all buyers pay, and that all sellers get; None for a side whose trades differ, or with none."""
    paid = {trade.buy_amount / trade.quantity for trade in trades}
    received = {trade.sell_amount / trade.quantity for trade in trades}
    return paid.pop() if len(paid) == 1 else None, received.pop() if len(received) == 1 else None


def _optional(number: Decimal | None) -> str | None:
    return None if number is None else plain(number)
