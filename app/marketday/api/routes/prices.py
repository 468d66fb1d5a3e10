"""Prices: history, forecast, and the public board."""

from decimal import Decimal
from typing import Annotated
from uuid import UUID

from fastapi import Query

from marketday.api.access import Anyone
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages
from marketday.api.services import Exchange
from marketday.clearing.values import Identifier, Share
from marketday.db.paging import Page
from marketday.exchange.aftermath.prices import daily, history
from marketday.exchange.aftermath.prices.daily import DailyPrice
from marketday.exchange.aftermath.prices.history import BoardMarket, Forecast, Price
from marketday.exchange.state.sealing import visibility_of

router = new_router("Prices")

OneOrAll = Annotated[Identifier | None, Query(description="A commodity's id. Without it, all of them are given.")]
OneOrFirst = Annotated[Identifier | None, Query(description="A commodity's id. Without it, the first in season.")]
Alpha = Annotated[Share, Query(description="The weight of the last auction, against the forecast before it.")]


@router.get("/markets/{market_id}/prices")
async def list_prices(
    market_id: UUID, caller: Anyone, paging: Pages, exchange: Exchange, commodity: OneOrAll = None
) -> Page[Price]:
    """Price and volume of each ended auction, newest first. Members of a private market are refused."""
    async with exchange.database.reading() as connection:
        return await history.list_prices(
            connection, await visibility_of(connection, caller, market_id), paging, commodity
        )


@router.get("/markets/{market_id}/prices/daily")
async def list_daily_prices(
    market_id: UUID, caller: Anyone, paging: Pages, exchange: Exchange, commodity: OneOrFirst = None
) -> Page[DailyPrice]:
    """Volume and average price of each day with trades, newest first. A page spans `limit` days, and at most 100."""
    async with exchange.database.reading() as connection:
        return await daily.list_daily_prices(
            connection, await visibility_of(connection, caller, market_id), paging, commodity
        )


@router.get("/markets/{market_id}/forecast")
async def get_forecast(
    market_id: UUID, caller: Anyone, exchange: Exchange, alpha: Alpha = Decimal("0.3"), commodity: OneOrFirst = None
) -> Forecast:
    """The numbers of winning buyers and sellers to expect, under rules where that bears on what to bid."""
    async with exchange.database.reading() as connection:
        return await history.forecast_winners(
            connection, await visibility_of(connection, caller, market_id), alpha, commodity
        )


@router.get("/board")
async def list_board(paging: Pages, exchange: Exchange) -> Page[BoardMarket]:
    """Public markets with their latest prices. Needs no sign-in."""
    async with exchange.database.reading() as connection:
        return await history.list_board(connection, paging)


@router.get("/board/{market_id}")
async def get_board_market(market_id: UUID, exchange: Exchange) -> BoardMarket:
    async with exchange.database.reading() as connection:
        return await history.find_board_market(connection, market_id)


@router.get("/board/{market_id}/prices")
async def list_board_prices(
    market_id: UUID, paging: Pages, exchange: Exchange, commodity: OneOrAll = None
) -> Page[Price]:
    """A public market's history, newest first. Needs no sign-in."""
    async with exchange.database.reading() as connection:
        return await history.list_board_prices(connection, market_id, paging, commodity)


@router.get("/board/{market_id}/prices/daily")
async def list_daily_board_prices(
    market_id: UUID, paging: Pages, exchange: Exchange, commodity: OneOrFirst = None
) -> Page[DailyPrice]:
    """A public market's prices by day, newest first. Needs no sign-in."""
    async with exchange.database.reading() as connection:
        return await daily.list_daily_board_prices(connection, market_id, paging, commodity)
