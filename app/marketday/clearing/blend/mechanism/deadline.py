"""The time that all of one clearing's solvers share."""

import math
import time

from marketday.clearing.faults import OutOfTime
from marketday.languages.numerals import Numeral
from marketday.languages.phrase import Phrase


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
        if math.isfinite(self.gap):
            detail = Phrase(
                "The solver did not finish in {seconds} seconds, with a gap of {gap} of the welfare. "
                "Retry with more time.",
                seconds=Numeral(f"{self._seconds:g}"),
                gap=Numeral(f"{self.gap:.2g}"),
            )
        else:
            detail = Phrase(
                "The solver did not finish in {seconds} seconds, with no bound on the gap yet. Retry with more time.",
                seconds=Numeral(f"{self._seconds:g}"),
            )
        return OutOfTime(detail)
