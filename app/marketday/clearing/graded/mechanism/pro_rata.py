"""Sharing the lowest book pro rata, once the two orders that set its prices are dropped."""

from collections.abc import Iterator
from typing import NamedTuple

from marketday.clearing.graded.mechanism.market import Delivery, GridOrder, Market, traded_steps
from marketday.clearing.pairing import OrderSteps, pair_off
from marketday.clearing.rationing import ration


class ProRataAllocation(NamedTuple):
    deliveries: list[Delivery]
    among: frozenset[GridOrder]
    """Also the orders whose share came to nothing."""


def share_pro_rata(
    market: Market, book: list[Delivery], dropped: tuple[GridOrder, GridOrder]
) -> ProRataAllocation | None:
    """The other orders keep what they had matched, and the long side is rationed. None if they cannot share."""
    matched = traded_steps(book)
    others = sorted(matched.keys() - dropped, key=lambda order: order.place)
    bids, asks = [order for order in others if order.buys], [order for order in others if not order.buys]
    volume = min(sum(matched[order] for order in side) for side in (bids, asks))
    kinds_on_offer = {ask.kind for ask in asks}
    if not volume or any(bid.indivisible or not kinds_on_offer <= market.waste_points[bid.kind].keys() for bid in bids):
        return None

    def steps_by_order(side: list[GridOrder]) -> Iterator[OrderSteps]:
        shares = ration(volume, [matched[order] for order in side])
        return ((order.place, steps) for order, steps in zip(side, shares, strict=True) if steps)

    orders, pairs = market.orders, pair_off(steps_by_order(bids), steps_by_order(asks))
    return ProRataAllocation(
        [Delivery(orders[bid], orders[ask], steps) for bid, ask, steps in pairs], frozenset(others)
    )
