"""The verifier's own reading of a book and its result."""

from collections import defaultdict
from decimal import Decimal
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from marketday.clearing.blend.model import EARTH_RADIUS_KM, BlendBook, BlendOrder
from marketday.clearing.result import ZERO, Result, Trade

Table = NDArray[np.float64]


class Market:
    """Tables are bids × lots, and hold money in ticks."""

    def __init__(self, book: BlendBook, result: Result) -> None:
        self.rules, self.tick, self.step = book.rules, book.rules.price_tick, book.rules.quantity_step
        self.bids = [order for order in book.orders if order.side == "buy"]
        self.lots = [order for order in book.orders if order.side == "sell"]
        self.place = {order.id: index for side in (self.bids, self.lots) for index, order in enumerate(side)}
        self.fills = {fill.order: fill for fill in result.fills}
        self.trades: defaultdict[str | None, list[Trade]] = defaultdict(list)
        for trade in result.trades:
            self.trades[trade.buy_order].append(trade)
            self.trades[trade.sell_order].append(trade)

        self.freight, self.carriers = self._tariff(), dict[tuple[int, int], str | None]()
        for quote in book.freight:
            pair = self.place[quote.buy_order], self.place[quote.sell_order]
            if (ticks := float(quote.cost / self.tick)) < self.freight[pair]:
                self.freight[pair], self.carriers[pair] = ticks, quote.carrier

        self.factors = np.ones(self.freight.shape)
        self.lot_ticks = np.array([float(self.lot_price(lot) / self.tick) for lot in self.lots])
        self.has_price = np.array([self.fills[lot.id].assigned_price is not None for lot in self.lots])
        costs = self.freight + self.lot_ticks
        for row, bid in enumerate(self.bids):
            for lot, rating in (bid.lots or {}).items():
                self.factors[row, self.place[lot]] = float(rating.factor)
                costs[row, self.place[lot]] += np.inf if rating.excluded else -float(rating.premium / self.tick)
        self.unit_costs: Table = costs / self.factors
        """What a standard unit costs each buyer, net of the premium; infinite where it cannot be had."""
        self.open = np.isfinite(costs)

    def _tariff(self) -> Table:
        rate = self.rules.freight_rate
        if not rate:
            return np.full((len(self.bids), len(self.lots)), 0.0 if rate is not None else np.inf)
        bids, lots = _on_unit_sphere(self.bids)[:, :, None], _on_unit_sphere(self.lots)[:, None, :]
        angle = 2 * np.arctan2(np.linalg.norm(bids - lots, axis=0), np.linalg.norm(bids + lots, axis=0))
        ticks: Table = np.rint(angle * EARTH_RADIUS_KM * float(rate * self.rules.road_factor / self.tick))
        return ticks

    def lot_price(self, lot: BlendOrder) -> Decimal:
        """A lot's price or, if it has none, that of its first unit."""
        assigned = self.fills[lot.id].assigned_price
        return first_price(lot) if assigned is None else assigned

    def share(self, lot: BlendOrder, product: str) -> Decimal:
        return Decimal(1) if lot.composition is None else lot.composition.get(product, ZERO)

    def standard_units(self, order: BlendOrder) -> Decimal:
        return sum((t.quantity * order.rating(str(t.sell_order)).factor for t in self.trades[order.id]), ZERO)

    def premiums(self, order: BlendOrder) -> Decimal:
        return sum((t.quantity * order.rating(str(t.sell_order)).premium for t in self.trades[order.id]), ZERO)

    def worth(self, order: BlendOrder) -> Decimal:
        """The area under an order's schedule up to what it got, plus a buyer's premiums."""
        units, first = self.standard_units(order), order.schedule[0]
        total = self.premiums(order) + first.price * min(units, first.quantity)
        for start, end in pairwise(order.schedule):
            if (width := min(units, end.quantity) - start.quantity) > 0:
                rise = (end.price - start.price) * width / (end.quantity - start.quantity)
                total += width * (start.price + rise / 2)
        return total


def first_price(order: BlendOrder) -> Decimal:
    """The price at which an order begins to trade."""
    return [order.schedule[0], *(point for point in order.schedule if not point.quantity)][-1].price


def wanted_at(order: BlendOrder, price: Decimal) -> Decimal:
    """The most that an order trades at a price."""
    sign = 1 if order.side == "sell" else -1
    if sign * (price - order.schedule[0].price) < 0:
        return ZERO
    for start, end in pairwise(order.schedule):
        if sign * (price - end.price) < 0:
            return start.quantity + (end.quantity - start.quantity) * (price - start.price) / (end.price - start.price)
    return order.maximum


def _on_unit_sphere(orders: list[BlendOrder]) -> Table:
    lat, lon = np.radians([(float(at.lat), float(at.lon)) for order in orders if (at := order.location)]).T
    return np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
