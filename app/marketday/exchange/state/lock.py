"""The market's lock. Everything that changes a market takes it, so its events have one order and no gaps."""

import time
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from datetime import datetime
from typing import Any, TypeVar
from uuid import UUID

from sqlalchemy import bindparam, exists, func, insert, select, text, update

from marketday.db.connection import Connection
from marketday.db.paging import AnyRow
from marketday.db.queue import enqueue
from marketday.db.signals import signal
from marketday.db.statements import BulkWrite, Prepared
from marketday.db.tables.markets import events, markets
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.hashes import ChainLink
from marketday.exchange.foundation.refusals import not_found
from marketday.exchange.foundation.signing_keys import current_signer
from marketday.exchange.foundation.turns import Pacer
from marketday.exchange.state.event_types import EventType, topics_of
from marketday.exchange.state.market import Market
from marketday.exchange.state.relay import MAY_WANT, NOTICED, RELAY_JOB, EventRange, interest_in

# The clock is read outside the subquery, and so after the wait for the lock.
_LOCK = select(
    select(markets).where(markets.c.id == bindparam("id")).with_for_update(key_share=True).subquery(),
    func.clock_timestamp().label("now"),
)
_APPEND = BulkWrite(events.c[*ChainLink._fields, "hash"], lambda sent: insert(events).from_select(sent.c.keys(), sent))
_MOVE_HEAD = Prepared(
    update(markets)
    .where(markets.c.id == bindparam("market_id"))
    .values(last_seq=bindparam("seq"), last_hash=bindparam("hash"))
    .returning(exists().where(MAY_WANT))
)
_SOMEBODY_WAITS = text(
    "SELECT EXISTS (SELECT FROM pg_locks WHERE NOT granted AND transactionid = pg_current_xact_id()::xid)"
)

_FIRST_LOOK_SECONDS = 0.1
_BETWEEN_LOOKS_SECONDS = 0.02

T = TypeVar("T")


class GaveWay(Exception):
    """Long work was stopped, to be undone, because somebody waits for the lock."""


class LockedMarket(Pacer):
    """A market, its transaction, and the database's time when the lock was won."""

    def __init__(self, connection: Connection, row: AnyRow, operator: Caller | None) -> None:
        super().__init__()
        self.connection = connection
        self.market = Market.model_validate(row)
        self.now: datetime = row.now
        self.planned_until: datetime | None = row.planned_until
        self.operator = operator
        self.topics: set[str] = set()
        self.gives_way = False
        """Whether `pause` may raise `GaveWay`."""
        self._look_at = time.monotonic() + _FIRST_LOOK_SECONDS
        self._last_seq: int = row.last_seq
        self._last_hash: bytes = row.last_hash
        self._events: list[tuple[ChainLink, bytes]] = []

    def record(
        self, kind: EventType, data: dict[str, Any], trader_id: UUID | None = None, actor: str | None = None
    ) -> int:
        """Add an event to the log, and give its number. `data` must hold nothing sealed."""
        assert (kind.audience == "trader") == (trader_id is not None)
        self._last_seq += 1
        actor = actor or (self.operator.signature if self.operator else None)
        link = ChainLink(self.market.id, self._last_seq, kind.value, self.now, data, kind.audience, trader_id, actor)
        self._last_hash = link.hash(self._last_hash)
        self._events.append((link, self._last_hash))
        self.topics.update(topics_of(self.market.id, kind.audience, trader_id))
        return self._last_seq

    async def record_signed(self, kind: EventType, data: dict[str, Any]) -> None:
        """The signature covers its data and the hash before it, and so the market's whole log so far."""
        place = {
            "market_id": self.market.id,
            "type": kind.value,
            "at": self.now,
            "previous_hash": self._last_hash.hex(),
        }
        signature = (await current_signer(self.connection)).sign("marketday-event", place | data)
        self.record(kind, data | {"signature": signature})

    async def change(self, **values: Any) -> None:
        statement = update(markets).where(markets.c.id == self.market.id).values(values).returning(markets)
        row = (await self.connection.execute(statement)).one()
        self.market, self.planned_until = Market.model_validate(row), row.planned_until

    async def _give_others_a_turn(self) -> None:
        await super()._give_others_a_turn()
        if self.gives_way and time.monotonic() >= self._look_at:
            if await self.connection.scalar(_SOMEBODY_WAITS):
                raise GaveWay
            self._look_at = time.monotonic() + _BETWEEN_LOOKS_SECONDS

    async def in_slices(self, items: Sequence[T], size: int = 500) -> AsyncIterator[Sequence[T]]:
        """So many at a time, with a pause between."""
        for start in range(0, len(items), size):
            if start:
                await self.pause()
            yield items[start : start + size]

    async def _write(self) -> None:
        if self._events:
            async for some in self.in_slices(self._events):
                await _APPEND.run(self.connection, [(*link, link_hash) for link, link_hash in some])
            interest = interest_in([(link.type, link.trader_id) for link, _ in self._events])
            [[wanted]] = await _MOVE_HEAD.run(
                self.connection, market_id=self.market.id, seq=self._last_seq, hash=self._last_hash, **interest
            )
            if wanted or NOTICED.intersection(interest["types"]):
                event_range = EventRange(self.market.id, self._last_seq - len(self._events) + 1, self._last_seq)
                await enqueue(self.connection, RELAY_JOB, str(event_range))
        await signal(self.connection, self.topics)


@asynccontextmanager
async def lock_market(
    connection: Connection, market_id: UUID, operator: Caller | None = None
) -> AsyncIterator[LockedMarket]:
    """Hold the lock until the transaction ends. Events are written, in `operator`'s name, when the block does."""
    row = (await connection.execute(_LOCK, {"id": market_id})).first()
    if row is None:
        raise not_found("market")
    locked = LockedMarket(connection, row, operator)
    yield locked
    await locked._write()
