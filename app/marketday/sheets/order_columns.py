"""The columns of a sheet of orders: those of every format, those of its layout, and those that name commodities."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from marketday.clearing import engine
from marketday.clearing.capabilities import EitherOr
from marketday.sheets.assortments import Assortment
from marketday.sheets.cells.words import key_of
from marketday.sheets.columns import COMMODITY_HEADINGS, LOOSE_COMMODITY_HEADINGS, TRADER_HEADINGS, Column
from marketday.sheets.layouts import layout_of
from marketday.sheets.layouts.layout import price_column

ID = Column("id", synonyms="order id, order, order no, order number, ref, reference, referencia, orden, pedido")
TRADER = Column("trader", synonyms=TRADER_HEADINGS)
SIDE = Column(
    "side",
    "side",
    "buy/sell, buy sell, buy or sell, b/s, bid/ask, bid/offer, type, direction, action, lado, tipo, compra/venta",
    required=True,
)

_OR_PRODUCT = "or product, or commodity, alternative product, alt product, o producto, producto alternativo"
_LOOSE_OR_PRODUCT = "or, or instead, alternative, alternativa"
_OR_PRICE = "or price, alternative price, alt price, o precio, precio alternativo"


class AlternativeColumns(NamedTuple):
    commodity: Column
    price: Column


def layout_columns(assortment: Assortment, headings: Sequence[str]) -> list[Column]:
    """Those that any of its commodities has. Under rules of its own, one may have other attributes or labels."""
    columns: dict[str, Column] = {}
    for rules in assortment.distinct_rules():
        for column in layout_of(rules).columns(rules, headings):
            first = columns.setdefault(column.name, column)
            columns[column.name] = replace(
                first,
                kind=first.kind if first.kind == column.kind else "level",
                labels=tuple(dict.fromkeys(first.labels + column.labels)),
                thousandths=first.thousandths and column.thousandths,
            )
    return list(columns.values())


def commodity_column(assortment: Assortment, of_layout: Sequence[Column]) -> Column:
    """It leaves to the layout any heading that is also an attribute's name."""
    taken = {key_of(name) for column in of_layout for name in (column.name, *column.other_names)}
    headings = f"product, {COMMODITY_HEADINGS}"
    if assortment.is_known_sale:
        headings += f", {LOOSE_COMMODITY_HEADINGS}, product id, commodity id, product code"
    name, *others = [each for each in headings.split(", ") if key_of(each) not in taken] or ["product on sale"]
    return Column(name, synonyms=", ".join(others), required=assortment.is_known_sale, names_commodity="own")


def alternative_columns(assortment: Assortment, count: int) -> list[AlternativeColumns]:
    """`or product` and `or price`, then `or product 2` and `or price 2`, and so on."""
    if not assortment.may_be_several or not engine.capability(assortment.rules, EitherOr):
        return []
    products = f"{_OR_PRODUCT}, {_LOOSE_OR_PRODUCT}" if assortment.is_known_sale else _OR_PRODUCT
    price = replace(price_column(assortment.rules, required=False), synonyms="")
    price = replace(price, thousandths=all(price_column(rules).thousandths for rules in assortment.distinct_rules()))
    return [
        AlternativeColumns(
            _numbered(Column("", names_commodity="alternative"), products, number), _numbered(price, _OR_PRICE, number)
        )
        for number in range(1, count + 1)
    ]


def _numbered(column: Column, headings: str, number: int) -> Column:
    plain = headings.split(", ")
    name, *others = (plain if number == 1 else []) + [f"{heading} {number}" for heading in plain]
    return replace(column, name=name, synonyms=", ".join(others))
