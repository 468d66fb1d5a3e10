"""What a kind of sheet expects of each of its columns."""

from dataclasses import dataclass
from typing import Literal

from marketday.sheets.cells.units import Dimension

Kind = Literal[
    "text", "side", "sides", "flag", "price", "money", "quantity", "count", "share", "degrees", "level", "time", "end",
    "day", "sum",
]  # fmt: skip
"""A `share` is a small number that may be a percentage. A `level` is a number or else a label. An `end` is a time
for which a date alone means the end of that day. A `sum` is money whose currency may differ from row to row."""

NUMERIC: frozenset[Kind] = frozenset({"price", "money", "sum", "quantity", "count", "share", "degrees"})
DIMENSIONS: dict[Kind, Dimension] = {"price": "price", "money": "money", "sum": "money", "quantity": "quantity"}
DATED: frozenset[Kind] = frozenset({"time", "end", "day"})


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind = "text"
    synonyms: str = ""
    """Other headings for it, between commas. Its own name wins over them."""
    required: bool = False
    """Whether the header must have it. Whether a row must is for the row's model to say."""
    labels: tuple[str, ...] = ()
    """The spellings to which text is brought, if it differs from one only in case."""
    thousandths: bool = False
    """Whether the market's tick or step makes three decimals usual here."""
    is_tax: bool = False
    """A share that people write as 4 as well as 0.04. Where it could be either, it is refused."""
    alias: str | None = None
    """One more heading, which unlike a synonym may hold any character."""
    subject: str | None = None
    """What it is about, where a layout has several columns for each of some things."""
    names_commodity: Literal["own", "alternative"] | None = None
    """Its value is then that commodity's id. The row's `own` one sets the unit of its other cells."""

    @property
    def other_names(self) -> list[str]:
        return [name for name in (self.alias, *self.synonyms.split(", ")) if name]


TRADER_HEADINGS = (
    "trader id, trader name, member, company, business, firm, grower, supplier, participant, "
    "comerciante, empresa, miembro, socio"
)
COMMODITY_HEADINGS = "product name, commodity, produce, crop, producto, cultivo"
LOOSE_COMMODITY_HEADINGS = "item, article, articulo"
"""These head other things too, such as a row's number. They count only where a commodity is sure to be named."""
UNIT_HEADINGS = "units, uom, unit of measure, quantity unit, unidad, unidad de medida"
STATED_MEASURES = (
    Column("unit", synonyms=UNIT_HEADINGS),
    Column("price unit", synonyms="per"),
    Column("currency", synonyms="ccy, moneda, divisa"),
)
"""These are read only to be checked against the market's."""
