"""Sort bids down and asks up, and find where they stop matching."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from marketday.clearing.book import Side
from marketday.clearing.call.model import CallBook
from marketday.clearing.grid import Grid


@dataclass(slots=True)
class LimitOrder:
    """An order in whole ticks and steps. The earliest in the book has place 0."""

    place: int
    id: str
    trader: str
    side: Side
    limit_ticks: int
    steps: int


Queue = Sequence[LimitOrder]
"""One side's orders, best limit first, and earliest first within a limit. A rank is an index into it."""


class Margin(NamedTuple):
    matched_steps: int
    bid_rank: int
    ask_rank: int
    best_bid_left: LimitOrder | None
    best_ask_left: LimitOrder | None


def limit_orders(book: CallBook, grid: Grid) -> list[LimitOrder]:
    return [
        LimitOrder(place, order.id, order.trader, order.side, grid.ticks(order.price), grid.steps(order.quantity))
        for place, order in enumerate(book.orders)
    ]


def sort_bids_and_asks(orders: Sequence[LimitOrder]) -> tuple[Queue, Queue]:
    bids = sorted((order for order in orders if order.side == "buy"), key=lambda bid: -bid.limit_ticks)
    asks = sorted((order for order in orders if order.side == "sell"), key=lambda ask: ask.limit_ticks)
    return bids, asks


def find_margin(bids: Queue, asks: Queue) -> Margin | None:
    """Match while bid ≥ ask. The marginal bid and ask hold the last matched unit."""
    demand = list(accumulate(bid.steps for bid in bids))
    supply = list(accumulate(ask.steps for ask in asks))
    matched_steps = bid_rank = ask_rank = 0
    while bid_rank < len(bids) and ask_rank < len(asks) and bids[bid_rank].limit_ticks >= asks[ask_rank].limit_ticks:
        marginal_bid_rank, marginal_ask_rank = bid_rank, ask_rank
        matched_steps = min(demand[bid_rank], supply[ask_rank])
        if demand[bid_rank] == matched_steps:
            bid_rank += 1
        if supply[ask_rank] == matched_steps:
            ask_rank += 1
    if not matched_steps:
        return None
    best_bid_left = bids[bid_rank] if bid_rank < len(bids) else None
    best_ask_left = asks[ask_rank] if ask_rank < len(asks) else None
    return Margin(matched_steps, marginal_bid_rank, marginal_ask_rank, best_bid_left, best_ask_left)


def clearing_range(bids: Queue, asks: Queue, margin: Margin) -> tuple[int, int]:
    """The lowest and highest prices, in ticks, at which supply and demand agree."""
    low, high = asks[margin.ask_rank].limit_ticks, bids[margin.bid_rank].limit_ticks
    if margin.best_bid_left:
        low = max(low, margin.best_bid_left.limit_ticks)
    if margin.best_ask_left:
        high = min(high, margin.best_ask_left.limit_ticks)
    return low, high


def total_steps(orders: Sequence[LimitOrder]) -> int:
    return sum(order.steps for order in orders)
