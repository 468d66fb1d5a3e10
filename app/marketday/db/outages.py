"""What an error says about the database."""

from collections.abc import Iterator

import asyncpg
from sqlalchemy import exc

_OUTAGES = (
    OSError,
    exc.TimeoutError,
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    asyncpg.TooManyConnectionsError,
    asyncpg.DiskFullError,
    asyncpg.ReadOnlySQLTransactionError,  # A standby, in the middle of a failover.
    asyncpg.InternalClientError,  # What the driver raises when it is cut off between two statements.
    asyncpg.IdleInTransactionSessionTimeoutError,
)
_TIME_LIMITS = {"57014": "statement_timeout", "55P03": "lock_timeout", "25P04": "transaction_timeout"}


def is_outage(error: BaseException | None) -> bool:
    """Whether the database is out of reach or can take no writes, as opposed to refusing one statement."""
    return any(
        isinstance(each, _OUTAGES) or (isinstance(each, exc.DBAPIError) and each.connection_invalidated)
        for each in _with_causes(error)
    )


def time_limit_met(error: BaseException) -> str | None:
    """The setting by which Postgres ended the work, if it did. The same work may well meet it every time."""
    states = (each.sqlstate for each in _with_causes(error) if isinstance(each, asyncpg.PostgresError))
    return next((_TIME_LIMITS[state] for state in states if state in _TIME_LIMITS), None)


def _with_causes(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__cause__
