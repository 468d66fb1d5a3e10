"""Holding what a whole sheet says of units against the commodity of each row."""

from dataclasses import dataclass, field

from marketday.clearing.faults import Fault
from marketday.sheets.assortments import Assortment, SheetCommodity, unnamed_fault
from marketday.sheets.cells.units import UnitCheck
from marketday.sheets.columns import DIMENSIONS
from marketday.sheets.header import Heading


@dataclass
class RowUnits:
    """A heading such as "Price (EUR/kg)" is right for a row of leeks, and wrong for one of basil by the bunch."""

    check: UnitCheck
    headings: list[Heading]
    titles: list[str] = field(default_factory=list)
    _first: SheetCommodity | None = None

    def turn_to(self, assortment: Assortment, commodity: SheetCommodity | None) -> None:
        """Call it before a row's cells are read, with the commodity that the row names."""
        if not assortment.is_known_sale:
            # Until a sheet names a second commodity, all its rows must agree, also those that name none.
            self._first = self._first or commodity
            if assortment.may_be_several:
                self.check.turn_to(commodity.name if commodity and commodity is not self._first else "", None)
            return
        if commodity is None:
            raise unnamed_fault()
        self.check.turn_to(commodity.name, commodity.unit)
        for title in self.titles:
            self.check.check_title(title)
        for heading in self.headings:
            if heading.remark and (dimension := DIMENSIONS.get(heading.column.kind)):
                try:
                    self.check.check(heading.remark, dimension, in_heading=True)
                except Fault as fault:
                    raise fault.within(heading.column.name) from None
