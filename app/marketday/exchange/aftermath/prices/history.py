"""A market's history of price and volume, its forecast, and the board of public markets."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal, localcontext
from uuid import UUID

from sqlalchemy import ARRAY, Text, Uuid, case, func, literal, select, text, true

from marketday.clearing import engine
from marketday.clearing.capabilities import Forecasts, Winners
from marketday.clearing.values import EXACT, Figure
from marketday.db.connection import Connection
from marketday.db.paging import AnySelect, Page, Paging
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import markets
from marketday.db.tables.prices import prices
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.foundation.views import View, unless_null
from marketday.exchange.state.commodities import Commodity, CommodityRules
from marketday.exchange.state.market import Market
from marketday.exchange.state.sealing import ON_THE_BOARD, Visibility, visible_average

FORECAST_AUCTIONS = 200

ENDED = prices.join(auctions, (auctions.c.id == prices.c.auction_id) & (auctions.c.status == "ended"))


class Price(View):
    """One commodity in one ended auction."""

    auction_id: UUID
    commodity_id: str
    number: int
    closed_at: datetime
    volume: Figure
    """After deliveries, cancellations and annulments."""
    cleared_volume: Figure | None = unless_null()
    """As it was published, where that differs."""
    annulled_at: datetime | None = unless_null()
    """Set if it was annulled. It then has no price."""
    buy_price: Figure | None
    sell_price: Figure | None
    average_price: Figure | None
    """What buyers paid on average where they had no one price, unless that could give something away."""


class PricedCommodity(View):
    id: str
    name: str
    unit: str
    group: str | None
    active: bool
    latest: Price | None
    """Its last auction in which anything traded. Null also where the caller may see no prices."""


class BoardMarket(View):
    id: UUID
    name: str
    commodity: str
    unit: str
    currency: str
    timezone: str
    latest: Price | None
    """The last auction in which anything traded. Like `commodity` and `unit`, it is of the first one in season."""
    commodities: list[PricedCommodity]


class Forecast(View):
    """How many traders are likely to win in the next auction. Null if the rules have no forecast, or none yet."""

    buyers: Figure | None
    sellers: Figure | None
    alpha: Figure
    auctions: int
    """How many it is made from."""


def _prices(*, runs_market: bool) -> AnySelect:
    stated = (*prices.c["buy_price", "sell_price"], visible_average(runs_market=runs_market).label("average_price"))
    return select(
        *prices.c["auction_id", "commodity_id", "volume", "annulled_at"],
        *(case((prices.c.annulled_at.is_(None), price)).label(price.name) for price in stated),
        func.nullif(prices.c.cleared_volume, prices.c.volume).label("cleared_volume"),
        auctions.c.number,
        auctions.c.closes_at.label("closed_at"),
    ).select_from(ENDED)


def commodity_meant(market: Market, commodity_id: str | None) -> Commodity:
    """The one with this id or, with none given, the first that is in season."""
    for commodity in market.commodities if commodity_id else market.in_season:
        if commodity_id in (None, commodity.id):
            return commodity
    raise not_found("commodity", "commodity")


async def _history(
    connection: Connection, market: Market, commodity_id: str | None, paging: Paging, *, runs_market: bool
) -> Page[Price]:
    query = _prices(runs_market=runs_market).add_columns(auctions.c.closes_at).where(auctions.c.market_id == market.id)
    key = [auctions.c.closes_at, auctions.c.number]
    if commodity_id:
        query = query.where(prices.c.commodity_id == commodity_meant(market, commodity_id).id)
    elif len(market.commodities) > 1:
        key.append(prices.c.commodity_id)
    return await paging.fetch(connection, query, key, Price.model_validate, descending=True)


async def list_prices(
    connection: Connection, visibility: Visibility, paging: Paging, commodity_id: str | None = None
) -> Page[Price]:
    """Newest first."""
    visibility.check_price_access()
    return await _history(connection, visibility.market, commodity_id, paging, runs_market=visibility.runs_market)


async def list_commodities(connection: Connection, visibility: Visibility) -> list[PricedCommodity]:
    if not visibility.sees_prices:
        return [PricedCommodity(**dict(each), latest=None) for each in visibility.market.commodities]
    [priced] = await _with_latest(connection, [visibility.market], runs_market=visibility.runs_market)
    return priced


async def _with_latest(
    connection: Connection, shown: Sequence[Market], *, runs_market: bool
) -> list[list[PricedCommodity]]:
    market_ids = literal([market.id for market in shown for _ in market.commodities], ARRAY(Uuid))
    commodity_ids = literal([each.id for market in shown for each in market.commodities], ARRAY(Text))
    asked = func.unnest(market_ids, commodity_ids).table_valued("market_id", "commodity_id").render_derived()
    traded = _prices(runs_market=runs_market).where(
        prices.c.market_id == asked.c.market_id,
        prices.c.commodity_id == asked.c.commodity_id,
        text("prices.volume > 0"),
    )
    last = traded.order_by(prices.c.closed_at.desc()).limit(1).lateral()
    rows = await connection.execute(select(asked.c.market_id, last).select_from(asked).join(last, true()))
    latest = {(row.market_id, row.commodity_id): Price.model_validate(row) for row in rows}
    return [
        [PricedCommodity(**dict(each), latest=latest.get((market.id, each.id))) for each in market.commodities]
        for market in shown
    ]


async def forecast_winners(
    connection: Connection, visibility: Visibility, alpha: Decimal, commodity_id: str | None = None
) -> Forecast:
    visibility.check_price_access()
    market, commodity = visibility.market, commodity_meant(visibility.market, commodity_id)
    query = select(*prices.c["buyers", "sellers"]).select_from(ENDED)
    query = query.where(auctions.c.market_id == market.id, prices.c.commodity_id == commodity.id)
    query = query.where(prices.c.annulled_at.is_(None))
    rows = await connection.execute(query.order_by(auctions.c.closes_at.desc()).limit(FORECAST_AUCTIONS))
    history = [Winners(Decimal(row.buyers), Decimal(row.sellers)) for row in rows][::-1]
    rules = CommodityRules(market.rules, [commodity])[commodity.id]
    forecasts = engine.capability(rules, Forecasts)
    with localcontext(EXACT):
        buyers, sellers = (forecasts.forecast_winners(rules, history, alpha) if forecasts else None) or (None, None)
    return Forecast(buyers=buyers, sellers=sellers, alpha=alpha, auctions=len(history))


async def _on_the_board(connection: Connection, shown: Sequence[Market]) -> list[BoardMarket]:
    board = []
    for market, priced in zip(shown, await _with_latest(connection, shown, runs_market=False), strict=True):
        first = next(each for each in priced if each.active)
        fields = dict(market) | {"commodity": first.name, "unit": first.unit, "latest": first.latest}
        board.append(BoardMarket(**fields | {"commodities": priced}))
    return board


async def list_board(connection: Connection, paging: Paging) -> Page[BoardMarket]:
    public = select(markets).where(ON_THE_BOARD)
    page = await paging.fetch(connection, public, [markets.c.name, markets.c.id], Market.model_validate)
    return Page(items=await _on_the_board(connection, page.items), next=page.next)


async def find_public_market(connection: Connection, market_id: UUID) -> Market:
    if (
        row := (await connection.execute(select(markets).where(ON_THE_BOARD, markets.c.id == market_id))).first()
    ) is None:
        raise not_found("market")
    return Market.model_validate(row)


async def find_board_market(connection: Connection, market_id: UUID) -> BoardMarket:
    [found] = await _on_the_board(connection, [await find_public_market(connection, market_id)])
    return found


async def list_board_prices(
    connection: Connection, market_id: UUID, paging: Paging, commodity_id: str | None = None
) -> Page[Price]:
    market = await find_public_market(connection, market_id)
    return await _history(connection, market, commodity_id, paging, runs_market=False)
