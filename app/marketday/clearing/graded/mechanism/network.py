"""The best assignment of whole units, as a flow.

Goods flow from each ask to a hub for its kind, on to the hubs of the kinds of bid that it suits, and out to the bids.
That takes far fewer columns than one for each pair of orders. No best flow joins a bid to a dearer ask, as it would
gain by leaving both out. An indivisible bid goes round the hubs: it has a yes-or-no column for each ask.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

from marketday.clearing.graded.mechanism.assignment import Assignment, AssignmentModel
from marketday.clearing.graded.mechanism.market import Delivery, GridOrder, traded_steps
from marketday.clearing.graded.mechanism.solver import Integers, Optimum
from marketday.clearing.pairing import OrderSteps, pair_off


class Network(AssignmentModel):
    def build(self) -> None:
        market, programme = self.market, self.programme
        hubs = [programme.add_row() for _ in market.of_kind]
        self._stock = {ask: programme.add_row(-math.inf, ask.steps) for ask in market.asks}
        self._flows: dict[GridOrder, int] = {}
        self._placings: dict[int, Delivery] = {}
        for order in market.orders:
            if order.indivisible:
                self._add_indivisible(order)
                continue
            worth, hub = order.ticks * market.scale, hubs[order.kind]
            if order.buys:
                self._flows[order] = programme.add_column(worth, {hub: -1}, order.steps)
            else:
                self._flows[order] = programme.add_column(-worth, {hub: 1, self._stock[order]: 1})
            self.columns_of[order].append(self._flows[order])
        self._links = {
            programme.add_column(-waste, {hubs[source]: -1, hubs[kind]: 1}): (source, kind)
            for source, kind, waste in self._links_between_hubs()
        }

    def _links_between_hubs(self) -> Iterator[tuple[int, int, int]]:
        """Yield (source, kind of bid, waste), the most demanding kinds first.

        What suits "70 or more" suits "60 or more" too, so the second hub draws on the first, and needs links only to
        the asks in between. Without that, a finely measured attribute would need a link for nearly every pair.
        """
        market = self.market
        linked: list[tuple[int, int]] = []
        for kind in sorted(market.waste_points, key=lambda kind: len(market.waste_points[kind])):
            wastes = market.waste_points[kind]
            suited = missing = sum(1 << ask_kind for ask_kind in wastes)  # A set of kinds, as bits.
            for other, its_asks in reversed(linked):
                if its_asks & suited == its_asks and (its_asks & missing).bit_count() > 1:
                    # Waste adds up along a path only if both kinds name a least size, or neither does.
                    if (market.of_kind[kind][0].size is None) != (market.of_kind[other][0].size is None):
                        continue
                    yield other, kind, market.size_points[other] - market.size_points[kind]
                    missing &= ~its_asks
            yield from ((ask_kind, kind, waste) for ask_kind, waste in wastes.items() if missing >> ask_kind & 1)
            linked.append((kind, suited))

    def _add_indivisible(self, bid: GridOrder) -> None:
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
        for order, column in self._flows.items():
            earliness[column] = len(market.orders) - order.place
        values, duals = self.solver.settle_flow(self.solver.fixing(optimum.values), earliness)
        deliveries = [*self._indivisible_deliveries(values), *self._divisible_deliveries(values)]
        traded = traded_steps(deliveries)
        left = {order: order.steps - traded[order] for order in market.orders}
        deliveries += self.even_deliveries(left, (bid for bid in market.bids if bid.indivisible))
        return Assignment(deliveries, [], {ask: int(duals[row]) for ask, row in self._stock.items()})

    def _indivisible_deliveries(self, values: Integers) -> Iterator[Delivery]:
        """The solver cannot tell identical bids apart, so what it gives them goes to the earliest."""
        twins: defaultdict[tuple[int, int, int], list[GridOrder]] = defaultdict(list)
        for bid in reversed(self.market.bids):
            if bid.indivisible:
                twins[bid.kind, bid.ticks, bid.steps].append(bid)
        for column, (bid, ask, steps) in self._placings.items():
            if values[column]:
                yield Delivery(twins[bid.kind, bid.ticks, bid.steps].pop(), ask, steps)

    def _divisible_deliveries(self, values: Integers) -> Iterator[Delivery]:
        """Trace what each bid gets back from hub to hub, until it reaches the asks."""
        buyers: defaultdict[int, Counter[int]] = defaultdict(Counter)
        sellers: defaultdict[int, list[OrderSteps]] = defaultdict(list)
        inflows: defaultdict[int, list[OrderSteps]] = defaultdict(list)
        for order, column in self._flows.items():
            if (steps := int(values[column])) and order.buys:
                buyers[order.kind][order.place] = steps
            elif steps:
                sellers[order.kind].append((order.place, steps))
        for column, (source, kind) in self._links.items():
            if steps := int(values[column]):
                inflows[kind].append((source, steps))
        for kind, sources in reversed(inflows.items()):
            for bid, source, steps in pair_off(buyers[kind].items(), sources):
                buyers[source][bid] += steps
        for kind, steps_by_order in sellers.items():
            for bid, ask, steps in pair_off(buyers[kind].items(), steps_by_order):
                yield Delivery(self.market.orders[bid], self.market.orders[ask], steps)
