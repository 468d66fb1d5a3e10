"""From priced deliveries to a result, in which every order is told why it got what it got."""

from collections.abc import Mapping
from typing import NamedTuple

from marketday.clearing.graded.mechanism.market import Delivery, GridOrder, Market, traded_steps
from marketday.clearing.result import ZERO, Fill, Reason, Result, Trade


class Sale(NamedTuple):
    delivery: Delivery
    paid_units: int
    received_units: int


def share_amounts(deliveries: list[Delivery], amounts: Mapping[GridOrder, int]) -> list[Sale]:
    """Split each order's amount over its deliveries by quantity."""
    amount_left, steps_left = dict(amounts), traded_steps(deliveries)

    def take(order: GridOrder, steps: int) -> int:
        part = amount_left[order] * steps // steps_left[order]
        amount_left[order] -= part
        steps_left[order] -= steps
        return part

    return [Sale(each, take(each.bid, each.steps), take(each.ask, each.steps)) for each in deliveries]


def settle(market: Market, sales: list[Sale], welfare_points: int, fills: list[Fill]) -> Result:
    grid = market.grid
    return Result(
        volume=grid.quantity(sum(sale.delivery.steps for sale in sales)),
        buy_price=None,
        sell_price=None,
        welfare=market.money(welfare_points),
        operator_balance=grid.money(sum(paid - received for _, paid, received in sales)),
        fills=tuple(fills),
        trades=tuple(
            Trade(bid.id, ask.id, grid.quantity(steps), grid.money(paid), grid.money(received))
            for (bid, ask, steps), paid, received in sorted(sales, key=_book_order)
        ),
    )


def _book_order(sale: Sale) -> tuple[int, int]:
    return sale.delivery.bid.place, sale.delivery.ask.place


def traded_fill(market: Market, order: GridOrder, steps: int, amount_units: int) -> Fill:
    reason: Reason = "filled" if steps == order.steps else "rationed"
    return Fill(order.id, market.grid.quantity(steps), market.grid.money(amount_units), reason)


def empty_fill(market: Market, order: GridOrder, entry_ticks: int | None) -> Fill:
    """`entry_ticks` is the limit at which the order would have begun to trade, where that is known."""
    if not (market.bids and market.asks):
        return Fill(order.id, ZERO, ZERO, "no_counterparty")
    pairs = ((order, ask) for ask in market.asks) if order.buys else ((bid, order) for bid in market.bids)
    if not any(market.most_steps(bid, ask) for bid, ask in pairs):
        return Fill(order.id, ZERO, ZERO, "requirements_unmet")
    if entry_ticks is None or entry_ticks < 0:
        return Fill(order.id, ZERO, ZERO, "priced_out")
    if order.ticks >= entry_ticks if order.buys else order.ticks <= entry_ticks:
        return Fill(order.id, ZERO, ZERO, "rationed")
    return Fill(order.id, ZERO, ZERO, "priced_out", entry_price=market.grid.price(entry_ticks))
