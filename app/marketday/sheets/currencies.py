"""Which currency a row is in, where a sheet may hold several."""

import re
from collections.abc import Collection, Iterable, Sequence

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.units import UnitCheck
from marketday.sheets.faults_and_notes import listed, quoted
from marketday.sheets.source import Measures


class Currencies:
    """Each thing that is said of a row rules some out. "$" leaves all the dollars and pesos."""

    def __init__(self, known: Collection[str], titles: Sequence[str]) -> None:
        self._checks = {code: UnitCheck(Measures(code)) for code in sorted(known)}
        self._of_titles = [(title, {code for code in known if self._fits_title(code, title)}) for title in titles]

    def meant_by(self, said: Iterable[str]) -> str:
        left = set(self._checks)
        for text, fitting in (*((text, self._fitting(text)) for text in said), *self._of_titles):
            if not fitting:
                detail = Phrase(
                    "{text} names no currency of this exchange, which has: {currencies}.",
                    text=quoted(text),
                    currencies=listed(self._checks),
                )
                raise Fault("unknown_currency", detail)
            if left.isdisjoint(fitting):
                detail = Phrase(
                    "This payment is in {currency}, but the sheet also says {text}. Correct one of the two.",
                    currency=listed(sorted(left)),
                    text=quoted(text),
                )
                raise Fault("wrong_currency", detail)
            left &= fitting
        if len(left) != 1:
            detail = Phrase("Say which currency this is in: {currencies}.", currencies=listed(sorted(left)))
            raise Fault("missing_currency", detail)
        return left.pop()

    def _fitting(self, text: str) -> set[str]:
        fitting = set()
        for code, check in self._checks.items():
            try:
                check.check(text, "money")
            except Fault:
                continue
            fitting.add(code)
        return fitting

    def _fits_title(self, code: str, title: str) -> bool:
        try:
            self._checks[code].check_title(title)
        except Fault:
            return False
        return self._checks.keys() & re.findall(r"\b[A-Z]{3}\b", title) <= {code}
