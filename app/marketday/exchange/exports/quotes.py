"""An auction's routes with one carrier's quotes: both an export and the sheet to fill in."""

from decimal import Decimal
from itertools import product

from marketday.db.connection import Connection
from marketday.db.paging import Paging
from marketday.exchange.auctions.auction import Auction
from marketday.exchange.listing.listed import Listed, list_side
from marketday.exchange.listing.reading import binding_costs
from marketday.exchange.sealing import Sight
from marketday.exchange.spreadsheets import aside, measures_of
from marketday.sheets.files.writing import Sheet
from marketday.sheets.limits import MAX_ROWS
from marketday.sheets.lists import ROUTE_HEADINGS, quote_columns
from marketday.sheets.order_sheets import heading_of

MOST_EMPTY_ROUTES = 50_000
"""More would not fit in a file that can be imported."""


async def export_quotes(connection: Connection, sight: Sight, auction: Auction) -> Sheet:
    lots = (await list_side(connection, sight, auction, "sell", Paging(limit=MAX_ROWS))).items
    bids = (await list_side(connection, sight, auction, "buy", Paging(limit=MAX_ROWS))).items
    own = sight.caller.trader_id
    costs = await binding_costs(connection, auction, own) if own else {}
    every_route = len(lots) * len(bids) <= MOST_EMPTY_ROUTES

    def rows() -> list[list[object]]:
        routes = ((lot, bid, costs.get((lot.book_id, bid.book_id))) for lot, bid in product(lots, bids))
        return [
            [lot.book_id, bid.book_id, cost, lot.description, *_place(lot), *_place(bid)]
            for lot, bid, cost in routes
            if cost is not None or every_route
        ]

    headings = [heading_of(column, measures_of(sight.market)) for column in quote_columns(auction.rules)]
    return Sheet("Freight", [*headings, *ROUTE_HEADINGS], await aside(rows))


def _place(order: Listed) -> tuple[Decimal | None, Decimal | None]:
    return (order.location.lat, order.location.lon) if order.location else (None, None)
