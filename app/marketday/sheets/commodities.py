"""A sheet of a market's commodities."""

import unicodedata
from collections.abc import Collection, Iterator
from itertools import count

from marketday.clearing.faults import Fault
from marketday.languages.phrase import Phrase
from marketday.sheets.bare_list import with_header
from marketday.sheets.cells.words import name_key, words_of
from marketday.sheets.columns import COMMODITY_HEADINGS, LOOSE_COMMODITY_HEADINGS, UNIT_HEADINGS, Column
from marketday.sheets.faults_and_notes import FaultyRows
from marketday.sheets.files.opening import open_raw_sheets
from marketday.sheets.source import Source
from marketday.sheets.table import Table, read_table

_NAME_HEADINGS = f"product, products, nombre, productos, {COMMODITY_HEADINGS}, {LOOSE_COMMODITY_HEADINGS}"
COMMODITY_COLUMNS = [
    Column("id", synonyms="product id, commodity id, code, product code, item code, sku, ref, codigo, referencia"),
    Column("name", synonyms=_NAME_HEADINGS, required=True),
    Column("unit", synonyms=f"per, sold by, sold per, unidades, unidad de venta, {UNIT_HEADINGS}"),
    Column("group", synonyms="category, family, product group, grupo, categoria, familia"),
    Column("active", "flag", "in season, available, activo, activa, en temporada, de temporada, disponible"),
    Column(
        "tax_rate",
        "share",
        "tax, vat, vat rate, gst, sales tax, iva, tipo de iva, impuesto, tipo impositivo",
        is_tax=True,
    ),
]
_LONGEST_MADE_ID = 60


def read_commodity_table(source: Source, units: Collection[str]) -> Table:
    """`units` are those in use. They tell a unit from a name where there is no header."""
    try:
        table = read_table(source, lambda _: COMMODITY_COLUMNS)
    except Fault as fault:
        if not _lacks_header(source, fault):
            raise
        table = read_table(source, lambda _: COMMODITY_COLUMNS, raw_sheets=[with_header(source, units)])
    _check_seasons(table)
    return table


def _lacks_header(source: Source, fault: Fault) -> bool:
    """Below the first line, "Lettuce, unit" is a product, and not half a header."""
    if isinstance(fault, FaultyRows) and fault.code == "missing_column":
        firsts = (next(iter(raw_sheet.lines), None) for raw_sheet in open_raw_sheets(source))
        return all(line is None or line[0] < fault.faults[0].row for line in firsts)
    return fault.code == "no_header"


def _check_seasons(table: Table) -> None:
    """In a column of ticks, an empty cell may mean no as well as nothing."""
    if {row.values.get("active") for row in table.rows if row.sound} == {True, None}:
        detail = Phrase("Write yes or no, to say whether this product is in season.")
        for row in table.rows:
            if row.sound and "active" not in row.values:
                table.refuse(row.number, "active", Fault("missing_field", detail))


def id_from(name: str, taken: Collection[str]) -> str:
    """Such as `tomatoes-large`. `taken` has the `name_key` of each text that already stands for another commodity."""
    words = unicodedata.normalize("NFC", "-".join(word for word in words_of(name.lower()) if word.isalnum()))
    stem = words[:_LONGEST_MADE_ID].rstrip("-") or "product"
    return next(each for each in _numbered(stem) if name_key(each) not in taken)


def _numbered(stem: str) -> Iterator[str]:
    yield stem
    yield from (f"{stem}-{number}" for number in count(2))
