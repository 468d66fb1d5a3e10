"""How a format's orders lie in a sheet."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from typing import Any, Generic, TypeVar

from marketday.clearing.book import Rules
from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.columns import Column
from marketday.sheets.table import Row

RulesT = TypeVar("RulesT", bound=Rules)
Place = tuple[str | int, ...]
RowValues = dict[str, Any]
"""One row's values by column name, as JSON has them."""

_HUNDREDTH = Decimal("0.01")


class CellFault(Fault):
    """Its place is a row's number and a column's name."""


@dataclass(slots=True)
class DraftTerms:
    """An order's terms as they are put together, and the cell from which each came."""

    rows: Sequence[Row]
    side: str
    terms: dict[str, Any] = field(default_factory=dict)
    cells: dict[Place, tuple[int, str]] = field(default_factory=dict)

    def put(self, row: Row, column: str, *place: str | int) -> None:
        """Copy a cell to its place in the terms. An empty one is remembered, in case it turns out to be needed."""
        if column not in row.values:
            self.cells.setdefault(place, (row.number, column))
            return
        holder: Any = self.terms
        for step, following in pairwise(place):
            if isinstance(step, int):
                holder.extend({} for _ in range(step + 1 - len(holder)))
                holder = holder[step]
            else:
                holder = holder.setdefault(step, [] if isinstance(following, int) else {})
        if (earlier := holder.setdefault(place[-1], row.values[column])) != row.values[column]:
            detail = Phrase(
                "Row {row} gives {earlier} for the same order. Make the two agree.",
                row=self.cells[place][0],
                earlier=repr(earlier),
            )
            raise CellFault("rows_disagree", detail, row.number, column)
        self.cells[place] = (row.number, column)

    def put_once(self, column: str, *place: str | int) -> None:
        """For a field of the whole order, which any of its rows may give."""
        for row in self.rows:
            self.put(row, column, *(place or (column,)))

    def cell_of(self, place: Place) -> tuple[int, str | None]:
        """Where to show a fault of the terms."""
        if place in self.cells:
            return self.cells[place]
        inside = (cell for known, cell in self.cells.items() if place and known[: len(place)] == place)
        return next(inside, (self.rows[0].number, str(place[0]) if place else None))


class Layout(Generic[RulesT]):
    """The plain layout: a row an order, with a column for each field. Other layouts build on it."""

    def columns(self, rules: RulesT, headings: Sequence[str]) -> list[Column]:
        """Those after id, trader and side. `headings` are a file's, for a format whose columns are not all fixed."""
        return [price_column(rules), quantity_column(rules)]

    def varieties(self, rules: RulesT) -> Sequence[str]:
        """Other names that a row may give to the market's one commodity."""
        return ()

    def takes_several_rows(self, side: str) -> bool:
        return False

    def could_be_one_order(self, rows: Sequence[Row]) -> bool:
        """Whether rows of one trader and side that have no id might be meant as one order, or as several."""
        return False

    def put_terms(self, rules: RulesT, draft: DraftTerms, columns: Sequence[Column]) -> None:
        for column in columns:
            draft.put_once(column.name)

    def rows_of(self, rules: RulesT, terms: Mapping[str, Any]) -> list[RowValues]:
        """The rows that `put_terms` turns into these terms again."""
        return [dict(terms)]

    def headings_for(self, rules: RulesT, orders: Iterable[Mapping[str, Any]]) -> list[str]:
        """What `columns` must be told, to have a column for everything in these orders."""
        return []


def price_column(rules: Rules, name: str = "price", synonyms: str | None = None, *, required: bool = True) -> Column:
    usual = "unit price, limit, limit price, px, rate, precio, precio unitario, precio limite, preis, prix, prezzo"
    fine = bool(rules.price_tick % _HUNDREDTH)
    return Column(name, "price", usual if synonyms is None else synonyms, required, thousandths=fine)


def quantity_column(
    rules: Rules, name: str = "quantity", synonyms: str | None = None, *, required: bool = True
) -> Column:
    # Not "amount", which is as often the price times the quantity.
    usual = "qty, quant, volume, vol, cantidad, cant, volumen, menge, quantite, quantita"
    fine = bool(rules.quantity_step % _HUNDREDTH)
    return Column(name, "quantity", usual if synonyms is None else synonyms, required, thousandths=fine)
