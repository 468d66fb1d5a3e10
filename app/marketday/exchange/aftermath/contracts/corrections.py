"""How an auction's trades stand now, where that is not as they were published."""

from typing import Literal

from sqlalchemy import case, func, select, true

from marketday.clearing.values import Figure
from marketday.db.connection import Connection
from marketday.db.tables.results import contracts, repriced_due
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.views import View
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.sealing import visible_contracts


class Correction(View):
    """A trader's total on one side of one commodity. For staff, that of all traders."""

    commodity_id: str
    side: Literal["buy", "sell"]
    cleared_quantity: Figure
    quantity: Figure
    """After deliveries, cancellations and annulments."""
    cleared_amount: Figure
    """In payable money, before commission and tax."""
    amount: Figure
    """Likewise, and after refunds too."""


async def list_corrections(connection: Connection, caller: Caller, auction: Auction) -> list[Correction]:
    stands, found = contracts.c.cancelled_at.is_(None), []
    quantity = func.sum(case((stands, func.coalesce(contracts.c.delivered_quantity, contracts.c.quantity)), else_=0))
    for side, party, due in (("buy", contracts.c.buyer_id, "purchase"), ("sell", contracts.c.seller_id, "sale")):
        as_made = contracts.c[f"{due}_due"]
        amount = func.sum(case((stands, repriced_due(due) - contracts.c.refunded), else_=0))
        cleared_quantity, cleared_amount = func.sum(contracts.c.quantity), func.sum(as_made)
        query = (
            select(contracts.c.commodity_id, quantity.label("quantity"), amount.label("amount"))
            .add_columns(cleared_quantity.label("cleared_quantity"), cleared_amount.label("cleared_amount"))
            .where(contracts.c.auction_id == auction.id, visible_contracts(caller))
            .where(true() if caller.is_staff else party == caller.trader_id)
            .group_by(contracts.c.commodity_id)
            .having((quantity != cleared_quantity) | (amount != cleared_amount))
        )
        found += [Correction(**row._asdict(), side=side) for row in await connection.execute(query)]
    places = {each.id: place for place, each in enumerate(auction.commodities)}
    return sorted(found, key=lambda each: places[each.commodity_id])
