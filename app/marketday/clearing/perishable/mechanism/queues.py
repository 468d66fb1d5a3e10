"""The orders of one clearing in line, and asks kept so that a bid finds the cheapest that fits it."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from marketday.clearing.book import Side
from marketday.clearing.grid import Grid
from marketday.clearing.perishable.mechanism.fitting import DueTimes, Periods
from marketday.clearing.perishable.model import PerishableBook, PerishableOrder


@dataclass(slots=True, eq=False)
class QueuedOrder:
    order: PerishableOrder
    rank: int
    """Its position on its side: keenest first, and earliest first within a price."""
    ticks: int
    steps_left: int
    periods: Periods
    """A bid and an ask fit if they have one in common."""
    can_wait: bool
    """It has slack, under the policy that heeds slack. Where nothing can wait, the cheapest ask goes first."""
    held_back: bool = False
    """For a bid: it went short while a harvested ask that it fits and could afford was kept from it."""


def line_up(book: PerishableBook, side: Side, grid: Grid, due_times: DueTimes) -> list[QueuedOrder]:
    orders = [order for order in book.orders if order.side == side]
    orders.sort(key=lambda order: order.price, reverse=side == "buy")
    next_at = book.next_at if book.rules.policy == "deferred" else None
    return [
        QueuedOrder(
            order,
            rank,
            grid.ticks(order.price),
            grid.steps(order.quantity),
            due_times.periods_of(order),
            can_wait=next_at is not None and order.expires_at >= next_at,
        )
        for rank, order in enumerate(orders)
    ]


AskQueue = deque[QueuedOrder]
"""Asks in rank order. One that has sold out is dropped when it comes to the front."""


class AskQueues:
    """Some asks, with a queue for each period."""

    def __init__(self, asks: Iterable[QueuedOrder]) -> None:
        self._by_period: defaultdict[int, AskQueue] = defaultdict(AskQueue)
        for ask in asks:
            for period in ask.periods:
                self._by_period[period].append(ask)

    def fitting(self, bid: QueuedOrder) -> list[AskQueue]:
        return list(filter(None, map(self._by_period.get, bid.periods)))

    def remove_affordable(self, bid: QueuedOrder) -> Iterator[QueuedOrder]:
        """Take the asks that a bid can afford out of the queues that fit it. They may still be in others."""
        for queue in self.fitting(bid):
            while queue and queue[0].ticks <= bid.ticks:
                yield queue.popleft()


def cheapest_left(queues: Iterable[AskQueue]) -> QueuedOrder | None:
    cheapest = None
    for queue in queues:
        while queue and not queue[0].steps_left:
            queue.popleft()
        if queue and (cheapest is None or queue[0].rank < cheapest.rank):
            cheapest = queue[0]
    return cheapest
