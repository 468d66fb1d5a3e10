"""Verify that a result of several commodities is made of their own, and take it apart for their formats to verify.

It works from the result as it will be published, and finds for itself which commodities are linked.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from marketday.clearing.book import AnyBook, Order, Rules
from marketday.clearing.commodities import own_book, rules_by_commodity
from marketday.clearing.result import CommodityResult, Fill, Remark, Result, Trade, result_of

_SUMS = ("volume", "welfare", "transport", "operator_balance")


class ClearedPart(NamedTuple):
    """One commodity, or all those that either-or orders link, as a book of its own with its result."""

    commodities: Mapping[str, Rules]
    book: AnyBook
    result: Result


def check_whole(book: AnyBook, result: Result) -> Iterator[str]:
    """What no one commodity can answer for."""
    ids = [commodity.id for commodity in book.commodities]
    if [commodity.id for commodity in result.commodities] != ids:
        yield "The result does not list each commodity once, in the book's order."
        return
    if {trade.commodity for trade in result.trades}.difference(ids or {None}):
        yield "A trade is not in one of the book's commodities."
    if not ids:
        return
    if len(result.fills) != len(book.orders):
        yield "The fills do not list each order once, in the book's order."
    for name in _SUMS:
        if getattr(result, name) != sum(getattr(commodity, name) for commodity in result.commodities):
            yield f"The {name.replace('_', ' ')} is not the sum of the commodities'."
    first = result.commodities[0]
    if (result.buy_price, result.sell_price) != ((None, None) if ids[1:] else (first.buy_price, first.sell_price)):
        yield "The result's own prices should be those of its one commodity, or else null."


def cleared_parts(book: AnyBook, result: Result) -> Iterator[ClearedPart]:
    """For a result that `check_whole` accepts."""
    if not book.commodities:
        yield ClearedPart({}, book, result)
        return
    rules, first_of = rules_by_commodity(book), _first_linked(book)
    totals: defaultdict[str, list[CommodityResult]] = defaultdict(list)
    orders: defaultdict[str, list[Order]] = defaultdict(list)
    fills: defaultdict[str, list[Fill]] = defaultdict(list)
    trades: defaultdict[str, list[Trade]] = defaultdict(list)
    remarks: defaultdict[str | None, list[Remark]] = defaultdict(list)
    for commodity in result.commodities:
        totals[first_of[commodity.id]].append(commodity)
    for order, fill in zip(book.orders, result.fills, strict=True):
        first = first_of[order.commodity]
        orders[first].append(order)
        fills[first].append(fill)
    for trade in result.trades:
        trades[first_of[trade.commodity]].append(trade)
    for remark in result.remarks:
        remarks[remark.commodity].append(remark)

    for first, members in totals.items():
        own = result_of(members, fills[first], trades[first], remarks=remarks[first])
        if len(members) == 1 and (workings := members[0].workings):
            own = replace(workings, **vars(own))
        yield ClearedPart(
            {each.id: rules[each.id] for each in members}, own_book(book, rules[first], orders[first]), own
        )


def _first_linked(book: AnyBook) -> dict[str | None, str]:
    """For each commodity, the book's first that a chain of either-or orders links it to, which may be itself."""
    neighbours: defaultdict[str, set[str]] = defaultdict(set)
    for named in {order.named_commodities for order in book.orders}:
        for other in named[1:]:
            neighbours[named[0]].add(other)
            neighbours[other].add(named[0])
    first_of: dict[str | None, str] = {}
    for first in book.commodities:
        waiting = [first.id]
        while waiting:
            if (commodity := waiting.pop()) not in first_of:
                first_of[commodity] = first.id
                waiting += neighbours[commodity]
    return first_of
