"""Orders as a sheet that imports again unchanged. And a market's template, to fill in."""

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from decimal import Decimal
from itertools import chain
from typing import Any, NamedTuple

from marketday.clearing import engine
from marketday.clearing.capabilities import EitherOr
from marketday.sheets.assortments import Assortment, SheetCommodity
from marketday.sheets.cells.text import Verbatim, looks_like_number
from marketday.sheets.columns import NUMERIC, Column
from marketday.sheets.files.writing import Sheet
from marketday.sheets.layouts import layout_of
from marketday.sheets.layouts.layout import RowValues
from marketday.sheets.order_columns import (
    ID,
    SIDE,
    TRADER,
    AlternativeColumns,
    alternative_columns,
    commodity_column,
    layout_columns,
)
from marketday.sheets.source import Measures

_UNIT = Column("unit")
_PLAIN_LEVEL = re.compile(r"(0|[1-9][0-9]{0,11})(\.[0-9]?[1-9])?")
"""A level is kept as it was spelt. These are the spellings that a number cell gives back."""


class ExportedOrder(NamedTuple):
    id: str
    trader: str
    terms: Mapping[str, Any]
    """In their stored form."""


def order_sheet(assortment: Assortment, measures: Measures, orders: Sequence[ExportedOrder] = ()) -> Sheet:
    return _sheet(assortment, measures, orders, [])


def order_template(assortment: Assortment, measures: Measures) -> Sheet:
    """A sale's has a row for each commodity. An import passes over those that are not filled in."""
    listed = assortment.commodities.values() if assortment.is_known_sale else ()
    return _sheet(assortment, measures, [], list(listed))


def _sheet(
    assortment: Assortment, measures: Measures, orders: Sequence[ExportedOrder], unfilled: Sequence[SheetCommodity]
) -> Sheet:
    layout = layout_of(assortment.rules)
    own = [assortment.commodities.get(order.terms.get("commodity", "")) for order in orders]
    rules = assortment.distinct_rules()
    of_layout = layout_columns(assortment, layout.headings_for(rules[0], (order.terms for order in orders)))
    product, either_or = commodity_column(assortment, of_layout), _either_or_columns(assortment, orders)
    columns = [ID, TRADER, SIDE, *of_layout]
    if assortment.is_known_sale:
        measures = measures._replace(unit=None)
        columns = [ID, TRADER, SIDE, product, _UNIT, *of_layout, *chain(*either_or)]
    rows: list[RowValues] = [{product.name: each.name, "unit": each.unit} for each in unfilled]
    for order, commodity in zip(orders, own, strict=True):
        shared = {"id": order.id, "trader": order.trader, "side": order.terms["side"]}
        if commodity:
            shared |= {product.name: commodity.name, "unit": commodity.unit}
        for pair, other in zip(either_or, order.terms.get("alternatives", ()), strict=False):
            name = assortment.commodities[other["commodity"]].name
            shared |= {pair.commodity.name: name, pair.price.name: other["price"]}
        rows += [each | shared for each in layout.rows_of(commodity.rules if commodity else rules[0], order.terms)]
    cells = [[_cell(column, row.get(column.name), measures) for column in columns] for row in rows]
    return Sheet("Orders", [heading_of(column, measures) for column in columns], cells)


def _either_or_columns(assortment: Assortment, orders: Sequence[ExportedOrder]) -> list[AlternativeColumns]:
    """As many as are used. Where the rules allow alternatives, there is room for one."""
    either_or = engine.capability(assortment.rules, EitherOr)
    allowed = either_or is not None and any(map(either_or.allows_alternatives, assortment.distinct_rules()))
    used = (len(order.terms.get("alternatives", ())) for order in orders)
    return alternative_columns(assortment, max([int(allowed), *used]))


def heading_of(column: Column, measures: Measures) -> str:
    """Where rows differ in their unit, `measures` has none."""
    currency, unit = measures.currency, measures.unit
    price = f"{currency}/{unit}" if unit else currency
    stated = {"price": price, "money": currency, "quantity": unit}.get(column.kind)
    return f"{column.name} ({stated})" if stated and currency else column.name


def _cell(column: Column, value: Any, measures: Measures) -> object:
    if value is None:
        return None
    if column.kind in NUMERIC:
        return Decimal(value)
    if column.kind in ("time", "end"):
        return datetime.fromisoformat(value).astimezone(measures.zone or UTC)
    if column.kind == "level" and looks_like_number(value):
        return Decimal(value) if _PLAIN_LEVEL.fullmatch(value) else Verbatim(value)
    return value
