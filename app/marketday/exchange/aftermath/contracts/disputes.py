"""Handing a dispute, or its resolution, to the job that tells people of it."""

from collections.abc import Collection
from datetime import timedelta
from typing import NamedTuple, Self
from uuid import UUID

from sqlalchemy import select

from marketday.db.connection import Connection
from marketday.db.queue import enqueue_each
from marketday.db.tables.contract_marks import contract_marks
from marketday.db.tables.results import contracts

DISPUTE_JOB = "tell_of_dispute"


class MarkKey(NamedTuple):
    contract_id: UUID
    position: int

    def __str__(self) -> str:
        return f"{self.contract_id} {self.position}"

    @classmethod
    def parse(cls, text: str) -> Self:
        contract_id, position = text.split()
        return cls(UUID(contract_id), int(position))


async def queue_dispute_notices(connection: Connection, marks: Collection[MarkKey]) -> None:
    await enqueue_each(connection, DISPUTE_JOB, [(str(mark), timedelta()) for mark in marks])


async def tell_of_waiting_disputes(connection: Connection, released_ids: Collection[UUID]) -> None:
    """Staff could not be told of these while their auctions were sealed."""
    began_it = (contract_marks.c.mark == "disputed") & (contract_marks.c.at == contracts.c.disputed_at)
    query = select(*contract_marks.c["contract_id", "position"]).join(contracts).where(began_it)
    waiting = await connection.execute(query.where(contracts.c.auction_id.in_(released_ids)))
    await queue_dispute_notices(connection, [MarkKey(*row) for row in waiting])
