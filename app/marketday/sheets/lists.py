"""The columns of the sheets that are plain lists: traders, members and freight quotes."""

from marketday.clearing import engine
from marketday.clearing.book import Rules
from marketday.sheets.columns import TRADER_HEADINGS, Column
from marketday.sheets.layouts.layout import price_column, quantity_column

TRADER_COLUMNS = [
    Column("name", synonyms=f"trader, nombre, {TRADER_HEADINGS.removeprefix('trader id, ')}", required=True)
]
ROUTE_HEADINGS = ("lot description", "lot lat", "lot lon", "bid lat", "bid lon")
"""What the sheet of routes tells a carrier beside each quote. They come back with it, and are not read."""


def group_column(rules: Rules) -> Column:
    """A group that the rules name is brought to their spelling, or "North" would escape a cap on "north"."""
    return Column("group", synonyms="grupo", labels=tuple(engine.named_groups(rules)))


def member_columns(rules: Rules) -> list[Column]:
    return [
        Column("trader", synonyms=f"name, nombre, {TRADER_HEADINGS}", required=True),
        Column("sides", "sides", "side, role, buy/sell, may, lados, lado", required=True),
        group_column(rules),
        quantity_column(
            rules, "max_quantity", "max qty, maximum quantity, quantity cap, cap, cantidad maxima", required=False
        ),
        Column("credit_limit", "money", "credit, limite de credito, credito"),
        Column("max_orders", "count", "maximum orders, most orders, order cap, maximo de ordenes"),
    ]


def quote_columns(rules: Rules) -> list[Column]:
    return [
        Column("sell_order", synonyms="lot, lot id, ask, from, origin, lote, origen", required=True),
        Column("buy_order", synonyms="bid, bid id, to, destination, destino", required=True),
        price_column(rules, "cost", "freight, price, rate, quote, coste, costo, flete, precio"),
    ]
