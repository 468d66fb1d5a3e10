"""A market's prices pooled by day, for markets whose auctions are each too thin to show one."""

from collections import defaultdict
from datetime import date, datetime, time, timedelta
from decimal import Decimal, localcontext
from uuid import UUID
from zoneinfo import ZoneInfo

from sqlalchemy import ARRAY, Uuid, any_, func, literal, select

from marketday.clearing.faults import Fault
from marketday.clearing.result import ZERO
from marketday.clearing.values import EXACT, Figure
from marketday.db.connection import Connection
from marketday.db.paging import AnyRow, Page, Paging
from marketday.db.tables.auctions import auctions
from marketday.db.tables.prices import prices
from marketday.db.tables.results import contracts
from marketday.exchange.aftermath.prices.history import ENDED, commodity_meant, find_public_market
from marketday.exchange.aftermath.prices.summary import Turnover, average_on_tick
from marketday.exchange.foundation.views import View
from marketday.exchange.state.auction import commodity_field
from marketday.exchange.state.market import Market
from marketday.exchange.state.sealing import Visibility, visible_average
from marketday.languages.phrase import Phrase

MOST_DAYS = 100
"""That one page spans."""


class DailyPrice(View):
    """One day on which anything traded, in the market's time zone."""

    day: date
    auctions: int
    """How many of its auctions traded."""
    volume: Figure
    average_price: Figure | None
    """What buyers paid on average. Null until the day is over and released, or if it could give something away."""


async def list_daily_prices(
    connection: Connection, visibility: Visibility, paging: Paging, commodity_id: str | None = None
) -> Page[DailyPrice]:
    """Newest first."""
    visibility.check_price_access()
    return await _days(connection, visibility.market, commodity_id, paging, runs_market=visibility.runs_market)


async def list_daily_board_prices(
    connection: Connection, market_id: UUID, paging: Paging, commodity_id: str | None = None
) -> Page[DailyPrice]:
    market = await find_public_market(connection, market_id)
    return await _days(connection, market, commodity_id, paging, runs_market=False)


async def _days(
    connection: Connection, market: Market, commodity_id: str | None, paging: Paging, *, runs_market: bool
) -> Page[DailyPrice]:
    market_id, zone, commodity_id = market.id, market.zone, commodity_meant(market, commodity_id).id
    # Asked first: no auction can join a day before this one, so what is read afterwards of those days is whole.
    first_open_day = await _first_open_day(connection, market_id, zone)
    by_day, cursor = await _auctions_by_day(connection, market_id, commodity_id, zone, paging)
    # What an average lost with an undone auction would be that auction's own, so such a day shows none.
    spoilt = {day for day, rows in by_day.items() if any(not row.volume and row.price is None for row in rows)}
    by_day = {day: standing for day, rows in by_day.items() if (standing := [row for row in rows if row.volume])}
    complete = {day: rows for day, rows in by_day.items() if day < first_open_day and all(r.released for r in rows)}
    pools = await _pool_unpriced(connection, commodity_id, complete)
    items = []
    with localcontext(EXACT):
        for day, rows in by_day.items():
            volume, average = sum((row.volume for row in rows), ZERO), None
            # Anyone can take the priced auctions out of a day's average, so the others must hide their traders alone.
            if day in complete and (
                runs_market or (day not in spoilt and (day not in pools or pools[day].hides_traders()))
            ):
                priced = sum((row.price * row.cleared_volume for row in rows if row.price is not None), ZERO)
                pooled = sum(pools[day].paid.values()) if day in pools else ZERO
                average = average_on_tick(
                    priced + pooled,
                    sum((row.cleared_volume for row in rows), ZERO),
                    min(Decimal(row.tick) for row in rows),
                )
            items.append(DailyPrice(day=day, auctions=len(rows), volume=volume, average_price=average))
    return Page(items=items, next=cursor)


async def _first_open_day(connection: Connection, market_id: UUID, zone: ZoneInfo) -> date:
    """An average that was shown before its day's last auction would give that auction's away, by the change."""
    unfinished = (auctions.c.market_id == market_id) & auctions.c.finished_at.is_(None)
    earliest = select(func.least(func.min(auctions.c.closes_at), func.clock_timestamp())).where(unfinished)
    moment: datetime = (await connection.execute(earliest)).scalar_one()
    return moment.astimezone(zone).date()


async def _auctions_by_day(
    connection: Connection, market_id: UUID, commodity_id: str, zone: ZoneInfo, paging: Paging
) -> tuple[dict[date, list[AnyRow]], str | None]:
    """The auctions that traded on a page's days, each with the `price` that all may see, and the next page's cursor."""
    traded = (
        (auctions.c.market_id == market_id) & (prices.c.commodity_id == commodity_id) & (prices.c.cleared_volume > 0)
    )
    if paging.cursor:
        traded &= auctions.c.closes_at < datetime.combine(_read_cursor(paging.cursor), time(), zone)
    closes = (
        select(auctions.c.closes_at).select_from(ENDED).where(traded).order_by(auctions.c.closes_at.desc()).limit(1)
    )
    if (latest := await connection.scalar(closes)) is None:
        return {}, None
    first_day = latest.astimezone(zone).date() - timedelta(days=min(paging.limit, MOST_DAYS) - 1)
    on_the_page = auctions.c.closes_at >= datetime.combine(first_day, time(), zone)
    price = func.coalesce(prices.c.buy_price, visible_average(runs_market=False)).label("price")
    own_tick = commodity_field(prices.c.commodity_id, "rules", "price_tick")
    tick = func.coalesce(own_tick, auctions.c.rules["price_tick"].astext).label("tick")
    query = select(
        *auctions.c["id", "closes_at", "released"], *prices.c["volume", "cleared_volume"], price, tick
    ).select_from(ENDED)
    by_day: defaultdict[date, list[AnyRow]] = defaultdict(list)
    for row in await connection.execute(query.where(traded, on_the_page).order_by(auctions.c.closes_at.desc())):
        by_day[row.closes_at.astimezone(zone).date()].append(row)
    return by_day, first_day.isoformat() if await connection.scalar(closes.where(~on_the_page)) else None


def _read_cursor(cursor: str) -> date:
    try:
        return max(date.fromisoformat(cursor), date(1970, 1, 1))
    except ValueError:
        raise Fault("invalid_cursor", Phrase("Use the `next` of an earlier answer, unchanged."), "cursor") from None


async def _pool_unpriced(
    connection: Connection, commodity_id: str, by_day: dict[date, list[AnyRow]]
) -> dict[date, Turnover]:
    day_of = {row.id: day for day, rows in by_day.items() for row in rows if row.price is None}
    parties = contracts.c["auction_id", "buyer_id", "seller_id"]
    totals = map(func.sum, contracts.c["quantity", "buy_amount", "sell_amount"])
    query = select(*parties, *totals).where(contracts.c.auction_id == any_(literal(list(day_of), ARRAY(Uuid))))
    pools: defaultdict[date, Turnover] = defaultdict(Turnover)
    rows = await connection.execute(query.where(contracts.c.commodity_id == commodity_id).group_by(*parties))
    with localcontext(EXACT):
        for auction_id, *trade in rows:
            pools[day_of[auction_id]].add(*trade)
    return dict(pools)
