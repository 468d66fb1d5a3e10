"""The sheets that can be imported again: orders, commodities, and the empty ones that people fill in."""

from collections.abc import Sequence
from typing import Literal

from sqlalchemy import select

from marketday.db.connection import Connection
from marketday.db.tables.orders import orders
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.commodities import Commodity
from marketday.exchange.state.market import Market
from marketday.exchange.state.sealing import Visibility
from marketday.exchange.trading.imports.directory import members_of, only_trader
from marketday.exchange.trading.spreadsheets import assortment_of, in_sheet_thread, measures_of
from marketday.sheets.commodities import COMMODITY_COLUMNS
from marketday.sheets.files.writing import Sheet
from marketday.sheets.lists import member_columns
from marketday.sheets.order_export import ExportedOrder, heading_of, order_sheet, order_template

Template = Literal["orders", "members"]


async def export_orders(connection: Connection, visibility: Visibility, auction: Auction) -> Sheet:
    """A trader's live orders. Staff get everyone's once the book is theirs to read, under the book's ids."""
    if trader_id := visibility.caller.trader_id:
        visible, name = visibility.orders(auction), orders.c.order_id
        directory = await only_trader(connection, trader_id)
    else:
        visibility.check_book_access(auction)
        visible, name = orders.c.auction_id == auction.id, orders.c.book_id
        directory = await members_of(connection, auction.market_id)
    query = select(name, orders.c.trader_id, orders.c.terms).where(visible, orders.c.status == "live")
    rows = await connection.execute(query.order_by(orders.c.seq))
    id_of = auction.commodity_rules.id_of
    listed = (
        ExportedOrder(str(order_id), directory.label(trader), terms | {"commodity": id_of(terms.get("commodity"))})
        for order_id, trader, terms in rows.all()
    )
    assortment, measures = assortment_of(visibility.market, auction), measures_of(visibility.market, auction)
    return await in_sheet_thread(lambda: order_sheet(assortment, measures, list(listed)))


def export_commodities(commodities: Sequence[Commodity]) -> Sheet:
    names = [column.name for column in COMMODITY_COLUMNS]
    return Sheet("Products", names, [[getattr(each, name) for name in names] for each in commodities])


def template(market: Market, kind: Template) -> Sheet:
    """It has no sample order or member, which someone would import by mistake."""
    measures = measures_of(market)
    if kind == "orders":
        return order_template(assortment_of(market), measures)
    return Sheet("Members", [heading_of(column, measures) for column in member_columns(market.rules)], [])
