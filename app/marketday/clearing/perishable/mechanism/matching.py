"""Serve the bids from the highest, each from the asks that fit it and that the policy gives it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from marketday.clearing.perishable.mechanism.queues import AskQueue, AskQueues, QueuedOrder, cheapest_left
from marketday.clearing.perishable.model import PerishableBook


class Match(NamedTuple):
    bid: QueuedOrder
    ask: QueuedOrder
    steps: int


def serve_bids(book: PerishableBook, bids: Sequence[QueuedOrder], asks: Sequence[QueuedOrder]) -> list[Match]:
    """Match the two sides, taking what trades off each order's `steps_left`."""
    kinds: tuple[list[QueuedOrder], ...] = ([], [], [])
    expiring_asks, growing_asks, harvested_asks = kinds
    for ask in asks:
        is_growing = ask.order.ready_at is not None and ask.order.ready_at > book.at
        (expiring_asks if not ask.can_wait else growing_asks if is_growing else harvested_asks).append(ask)
    growing_for = _by_last_taker(growing_asks, bids)
    harvested_for = _by_last_taker(harvested_asks, [bid for bid in bids if not bid.can_wait])
    expiring, growing, harvested = map(AskQueues, kinds)

    matches: list[Match] = []
    for bid in bids:
        dependent = [queues[bid] for queues in (growing_for, harvested_for) if bid in queues]
        matches += _take_cheapest_first(bid, expiring.fitting(bid) + dependent)
        matches += _take_cheapest_first(bid, growing.fitting(bid) + ([] if bid.can_wait else harvested.fitting(bid)))
        bid.held_back = bid.steps_left > 0 and _cheapest_for(bid, harvested.fitting(bid)) is not None
    return matches


def _by_last_taker(asks: Sequence[QueuedOrder], takers: Sequence[QueuedOrder]) -> dict[QueuedOrder, AskQueue]:
    """File each ask under the last of the bids that it fits and that can afford it.

    That is the one bid at whose turn no other unfilled bid could take the ask: later bids cannot, and an earlier one
    that is still unfilled has already emptied every ask open to it.
    """
    unclaimed, last_taker = AskQueues(asks), dict[QueuedOrder, QueuedOrder]()
    for bid in reversed(takers):
        for ask in unclaimed.remove_affordable(bid):
            last_taker.setdefault(ask, bid)
    queues: defaultdict[QueuedOrder, AskQueue] = defaultdict(AskQueue)
    for ask in filter(last_taker.__contains__, asks):
        queues[last_taker[ask]].append(ask)
    return queues


def _take_cheapest_first(bid: QueuedOrder, queues: Sequence[AskQueue]) -> list[Match]:
    matches = []
    while bid.steps_left and (ask := _cheapest_for(bid, queues)):
        steps = min(bid.steps_left, ask.steps_left)
        bid.steps_left -= steps
        ask.steps_left -= steps
        matches.append(Match(bid, ask, steps))
    return matches


def _cheapest_for(bid: QueuedOrder, queues: Sequence[AskQueue]) -> QueuedOrder | None:
    cheapest = cheapest_left(queues)
    return cheapest if cheapest and cheapest.ticks <= bid.ticks else None
