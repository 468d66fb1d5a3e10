"""Figures by which to watch an exchange. None depends on an order's content."""

from typing import NamedTuple

from sqlalchemy import case, func, select, table

from marketday.db.connection import Connection
from marketday.db.tables.auctions import auctions


class Health(NamedTuple):
    auctions: dict[str, int]
    """Unfinished ones, by status."""
    overdue_seconds: float
    """The longest that an auction has been waiting for a worker to open, close or clear a round."""
    jobs: int


async def read_health(connection: Connection) -> Health:
    unfinished = auctions.c.finished_at.is_(None)
    counts = await connection.execute(
        select(auctions.c.status, func.count()).where(unfinished).group_by(auctions.c.status)
    )
    # While a round clears, `due_at` is only when its job will be asked for again.
    due = case((auctions.c.status == "clearing", auctions.c.closes_at), else_=auctions.c.due_at)
    waiting = select(func.extract("epoch", func.now() - func.min(due))).where(unfinished)
    overdue = await connection.scalar(waiting)
    jobs = (await connection.execute(select(func.count()).select_from(table("pgqueuer")))).scalar_one()
    return Health(dict(counts.all()), max(float(overdue or 0), 0), jobs)


async def takes_writes(connection: Connection) -> bool:
    return bool(await connection.scalar(select(func.current_setting("transaction_read_only") == "off")))
