"""A book as a quadratic programme, in ticks and steps.

A flow is in standard units, and tables of flows are bids × lots. There is one row for each lot, then a block
of rows for each bid: its balance, then its recipe's limits.

    minimise   Σ cost × flow + the area under every curve
    lot        Σ flow ÷ factor − its quantity = 0                dual: minus the lot's price
    balance    Σ flow − the bid's quantity = 0                   dual: the bid's assigned price
    limit      Σ (weights · the lot's shares) × flow − slack = 0   dual: 0 or more
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from marketday.clearing.blend.mechanism.arrays import Flags, Floats, Ints
from marketday.clearing.blend.mechanism.curves import Curves
from marketday.clearing.blend.mechanism.freight import cheapest_freight
from marketday.clearing.blend.model import BlendBook, BlendOrder
from marketday.clearing.grid import Grid

_SHARE_DECIMALS = 9  # More than a share has, so that rounding to it only removes float noise.


class Solution(NamedTuple):
    flows: Floats
    duals: Floats
    """By row."""


class Problem:
    """Orders are numbered lots first, then bids. The book must have both."""

    def __init__(self, book: BlendBook) -> None:
        self.grid = Grid(book.rules)
        self.lots = [order for order in book.orders if order.side == "sell"]
        self.bids = [order for order in book.orders if order.side == "buy"]
        self.curves = Curves.of(self.lots + self.bids, self.grid)
        self.freight = cheapest_freight(book, self.bids, self.lots, self.grid)
        self.open: Flags = np.isfinite(self.freight.ticks)
        """The pairs that can trade."""
        self.factor, self.premium = np.ones(self.open.shape), np.zeros(self.open.shape)
        self._read_ratings()
        self.units: Floats = 1 / self.factor
        """Physical units in a standard one."""
        self.cost: Floats = np.where(self.open, self.freight.ticks - self.premium, 0) * self.units

        products = book.rules.products if any(bid.recipe for bid in self.bids) else ()
        self.shares = np.array([_shares(lot, products) for lot in self.lots])
        """Lots × products."""
        blocks = [self._block(index, products) for index in range(len(self.bids))]
        heights = np.array([len(block) for block in blocks])
        self.has_row: Flags = np.arange(heights.max()) < heights[:, None]
        """Blocks are padded to one height. This says which of their places are rows."""
        self.weights = np.zeros((*self.has_row.shape, self.shares.shape[1]))
        self.weights[self.has_row] = np.concatenate(blocks)

        self.row_count = len(self.lots) + int(heights.sum())
        self.balance_rows: Ints = len(self.lots) + np.cumsum(heights) - heights
        self.order_rows: Ints = np.concatenate([np.arange(len(self.lots)), self.balance_rows])
        self.limit_rows: Ints = np.setdiff1d(np.arange(self.row_count), self.order_rows)
        self.row_order: Ints = np.searchsorted(self.order_rows, np.arange(self.row_count), "right") - 1

    def _read_ratings(self) -> None:
        lot_index = {lot.id: index for index, lot in enumerate(self.lots)}
        for index, bid in enumerate(self.bids):
            if bid.lots:
                rated, ratings = [lot_index[lot] for lot in bid.lots], bid.lots.values()
                self.factor[index, rated] = [float(rating.factor) for rating in ratings]
                self.premium[index, rated] = [self.grid.ticks(rating.premium) for rating in ratings]
                self.open[index, rated] &= np.array([not rating.excluded for rating in ratings])

    def _block(self, bid: int, products: Sequence[str]) -> Floats:
        """A bid's weights, without limits that all its lots meet. Closes the lots that no other can make up for."""
        unit = np.eye(self.shares.shape[1])
        rows = [unit.sum(0)]
        for product, limit in (self.bids[bid].recipe or {}).items():
            share = unit[products.index(product)]
            rows += [share - float(limit.min), float(limit.max) - share]
        weights = np.array(rows)
        margins, is_open = np.round(weights @ self.shares.T, _SHARE_DECIMALS), self.open[bid]
        while (hopeless := (margins[~(margins[:, is_open] > 0).any(1)] < 0).any(0) & is_open).any():
            is_open &= ~hopeless
        needed = (margins[:, is_open] < 0).any(1)
        needed[0] = True
        block: Floats = weights[needed]
        return block

    def blocks(self, by_row: Floats) -> Floats:
        """The bids' part of a vector, as padded blocks."""
        padded = np.zeros(self.has_row.shape)
        padded[self.has_row] = by_row[len(self.lots) :]
        return padded

    def row_totals(self, flows: Floats) -> Floats:
        """What the flows put into each row."""
        by_bid = np.einsum("brp,bp->br", self.weights, flows @ self.shares)
        return np.concatenate([np.einsum("bl,bl->l", flows, self.units), by_bid[self.has_row]])

    def worth(self, duals: Floats) -> Floats:
        """What a standard unit on each route earns at these duals, before its cost."""
        earned: Floats = np.einsum("brp,br->bp", self.weights, self.blocks(duals)) @ self.shares.T
        earned += self.units * duals[: len(self.lots)]
        return earned

    def reduced_costs(self, duals: Floats) -> Floats:
        """What a standard unit on each route would lose; infinite where the route is closed."""
        return np.where(self.open, self.cost - self.worth(duals), np.inf)

    def block_entries(self, bids: Ints | int, lots: Ints) -> Floats:
        """For each route, its entries in its bid's padded block."""
        entries: Floats = np.einsum("...rp,...p->...r", self.weights[bids], self.shares[lots])
        return entries.round(_SHARE_DECIMALS)

    def route_matrix(self, bids: Ints, lots: Ints) -> "sparse.csc_array[np.float64]":
        """One column for each route."""
        entries = np.column_stack([self.units[bids, lots], self.block_entries(bids, lots)])
        rows = np.column_stack([lots, self.balance_rows[bids, None] + np.arange(self.has_row.shape[1])])
        present = entries != 0
        starts = np.concatenate([[0], np.cumsum(present.sum(1))])
        return sparse.csc_array((entries[present], rows[present], starts), shape=(self.row_count, len(bids)))

    def draw_matrix(self, rows: Ints) -> "sparse.csc_array[np.float64]":
        """One column for each variable that only draws on a row: a slack, or a piece of a schedule."""
        count = len(rows)
        return sparse.csc_array((-np.ones(count), rows, np.arange(count + 1)), shape=(self.row_count, count))


def _shares(lot: BlendOrder, products: Sequence[str]) -> list[float]:
    if len(products) < 2 or lot.composition is None:
        return [1.0]
    return [float(lot.composition.get(product, 0)) for product in products]
