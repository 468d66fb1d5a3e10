"""The time that all of one clearing's solvers share."""

import math
import time

from marketday.clearing.faults import OutOfTime


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._end = time.monotonic() + seconds
        self.gap = math.inf
        """The last known duality gap, as a share of the welfare."""

    def seconds_left(self) -> float:
        """Raises `OutOfTime` if there are none."""
        if (left := self._end - time.monotonic()) <= 0:
            raise self.missed()
        return left

    def missed(self) -> OutOfTime:
        gap = f"a gap of {self.gap:.2g} of the welfare" if math.isfinite(self.gap) else "no bound on the gap yet"
        return OutOfTime(f"The solver did not finish in {self._seconds:g} seconds, with {gap}. Retry with more time.")
