"""Work out, from what each order got, all the prices at which it would have chosen that.

An order that has some of one commodity likes it no less than any other that it names. That bounds the gap between the
two prices. Going without counts as the commodity None, whose limit and price are 0.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import NamedTuple

from marketday.clearing.call.model import CallOrder
from marketday.clearing.result import ZERO, Fill

ByCommodity = dict[str | None, Decimal]


class Choice(NamedTuple):
    order: CallOrder
    fill: Fill
    limits: ByCommodity
    """With None last."""
    mix: ByCommodity
    """The quantities that it got, and under None what it did not."""


class PriceRanges:
    """For choices that some prices are known to clear. With any others, the bounds would tighten for ever."""

    def __init__(self, choices: Iterable[Choice]) -> None:
        self.most_above: defaultdict[str | None, ByCommodity] = defaultdict(dict)
        """`most_above[one][other]` is the most by which the other's price can be above the one's."""
        for order, _, limits, mix in choices:
            for chosen in mix:
                for passed_over in limits:
                    one, other = (passed_over, chosen) if order.side == "buy" else (chosen, passed_over)
                    gap, known = limits[other] - limits[one], self.most_above[one]
                    if other not in known or gap < known[other]:
                        known[other] = gap
        most_below: defaultdict[str | None, ByCommodity] = defaultdict(dict)
        for one, gaps in self.most_above.items():
            for other, gap in gaps.items():
                most_below[other][one] = gap
        self.greatest = _furthest_from_zero(self.most_above)
        self.least = {commodity: -depth for commodity, depth in _furthest_from_zero(most_below).items()}


def _furthest_from_zero(gaps: Mapping[str | None, ByCommodity]) -> ByCommodity:
    """Tighten each commodity's bound by the others', until none changes. One that nothing bounds is left out."""
    bounds: ByCommodity = {None: ZERO}
    changed: deque[str | None] = deque([None])
    while changed:
        one = changed.popleft()
        for other, gap in gaps.get(one, {}).items():
            if other not in bounds or bounds[one] + gap < bounds[other]:
                bounds[other] = bounds[one] + gap
                if other not in changed:
                    changed.append(other)
    return bounds
