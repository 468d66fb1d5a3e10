"""Orders as a sheet that imports again unchanged. With no orders, that is a market's template."""

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from marketday.clearing.book import Rules
from marketday.sheets.cells.text import Verbatim, looks_like_number
from marketday.sheets.columns import NUMERIC, Column
from marketday.sheets.files.writing import Sheet
from marketday.sheets.layouts import layout_of
from marketday.sheets.orders import ID, SIDE, TRADER
from marketday.sheets.source import Measures

_PLAIN_LEVEL = re.compile(r"(0|[1-9][0-9]{0,11})(\.[0-9]?[1-9])?")
"""A level is kept as it was spelt. These are the spellings that a number cell gives back."""


class ExportedOrder(NamedTuple):
    id: str
    trader: str
    terms: Mapping[str, Any]
    """In their stored form."""


def order_sheet(rules: Rules, measures: Measures, orders: Sequence[ExportedOrder] = ()) -> Sheet:
    layout = layout_of(rules)
    columns = [ID, TRADER, SIDE, *layout.columns(rules, layout.headings_for(rules, (each.terms for each in orders)))]
    rows = []
    for order in orders:
        identity = {"id": order.id, "trader": order.trader, "side": order.terms["side"]}
        for row_values in layout.rows_of(rules, order.terms):
            row_values |= identity
            rows.append([_cell(column, row_values.get(column.name), measures) for column in columns])
    return Sheet("Orders", [heading_of(column, measures) for column in columns], rows)


def heading_of(column: Column, measures: Measures) -> str:
    currency, unit = measures.currency, measures.unit
    stated = {"price": f"{currency}/{unit}", "money": currency, "quantity": unit}.get(column.kind)
    return f"{column.name} ({stated})" if stated and currency and unit else column.name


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
