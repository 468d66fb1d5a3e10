"""The buyer's penalty for bidding below every ask left that fits."""

from collections.abc import Sequence

from marketday.clearing.grid import Grid
from marketday.clearing.perishable.mechanism.queues import AskQueues, QueuedOrder, cheapest_left
from marketday.clearing.result import ZERO


def charge_penalties(bids: Sequence[QueuedOrder], asks: Sequence[QueuedOrder], grid: Grid) -> dict[QueuedOrder, int]:
    """The penalties in money units, once matching is over.

    A bid that was held back pays nothing, even if a later bid then took the ask that was kept from it.
    """
    unsold, penalties = AskQueues(ask for ask in asks if ask.steps_left), {}
    for bid in bids:
        lowest = cheapest_left(unsold.fitting(bid)) if bid.steps_left and not bid.held_back else None
        if lowest and bid.ticks < lowest.ticks:
            penalties[bid] = min((lowest.ticks - bid.ticks) * bid.steps_left, _room_under_cap(bid, grid))
    return penalties


def _room_under_cap(bid: QueuedOrder, grid: Grid) -> int:
    cap = bid.ticks * grid.steps(bid.order.quantity + (bid.order.filled or ZERO))
    # An amendment can lower the cap below what has been paid. Nothing is given back.
    return max(0, cap - grid.units(bid.order.penalties_paid or ZERO))
