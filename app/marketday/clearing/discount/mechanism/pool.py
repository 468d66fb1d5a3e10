"""Find the pool: the most welfare, then volume, in which every bid is at least every chosen unit price.

At any price p, a trade's welfare is the sum of what its orders would gain at p, so it is at most the sum of their
best gains at p. A trade within `slack` of that bound has every seller within `slack` of its own best. Near the
price that balances the market this leaves most sellers one choice, and the knapsack has only the rest to decide.
"""

import time
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from marketday.clearing.discount.mechanism.orders import Ask, Bid
from marketday.clearing.faults import OutOfTime
from marketday.clearing.knapsack import IMPOSSIBLE, LEAST_POSSIBLE, Knapsack, Menu, Table, TimeIsUp, last_best
from marketday.clearing.rationing import serve_in_turn
from marketday.clearing.spans import NOTHING, Span
from marketday.languages.numerals import Numeral
from marketday.languages.phrase import Phrase

_SLACK_GROWTH = 8
"""It affects speed alone: the slack grows until the answer is proven."""


class Pool(NamedTuple):
    """The steps of each order inside it: bids by rank, and asks earliest first."""

    bids: dict[Bid, int]
    asks: dict[Ask, int]


class _Choice(NamedTuple):
    unit_ticks: int
    """Its unit price rounded up, which is the lowest bid that it can serve."""
    gain: Span


class _Seller(NamedTuple):
    """What is still open to an ask, counted from the steps that it is sure to sell."""

    sure_steps: int
    choices: list[_Choice]

    def menu(self, cut_off_ticks: int) -> Menu:
        return Menu([choice.gain for choice in self.choices if choice.unit_ticks <= cut_off_ticks])


def find_pool(bids: list[Bid], asks: list[Ask], solver_seconds: float) -> Pool:
    deadline = time.monotonic() + solver_seconds
    if not bids or not asks:
        return Pool({}, {})
    price = bisect_left(range(bids[0].ticks), True, key=lambda p: _bound(bids, asks, p + 1) >= _bound(bids, asks, p))
    bound = _bound(bids, asks, price)
    slack = welfare = 0
    while True:
        try:
            found = _best_trade(bids, [_narrow(ask, price, slack) for ask in asks], price, deadline)
        except TimeIsUp:
            gap = (bound - welfare) / max(bound, 1)
            raise OutOfTime(
                Phrase(
                    "The best pool was not proven in {seconds} s; the gap was {gap}. Retry with more time.",
                    seconds=Numeral(f"{solver_seconds:g}"),
                    gap=Numeral(f"{gap:.4%}"),
                )
            ) from None
        if found:
            welfare, sold = max(welfare, found[0]), found[1]
            if found[0] >= bound - slack:
                bought = serve_in_turn(sum(sold), [bid.steps for bid in bids])
                return Pool(
                    {bid: steps for bid, steps in zip(bids, bought, strict=True) if steps},
                    {ask: steps for ask, steps in zip(asks, sold, strict=True) if steps},
                )
        slack = min(bound - welfare, slack * _SLACK_GROWTH + 1)


def _bound(bids: list[Bid], asks: list[Ask], price: int) -> int:
    buyers = sum((bid.ticks - price) * bid.steps for bid in bids if bid.ticks > price)
    return buyers + sum(_best_gain(ask, price) for ask in asks)


def _best_gain(ask: Ask, price: int) -> int:
    # A tier has one unit price, so if it gains at all it gains most at its largest quantity.
    return max(0, *(price * span.most - span.at(span.most) for span in ask.spans))


def _narrow(ask: Ask, price: int, slack: int) -> _Seller:
    choices = list(_choices_that_gain(ask, price, _best_gain(ask, price) - slack))
    sure = min(choice.gain.least for choice in choices)
    return _Seller(
        sure,
        [
            _Choice(ticks, Span(gain.least - sure, gain.most - sure, gain.slope, gain.at(sure)))
            for ticks, gain in choices
        ],
    )


def _choices_that_gain(ask: Ask, price: int, least_gain: int) -> Iterator[_Choice]:
    if least_gain <= 0:
        yield _Choice(0, NOTHING)
    for span in ask.spans:
        if gain := span.gain_at(price, -1).part_reaching(least_gain):
            yield _Choice(-(-span.at(span.most) // span.most), gain)


def _best_trade(bids: list[Bid], sellers: list[_Seller], price: int, deadline: float) -> tuple[int, list[int]] | None:
    """The welfare and each seller's steps in the best trade that these choices allow.

    A volume fixes the last bid, and so the cut-off: the dearest unit price allowed. One cut-off's table is exact
    for its own volumes and a ceiling for larger ones, so only a cut-off that holds the highest ceiling is solved.
    """
    sure = sum(seller.sure_steps for seller in sellers)
    open_steps = sum(max(choice.gain.most for choice in seller.choices) for seller in sellers)
    capacity = min(open_steps, sum(bid.steps for bid in bids) - sure)
    if capacity < 0:
        return None
    knapsack = Knapsack(capacity, deadline)
    buyers_gain, last_bids = _demand(bids, np.arange(sure, sure + capacity + 1, dtype=np.int64), price)
    unit_prices = np.unique([0, *(choice.unit_ticks for seller in sellers for choice in seller.choices)])
    cut_offs = unit_prices[np.searchsorted(unit_prices, last_bids, side="right") - 1]

    ceilings = np.full(capacity + 1, -IMPOSSIBLE, dtype=np.int64)
    cut_off, solved = int(cut_offs[0]), set()
    while cut_off not in solved:
        solved.add(cut_off)
        table = knapsack.table([seller.menu(cut_off) for seller in sellers])
        table = np.pad(table, (0, capacity + 1 - len(table)), constant_values=IMPOSSIBLE)
        np.minimum(ceilings, table + buyers_gain, out=ceilings, where=cut_offs <= cut_off)
        steps = last_best(ceilings)
        if ceilings[steps] < LEAST_POSSIBLE:
            return None
        cut_off = int(cut_offs[steps])
    parts = knapsack.split([seller.menu(cut_off) for seller in sellers], steps)
    return int(ceilings[steps]), [seller.sure_steps + part for seller, part in zip(sellers, parts, strict=True)]


def _demand(bids: list[Bid], volumes: Table, price: int) -> tuple[Table, Table]:
    """For each volume, what the highest bids gain by buying it at `price`, and the last of those bids."""
    ticks = np.array([bid.ticks for bid in bids], dtype=np.int64)
    steps = np.array([bid.steps for bid in bids], dtype=np.int64)
    depth, gain = np.cumsum(steps), np.cumsum((ticks - price) * steps)
    last = np.searchsorted(depth, volumes)
    return gain[last] - (depth[last] - volumes) * (ticks[last] - price), ticks[last]
