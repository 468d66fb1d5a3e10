"""The side of a row that states none, where its trader may use only one."""

from collections.abc import Mapping

from marketday.clearing.book import Side
from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.cells.words import mentions_total, side_meant
from marketday.sheets.faults_and_notes import Note, quoted
from marketday.sheets.table import Row, Table


class ImpliedSides:
    def __init__(self, table: Table, only_sides: Mapping[str, Side]) -> None:
        self._table, self._only_sides = table, only_sides
        self._some_are_stated = any("side" in row.values for row in table.rows)
        self._is_noted = False

    def of(self, row: Row, trader: str | None, *, is_labelled: bool) -> Side:
        """Among rows with sides, one that names no side, trader or commodity is more likely a sum than an order."""
        side = self._only_sides.get(trader or "")
        if side is None or (self._some_are_stated and not is_labelled):
            detail = Phrase("Write buy or sell on every row. If this is no order, delete it.")
            raise Fault("missing_field", detail, "side")
        for text in self._table.unread_words.get(row.number, ()):
            if mentions_total(text) or side_meant(text) != side:
                detail = Phrase(
                    "This row says {text} in a column that is not read. "
                    "If it is an order, write buy or sell in a column headed side.",
                    text=quoted(text),
                )
                raise Fault("missing_field", detail, "side")
        if not self._is_noted:
            said = Phrase("A row with no side was given the only side that its member may use.")
            self._table.notes.append(Note("sides_implied", said))
            self._is_noted = True
        return side
