"""A clock that a test can set, so that it need not wait for a deadline, an expiry, a reminder or a retry.

The exchange and its job queue take their time from Postgres. In a test's database, `search_path` finds our own `now()`
and `clock_timestamp()` before Postgres's, so the product has no switch for this.

A set clock starts in the past, runs at the usual speed, and never passes the real time. So nothing of other tests on
the same server falls due, and no live process is taken for frozen. Timeouts and rate limits do not follow it.
"""

from datetime import UTC, datetime, timedelta

from sqlalchemy import text

from marketday.db.signals import signal
from marketday.exchange.state.auction import CLOCK_TOPIC
from tests.harness.coroutines import run_on_database
from tests.harness.processes import sql, wait_until

START = datetime(2025, 1, 6, 9, tzinfo=UTC)

_behind = timedelta()


def now():
    """The exchange's time: the real one, unless this test has set the clock."""
    return datetime.now(UTC) - _behind


def install_clock(data):
    """Call this before a server first uses the folder: a column's default keeps the function that it was made with."""
    search_path = "ALTER DATABASE postgres SET search_path = public, test_clock, pg_catalog"
    _execute(data, "CREATE SCHEMA test_clock", *_time_functions(timedelta()), search_path)


class Clock:
    """Inside `with`, the exchange in a data folder lives from START on. Afterwards it has the real time again."""

    def __init__(self, data):
        self._data = data

    def __enter__(self):
        self._put_behind(datetime.now(UTC) - START)
        return self

    def __exit__(self, *_):
        self._put_behind(timedelta())

    def advance(self, **duration):
        """By so many `seconds`, `hours` or `days`."""
        self._move_on(timedelta(**duration))

    def advance_to(self, moment):
        """A datetime, or one as the API writes it. If that moment has passed, nothing changes."""
        moment = datetime.fromisoformat(moment) if isinstance(moment, str) else moment
        assert moment >= START, f"The clock starts at {START}."
        self._move_on(max(moment - now(), timedelta()))

    def advance_until(self, condition):
        """Skip from one queued job to the next, as for retries. Gives the condition's first true value."""

        def met_or_skip():
            [(next_job,)] = sql(self._data, "SELECT min(execute_after) FROM pgqueuer")
            idle = next_job and now() < next_job < datetime.now(UTC)
            if not (value := condition()) and idle:
                self.advance_to(next_job)
            return value

        return wait_until(met_or_skip)

    def _move_on(self, duration):
        assert timedelta() <= duration <= _behind, "The clock only goes forward, and not past the real time."
        self._put_behind(_behind - duration)

    def _put_behind(self, behind):
        global _behind
        # Or a job in hand would seem silent for all that time, and be taken again.
        keep_jobs_alive = "UPDATE pgqueuer SET heartbeat = now() WHERE status = 'picked'"
        wake_the_queue = "DELETE FROM pgqueuer WHERE false"  # Its trigger tells the workers.
        _execute(self._data, "LOCK TABLE pgqueuer", *_time_functions(behind), keep_jobs_alive, wake_the_queue)
        _behind = behind


def _time_functions(behind):
    """Postgres inlines them, and plans its statements again when they are replaced."""
    for name, volatility in (("now", "STABLE"), ("clock_timestamp", "VOLATILE")):
        yield (
            f"CREATE OR REPLACE FUNCTION test_clock.{name}() RETURNS timestamptz LANGUAGE sql {volatility} "
            f"RETURN pg_catalog.{name}() - interval '{behind.total_seconds():f} seconds'"
        )


def _execute(data, *statements):
    """In one transaction, which then has the workers look at the time."""

    async def execute(database):
        async with database.transaction() as connection:
            for statement in statements:
                await connection.execute(text(statement))
            await signal(connection, [CLOCK_TOPIC])

    run_on_database(data, execute)
