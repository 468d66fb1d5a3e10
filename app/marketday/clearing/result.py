"""What clearing a book gives.

Fills and trades are named tuples because a result holds up to `MAX_ORDERS` of each.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal, NamedTuple, Self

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

    @property
    def commodity(self) -> str | None:
        """Its id, in a book that names commodities."""
        return getattr(self, "_commodity", None)

    def in_commodity(self, commodity: str | None) -> "Trade":
        return _TradeInCommodity.of(self, commodity)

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
        if self.commodity is not None:
            trade["commodity"] = self.commodity
        return trade


class Remark(NamedTuple):
    """Something for the operator to know, such as why nothing could trade. It holds no order's content."""

    code: str
    text: str
    subject: str = ""
    """The names in `text`, for saying it in another language."""

    @property
    def commodity(self) -> str | None:
        """Its id, where the remark is about one of several."""
        return getattr(self, "_commodity", None)

    def in_commodity(self, commodity: str | None) -> "Remark":
        return _RemarkInCommodity.of(self, commodity)

    def as_json(self) -> dict[str, Any]:
        return self._asdict() | ({} if self.commodity is None else {"commodity": self.commodity})


class _InCommodity(tuple[Any, ...]):
    """Keeps a commodity beside a tuple's fields and not among them, since programs unpack trades and remarks."""

    _commodity: str | None

    @classmethod
    def of(cls, fields: Iterable[Any], commodity: str | None) -> Self:
        made = tuple.__new__(cls, fields)
        made._commodity = commodity
        return made

    def _replace(self, **changes: Any) -> Self:
        commodity = changes.pop("commodity", self._commodity)
        return self.of(super()._replace(**changes), commodity)  # type: ignore[misc]


class _TradeInCommodity(_InCommodity, Trade):
    pass


class _RemarkInCommodity(_InCommodity, Remark):
    pass


@dataclass(frozen=True)
class CommodityResult:
    """One commodity's totals."""

    id: str
    volume: Decimal
    buy_price: Decimal | None
    sell_price: Decimal | None
    welfare: Decimal
    transport: Decimal = ZERO
    operator_balance: Decimal = ZERO
    workings: "Result | None" = field(default=None, repr=False, compare=False)
    """What its format gave, if it cleared alone. That can hold more than is published, for the verifier."""

    def as_json(self) -> dict[str, Any]:
        return {"id": self.id} | _totals_as_json(self)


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
    commodities: tuple[CommodityResult, ...] = ()
    """One for each of the book's, in its order."""

    def totals_as_json(self) -> dict[str, Any]:
        extras = {
            "solver": self.solver,
            "remarks": [remark.as_json() for remark in self.remarks],
            "commodities": [commodity.as_json() for commodity in self.commodities],
        }
        return _totals_as_json(self) | {name: extra for name, extra in extras.items() if extra}

    def details_as_json(self) -> dict[str, dict[str, Any]]:
        """By order, what a format adds to its fill. It is sealed like the fill, so its trader gets to read it."""
        own = (commodity.workings.details_as_json() for commodity in self.commodities if commodity.workings)
        return {order: details for by_order in own for order, details in by_order.items()}

    def as_json(self) -> dict[str, Any]:
        details = self.details_as_json()
        return self.totals_as_json() | {
            "fills": [fill.as_json(details.get(fill.order)) for fill in self.fills],
            "trades": [trade.as_json() for trade in self.trades],
        }


def result_of(
    commodities: Sequence[CommodityResult],
    fills: Iterable[Fill],
    trades: Iterable[Trade],
    solver: str | None = None,
    remarks: Iterable[Remark] = (),
) -> Result:
    """Its totals are the plain sums, and it has prices only if there is one commodity."""
    only = commodities[0] if len(commodities) == 1 else None
    return Result(
        volume=sum((commodity.volume for commodity in commodities), ZERO),
        buy_price=only.buy_price if only else None,
        sell_price=only.sell_price if only else None,
        welfare=sum((commodity.welfare for commodity in commodities), ZERO),
        operator_balance=sum((commodity.operator_balance for commodity in commodities), ZERO),
        fills=tuple(fills),
        trades=tuple(trades),
        transport=sum((commodity.transport for commodity in commodities), ZERO),
        solver=solver,
        remarks=tuple(remarks),
        commodities=tuple(commodities),
    )


def side_prices(trades: Sequence[Trade]) -> tuple[Decimal | None, Decimal | None]:
    """The price that all buyers pay, and that all sellers get; None for a side whose trades differ, or with none."""
    paid = {trade.buy_amount / trade.quantity for trade in trades}
    received = {trade.sell_amount / trade.quantity for trade in trades}
    return paid.pop() if len(paid) == 1 else None, received.pop() if len(received) == 1 else None


def _totals_as_json(totals: Result | CommodityResult) -> dict[str, Any]:
    return {
        "volume": plain(totals.volume),
        "buy_price": _optional(totals.buy_price),
        "sell_price": _optional(totals.sell_price),
        "welfare": plain(totals.welfare),
        "transport": plain(totals.transport),
        "operator_balance": plain(totals.operator_balance),
    }


def _optional(number: Decimal | None) -> str | None:
    return None if number is None else plain(number)
