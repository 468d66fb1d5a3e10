"""All schedules as rising marginal costs, in ticks and steps. A buyer's cost is minus their price."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from marketday.clearing.blend.mechanism.arrays import Floats, Ints, sums_by
from marketday.clearing.blend.model import BlendOrder
from marketday.clearing.grid import Grid


@dataclass(frozen=True)
class Curves:
    """Straight segments, order by order. On each, the marginal cost is `cost + slope × (quantity − start)`."""

    order: Ints
    start: Floats
    width: Floats
    cost: Floats
    slope: Floats
    first: Ints
    """Each order's first segment, and one entry more for the end."""
    maximum: Floats
    """By order."""

    @classmethod
    def of(cls, orders: Sequence[BlendOrder], grid: Grid) -> "Curves":
        rows = []
        for index, order in enumerate(orders):
            sign = 1 if order.side == "sell" else -1
            start, cost = 0.0, sign * grid.ticks(order.schedule[0].price)
            for point in order.schedule:
                end, end_cost = float(point.quantity / grid.step), sign * grid.ticks(point.price)
                if end > start:
                    rows.append((index, start, end - start, cost, (end_cost - cost) / (end - start)))
                start, cost = end, end_cost
        owners, starts, widths, costs, slopes = np.array(rows).T.copy()
        first = np.searchsorted(owners, np.arange(len(orders) + 1))
        maximum = np.array([float(grid.steps(order.maximum)) for order in orders])
        return cls(owners.astype(np.int64), starts, widths, costs, slopes, first, maximum)

    @property
    def first_cost(self) -> Floats:
        """What each order's very first unit costs."""
        return self.cost[self.first[:-1]]

    def total_cost(self, quantity: Floats) -> float:
        taken = np.clip(quantity[self.order] - self.start, 0, self.width)
        return float(taken @ (self.cost + self.slope * taken / 2))

    def quantity_at(self, price: Floats) -> Floats:
        """What each order would choose at its price; where it is indifferent, the least."""
        gain = price[self.order] - self.cost
        taken = np.divide(gain, self.slope, out=np.where(gain > 0, self.width, 0.0), where=self.slope > 0)
        return sums_by(self.order, np.clip(taken, 0, self.width), len(price))

    def marginal_cost(self, quantity: Floats) -> Floats:
        """Each order's cost at a quantity; infinite, with the fitting sign, outside its schedule."""
        begun = np.bincount(self.order[self.start <= quantity[self.order]], minlength=len(quantity))
        segment = self.first[:-1] + np.maximum(begun - 1, 0)
        cost = self.cost[segment] + self.slope[segment] * (quantity - self.start[segment])
        return np.where(quantity < 0, -np.inf, np.where(quantity > self.maximum, np.inf, cost))
