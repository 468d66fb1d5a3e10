"""A graded book in whole numbers, with its orders sorted into kinds."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from marketday.clearing.graded.model import GradedBook
from marketday.clearing.graded.requirements import levels_of, meets, needs_of, size_of
from marketday.clearing.grid import Grid


@dataclass(frozen=True, eq=False, slots=True)
class GridOrder:
    """Bids with the same requirements are of one kind, and so are asks with the same attributes."""

    place: int
    id: str
    trader: str
    buys: bool
    ticks: int
    steps: int
    indivisible: bool
    kind: int
    size: Decimal | None


class Delivery(NamedTuple):
    bid: GridOrder
    ask: GridOrder
    steps: int


def traded_steps(deliveries: Iterable[Delivery]) -> Counter[GridOrder]:
    traded: Counter[GridOrder] = Counter()
    for bid, ask, steps in deliveries:
        traded[bid] += steps
        traded[ask] += steps
    return traded


class Market:
    """Welfare is counted in points, `scale` to a money unit, so that waste penalties are whole numbers too."""

    def __init__(self, book: GradedBook) -> None:
        self.rules = rules = book.rules
        self.grid = grid = Grid(rules)
        self.needs = {order.id: needs_of(rules, order) for order in book.orders if order.side == "buy"}
        levels = {order.id: levels_of(rules, order) for order in book.orders if order.side == "sell"}
        kinds: dict[Hashable, int] = {}
        self.orders = []
        for place, order in enumerate(book.orders):
            buys = order.side == "buy"
            traits = self.needs[order.id] if buys else frozenset(levels[order.id].items())
            kind = kinds.setdefault((buys, traits), len(kinds))
            ticks, steps, size = grid.ticks(order.price), grid.steps(order.quantity), size_of(rules, order)
            whole = bool(order.indivisible)
            self.orders.append(GridOrder(place, order.id, order.trader, buys, ticks, steps, whole, kind, size))
        self.bids = [order for order in self.orders if order.buys]
        self.asks = [order for order in self.orders if not order.buys]
        self.of_kind: list[list[GridOrder]] = [[] for _ in kinds]
        for grid_order in self.orders:
            self.of_kind[grid_order.kind].append(grid_order)

        penalty_ticks = Fraction(rules.waste.penalty) / Fraction(grid.tick) if rules.waste else Fraction(0)
        penalties = [penalty_ticks * Fraction(first.size or 0) for first, *_ in self.of_kind]
        self.scale = lcm(*(penalty.denominator for penalty in penalties))
        self.size_points = [int(penalty * self.scale) for penalty in penalties]
        """By kind: the penalty on wasting the whole of its size."""

        bid_kinds, ask_kinds = ({order.kind: order for order in side} for side in (self.bids, self.asks))
        meeting = {
            need: {kind for kind, ask in ask_kinds.items() if meets(levels[ask.id], frozenset([need]))}
            for need in frozenset().union(*self.needs.values())
        }
        self.waste_points = {
            kind: {
                other: 0 if bid.size is None else self.size_points[other] - self.size_points[kind]
                for other in sorted(set(ask_kinds).intersection(*(meeting[need] for need in self.needs[bid.id])))
            }
            for kind, bid in bid_kinds.items()
        }
        """By kind of bid, then by each kind of ask that meets its requirements: the penalty on one uncut step."""

    def most_steps(self, bid: GridOrder, ask: GridOrder) -> int:
        """The most that a pair could trade, whatever their prices."""
        if ask.kind not in self.waste_points[bid.kind]:
            return 0
        supply = ask.steps
        if self.rules.offcuts and ask.size and bid.size:
            supply *= int(ask.size // bid.size)
        return 0 if bid.indivisible and supply < bid.steps else min(bid.steps, supply)

    def asks_for(self, bid: GridOrder) -> list[GridOrder]:
        """The asks that suit a bid, whatever their prices."""
        return [ask for kind in self.waste_points[bid.kind] for ask in self.of_kind[kind] if self.most_steps(bid, ask)]

    def gain_points(self, bid: GridOrder, ask: GridOrder) -> int:
        """The welfare of one uncut step."""
        return (bid.ticks - ask.ticks) * self.scale - self.waste_points[bid.kind][ask.kind]

    def money(self, points: int) -> Decimal:
        return self.grid.money(points) / self.scale
