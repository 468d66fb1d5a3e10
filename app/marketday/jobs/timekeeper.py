"""Sleeps until an auction is due, then moves it on. Any number of workers can do so at once."""

import asyncio
from functools import partial
from uuid import UUID

import structlog

from marketday.db.connection import Database, is_outage
from marketday.db.signals import Signals, wait_for
from marketday.exchange.running.clock import Due, advance, coming_due
from marketday.exchange.state.auction import CLOCK_TOPIC

_LONGEST_SLEEP_SECONDS = 5
_PAUSE_AFTER_ERROR_SECONDS = 1
_LOOK_AHEAD = 200

log = structlog.get_logger()


async def keep_time(database: Database, signals: Signals) -> None:
    """Run until cancelled. Each step is a task of its own, so a market whose lock is held delays no other."""
    moving: set[UUID] = set()

    def moved(auction_id: UUID, _task: object) -> None:
        moving.discard(auction_id)
        woken.set()

    with signals.subscribe(CLOCK_TOPIC) as woken:
        async with asyncio.TaskGroup() as steps:
            while True:
                woken.clear()
                waiting = [due for due in await _coming(database) if due.auction_id not in moving]
                for due in waiting:
                    if due.seconds <= 0:
                        moving.add(due.auction_id)
                        steps.create_task(_step(database, due)).add_done_callback(partial(moved, due.auction_id))
                await wait_for(
                    woken, min([_LONGEST_SLEEP_SECONDS, *(due.seconds for due in waiting if due.seconds > 0)])
                )


async def _coming(database: Database) -> list[Due]:
    while True:
        try:
            return await coming_due(database, _LOOK_AHEAD)
        except Exception as error:
            await _back_off(error)


async def _step(database: Database, due: Due) -> None:
    try:
        await advance(database, due)
    except Exception as error:
        await _back_off(error)


async def _back_off(error: Exception) -> None:
    if is_outage(error):
        log.warning("cannot reach the database")
    else:
        log.error("cannot move an auction on", exc_info=error)
    await asyncio.sleep(_PAUSE_AFTER_ERROR_SECONDS)
