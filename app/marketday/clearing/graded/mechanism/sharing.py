"""Sharing the lowest book pro rata, once the two orders that set its prices are dropped."""

from collections.abc import Iterator
from typing import NamedTuple

from marketday.clearing.graded.mechanism.market import Delivery, Entry, Market, traded_steps
from marketday.clearing.pairing import OrderSteps, pair_off
from marketday.clearing.rationing import ration


class Shares(NamedTuple):
    deliveries: list[Delivery]
    among: frozenset[Entry]
    """Also the orders whose share came to nothing."""


def share_pro_rata(market: Market, book: list[Delivery], dropped: tuple[Entry, Entry]) -> Shares | None:
    """The other orders keep what they had matched, and the long side is rationed. None if they cannot share."""
    matched = traded_steps(book)
    others = sorted(matched.keys() - dropped, key=lambda entry: entry.place)
    bids, asks = [entry for entry in others if entry.buys], [entry for entry in others if not entry.buys]
    volume = min(sum(matched[entry] for entry in side) for side in (bids, asks))
    kinds_on_offer = {ask.kind for ask in asks}
    if not volume or any(bid.indivisible or not kinds_on_offer <= market.waste_points[bid.kind].keys() for bid in bids):
        return None

    def steps_by_order(side: list[Entry]) -> Iterator[OrderSteps]:
        shares = ration(volume, [matched[entry] for entry in side])
        return ((entry.place, steps) for entry, steps in zip(side, shares, strict=True) if steps)

    entries, pairs = market.entries, pair_off(steps_by_order(bids), steps_by_order(asks))
    return Shares([Delivery(entries[bid], entries[ask], steps) for bid, ask, steps in pairs], frozenset(others))
