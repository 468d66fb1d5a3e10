"""Users' notices: adding them, and reading them for the app and for the mail."""

from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from sqlalchemy import ColumnElement, delete, exists, func, or_, select, update
from sqlalchemy.dialects.postgresql import insert

from marketday.db.connection import Connection
from marketday.db.paging import Page, Paging
from marketday.db.queue import enqueue_each
from marketday.db.tables.auctions import auctions
from marketday.db.tables.markets import markets
from marketday.db.tables.notices import notices
from marketday.db.tables.orders import orders
from marketday.db.tables.people import users
from marketday.exchange.aftermath.notices.choices import FLEETING
from marketday.exchange.aftermath.notices.notice import Notice

MAIL_JOB = "mail_notices"
KEPT_FOR = timedelta(days=90)

_ROUND_RUNS = (
    exists()
    .where(auctions.c.id == notices.c.auction_id, auctions.c.round == notices.c.round)
    .where(auctions.c.status.in_(("open", "paused")))
    .correlate(notices)
)
_HAS_ORDER = (
    exists()
    .where(users.c.id == notices.c.user_id, orders.c.trader_id == users.c.trader_id)
    .where(orders.c.auction_id == notices.c.auction_id, orders.c.status == "live")
    .correlate(notices)
)
_STILL_TRUE = or_(notices.c.kind.not_in(FLEETING), _ROUND_RUNS & ((notices.c.kind != "closing_soon") | ~_HAS_ORDER))

_NOTICES = (
    select(notices, markets.c.name.label("market_name"), *markets.c["currency", "timezone", "practice"])
    .add_columns(auctions.c.commodities[0]["unit"].astext.label("unit"))
    .add_columns(auctions.c.number.label("auction_number"), auctions.c.closes_at, markets.c.minor_unit)
    .join(markets, markets.c.id == notices.c.market_id)
    .join(auctions, auctions.c.id == notices.c.auction_id)
    .where(_STILL_TRUE)
)


async def add_notices(connection: Connection, rows: list[dict[str, Any]], now: datetime) -> None:
    """Leaves out any that its user already has. `now` is from `start_of_transaction`."""
    if not rows:
        return
    await connection.execute(insert(notices).on_conflict_do_nothing(), rows)
    mails = {(str(row["user_id"]), row["mail_at"] - now) for row in rows if row["mail_at"]}
    await enqueue_each(connection, MAIL_JOB, mails)


async def start_of_transaction(connection: Connection) -> datetime:
    """The queue counts a job's wait from then."""
    now: datetime = (await connection.execute(select(func.now()))).scalar_one()
    return now


async def list_notices(connection: Connection, user_id: UUID, paging: Paging) -> Page[Notice]:
    """Newest first."""
    query = _NOTICES.where(notices.c.user_id == user_id, notices.c.in_app)
    key = [notices.c.created_at, notices.c.id]
    return await paging.fetch(connection, query, key, Notice.model_validate, descending=True)


async def count_unread(connection: Connection, user_id: UUID) -> int:
    query = select(func.count()).select_from(notices).where(_unread(user_id), _STILL_TRUE)
    return (await connection.execute(query)).scalar_one()


async def mark_read(connection: Connection, user_id: UUID, until: datetime) -> None:
    statement = update(notices).where(_unread(user_id), notices.c.created_at <= until)
    await connection.execute(statement.values(read_at=func.now()))


def _unread(user_id: UUID) -> ColumnElement[bool]:
    return (notices.c.user_id == user_id) & notices.c.in_app & notices.c.read_at.is_(None)


async def take_for_mail(connection: Connection, user_id: UUID, job_id: int) -> list[Notice]:
    """What is due, oldest first. No other job will get these, and this one gets them again if it must retry."""
    due = update(notices).where(notices.c.user_id == user_id, notices.c.mail_at <= func.now())
    await connection.execute(due.where(notices.c.mail_job.is_(None)).values(mail_job=job_id))
    taken = _NOTICES.where(notices.c.user_id == user_id, notices.c.mail_job == job_id)
    return [Notice.model_validate(row) for row in await connection.execute(taken.order_by(notices.c.created_at))]


async def clear_out(connection: Connection, market_id: UUID) -> None:
    of_market = delete(notices).where(notices.c.market_id == market_id)
    await connection.execute(of_market.where(notices.c.kind.in_(FLEETING), ~_ROUND_RUNS))
    await connection.execute(of_market.where(notices.c.created_at < func.now() - KEPT_FOR))
