"""Orders as a sheet, and the empty sheets that people fill in."""

from typing import Literal

from sqlalchemy import select

from marketday.db.connection import Connection
from marketday.db.tables.orders import orders
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.market import Market
from marketday.exchange.state.sealing import Visibility
from marketday.exchange.trading.imports.directory import members_of, only_trader
from marketday.exchange.trading.spreadsheets import in_sheet_thread, measures_of
from marketday.sheets.files.writing import Sheet
from marketday.sheets.lists import member_columns
from marketday.sheets.order_export import ExportedOrder, heading_of, order_sheet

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
    listed = (ExportedOrder(str(order_id), directory.label(trader), terms) for order_id, trader, terms in rows.all())
    return await in_sheet_thread(lambda: order_sheet(auction.rules, measures_of(visibility.market), list(listed)))


def template(market: Market, kind: Template) -> Sheet:
    """Headings and no sample row, which someone would import by mistake."""
    measures = measures_of(market)
    if kind == "orders":
        return order_sheet(market.rules, measures)
    return Sheet("Members", [heading_of(column, measures) for column in member_columns(market.rules)], [])
