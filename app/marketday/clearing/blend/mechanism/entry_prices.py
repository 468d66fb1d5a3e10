"""Entry prices: where an order that got nothing would begin to trade, with all other prices as they are."""

import numpy as np
from scipy import sparse

from marketday.clearing.blend.mechanism.arrays import Floats
from marketday.clearing.blend.mechanism.deadline import Deadline
from marketday.clearing.blend.mechanism.linear import Infeasible, Programme
from marketday.clearing.blend.mechanism.problem import Problem, Solution


class EntryPrices:
    """Prices are in ticks, and infinite where there is none.

    The programmes count in losses against the clearing duals. None is negative, so each has a least value.
    """

    def __init__(self, problem: Problem, solution: Solution, deadline: Deadline) -> None:
        self._problem, self._solution, self._deadline = problem, solution, deadline
        self._losses = np.maximum(problem.reduced_costs(solution.duals), 0)
        self._blocks = problem.blocks(solution.duals)
        self._programmes: dict[int, tuple[Programme, Floats]] = {}
        self._offers = -solution.duals[: len(problem.lots)] - self._losses * problem.factor
        """At least what each bid would give for a unit of each lot; exactly that, where `_exact`."""
        self._exact = np.zeros(problem.open.shape, dtype=bool)
        self._exact[[self._has_one_valuation(bid) for bid in range(len(problem.bids))]] = True

    def _has_one_valuation(self, bid: int) -> bool:
        """Whether a bid's trades fix the duals of all its limits."""
        problem, flows = self._problem, self._solution.flows[bid]
        lots = np.flatnonzero(flows)
        entries = problem.block_entries(bid, lots)[:, problem.has_row[bid]][:, 1:]
        binding = entries[:, flows[lots] @ entries < 1e-3]
        return not binding.shape[1] or (len(lots) > 0 and np.linalg.matrix_rank(binding, 1e-7) == binding.shape[1])

    def cheapest_mix(self, bid: int) -> float:
        """The lowest price of a standard unit within the bid's recipe."""
        if self._problem.has_row[bid].sum() == 1:
            return float(self._blocks[bid, 0] + self._losses[bid].min())
        totals = np.zeros(self._problem.has_row.shape[1])
        totals[0] = 1
        loss, _ = self._least_loss(bid, totals, totals)
        if loss == np.inf:
            self._offers[bid] = -np.inf
        return float(self._blocks[bid, 0] + loss)

    def best_offer(self, lot: int) -> float:
        """The most that any bid would give for a first unit. Only bids that might give the most are asked."""
        offers = self._offers[:, lot]
        while offers[bid := int(offers.argmax())] > -np.inf and not self._exact[bid, lot]:
            self._ask(bid, lot)
        return float(offers[bid])

    def _ask(self, bid: int, lot: int) -> None:
        """Find the least loss on the other lots that must go with a unit of this one."""
        problem = self._problem
        lower = -problem.block_entries(bid, np.array([lot]))[0]
        upper = lower.copy()
        lower[0], upper[0] = -np.inf, np.inf
        loss, duals = self._least_loss(bid, lower, upper)
        self._exact[bid, lot] = True
        if loss == np.inf:
            self._offers[bid, lot] = -np.inf
            return
        # These duals value every other lot too, which spares most of them a programme of their own.
        losses = self._losses[bid] - self._programmes[bid][1] @ duals
        offers = -self._solution.duals[: len(problem.lots)] - losses * problem.factor[bid]
        np.minimum(self._offers[bid], offers, out=self._offers[bid])

    def _least_loss(self, bid: int, lower: Floats, upper: Floats) -> tuple[float, Floats]:
        """The least loss, and its duals, of a mix whose totals in the bid's block lie within bounds."""
        if bid not in self._programmes:
            self._programmes[bid] = self._mixes(bid)
        programme, _ = self._programmes[bid]
        programme.bound_rows(np.arange(len(lower)), lower, upper)
        try:
            programme.solve(may_be_infeasible=True)
        except Infeasible:
            return np.inf, lower
        return float(programme.duals @ np.where(np.isfinite(lower), lower, 0)), programme.duals

    def _mixes(self, bid: int) -> tuple[Programme, Floats]:
        """A programme over the bid's lots and slacks, and every lot's entries in it."""
        problem, height = self._problem, self._problem.has_row.shape[1]
        entries = problem.block_entries(bid, np.arange(len(problem.lots)))
        columns = np.vstack([entries[problem.open[bid]], -np.eye(height)[1:]])
        costs = np.concatenate([self._losses[bid, problem.open[bid]], np.maximum(self._blocks[bid, 1:], 0)])
        programme = Programme(self._deadline, rows=height)
        programme.add_columns(sparse.csc_array(columns.T), costs, 0, np.inf)
        return programme, entries
