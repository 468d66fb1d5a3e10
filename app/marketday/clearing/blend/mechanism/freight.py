"""What it costs to carry a unit from each lot to each buyer, and who carries it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from marketday.clearing.blend.mechanism.arrays import Floats
from marketday.clearing.blend.model import EARTH_RADIUS_KM, BlendBook, BlendOrder, BlendRules
from marketday.clearing.grid import Grid


class Freight(NamedTuple):
    ticks: Floats
    """Bids × lots: whole ticks a unit, or infinity where nobody carries."""
    carriers: dict[tuple[int, int], str]
    """By bid and lot, where a quote won. Elsewhere the seller carries."""


def cheapest_freight(book: BlendBook, bids: Sequence[BlendOrder], lots: Sequence[BlendOrder], grid: Grid) -> Freight:
    """A quote must beat the tariff, and every earlier quote."""
    ticks = _tariff_ticks(book.rules, bids, lots)
    bid_index, lot_index = ({order.id: index for index, order in enumerate(side)} for side in (bids, lots))
    carriers = {}
    for quote in book.freight:
        pair = bid_index[quote.buy_order], lot_index[quote.sell_order]
        if (cost := grid.ticks(quote.cost)) < ticks[pair]:
            ticks[pair], carriers[pair] = cost, quote.carrier or lots[pair[1]].trader
    return Freight(ticks, carriers)


def _tariff_ticks(rules: BlendRules, bids: Sequence[BlendOrder], lots: Sequence[BlendOrder]) -> Floats:
    if not rules.freight_rate:
        return np.full((len(bids), len(lots)), np.inf if rules.freight_rate is None else 0.0)
    (bid_lat, bid_lon), (lot_lat, lot_lon) = _radians(bids)[:, :, None], _radians(lots)
    haversine = np.sin((bid_lat - lot_lat) / 2) ** 2
    haversine += np.cos(bid_lat) * np.cos(lot_lat) * np.sin((bid_lon - lot_lon) / 2) ** 2
    km = 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1)))
    ticks: Floats = np.rint(km * float(rules.freight_rate * rules.road_factor / rules.price_tick))
    return ticks


def _radians(orders: Sequence[BlendOrder]) -> Floats:
    places = [(float(order.location.lat), float(order.location.lon)) for order in orders if order.location]
    radians: Floats = np.radians(np.array(places).T)
    return radians
