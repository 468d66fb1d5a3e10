"""Figures by which to watch an exchange. None depends on an order's content."""

from typing import NamedTuple

from sqlalchemy import func, select, table

from marketday.db.connection import Connection
from marketday.db.tables.auctions import auctions


class Health(NamedTuple):
    auctions: dict[str, int]
    """Unfinished ones, by status."""
    overdue_seconds: float
    """How long the round that has waited longest for its result has been past its deadline."""
    jobs: int


async def read_health(connection: Connection) -> Health:
    unfinished = auctions.c.finished_at.is_(None)
    counts = await connection.execute(
        select(auctions.c.status, func.count()).where(unfinished).group_by(auctions.c.status)
    )
    waiting = select(func.extract("epoch", func.now() - func.min(auctions.c.closes_at))).where(
        unfinished, auctions.c.status.in_(("open", "clearing"))
    )
    overdue = await connection.scalar(waiting)
    jobs = (await connection.execute(select(func.count()).select_from(table("pgqueuer")))).scalar_one()
    return Health(dict(counts.all()), max(float(overdue or 0), 0), jobs)
