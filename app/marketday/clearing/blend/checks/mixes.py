"""The cheapest mix that each buyer could make at the published prices, worked out afresh."""

import highspy
import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from marketday.clearing.blend.checks.market import Market, Table
from marketday.clearing.faults import ClearingFailed, OutOfTime
from marketday.clearing.highs import new_highs, run_highs

_LOTS_A_PASS = 6
_DEAREST = 1e5
"""Each buyer's costs are scaled to at most this, since HiGHS's tolerances are absolute."""


def cheapest_mixes(market: Market, seconds: float) -> Table:
    """In ticks for a standard unit; infinite where no mix meets the recipe."""
    cheapest: Table = market.unit_costs.min(1)
    if choosy := [row for row, bid in enumerate(market.bids) if bid.recipe and np.isfinite(cheapest[row])]:
        products = market.rules.products
        shares = np.array([[float(market.share(lot, product)) for product in products] for lot in market.lots])
        limits = np.tile([0.0, 1.0], (len(choosy), len(products), 1))
        for own, row in zip(limits, choosy, strict=True):
            for product, limit in (market.bids[row].recipe or {}).items():
                own[products.index(product)] = float(limit.min), float(limit.max)
        cheapest[choosy] += _least_costs(market.unit_costs[choosy] - cheapest[choosy, None], shares, limits, seconds)
    return cheapest


def _least_costs(costs: Table, shares: Table, limits: Table, seconds: float) -> Table:
    """One programme for all buyers, which takes in lots for as long as any would make a mix cheaper.

    A buyer's rows are: one unit in all; no product under its minimum; none over its maximum. A dummy lot, dearer
    than all others, meets every recipe, and so is bought just where no real mix does.
    """
    count, products = limits.shape[:2]
    height = 1 + 2 * products
    dearest = np.where(np.isfinite(costs), costs, 0).max(1)
    unit = np.maximum(dearest / _DEAREST, 1)
    costs, dearest = costs / unit[:, None], dearest / unit
    highs = new_highs()
    is_total = np.arange(count * height) % height == 0
    nothing = np.zeros(0, dtype=np.int32)
    highs.addRows(len(is_total), is_total * 1.0, np.where(is_total, 1, np.inf), 0, nothing, nothing, np.zeros(0))
    _add_columns(highs, np.arange(count), 2 * dearest + 10, np.tile(np.eye(height)[0], (count, 1)))

    waiting = costs.copy()
    while True:
        _solve(highs, seconds)
        duals = np.reshape(highs.getSolution().row_dual, (count, height))
        total, under, over = duals[:, 0], duals[:, 1 : 1 + products], duals[:, 1 + products :]
        base = total + (over * limits[:, :, 1] - under * limits[:, :, 0]).sum(1)
        savings = base[:, None] + (under - over) @ shares.T - waiting
        best = np.argpartition(-savings, min(_LOTS_A_PASS, len(shares)) - 1, axis=1)[:, :_LOTS_A_PASS]
        rows, ranks = np.nonzero(np.take_along_axis(savings, best, 1) > 1e-7)
        if not len(rows):
            return np.where(total > 1.5 * dearest + 5, np.inf, total * unit)
        lots = best[rows, ranks]
        entries = [np.ones((len(rows), 1)), shares[lots] - limits[rows, :, 0], limits[rows, :, 1] - shares[lots]]
        _add_columns(highs, rows, costs[rows, lots], np.hstack(entries))
        waiting[rows, lots] = np.inf


def _solve(highs: highspy.Highs, seconds: float) -> None:
    """Float error can pass the usual tolerance, and a worn basis can stall: then start afresh, more leniently."""
    for tolerance in (1e-7, 1e-7, 1e-6, 1e-5):
        highs.setOptionValue("dual_feasibility_tolerance", tolerance)
        status = run_highs(highs, max(0, seconds - highs.getRunTime()))
        if status == highspy.HighsModelStatus.kOptimal:
            return
        if status == highspy.HighsModelStatus.kTimeLimit:
            raise OutOfTime(f"The result was found, but not verified in {seconds:g} seconds. Retry with more time.")
        highs.clearSolver()
    raise ClearingFailed("The verifier could not work out the buyers' cheapest mixes.")


def _add_columns(highs: highspy.Highs, buyers: NDArray[np.int64], costs: Table, entries: Table) -> None:
    count, height = entries.shape
    matrix = sparse.csr_array(entries)
    rows = matrix.indices + height * buyers.repeat(np.diff(matrix.indptr))
    highs.addCols(
        count, costs, np.zeros(count), np.full(count, np.inf), matrix.nnz, matrix.indptr[:-1], rows, matrix.data
    )
