"""Solve (A D Aᵀ) y = r for the interior-point method, by the problem's structure.

    ⎡ diagonal   Cᵀ ⎤ lots       Each bid's block is inverted in one batch, which leaves
    ⎣ C      blocks ⎦ bids       diagonal − Cᵀ blocks⁻¹ C: one dense lots × lots Cholesky.

Every row of a block is a weighting of the products, so a bid's term has at most their rank, however many
limits its recipe has.
"""

import numpy as np
from scipy.linalg import blas, lapack

from marketday.clearing.blend.mechanism.arrays import Floats
from marketday.clearing.blend.mechanism.problem import Problem

_RIDGES = (1e-14, 1e-11, 1e-8)
"""Shares of the diagonal to add to it, each tried if cancellation defeats the one before."""


class NormalEquations:
    def __init__(self, problem: Problem, route_scale: Floats, row_scale: Floats) -> None:
        """D is `route_scale` on the routes; the other variables add `row_scale` to the diagonal."""
        self._problem = problem
        self._coupling = route_scale * problem.units
        shares, weights = problem.shares, problem.weights
        lots, products = shares.shape
        moments = route_scale @ (shares[:, :, None] * shares[:, None, :]).reshape(lots, -1)
        blocks = weights @ moments.reshape(-1, products, products) @ weights.mT
        np.einsum("brr->br", blocks)[:] += problem.blocks(row_scale) + ~problem.has_row
        diagonal = np.einsum("bl,bl->l", self._coupling, problem.units) + row_scale[:lots]
        # A limit's own entry can cancel to nothing, when a lot meets it exactly. The balance's entry cannot.
        sizes = (blocks + moments.sum(1)[:, None, None]) * np.eye(blocks.shape[1])
        for ridge in _RIDGES:
            try:
                self._factorise(blocks + ridge * sizes, diagonal * (1 + ridge))
            except np.linalg.LinAlgError:
                continue
            return
        raise np.linalg.LinAlgError("The normal equations are singular.")

    def _factorise(self, blocks: Floats, diagonal: Floats) -> None:
        problem = self._problem
        self._inverse_roots = np.linalg.inv(np.linalg.cholesky(blocks))
        roots = np.asarray(np.linalg.qr(self._inverse_roots @ problem.weights, mode="r"))
        terms = (roots.reshape(-1, roots.shape[2]) @ problem.shares.T).reshape(*roots.shape[:2], -1)
        terms *= self._coupling[:, None, :]
        complement = blas.dsyrk(-1.0, terms.reshape(-1, len(diagonal)).T, lower=1)
        np.einsum("ll->l", complement)[:] += diagonal
        self._cholesky, failed = lapack.dpotrf(complement, lower=1, overwrite_a=1, clean=0)
        if failed:
            raise np.linalg.LinAlgError

    def solve(self, right: Floats) -> Floats:
        problem = self._problem
        for_bids = problem.blocks(right)
        by_product = np.einsum("brp,br->bp", problem.weights, self._solve_blocks(for_bids))
        for_lots = right[: len(problem.lots)] - np.einsum("lp,lp->l", self._coupling.T @ by_product, problem.shares)
        lots, _ = lapack.dpotrs(self._cholesky, for_lots, lower=1)
        for_bids -= np.einsum("brp,bp->br", problem.weights, self._coupling @ (problem.shares * lots[:, None]))
        return np.concatenate([lots, self._solve_blocks(for_bids)[problem.has_row]])

    def _solve_blocks(self, right: Floats) -> Floats:
        solved: Floats = (self._inverse_roots.mT @ (self._inverse_roots @ right[:, :, None]))[:, :, 0]
        return solved
