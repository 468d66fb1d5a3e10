"""Serve the bids from the highest, each from the asks that the policy gives it."""

from bisect import bisect_right
from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from marketday.clearing.book import Side
from marketday.clearing.grid import Grid
from marketday.clearing.perishable.model import PerishableBook, PerishableOrder


@dataclass(slots=True, eq=False)
class Entry:
    """An order during one clearing."""

    order: PerishableOrder
    rank: int
    """Its position on its side: keenest first, and earliest first within a price."""
    ticks: int
    steps_left: int
    can_wait: bool
    """It has slack, under the policy that heeds slack. Where nothing can wait, the cheapest ask goes first."""
    held_back: bool = False
    """For a bid: it went short while a harvested ask that it could afford was kept from it."""


class Match(NamedTuple):
    bid: Entry
    ask: Entry
    steps: int


Shelf = deque[Entry]
"""Asks in rank order. One that has sold out is dropped when it comes to the front."""


def line_up(book: PerishableBook, side: Side, grid: Grid) -> list[Entry]:
    orders = [order for order in book.orders if order.side == side]
    orders.sort(key=lambda order: order.price, reverse=side == "buy")
    next_at = book.next_at if book.rules.policy == "deferred" else None
    return [
        Entry(
            order,
            rank,
            grid.ticks(order.price),
            grid.steps(order.quantity),
            can_wait=next_at is not None and order.expires_at >= next_at,
        )
        for rank, order in enumerate(orders)
    ]


def serve_bids(book: PerishableBook, bids: Sequence[Entry], asks: Sequence[Entry]) -> list[Match]:
    """Match the two sides, taking what trades off each entry's `steps_left`."""
    expiring, growing, harvested = Shelf(), Shelf(), Shelf()
    for ask in asks:
        is_growing = ask.order.ready_at is not None and ask.order.ready_at > book.at
        (expiring if not ask.can_wait else growing if is_growing else harvested).append(ask)
    growing_for = _by_last_taker(growing, bids)
    harvested_for = _by_last_taker(harvested, [bid for bid in bids if not bid.can_wait])

    matches: list[Match] = []
    for bid in bids:
        dependent = [shelves[bid] for shelves in (growing_for, harvested_for) if bid in shelves]
        matches += _take_cheapest_first(bid, [expiring, *dependent])
        matches += _take_cheapest_first(bid, [growing] if bid.can_wait else [growing, harvested])
        bid.held_back = bid.steps_left > 0 and _cheapest_for(bid, [harvested]) is not None
    return matches


def _by_last_taker(asks: Shelf, takers: Sequence[Entry]) -> dict[Entry, Shelf]:
    """File each ask under the last of the bids that can afford it.

    That is the one bid at whose turn no other unfilled bid could take the ask: later bids are too low, and an
    earlier one that is still unfilled has already emptied every ask open to it.
    """
    falling_ticks = [-bid.ticks for bid in takers]
    shelves: defaultdict[Entry, Shelf] = defaultdict(Shelf)
    for ask in asks:
        if can_afford := bisect_right(falling_ticks, -ask.ticks):
            shelves[takers[can_afford - 1]].append(ask)
    return shelves


def _take_cheapest_first(bid: Entry, shelves: Sequence[Shelf]) -> list[Match]:
    matches = []
    while bid.steps_left and (ask := _cheapest_for(bid, shelves)):
        steps = min(bid.steps_left, ask.steps_left)
        bid.steps_left -= steps
        ask.steps_left -= steps
        matches.append(Match(bid, ask, steps))
    return matches


def _cheapest_for(bid: Entry, shelves: Sequence[Shelf]) -> Entry | None:
    cheapest = None
    for shelf in shelves:
        while shelf and not shelf[0].steps_left:
            shelf.popleft()
        if shelf and (cheapest is None or shelf[0].rank < cheapest.rank):
            cheapest = shelf[0]
    return cheapest if cheapest and cheapest.ticks <= bid.ticks else None
