"""The best assignment of whole units, as a flow.

Goods flow from each ask to a hub for its kind, on to the hubs of the kinds of bid that it suits, and out to the bids.
That takes a column for each pair of kinds, not each pair of orders. No best flow joins a bid to a dearer ask, as it
would gain by leaving both out. An indivisible bid goes round the hubs: it has a yes-or-no column for each ask.
"""

import math
from collections import defaultdict
from collections.abc import Iterator

from marketday.clearing.graded.mechanism.assignment import Assignment, AssignmentModel
from marketday.clearing.graded.mechanism.market import Delivery, Entry, traded_steps
from marketday.clearing.graded.mechanism.solver import Integers, Optimum
from marketday.clearing.pairing import Holding, pair_off


class Network(AssignmentModel):
    def build(self) -> None:
        market, programme = self.market, self.programme
        hubs = [programme.add_row() for _ in market.of_kind]
        self._stock = {ask: programme.add_row(-math.inf, ask.steps) for ask in market.asks}
        self._flows: dict[Entry, int] = {}
        self._placings: dict[int, Delivery] = {}
        for entry in market.entries:
            if entry.indivisible:
                self._add_indivisible(entry)
                continue
            worth, hub = entry.ticks * market.scale, hubs[entry.kind]
            if entry.buys:
                self._flows[entry] = programme.add_column(worth, {hub: -1}, entry.steps)
            else:
                self._flows[entry] = programme.add_column(-worth, {hub: 1, self._stock[entry]: 1})
            self.columns_of[entry].append(self._flows[entry])
        self._links = {
            programme.add_column(-waste, {hubs[ask_kind]: -1, hubs[bid_kind]: 1}): (bid_kind, ask_kind)
            for bid_kind, ask_kind, waste in self._useful_links()
        }

    def _useful_links(self) -> Iterator[tuple[int, int, int]]:
        market = self.market
        cheapest = [min(entry.ticks for entry in entries) for entries in market.of_kind]
        for bid_kind, wastes in market.waste_points.items():
            highest = max((bid.ticks for bid in market.of_kind[bid_kind] if not bid.indivisible), default=-1)
            for ask_kind, waste in wastes.items():
                if (highest - cheapest[ask_kind]) * market.scale >= waste:
                    yield bid_kind, ask_kind, waste

    def _add_indivisible(self, bid: Entry) -> None:
        market, programme = self.market, self.programme
        one_ask = programme.add_row()
        # Whether a bid is served moves the bound far more than where it is served, so that is settled first.
        self.columns_of[bid].append(programme.add_column(0, {one_ask: -1}, 1, branching=2))
        for ask in market.asks_for(bid):
            if (gain := market.gain_points(bid, ask)) > 0:
                column = programme.add_column(gain * bid.steps, {one_ask: 1, self._stock[ask]: bid.steps}, 1, 1)
                self._placings[column] = Delivery(bid, ask, bid.steps)
                self.columns_of[ask].append(column)

    def read(self, optimum: Optimum) -> Assignment:
        market = self.market
        # Every step is worth something, so the most is traded; and more to an earlier order, so it wins a tie.
        earliness = [0] * len(self.programme.gains)
        for entry, column in self._flows.items():
            earliness[column] = len(market.entries) - entry.place
        values, duals = self.solver.settle_flow(self.solver.fixing(optimum.values), earliness)
        deliveries = [*self._indivisible_deliveries(values), *self._divisible_deliveries(values)]
        traded = traded_steps(deliveries)
        left = {entry: entry.steps - traded[entry] for entry in market.entries}
        deliveries += self.even_deliveries(left, (bid for bid in market.bids if bid.indivisible))
        return Assignment(deliveries, [], {ask: int(duals[row]) for ask, row in self._stock.items()})

    def _indivisible_deliveries(self, values: Integers) -> Iterator[Delivery]:
        """The solver cannot tell identical bids apart, so what it gives them goes to the earliest."""
        twins: defaultdict[tuple[int, int, int], list[Entry]] = defaultdict(list)
        for bid in reversed(self.market.bids):
            if bid.indivisible:
                twins[bid.kind, bid.ticks, bid.steps].append(bid)
        for column, (bid, ask, steps) in self._placings.items():
            if values[column]:
                yield Delivery(twins[bid.kind, bid.ticks, bid.steps].pop(), ask, steps)

    def _divisible_deliveries(self, values: Integers) -> Iterator[Delivery]:
        """Share each hub's inflow among its bids, then each kind of ask's buyers among those asks."""
        orders: defaultdict[int, list[Holding]] = defaultdict(list)
        inflows: defaultdict[int, list[Holding]] = defaultdict(list)
        buyers: defaultdict[int, list[Holding]] = defaultdict(list)
        for entry, column in self._flows.items():
            if steps := int(values[column]):
                orders[entry.kind].append((entry.place, steps))
        for column, (bid_kind, ask_kind) in self._links.items():
            if steps := int(values[column]):
                inflows[bid_kind].append((ask_kind, steps))
        for bid_kind, sources in inflows.items():
            for bid, ask_kind, steps in pair_off(orders[bid_kind], sources):
                buyers[ask_kind].append((bid, steps))
        for ask_kind, holdings in buyers.items():
            for bid, ask, steps in pair_off(holdings, orders[ask_kind]):
                yield Delivery(self.market.entries[bid], self.market.entries[ask], steps)
