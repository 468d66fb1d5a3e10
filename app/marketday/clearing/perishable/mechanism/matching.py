"""Serve the bids from the highest, each from the asks that fit it and that the policy gives it."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from marketday.clearing.perishable.mechanism.shelves import Entry, Shelf, Shelves, cheapest_left
from marketday.clearing.perishable.model import PerishableBook


class Match(NamedTuple):
    bid: Entry
    ask: Entry
    steps: int


def serve_bids(book: PerishableBook, bids: Sequence[Entry], asks: Sequence[Entry]) -> list[Match]:
    """Match the two sides, taking what trades off each entry's `steps_left`."""
    kinds: tuple[list[Entry], ...] = ([], [], [])
    expiring_asks, growing_asks, harvested_asks = kinds
    for ask in asks:
        is_growing = ask.order.ready_at is not None and ask.order.ready_at > book.at
        (expiring_asks if not ask.can_wait else growing_asks if is_growing else harvested_asks).append(ask)
    growing_for = _by_last_taker(growing_asks, bids)
    harvested_for = _by_last_taker(harvested_asks, [bid for bid in bids if not bid.can_wait])
    expiring, growing, harvested = map(Shelves, kinds)

    matches: list[Match] = []
    for bid in bids:
        dependent = [shelves[bid] for shelves in (growing_for, harvested_for) if bid in shelves]
        matches += _take_cheapest_first(bid, expiring.fitting(bid) + dependent)
        matches += _take_cheapest_first(bid, growing.fitting(bid) + ([] if bid.can_wait else harvested.fitting(bid)))
        bid.held_back = bid.steps_left > 0 and _cheapest_for(bid, harvested.fitting(bid)) is not None
    return matches


def _by_last_taker(asks: Sequence[Entry], takers: Sequence[Entry]) -> dict[Entry, Shelf]:
    """File each ask under the last of the bids that it fits and that can afford it.

    That is the one bid at whose turn no other unfilled bid could take the ask: later bids cannot, and an earlier one
    that is still unfilled has already emptied every ask open to it.
    """
    unclaimed, last_taker = Shelves(asks), dict[Entry, Entry]()
    for bid in reversed(takers):
        for ask in unclaimed.remove_affordable(bid):
            last_taker.setdefault(ask, bid)
    shelves: defaultdict[Entry, Shelf] = defaultdict(Shelf)
    for ask in filter(last_taker.__contains__, asks):
        shelves[last_taker[ask]].append(ask)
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
    cheapest = cheapest_left(shelves)
    return cheapest if cheapest and cheapest.ticks <= bid.ticks else None
