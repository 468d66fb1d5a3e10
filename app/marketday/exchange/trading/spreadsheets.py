"""What imports and exports share."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, ParamSpec, TypeVar

from marketday.exchange.foundation.refusals import TooLarge
from marketday.exchange.state.market import Market
from marketday.sheets.limits import FileTooLarge
from marketday.sheets.source import Measures

Arguments = ParamSpec("Arguments")
T = TypeVar("T")

# Threads of their own, and few: sheets then neither keep a sign-in waiting nor fill the memory.
_THREADS = ThreadPoolExecutor(2, "sheets")


async def in_sheet_thread(work: Callable[Arguments, T], *arguments: Arguments.args, **named: Arguments.kwargs) -> T:
    """Read or write a sheet away from the event loop."""
    try:
        return await asyncio.wrap_future(_THREADS.submit(work, *arguments, **named))
    except FileTooLarge as fault:
        raise TooLarge(fault.code, fault.detail) from None


async def let_go_of(*long_lists: list[Any]) -> None:
    """Empty them bit by bit. To free a large sheet at once, or have the collector walk it, would stall every order."""
    for items in long_lists:
        while items:
            del items[-500:]
            await asyncio.sleep(0)


def measures_of(market: Market) -> Measures:
    return Measures(market.currency, market.unit, market.zone)
