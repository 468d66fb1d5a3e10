"""Wake-ups between processes, over NOTIFY. A signal carries no data: whoever wakes reads the tables."""

import asyncio
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

import structlog
from sqlalchemy import Text, bindparam, func, select

from marketday.db.connection import Connection, Database
from marketday.db.statements import Prepared

_CHANNEL = "marketday"
_TOPICS_PER_NOTIFY = 80  # A payload holds under 8,000 bytes, and a topic under 100.
_PROBE_SECONDS = 2
_ANSWER_SECONDS = 3
_RECONNECT_SECONDS = 0.5
_NOTIFY = Prepared(select(func.pg_notify(_CHANNEL, bindparam("topics", type_=Text))))

log = structlog.get_logger()


async def signal(connection: Connection, topics: Iterable[str]) -> None:
    """Wake the topics' subscribers when the transaction commits."""
    waiting = list(topics)
    for start in range(0, len(waiting), _TOPICS_PER_NOTIFY):
        await _NOTIFY.run(connection, topics=" ".join(waiting[start : start + _TOPICS_PER_NOTIFY]))


class Signals:
    """One listening connection, shared by all of a process's subscribers."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._subscribers: defaultdict[str, set[asyncio.Event]] = defaultdict(set)

    @contextmanager
    def subscribe(self, *topics: str) -> Iterator[asyncio.Event]:
        """An event that is set on each signal. Clear it before reading the tables, never after."""
        woken = asyncio.Event()
        for topic in topics:
            self._subscribers[topic].add(woken)
        try:
            yield woken
        finally:
            for topic in set(topics):
                self._subscribers[topic].discard(woken)
                if not self._subscribers[topic]:
                    del self._subscribers[topic]

    async def listen(self) -> None:
        """Run until cancelled, connecting again whenever the connection is lost."""
        while True:
            try:
                await self._listen_until_lost()
            except Exception as error:
                log.warning("cannot listen to the database", error=type(error).__name__)
            await asyncio.sleep(_RECONNECT_SECONDS)

    async def _listen_until_lost(self) -> None:
        connection = await self._database.connect_directly()
        try:
            lost = asyncio.Event()
            connection.add_termination_listener(lambda _: lost.set())
            await connection.add_listener(_CHANNEL, lambda _c, _pid, _channel, topics: self._wake(str(topics).split()))
            self._wake(list(self._subscribers))  # Signals sent while nobody listened are gone.
            while not await wait_for(lost, _PROBE_SECONDS):
                await connection.execute("SELECT 1", timeout=_ANSWER_SECONDS)
                if connection.may_be_read_only:  # Signals are sent on whichever server takes writes.
                    return
        finally:
            connection.terminate()

    def _wake(self, topics: Iterable[str]) -> None:
        for topic in topics:
            for woken in self._subscribers.get(topic, ()):
                woken.set()


async def wait_for(event: asyncio.Event, seconds: float) -> bool:
    """Wait until the event is set or the time is up, and say whether it is set."""
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await event.wait()
    return event.is_set()
