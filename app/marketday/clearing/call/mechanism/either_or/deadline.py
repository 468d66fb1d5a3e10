"""The time that linked commodities have to clear in."""

import time

from marketday.clearing.faults import OutOfTime
from marketday.languages.numerals import Numeral
from marketday.languages.phrase import Phrase


class Deadline:
    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self._ends = time.monotonic() + seconds

    def check(self) -> None:
        if time.monotonic() >= self._ends:
            detail = Phrase(
                "The either-or orders were not cleared in {seconds} s. Retry with more time.",
                seconds=Numeral(f"{self._seconds:g}"),
            )
            raise OutOfTime(detail)
