"""A market's commodities."""

from uuid import UUID

from marketday.api.access import Anyone, Operator, Staff
from marketday.api.bodies import new_router
from marketday.api.services import Exchange
from marketday.clearing.faults import Fault
from marketday.db.paging import Page
from marketday.exchange.aftermath.prices import history
from marketday.exchange.foundation.views import PathId
from marketday.exchange.running import assortment
from marketday.exchange.running.assortment import CommodityChange, CommodityOrder
from marketday.exchange.state.commodities import Commodity, NewCommodity
from marketday.exchange.state.lock import lock_market
from marketday.exchange.state.lookup import find_auction
from marketday.exchange.state.sealing import visibility_of
from marketday.exchange.trading.orders.reading import CommodityInterest, list_interest

router = new_router("Markets")


@router.get("/markets/{market_id}/commodities")
async def list_commodities(market_id: UUID, caller: Anyone, exchange: Exchange) -> Page[history.PricedCommodity]:
    """All of them, in the operator's order, each with its last price."""
    async with exchange.database.reading() as connection:
        visibility = await visibility_of(connection, caller, market_id)
        return Page(items=await history.list_commodities(connection, visibility), next=None)


@router.put("/markets/{market_id}/commodities/{commodity_id}")
async def set_commodity(
    market_id: UUID, commodity_id: PathId, change: CommodityChange, operator: Operator, exchange: Exchange
) -> Commodity:
    """Add or change one, from the next auction to open. Its unit is fixed once it has traded."""
    wanted = NewCommodity(id=commodity_id, **{name: value for name, value in change if name != "accept_deficit"})
    async with exchange.database.transaction() as connection, lock_market(connection, market_id, operator) as locked:
        try:
            [commodity] = await assortment.set_commodities(locked, [wanted], accept_deficit=change.accept_deficit)
        except Fault as fault:
            raise type(fault)(fault.code, fault.detail, *fault.place[1:]) from None
    return commodity


@router.put("/markets/{market_id}/commodity-order")
async def order_commodities(
    market_id: UUID, order: CommodityOrder, operator: Operator, exchange: Exchange
) -> Page[Commodity]:
    async with exchange.database.transaction() as connection, lock_market(connection, market_id, operator) as locked:
        await assortment.order_commodities(locked, order)
    return Page(items=locked.market.commodities, next=None)


@router.get("/auctions/{auction_id}/interest")
async def list_commodity_interest(auction_id: UUID, caller: Staff, exchange: Exchange) -> Page[CommodityInterest]:
    """How many members would buy and sell each commodity, with no price or quantity."""
    async with exchange.database.reading() as connection:
        _, auction = await find_auction(connection, caller, auction_id)
        return Page(items=await list_interest(connection, auction), next=None)
