"""An auction's routes with one carrier's quotes: both an export and the sheet to fill in."""

from decimal import Decimal
from itertools import product

from marketday.db.connection import Connection
from marketday.db.paging import Paging
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.sealing import Visibility
from marketday.exchange.trading.listing.listed import Listed, list_side
from marketday.exchange.trading.listing.reading import binding_costs
from marketday.exchange.trading.spreadsheets import in_sheet_thread, measures_of
from marketday.sheets.files.writing import Sheet
from marketday.sheets.limits import MAX_ROWS
from marketday.sheets.lists import ROUTE_HEADINGS, quote_columns
from marketday.sheets.order_export import heading_of

MOST_EMPTY_ROUTES = 50_000
"""More would not fit in a file that can be imported."""


async def export_quotes(connection: Connection, visibility: Visibility, auction: Auction) -> Sheet:
    lots = (await list_side(connection, visibility, auction, "sell", Paging(limit=MAX_ROWS))).items
    bids = (await list_side(connection, visibility, auction, "buy", Paging(limit=MAX_ROWS))).items
    own = visibility.caller.trader_id
    costs = await binding_costs(connection, auction, own) if own else {}
    every_route = len(lots) * len(bids) <= MOST_EMPTY_ROUTES

    def rows() -> list[list[object]]:
        routes = ((lot, bid, costs.get((lot.book_id, bid.book_id))) for lot, bid in product(lots, bids))
        return [
            [lot.book_id, bid.book_id, cost, lot.description, *_place(lot), *_place(bid)]
            for lot, bid, cost in routes
            if cost is not None or every_route
        ]

    headings = [heading_of(column, measures_of(visibility.market)) for column in quote_columns(auction.rules)]
    return Sheet("Freight", [*headings, *ROUTE_HEADINGS], await in_sheet_thread(rows))


def _place(order: Listed) -> tuple[Decimal | None, Decimal | None]:
    return (order.location.lat, order.location.lon) if order.location else (None, None)
