"""What imports and exports share."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, ParamSpec, TypeVar

from marketday.exchange.foundation.refusals import TooLarge
from marketday.exchange.state.auction import Auction
from marketday.exchange.state.commodities import CommodityRules
from marketday.exchange.state.market import Market
from marketday.sheets.assortments import Assortment, OneCommodity, Sale, SheetCommodity
from marketday.sheets.layouts import layout_of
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


def is_sale(market: Market) -> bool:
    """Whether its sheets name a commodity and its unit on each row."""
    return len(market.commodities) > 1


def measures_of(market: Market, auction: Auction | None = None) -> Measures:
    """They have a unit only if all the commodities share it."""
    unit, *others = {each.unit for each in (auction.commodities if auction else market.in_season)}
    return Measures(market.currency, None if others else unit, market.zone)


def assortment_of(market: Market, auction: Auction | None = None) -> Assortment:
    """What this auction sells, or else the next one to open."""
    on_sale = auction.commodities if auction else market.in_season
    rules = auction.commodity_rules if auction else CommodityRules(market.rules, on_sale)
    listed = [SheetCommodity(each.id, each.name, each.unit, rules[each.id]) for each in on_sale]
    if is_sale(market):
        resting = [text for each in market.commodities if each.id not in rules for text in (each.id, each.name)]
        return Sale(rules.shared, listed, resting, are_named=rules.are_named)
    varieties = layout_of(rules.shared).varieties(rules.shared)
    return OneCommodity(rules.shared, listed[0], varieties, are_named=rules.are_named)
