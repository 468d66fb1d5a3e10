"""Each commodity's least and greatest clearing price, and its price between them."""

from decimal import Decimal
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from marketday.clearing.call.mechanism.either_or.claims import POINTS_A_TICK, UNFILLED
from marketday.clearing.call.mechanism.either_or.network import Network
from marketday.clearing.call.mechanism.either_or.paths import AGAINST, ALONG, cheapest_ways


class ClearingRanges(NamedTuple):
    """In ticks, by commodity. One that nobody bids for has no least price, and one that nobody offers no greatest."""

    least: dict[int, int]
    greatest: dict[int, int]

    def price_ticks(self, commodity: int, k: Decimal) -> int:
        """A half goes down: prices that are all rounded alike still clear, and halves to even might not."""
        least, greatest = self.least[commodity], self.greatest[commodity]
        return ceil(least + Fraction(k) * (greatest - least) - Fraction(1, 2))


def clearing_ranges(network: Network) -> ClearingRanges:
    """A price can fall until some chain of movers would take one more step of it, and rise until one would give it up.

    The division drops the point that stands for volume.
    """
    prices = network.prices
    falls = cheapest_ways(network, UNFILLED, ALONG).costs
    rises = cheapest_ways(network, UNFILLED, AGAINST).costs
    return ClearingRanges(
        least={commodity: (prices[commodity] - fall) // POINTS_A_TICK for commodity, fall in falls.items()},
        greatest={commodity: (prices[commodity] + rise) // POINTS_A_TICK for commodity, rise in rises.items()},
    )
