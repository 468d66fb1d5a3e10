"""What the two models of the best assignment, with offcuts and without, have in common."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from marketday.clearing.graded.mechanism.market import Delivery, GridOrder, Market
from marketday.clearing.graded.mechanism.solver import Optimum, Programme, Solver


class Pattern(NamedTuple):
    """Some of an ask's steps, each cut into pieces of these sizes."""

    ask: GridOrder
    steps: int
    sizes: tuple[int, ...]


class Assignment(NamedTuple):
    deliveries: list[Delivery]
    patterns: list[Pattern]
    rent_points: dict[GridOrder, int]


class AssignmentModel(ABC):
    """A programme whose optimum is the best assignment."""

    def __init__(self, market: Market, deadline: float) -> None:
        self.market = market
        self.deadline = deadline
        self.programme = Programme()
        self.columns_of: defaultdict[GridOrder, list[int]] = defaultdict(list)
        """The columns that are 0 when an order does not trade."""
        self.build()
        self.solver = Solver(self.programme, deadline)

    @abstractmethod
    def build(self) -> None: ...

    @abstractmethod
    def read(self, optimum: Optimum) -> Assignment: ...

    def best_without(self, orders: Iterable[GridOrder]) -> Optimum:
        return self.solver.maximise({column: (0, 0) for order in orders for column in self.columns_of[order]})

    def even_deliveries(self, left: dict[GridOrder, int], bids: Iterable[GridOrder]) -> Iterator[Delivery]:
        """The trades of no gain, which a solver is free to leave out, among the steps that orders have `left`."""
        asks = [ask for ask in self.market.asks if left[ask]]
        for bid in bids:
            for ask in asks:
                if not left[bid]:
                    break
                steps = min(left[bid], left[ask])
                fits = steps == bid.steps if bid.indivisible else steps > 0
                if fits and self.market.most_steps(bid, ask) and not self.market.gain_points(bid, ask):
                    left[bid] -= steps
                    left[ask] -= steps
                    yield Delivery(bid, ask, steps)
