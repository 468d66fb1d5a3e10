"""Handing marks to the job that tells people of them."""

from collections.abc import Collection
from datetime import timedelta
from typing import Literal, NamedTuple, Self, cast
from uuid import UUID

from sqlalchemy import select

from marketday.db.connection import Connection
from marketday.db.queue import enqueue_each
from marketday.db.tables.contract_marks import contract_marks
from marketday.db.tables.results import contracts

DISPUTE_JOB = "tell_of_dispute"
DELIVERY_JOB = "tell_of_delivery"

Stage = Literal["sent", "claimed", "confirmed"]
"""Of a delivery: said by the seller or carrier; recorded with a quantity that awaits agreement; final."""


class MarkKey(NamedTuple):
    contract_id: UUID
    position: int

    def __str__(self) -> str:
        return f"{self.contract_id} {self.position}"

    @classmethod
    def parse(cls, text: str) -> Self:
        contract_id, position = text.split()
        return cls(UUID(contract_id), int(position))


class DeliveryNews(NamedTuple):
    """The marks with which one request brought some of an auction's contracts to one stage."""

    stage: Stage
    marks: list[MarkKey]

    def __str__(self) -> str:
        return ",".join(map(str, [self.stage, *self.marks]))

    @classmethod
    def parse(cls, text: str) -> Self:
        stage, *marks = text.split(",")
        return cls(cast(Stage, stage), list(map(MarkKey.parse, marks)))


async def queue_dispute_notices(connection: Connection, marks: Collection[MarkKey]) -> None:
    await enqueue_each(connection, DISPUTE_JOB, [(str(mark), timedelta()) for mark in marks])


async def queue_delivery_notices(connection: Connection, news: Collection[DeliveryNews]) -> None:
    await enqueue_each(connection, DELIVERY_JOB, [(str(each), timedelta()) for each in news])


async def tell_of_waiting_disputes(connection: Connection, released_ids: Collection[UUID]) -> None:
    """Staff could not be told of these while their auctions were sealed."""
    began_it = (contract_marks.c.mark == "disputed") & (contract_marks.c.at == contracts.c.disputed_at)
    query = select(*contract_marks.c["contract_id", "position"]).join(contracts).where(began_it)
    waiting = await connection.execute(query.where(contracts.c.auction_id.in_(released_ids)))
    await queue_dispute_notices(connection, [MarkKey(*row) for row in waiting])
