"""The listing: the parts of live orders that their format shows to members. It names no trader."""

from typing import Annotated, Any
from uuid import UUID

from pydantic import GetPydanticSchema
from sqlalchemy import select

from marketday.clearing import engine
from marketday.clearing.book import Side
from marketday.clearing.capabilities import Listing
from marketday.clearing.registry import FORMATS
from marketday.clearing.values import Figure
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, AnySelect, Page, Paging
from marketday.db.tables.orders import orders
from marketday.exchange.foundation.refusals import Conflict
from marketday.exchange.foundation.views import View, union_of
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.sealing import Visibility
from marketday.languages.phrase import Phrase

_LOCATIONS = union_of(*(each.location_model for each in FORMATS.values() if isinstance(each, Listing)))
Location = Annotated[Any, GetPydanticSchema(lambda _, handler: handler(_LOCATIONS | None))]


class Listed(View):
    """A lot, or the place to which a bid wants delivery."""

    book_id: UUID
    side: Side
    order_id: str | None
    """Set on the caller's own."""
    location: Location = None
    composition: dict[str, Figure] | None = None
    description: str | None = None


def require_listing(auction: Auction) -> Listing[Any, Any]:
    if (listing := engine.capability(auction.rules, Listing)) is None:
        raise Conflict("no_listing", Phrase("This market lists no lots and takes no freight quotes."))
    return listing


def listed_orders(auction: Auction, side: Side) -> AnySelect:
    """One side's orders of any status. No other part of their terms leaves the database."""
    shown = (orders.c.terms[name].label(name) for name in require_listing(auction).listed_fields[side])
    return select(*orders.c["book_id", "trader_id", "order_id", "status"], *shown).where(
        orders.c.auction_id == auction.id, orders.c.terms["side"].astext == side
    )


async def list_side(
    connection: Connection, visibility: Visibility, auction: Auction, side: Side, paging: Paging
) -> Page[Listed]:
    """By `book_id`, which is random: the order of arrival would show which lots came together."""
    visibility.check_listing_access()
    require_listing(auction)

    def seen(row: AnyRow) -> Listed:
        own: dict[str, Any] = {"order_id": row.order_id if row.trader_id == visibility.caller.trader_id else None}
        return Listed.model_validate(row._asdict() | own | {"side": side})

    live = listed_orders(auction, side).where(orders.c.status == "live")
    return await paging.fetch(connection, live, [orders.c.book_id], seen)
