"""Among equally good solutions, choose the most even one. It is unique, so no solver's whim decides a tie."""

import numpy as np
from scipy import sparse

from marketday.clearing.blend.mechanism.arrays import Flags, Floats, Ints
from marketday.clearing.blend.mechanism.linear import Programme

_BINDING = 1e-7


def break_ties(
    programme: Programme, columns: Ints, base: Floats, size: Floats, noise: float, other: Floats | None = None
) -> None:
    """Make the least of (value − base) ÷ size as great as it can be, then the next least, and so on.

    Columns that cannot move by more than `noise` are left alone. `other` gives their values in another solution, if
    one is known, which saves finding out that they can.
    """
    moved = np.zeros(len(columns), dtype=bool) if other is None else np.abs(programme.values[columns] - other) > noise
    rising = _movable(programme, columns, moved, noise)
    columns, base, size = columns[rising], base[rising], size[rising]
    while count := len(columns):
        [level] = programme.add_columns(sparse.csc_array((len(programme.duals), 1)), 0, -np.inf, np.inf)
        slope = size / np.sqrt(size.max() * size.min())
        places = np.tile(np.arange(count), 2), np.concatenate([columns, np.full(count, level)])
        floors = sparse.csr_array((np.concatenate([np.ones(count), -slope]), places), shape=(count, level + 1))
        rows = programme.add_rows(floors, base, np.inf)
        programme.minimise(np.array([level]), -slope.max())

        pressure = programme.duals[rows]
        at_level = programme.values[columns] - base <= slope * programme.values[level] + noise / 1000
        stuck = (pressure >= min(_BINDING, pressure.max())) | (at_level & programme.at_upper_bound(columns))
        reached = programme.values[columns[stuck]]
        programme.bound_columns(columns[stuck], reached, reached)
        programme.bound_rows(rows, -np.inf, np.inf)
        programme.bound_columns(np.array([level]), 0, 0)
        columns, base, size = columns[~stuck], base[~stuck], size[~stuck]


def _movable(programme: Programme, columns: Ints, known: Flags, noise: float) -> Flags:
    """Push the columns both ways in a random direction, until those that have not moved yet all stay put."""
    rng = np.random.default_rng(0)
    movable = known.copy()
    while len(still := columns[~movable]):
        direction = rng.uniform(1, 2, len(still)) * rng.choice([-1, 1], len(still))
        programme.minimise(still, direction)
        one_end = programme.values[still]
        programme.minimise(still, -direction)
        moved = np.abs(programme.values[still] - one_end) > noise
        if not moved.any():
            break
        movable[~movable] = moved
    return movable
