"""The ledger's lock. Whatever changes a contract, issues a paper or records a payment takes it.

So numbers have no gaps, and nothing is corrected while its paper is being made. There is one for the whole exchange,
since numbers and accounts span markets. Orders never need it. Work that needs a market's lock too takes that last, so
nobody waits here while an order waits for them.
"""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from datetime import datetime

from sqlalchemy import func, select

from marketday.db.connection import Connection, Database, database_time
from marketday.exchange.foundation.callers import Caller
from marketday.exchange.foundation.turns import Pacer, Turns

_LOCK = select(func.pg_advisory_xact_lock(func.hashtext("ledger")))


class LockedLedger(Pacer):
    """A transaction, who acts in it, and the database's time when the lock was won."""

    def __init__(self, connection: Connection, caller: Caller, now: datetime) -> None:
        super().__init__()
        self.connection, self.caller, self.now = connection, caller, now


class Ledger:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._callers, self._process = Turns(), Turns()

    @asynccontextmanager
    async def locked(self, caller: Caller) -> AsyncIterator[LockedLedger]:
        """Traders take turns, and only one in each process holds a connection while it waits."""
        async with (
            self._callers.turn(caller.trader_id),
            self._process.turn(None),
            self._database.transaction() as connection,
        ):
            await connection.execute(_LOCK)
            yield LockedLedger(connection, caller, await database_time(connection))
