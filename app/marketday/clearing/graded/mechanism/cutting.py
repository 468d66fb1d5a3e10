"""The best assignment when units can be cut: a cutting-stock problem, as a flow along each ask's length.

A unit starts at length 0, and each arc cuts one more piece from it. So any path is a way to cut a unit, and no list of
patterns is needed. A unit that is started is charged as if all of it were waste, and each piece earns its part back.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

from marketday.clearing.graded.mechanism.assignment import Assignment, AssignmentModel, Pattern
from marketday.clearing.graded.mechanism.market import Delivery, GridOrder
from marketday.clearing.graded.mechanism.solver import Integers, Optimum, Solver

Arc = tuple[int, int]
"""The length already cut from a unit, and the size of its next piece."""


def piece_size(bid: GridOrder, ask: GridOrder) -> int:
    """A bid that names no least size takes whole units."""
    return int(bid.size or ask.size or 0)


def arcs_along(length: int, sizes: set[int]) -> list[Arc]:
    """Larger pieces are cut first, which leaves out most reorderings of one pattern.

    Lengths are counted off in the sizes' common divisor, so 800 and 1,200 from 2,000 cost what 2 and 3 from 5 do.
    """
    reached, arcs, divisor = {0}, [], math.gcd(*sizes)
    for size in sorted(sizes, reverse=True):
        for start in range(0, length - size + 1, divisor):
            if start in reached:
                reached.add(start + size)
                arcs.append((start, size))
    return arcs


class Cutting(AssignmentModel):
    def build(self) -> None:
        self._sales: dict[int, Delivery] = {}
        self._arcs: dict[GridOrder, dict[Arc, int]] = {}
        demand = {bid: self.programme.add_row() for bid in self.market.bids}
        for bid, row in demand.items():
            lots = 1 if bid.indivisible else bid.steps
            self.columns_of[bid].append(self.programme.add_column(0, {row: -1}, lots, 4 if bid.indivisible else 0))
        for ask in self.market.asks:
            bids = [bid for bid in self.market.bids if bid.ticks >= ask.ticks and self.market.most_steps(bid, ask)]
            pieces = self._add_arcs(ask, {piece_size(bid, ask) for bid in bids})
            for bid in bids:
                self._add_sale(bid, ask, demand[bid], pieces[piece_size(bid, ask)])

    def _add_arcs(self, ask: GridOrder, sizes: set[int]) -> dict[int, int]:
        """Returns, for each size, the row in which the pieces cut equal the pieces sold."""
        programme = self.programme
        arcs = arcs_along(int(ask.size or 0), sizes)
        pieces = {size: programme.add_row() for size in sorted(sizes)}
        # No more units go on from a length than reach it.
        lengths = {start: programme.add_row(-math.inf, 0) for start in sorted({0, *(start for start, _ in arcs)})}
        started = programme.add_column(-self.market.size_points[ask.kind], {lengths[0]: -1}, ask.steps, branching=2)
        self.columns_of[ask].append(started)
        self._arcs[ask] = {}
        for start, size in arcs:
            onward = {lengths[start + size]: -1} if start + size in lengths else {}
            factors = {lengths[start]: 1, pieces[size]: 1} | onward
            self._arcs[ask][start, size] = programme.add_column(0, factors, ask.steps, branching=1)
        return pieces

    def _add_sale(self, bid: GridOrder, ask: GridOrder, demand: int, pieces: int) -> None:
        market = self.market
        gain = market.gain_points(bid, ask) + market.size_points[ask.kind]
        lot, most, branching = (bid.steps, 1, 3) if bid.indivisible else (1, bid.steps, 1)
        column = self.programme.add_column(gain * lot, {demand: 1, pieces: -lot}, most, branching)
        self._sales[column] = Delivery(bid, ask, lot)

    def read(self, optimum: Optimum) -> Assignment:
        values = self._with_fewest_units(optimum.values)
        sold = Counter({(bid, ask): lot * int(values[column]) for column, (bid, ask, lot) in self._sales.items()})
        patterns = [pattern for ask in self.market.asks for pattern in self._patterns(ask, values)]
        left = {order: order.steps for order in self.market.orders}
        for (bid, _), steps in sold.items():
            left[bid] -= steps
        for ask, steps, _ in patterns:
            left[ask] -= steps
        for bid, ask, steps in self.even_deliveries(left, self.market.bids):
            sold[bid, ask] += steps
            patterns.append(Pattern(ask, steps, (piece_size(bid, ask),)))
        return Assignment([Delivery(bid, ask, steps) for (bid, ask), steps in sold.items() if steps], patterns, {})

    def _with_fewest_units(self, values: Integers) -> Integers:
        """With no penalty, welfare is the same however many units the pieces spoil; to their seller it is not."""
        if any(self.market.size_points):
            return values
        started = {self.columns_of[ask][0] for ask in self.market.asks}
        programme = self.programme.with_gains([-(column in started) for column in range(len(values))])
        sales = {column: (int(values[column]),) * 2 for column in self._sales}
        return Solver(programme, self.deadline).maximise(sales).values

    def _patterns(self, ask: GridOrder, values: Integers) -> Iterator[Pattern]:
        """Follow the units along the ask's length, splitting a batch wherever its units part ways."""
        batches: defaultdict[int, list[Pattern]] = defaultdict(list, {0: [Pattern(ask, ask.steps, ())]})
        for (start, size), column in sorted(self._arcs[ask].items()):
            wanted = int(values[column])
            while wanted:
                _, steps, sizes = batches[start].pop()
                if steps > wanted:
                    batches[start].append(Pattern(ask, steps - wanted, sizes))
                batches[start + size].append(Pattern(ask, min(steps, wanted), (*sizes, size)))
                wanted -= min(steps, wanted)
        return (pattern for patterns in batches.values() for pattern in patterns if pattern.sizes)
