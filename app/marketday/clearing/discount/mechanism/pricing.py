"""From the pool to who trades, and at what prices."""

from math import ceil
from typing import NamedTuple

from marketday.clearing.discount.mechanism.orders import Ask, Bid
from marketday.clearing.discount.mechanism.pool import Pool
from marketday.clearing.discount.model import DiscountRules
from marketday.clearing.grid import point_between
from marketday.clearing.rationing import serve_in_turn


class PricedPool(NamedTuple):
    """The steps of the pool's orders that were not dropped, and each side's price."""

    bids: dict[Bid, int]
    asks: dict[Ask, int]
    buy_ticks: int
    sell_ticks: int


def price_pool(rules: DiscountRules, pool: Pool, bids: list[Bid], asks: list[Ask]) -> PricedPool | None:
    """None if nothing trades."""
    if not pool.bids:
        return None
    last_bid = list(pool.bids)[-1]
    dearest_ticks = ceil(max(ask.unit_ticks(steps) for ask, steps in pool.asks.items()))
    midpoint = _outsiders_midpoint(pool, bids, asks)
    if midpoint is not None and dearest_ticks <= midpoint <= last_bid.ticks:
        return PricedPool(pool.bids, pool.asks, midpoint, midpoint)

    sellers = _drop_dearest(pool.asks, pool.bids[last_bid])
    if not sellers:
        return None
    others = sorted((bid for bid in pool.bids if bid != last_bid), key=lambda bid: bid.place)
    buyers = dict(zip(others, serve_in_turn(sum(sellers.values()), [bid.steps for bid in others]), strict=True))
    if rules.pricing == "balanced":
        midpoint = point_between(dearest_ticks, last_bid.ticks)
        return PricedPool(buyers, sellers, midpoint, midpoint)
    return PricedPool(buyers, sellers, last_bid.ticks, dearest_ticks)


def _outsiders_midpoint(pool: Pool, bids: list[Bid], asks: list[Ask]) -> int | None:
    highest_bid = max((bid.ticks for bid in bids if bid not in pool.bids), default=None)
    lowest_ask = min((ask.lowest_ticks for ask in asks if ask not in pool.asks), default=None)
    if highest_bid is None or lowest_ask is None:
        return None
    return round((highest_bid + lowest_ask) / 2)


def _drop_dearest(sellers: dict[Ask, int], steps: int) -> dict[Ask, int]:
    """The sellers left once at least `steps` have gone. At one unit price, the latest goes first."""
    left = sorted(sellers, key=lambda ask: (ask.unit_ticks(sellers[ask]), ask.place))
    while steps > 0:
        steps -= sellers[left.pop()]
    return {ask: sellers[ask] for ask in left}
