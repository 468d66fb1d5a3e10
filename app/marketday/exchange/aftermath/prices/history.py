"""A market's history of price and volume, its forecast, and the board of public markets."""

from datetime import datetime
from decimal import Decimal, localcontext
from uuid import UUID

from sqlalchemy import select, true

from marketday.clearing import engine
from marketday.clearing.capabilities import Forecasts, Winners
from marketday.clearing.values import EXACT, Figure
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, AnySelect, Page, Paging
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import markets
from marketday.db.tables.prices import prices
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.foundation.views import View
from marketday.exchange.state.sealing import ON_THE_BOARD, Visibility, visible_average

FORECAST_AUCTIONS = 200

ENDED = prices.join(auctions, (auctions.c.id == prices.c.auction_id) & (auctions.c.status == "ended"))


class Price(View):
    """One ended auction."""

    auction_id: UUID
    number: int
    closed_at: datetime
    volume: Figure
    buy_price: Figure | None
    sell_price: Figure | None
    average_price: Figure | None
    """What buyers paid on average where they had no one price, unless that could give something away."""


class BoardMarket(View):
    id: UUID
    name: str
    commodity: str
    unit: str
    currency: str
    timezone: str
    latest: Price | None
    """Its last auction in which anything traded."""


class Forecast(View):
    """How many traders are likely to win in the next auction. Null if the rules have no forecast, or none yet."""

    buyers: Figure | None
    sellers: Figure | None
    alpha: Figure
    auctions: int
    """How many it is made from."""


def _prices(*, runs_market: bool) -> AnySelect:
    return select(
        *prices.c["auction_id", "volume", "buy_price", "sell_price"],
        auctions.c.number,
        auctions.c.closes_at.label("closed_at"),
        visible_average(runs_market=runs_market).label("average_price"),
    ).select_from(ENDED)


async def _history(connection: Connection, market_id: UUID, paging: Paging, *, runs_market: bool) -> Page[Price]:
    query = _prices(runs_market=runs_market).add_columns(auctions.c.closes_at).where(auctions.c.market_id == market_id)
    key = [auctions.c.closes_at, auctions.c.number]
    return await paging.fetch(connection, query, key, Price.model_validate, descending=True)


async def list_prices(connection: Connection, visibility: Visibility, paging: Paging) -> Page[Price]:
    """Newest first."""
    visibility.check_price_access()
    return await _history(connection, visibility.market.id, paging, runs_market=visibility.runs_market)


async def forecast_winners(connection: Connection, visibility: Visibility, alpha: Decimal) -> Forecast:
    visibility.check_price_access()
    query = (
        select(*prices.c["buyers", "sellers"]).select_from(ENDED).where(auctions.c.market_id == visibility.market.id)
    )
    rows = await connection.execute(query.order_by(auctions.c.closes_at.desc()).limit(FORECAST_AUCTIONS))
    history = [Winners(Decimal(row.buyers), Decimal(row.sellers)) for row in rows][::-1]
    rules = visibility.market.rules
    forecasts = engine.capability(rules, Forecasts)
    with localcontext(EXACT):
        buyers, sellers = (forecasts.forecast_winners(rules, history, alpha) if forecasts else None) or (None, None)
    return Forecast(buyers=buyers, sellers=sellers, alpha=alpha, auctions=len(history))


def _board() -> AnySelect:
    traded = _prices(runs_market=False).where(auctions.c.market_id == markets.c.id, prices.c.volume > 0)
    latest = traded.order_by(auctions.c.closes_at.desc()).limit(1).lateral()
    market = (markets.c[name] for name in BoardMarket.model_fields if name != "latest")
    return select(*market, latest).outerjoin_from(markets, latest, true()).where(ON_THE_BOARD)


def _board_market(row: AnyRow) -> BoardMarket:
    return BoardMarket(**row._asdict(), latest=Price.model_validate(row) if row.auction_id else None)


async def list_board(connection: Connection, paging: Paging) -> Page[BoardMarket]:
    return await paging.fetch(connection, _board(), [markets.c.name, markets.c.id], _board_market)


async def find_board_market(connection: Connection, market_id: UUID) -> BoardMarket:
    if (row := (await connection.execute(_board().where(markets.c.id == market_id))).first()) is None:
        raise not_found("market")
    return _board_market(row)


async def list_board_prices(connection: Connection, market_id: UUID, paging: Paging) -> Page[Price]:
    market = await find_board_market(connection, market_id)
    return await _history(connection, market.id, paging, runs_market=False)
